"""Reading the query parameters of a REST request, and paging its answer."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.utils.encoding import escape_uri_path
from rest_framework.exceptions import NotFound, ValidationError
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response

from ...web.addresses import absolute
from ...web.paging import PAGE_SIZE
from .addresses import current_base

MAX_PAGE_SIZE = 1000


def required(request: Request, name: str) -> str:
    """The value of a parameter that must be given."""
    if value := request.query_params.get(name, "").strip():
        return value
    raise ValidationError({name: "This parameter is required."})


def number(request: Request, name: str) -> int | None:
    """The value of a parameter that is a whole number from 1, or `None` if it is not given."""
    given = request.query_params.get(name)
    if not given:
        return None
    if given.isascii() and given.isdecimal() and len(given) < 19 and int(given):
        return int(given)
    raise ValidationError({name: "Give a whole number, from 1."})


def choice(request: Request, name: str, *choices: str) -> str:
    """The value of a parameter that is one of `choices`, or the empty text if it is not given."""
    given = request.query_params.get(name, "")
    if given and given not in choices:
        raise ValidationError({name: f"Give {' or '.join(choices)}."})
    return given


@dataclass
class Page(PageNumberPagination):
    """DRF's pagination for one request, with strict parameters and links that ignore `Host`."""

    request: Request
    number: int
    size: int

    @classmethod
    def of(cls, request: Request, size: int = PAGE_SIZE) -> "Page":
        """Read `page` and `page_size` at once, so that bad ones are refused before any work."""
        size = min(number(request, "page_size") or size, MAX_PAGE_SIZE)
        return cls(request, number(request, "page") or 1, size)

    def answer(
        self,
        items: Sequence[Any] | QuerySet[Any],
        as_json: Callable[[Any], Iterable[object]],
        **more: object,
    ) -> Response:
        """The response with this page of `items`, which `as_json` gets all at once."""
        shown = self.paginate_queryset(items, self.request)
        response = self.get_paginated_response(list(as_json(shown)))
        results = response.data.pop("results")
        response.data.update(more, results=results)
        return response

    def get_page_size(self, request: Request) -> int:
        return self.size

    def get_page_number(self, request: Request, paginator: Paginator[Any]) -> int:
        if self.number > paginator.num_pages:
            raise NotFound(
                f"There is no page {self.number}. The list has {paginator.count:,} entries."
            )
        return self.number

    def get_next_link(self) -> str | None:
        return self._link(self.number + 1) if self.page and self.page.has_next() else None

    def get_previous_link(self) -> str | None:
        return self._link(self.number - 1) if self.number > 1 else None

    def _link(self, page: int) -> str:
        query = self.request.query_params.copy()
        query["page"] = str(page)
        path = escape_uri_path(self.request.path)
        return absolute(f"{path}?{query.urlencode()}", current_base())
