"""What every route of the API shares: tokens, JSON, CORS and clean input."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import IO, Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from rest_framework.exceptions import MethodNotAllowed, NotAuthenticated, ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import BaseParser
from rest_framework.permissions import BasePermission, IsAuthenticated, IsAuthenticatedOrReadOnly
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.views import APIView

from ...web.responses import UNTIL_CHANGED
from ..errors import NoLengthError
from .rights import BearerToken

_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_READING = "GET, HEAD, OPTIONS"


def refuse_the_unstorable(sent: object) -> None:
    """Refuse a NUL, which PostgreSQL cannot store, or a lone surrogate, which UTF-8 cannot."""
    waiting = [sent]
    for each in waiting:
        if isinstance(each, dict):
            waiting += [*each, *dict.values(each)]
        elif isinstance(each, list):
            waiting += each
        elif isinstance(each, str) and _UNSTORABLE.search(each):
            raise ParseError("The request holds a NUL character or half of a surrogate pair.")


class JsonBody(BaseParser):
    """A JSON parser that keeps to Django's limit on the size of a body."""

    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        assert parser_context is not None
        try:
            sent = json.loads(parser_context["request"]._request.body)
        except (ValueError, RecursionError) as error:
            raise ParseError(f"The body is not JSON: {error}") from None
        refuse_the_unstorable(sent)
        return sent


class _AlwaysJson(DefaultContentNegotiation):
    def select_renderer(
        self, request: Request, renderers: Any, format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        return renderers[0], renderers[0].media_type


class Endpoint(APIView):
    """A route that anybody may read, and that takes a token for writing."""

    authentication_classes = [BearerToken]
    permission_classes: Sequence[type[BasePermission]] = [IsAuthenticatedOrReadOnly]
    parser_classes: Sequence[type[BaseParser]] = [JsonBody]
    content_negotiation_class = _AlwaysJson

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        # Django would decode the query and the form with any codec that `Content-Type` names.
        request.encoding = "utf-8"
        response: HttpResponseBase
        if request.method == "OPTIONS":
            response = HttpResponse(status=204)
            response["Allow"] = ", ".join(self.allowed_methods)
            response["Access-Control-Allow-Methods"] = _READING
            response["Access-Control-Allow-Headers"] = "*"
        else:
            response = super().dispatch(request, *args, **kwargs)
        is_private = "HTTP_AUTHORIZATION" in request.META
        response["Cache-Control"] = "private, no-store" if is_private else UNTIL_CHANGED
        response["Vary"] = "Accept-Language"
        response["Access-Control-Allow-Origin"] = "*"
        return response

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        if request.method not in self.allowed_methods:
            raise MethodNotAllowed(request.method or "")
        if "HTTP_TRANSFER_ENCODING" in request.META and not request.META.get("CONTENT_LENGTH"):
            raise NoLengthError("Send the body with Content-Length, and not in chunks.")
        super().initial(request, *args, **kwargs)

    def permission_denied(self, request: Request, *args: Any, **kwargs: Any) -> Any:
        raise NotAuthenticated(
            "This needs a token. Make one in the admin, and send `Authorization: Bearer TOKEN`."
        )


class EditorsEndpoint(Endpoint):
    """A route that takes a token for reading too."""

    permission_classes = [IsAuthenticated]
