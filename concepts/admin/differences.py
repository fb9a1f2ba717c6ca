"""What the pages that show a difference in words share."""

from typing import Any

from django.core.paginator import Page
from django.http import HttpRequest
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from ..curation.comparing import Comparison
from ..curation.differences import DifferencePage, Paging
from ..models import Change
from ..web.paging import PAGE_SIZE, paged


def paging_of(request: HttpRequest) -> Paging:
    return Paging(request.GET.get("page", ""), PAGE_SIZE, get_language() or "")


def as_page(request: HttpRequest, difference: DifferencePage) -> Page[Any]:
    """A page of a difference as the template `passages.html` takes it."""
    found = paged(request, range(difference.count), PAGE_SIZE)
    found.object_list = difference.passages
    return found


def paged_passages(request: HttpRequest, comparison: Comparison) -> Page[Any]:
    """The requested page of a comparison. Only the resources on that page are put into words."""
    return as_page(request, paging_of(request).of(comparison))


def change_sentence(change: Change | None) -> str:
    return f"{change.shown_message}." if change else _("Nothing was changed.")
