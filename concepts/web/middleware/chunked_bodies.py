"""Bodies that come without `Content-Length`, which Django would take for empty ones."""

from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import cast

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from ...skos.messages import message
from ..responses import refusal
from . import Respond

_BLOCK = 1 << 16


def read_to_the_end(respond: Respond) -> Respond:
    """Middleware that reads and measures such a body, so that the views' size limits hold."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if request.method not in ("POST", "PUT", "PATCH") or request.META.get("CONTENT_LENGTH"):
            return respond(request)
        is_chunked = "HTTP_TRANSFER_ENCODING" in request.META
        if is_chunked and request.path_info.startswith("/api/"):
            # The REST API takes large files, and refuses chunks in the shape of its own errors.
            return respond(request)
        if not request.META.get("wsgi.input_terminated"):
            if not is_chunked:
                return respond(request)
            reason = message(
                "chunked_body", "Send the body with Content-Length, and not in chunks."
            )
            return refusal(request, 411, "length_required", reason)
        with SpooledTemporaryFile(settings.FILE_UPLOAD_MAX_MEMORY_SIZE) as body:
            max_bytes = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
            while block := request.META["wsgi.input"].read(_BLOCK):
                body.write(block)
                if body.tell() > max_bytes:
                    reason = message(
                        "chunked_body_too_large",
                        "A body of over %(size)s MB needs a Content-Length.",
                        size=str(max_bytes >> 20),
                    )
                    return refusal(request, 413, "too_large", reason)
            request.META["CONTENT_LENGTH"] = str(body.tell())
            body.seek(0)
            request._stream = cast(BytesIO, body)
            return respond(request)

    return middleware
