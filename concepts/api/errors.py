"""The one shape of every error: `{"error": {"code": …, "message": …}}`."""

from collections.abc import Collection, Iterator
from typing import Any

from django.core.exceptions import RequestDataTooBig, SuspiciousOperation
from rest_framework import exceptions, views
from rest_framework.response import Response

from ..catalogue.errors import NotPublishedError, WithdrawnError
from ..curation.actions import NotAllowedError, StaleError
from ..curation.index import PublishedUriError
from ..curation.uris.minting import TakenError
from ..skos.checks import BlockedError, Finding
from ..skos.errors import VocabError
from ..web.uploads import TooLargeError

_MAX_LISTED = 100


class NoLengthError(VocabError):
    """A body comes in chunks, which Django would take for an empty one."""


class UnconditionalError(VocabError):
    """A request would overwrite something without saying which version it has seen."""


_KINDS: dict[type[Exception], tuple[int, str]] = {
    WithdrawnError: (410, "withdrawn"),
    NotPublishedError: (404, "not_found"),
    NotAllowedError: (403, "permission_denied"),
    BlockedError: (409, "blocked"),
    PublishedUriError: (409, "published"),
    TakenError: (409, "taken"),
    NoLengthError: (411, "length_required"),
    StaleError: (412, "stale"),
    TooLargeError: (413, "too_large"),
    RequestDataTooBig: (413, "too_large"),
    UnconditionalError: (428, "precondition_required"),
    SuspiciousOperation: (400, "parse_error"),
    VocabError: (400, "invalid"),
}


def as_response(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, exceptions.ValidationError):
        faults = list(_faults(error.detail))[:_MAX_LISTED]
        message = " ".join(f"{path}: {text}" if path else text for path, text in faults)
        fields = [{"field": path, "message": text} for path, text in faults]
        return _answer(400, "invalid", message, fields=fields)
    if isinstance(error, BlockedError):
        findings = list(map(Finding.as_json, error.findings[:_MAX_LISTED]))
        return _answer(*_KINDS[BlockedError], str(error), findings=findings)
    for kind, (status, code) in _KINDS.items():
        if isinstance(error, kind):
            return _answer(status, code, str(error))
    if response := views.exception_handler(error, context):
        detail = response.data["detail"]
        response.data = _answer(response.status_code, detail.code, detail).data
    return response


def code_of(class_names: Collection[str]) -> str:
    """The code for an exception that a job recorded. A fault of the server's is `failed`."""
    return next(
        (code for kind, (_, code) in _KINDS.items() if kind.__name__ in class_names), "failed"
    )


def _answer(status: int, code: str, message: str, **more: object) -> Response:
    # A message can quote input that UTF-8 cannot carry.
    message = message.encode(errors="replace").decode()
    return Response({"error": {"code": code, "message": message, **more}}, status)


def _faults(detail: object, path: str = "") -> Iterator[tuple[str, str]]:
    """Each message with its place in the request, such as `altLabel.en.0`."""
    if isinstance(detail, dict):
        for key, inner in detail.items():
            step = "" if key == "non_field_errors" else str(key)
            yield from _faults(inner, ".".join(filter(None, [path, step])))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _faults(inner, path)
    else:
        yield path, str(detail)
