"""`ETag` and `If-Match`. A version is the id of the latest change to a thing."""

from django.utils.http import parse_etags
from rest_framework.request import Request
from rest_framework.response import Response

from ...curation.actions import StaleError
from ...models import Resource, Scheme
from ..errors import UnconditionalError
from .answers import Json


def etag(thing: Resource | Scheme) -> str:
    return f'"{thing.revision}"'


def versioned(answer: Json, created: bool = False) -> Response:
    """A response with the headers that follow from the answer's `etag` and `url`."""
    location = {"Location": answer["url"]} if created else {}
    return Response(answer, 201 if created else 200, headers={"ETag": answer["etag"], **location})


def check_version(request: Request, thing: Resource | Scheme, required: bool = False) -> None:
    """Refuse a request whose `If-Match` is outdated. It holds only while the scheme is locked."""
    header = request.META.get("HTTP_IF_MATCH")
    if header is None:
        if required:
            raise UnconditionalError(
                f'Send the ETag with which you read "{thing}" as If-Match, '
                "or `If-Match: *` to change it whatever others have done."
            )
        return
    # A proxy that compresses an answer marks its ETag as weak.
    seen = {each.removeprefix("W/") for each in parse_etags(header)}
    if seen.isdisjoint(["*", etag(thing)]):
        raise StaleError(f'"{thing}" is not at the version in If-Match. Read it again.')


def revision_seen(request: Request, scheme: Scheme) -> int | None:
    """The revision that `If-Match` insists on, for an action that checks it under the lock."""
    check_version(request, scheme)
    return None if request.META.get("HTTP_IF_MATCH", "*").strip() == "*" else scheme.revision
