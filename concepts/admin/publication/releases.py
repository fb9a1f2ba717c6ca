"""Releases: what each changed, any two compared, and the way back to one."""

from typing import Any

from django.contrib import admin, messages
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext_lazy as _

from ...curation import working_copy
from ...curation.comparing import compare, difference_in_words
from ...curation.undoing import restoration, restore
from ...models import Release, Scheme
from ...skos.errors import VocabError
from ...web.addresses import release_address
from ..filters import SchemeFilter
from ..jobs.pages import in_background
from ..lists import Records
from ..pages import number, page, paged_passages, scheme_url
from ..rights import author_of, my_scheme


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
    """Without `old` it is from nothing, and without `new` to the working copy."""
    scheme = my_scheme(request, pk)
    if job := in_background(request, scheme.is_large, f"{_('Compare')}: {scheme}"):
        return job
    releases = {release.number: release for release in scheme.releases.all()}
    old, new = (releases.get(number(request.GET.get(end)) or 0) for end in ("old", "new"))
    comparison = compare(scheme, old, new or working_copy.whole(scheme).graph)
    context = {"old": old, "new": new, "releases": releases.values()}
    passages = paged_passages(request, comparison)
    return page(
        request, "compare", _("Compare"), scheme=scheme, tab="release", passages=passages, **context
    )


def restore_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = my_scheme(request, pk)
    release = get_object_or_404(scheme.releases, number=number(request.GET.get("number")))
    title = _("Restore release %(number)s") % {"number": release.number}
    if job := in_background(request, scheme.is_large, f"{title}: {scheme}"):
        return job
    if request.method == "POST":
        try:
            change = restore(scheme, release, author_of(request), number(request.POST.get("seen")))
        except VocabError as error:
            messages.error(request, str(error))
        else:
            messages.success(request, f"{change.summary}." if change else _("Nothing was changed."))
            return redirect(scheme_url(scheme, "publish"))
    passages = paged_passages(request, difference_in_words(scheme, restoration(scheme, release)))
    return page(request, "restore", title, scheme=scheme, tab="release", passages=passages)
