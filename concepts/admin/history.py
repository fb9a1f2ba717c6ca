"""Changes, in words, and undoing them."""

from functools import partial
from typing import Any

from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from ..curation.comparing import settings_in_words, story_of
from ..curation.differences import describe_change
from ..curation.undoing import ConflictError, undo
from ..curation.uris.former_uris import present_uri
from ..models import Change
from ..skos.errors import VocabError
from ..web.paging import paged
from .differences import as_page, paging_of
from .filters import SchemeFilter
from .jobs.starting import outcome, perform, result_for_page
from .lists import Records
from .pages import page
from .rights import account_of, my_scheme

_CHANGES_A_PAGE = 20


class ChangeAdmin(Records[Change]):
    list_display = ["worded_summary", "scheme", "author", "made", "status"]
    list_filter = [SchemeFilter]
    search_fields = ["summary", "author"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Change]:
        return super().get_queryset(request).defer("removed", "added")

    @admin.display(description=_("status"))
    def status(self, change: Change) -> str:
        if change.is_unpublished:
            return format_html('<span class="badge pending">{}</span>', _("unpublished"))
        return ""

    @admin.display(description=_("summary"), ordering="summary")
    def worded_summary(self, change: Change) -> str:
        return change.shown_message

    def change_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        change, user, conflicts = self.row(request, object_id), account_of(request), []
        job_title = change.shown_message if change.is_large else None
        try:
            if "_undo" in request.POST:
                undoing = partial(undo, change, user)
                return perform(request, undoing, _undone, _url_of(change), job_title=job_title)
        except ConflictError as error:
            conflicts = error.changes
        except VocabError as error:
            messages.error(request, str(error))
        call = partial(describe_change, change, user, paging_of(request))
        difference = result_for_page(request, call, job_title=job_title)
        if isinstance(difference, HttpResponse):
            return difference
        return page(
            request,
            "change",
            change.shown_message,
            scheme=change.scheme,
            tab="change",
            change=change,
            conflicts=conflicts,
            settings=settings_in_words(change),
            passages=as_page(request, difference),
        )


@outcome
def _undone(request: HttpRequest, undoing: Change | None, then: str) -> HttpResponse:
    if undoing is None:
        messages.info(request, _("There was nothing left to undo."))
        return redirect(then)
    messages.success(request, _("Undone. This is what that changed."))
    return redirect(_url_of(undoing))


def _url_of(change: Change) -> str:
    return reverse("admin:concepts_change_change", args=[change.pk])


def story_page(request: HttpRequest, pk: int) -> HttpResponse:
    """What each change did to one concept, collection or scheme."""
    scheme = my_scheme(request, pk)
    uri = present_uri(scheme, request.GET.get("uri") or scheme.uri)
    touching = scheme.changes.filter(touches__uri=uri).defer("removed", "added")
    changes = paged(request, touching, _CHANGES_A_PAGE)
    story = story_of(scheme, uri, list(changes))
    title = _('History of "%(label)s"') % {"label": story[0][1].label if story else uri}
    context = {"page": changes, "story": story, "uri": uri}
    return page(request, "story", title, scheme=scheme, tab="change", **context)
