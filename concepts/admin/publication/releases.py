"""Releases: what each changed, any two compared, and the way back to one."""

from functools import partial
from typing import Any

from django.contrib import admin, messages
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from ...curation.differences import describe_comparison, describe_restoration
from ...curation.undoing import restore
from ...models import Change, Release, Scheme
from ...skos.errors import VocabError
from ...skos.messages import joined, message
from ...web.addresses import release_address
from ..differences import as_page, change_sentence, paging_of
from ..filters import SchemeFilter
from ..jobs.starting import outcome, perform, result_for_page
from ..lists import Records
from ..pages import number, page, scheme_url
from ..rights import account_of, my_scheme


class ReleaseAdmin(Records[Release]):
    list_display = [
        "number",
        "scheme",
        "made",
        "author",
        "note_or_reason",
        "concept_count",
        "links",
    ]
    list_filter = [SchemeFilter]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Release]:
        publishable = Scheme.objects.publishable_by(request.user).filter(pk=OuterRef("scheme"))
        rows = super().get_queryset(request).select_related("withdrawal")
        return rows.annotate(may_withdraw=Exists(publishable))

    @admin.display(description="")
    def links(self, release: Any) -> str:
        scheme = release.scheme
        links = [
            (scheme_url(scheme, "compare", old=release.number), _("Compare")),
            (scheme_url(scheme, "restore", number=release.number), _("Restore")),
        ]
        if not release.is_withdrawn:
            links.insert(0, (release_address(release).page, _("Public page")))
            if release.may_withdraw:
                links.append((scheme_url(scheme, "withdraw", number=release.number), _("Withdraw")))
        return format_html_join(" · ", '<a href="{}">{}</a>', links)

    @admin.display(description=_("note"), ordering="note")
    def note_or_reason(self, release: Release) -> str:
        if not release.is_withdrawn:
            return release.note
        badge = '<span class="badge deleted">{}</span> <bdi>{}</bdi>'
        return format_html(badge, _("withdrawn"), release.withdrawal.reason)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any) -> HttpResponse:
        release = self.row(request, object_id)
        before = release.scheme.releases.filter(number__lt=release.number).first()
        ends = {"old": before.number if before else 0, "new": release.number}
        return redirect(scheme_url(release.scheme, "compare", **ends))


def compare_page(request: HttpRequest, pk: int) -> HttpResponse:
    """Compare the release `old`, or nothing, with the release `new` or the working copy."""
    scheme = my_scheme(request, pk)
    releases = {release.number: release for release in scheme.releases.all()}
    old, new = (releases.get(number(request.GET.get(end)) or 0) for end in ("old", "new"))
    call = partial(describe_comparison, scheme, old, new, account_of(request), paging_of(request))
    title = message("job_comparison", "Compare: %(scheme)s", scheme=scheme.shown_title)
    difference = result_for_page(request, call, job_title=title if scheme.is_large else None)
    if isinstance(difference, HttpResponse):
        return difference
    context = {"old": old, "new": new, "releases": releases.values()}
    passages = as_page(request, difference)
    return page(
        request, "compare", _("Compare"), scheme=scheme, tab="release", passages=passages, **context
    )


def restore_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme, user = my_scheme(request, pk), account_of(request)
    release = get_object_or_404(scheme.releases, number=number(request.GET.get("number")))
    title = message("restore_title", "Restore release %(number)s", number=str(release.number))
    job_title = joined([title, scheme.shown_title], ": ") if scheme.is_large else None
    if request.method == "POST":
        restoring = partial(restore, scheme, release, user, number(request.POST.get("seen")))
        try:
            then = scheme_url(scheme, "publish")
            return perform(request, restoring, _restored, then, job_title=job_title)
        except VocabError as error:
            messages.error(request, str(error))
    call = partial(describe_restoration, release, user, paging_of(request))
    difference = result_for_page(request, call, job_title=job_title)
    if isinstance(difference, HttpResponse):
        return difference
    context = {"passages": as_page(request, difference), "seen": difference.revision}
    return page(request, "restore", title, scheme=scheme, tab="release", **context)


@outcome
def _restored(request: HttpRequest, change: Change | None, then: str) -> HttpResponse:
    messages.success(request, change_sentence(change))
    return redirect(then)
