"""The REST API's root, its OpenAPI document, the page that shows it, and its 404."""

from functools import cache
from typing import Any

from django.urls import resolve
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularSwaggerSplitView
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from .addresses import api_address, current_base
from .endpoint import Endpoint
from .openapi import operation
from .shapes import shape

_ENTRIES = (
    *("schemes", "search", "lookup", "mappings", "validate"),
    *("working-copies", "import", "schema", "docs"),
)

docs = SpectacularSwaggerSplitView.as_view(url_name="api-schema", authentication_classes=[])


class Root(Endpoint):
    @operation("schemes.root", shape("Root", **{x: serializers.CharField() for x in _ENTRIES}))
    def get(self, request: Request) -> Response:
        """The addresses to begin with."""
        base = current_base()
        return Response({name: api_address(f"{name}/", base) for name in _ENTRIES})


@extend_schema(exclude=True)
class Schema(Endpoint):
    def get(self, request: Request) -> Response:
        return Response(_document())


@cache
def _document() -> Any:
    generator: Any = SchemaGenerator
    return generator().get_schema(public=True)


@extend_schema(exclude=True)
class Nowhere(Endpoint):
    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        here = resolve(request.path_info).func
        lacks_a_slash = resolve(f"{request.path_info}/").func is not here
        hint = "It needs a slash at the end." if lacks_a_slash else "See /api/v1/docs/."
        raise NotFound(f"There is no route {request.path} in this API. {hint}")
