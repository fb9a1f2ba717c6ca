"""The page of a list that `?page=` asks for, on the public site and in the admin.

The template `web/pager.html` links to the pages beside it. The REST API has the same `Paginator`
under DRF's pagination, in `api/rest/query.py`.
"""

from collections.abc import Sequence
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

PAGE_SIZE = 100


def paged(
    request: HttpRequest,
    items: Sequence[Any] | QuerySet[Any, Any],
    size: int = PAGE_SIZE,
    count: int | None = None,
) -> Page[Any]:
    """The page asked for. A number out of range gives the last page, and other text the first.

    A `count` that is already known saves the query that counts the items.
    """
    paginator = Paginator(items, size)
    if count is not None:
        paginator.count = count
    return paginator.get_page(request.GET.get("page"))
