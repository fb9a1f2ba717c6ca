"""A file that a request brings, as a form's field or as its whole body."""

from typing import IO, cast

from django.conf import settings
from django.http import HttpRequest

from ..skos.errors import VocabError
from ..skos.messages import message


class TooLargeError(VocabError):
    """A request is past the limit for people who are not signed in."""


def uploaded(request: HttpRequest) -> tuple[IO[bytes], str]:
    """The uploaded file as a stream, and its name for use in messages."""
    length = request.META.get("CONTENT_LENGTH") or ""
    if length.isdecimal() and int(length) > settings.MAX_ANONYMOUS_UPLOAD:
        raise TooLargeError(
            message(
                "anonymous_upload_too_large",
                "The file is larger than %(size)s MB. "
                "Gzip it, or check it on your own machine against /shapes.ttl.",
                size=str(settings.MAX_ANONYMOUS_UPLOAD >> 20),
            )
        )
    if request.content_type == "multipart/form-data":
        if file := next(iter(request.FILES.values()), None):
            return cast(IO[bytes], file), getattr(file, "name", "")
    elif length not in ("", "0"):
        return cast(IO[bytes], request), message("request_body", "the request's body")
    raise VocabError(
        message(
            "no_file_sent", "No file came. Send one in the form field `file`, or as the whole body."
        )
    )
