"""`ETag` and `If-Match`. A version is the id of the latest change to a thing."""

from django.utils.http import parse_etags
from rest_framework.request import Request
from rest_framework.response import Response

from ...models import Resource, Scheme
from ...publication.publishing import StaleError
from ..errors import UnconditionalError
from .answers import Json


def etag(thing: Resource | Scheme) -> str:
    return f'"{thing.revision}"'


def versioned(answer: Json, created: bool = False) -> Response:
    """For an answer that has `etag` and `url`."""
    location = {"Location": answer["url"]} if created else {}
    return Response(answer, 201 if created else 200, headers={"ETag": answer["etag"], **location})


def check_version(request: Request, thing: Resource | Scheme, required: bool = False) -> None:
    """Call it with the scheme locked, or another writer can still come in between."""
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
