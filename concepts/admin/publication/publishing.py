"""The Publish page: the difference and the errors first, then the decision."""

from dataclasses import replace
from functools import partial

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ...catalogue.namesakes import namesakes
from ...curation.comparing import Comparison
from ...curation.new_warnings import check_before_publishing
from ...curation.quality import improve_quality
from ...jobs.titles import publication_title
from ...models import Change, Release, Scheme
from ...models.cancellations import standing
from ...publication.preview import outlook
from ...publication.publishing import publish
from ...publication.reviewing import ask_for_review, send_back
from ...skos.errors import VocabError
from ...skos.messages import message
from ...web.addresses import scheme_address
from ..differences import paged_passages
from ..jobs.starting import outcome, perform, result_for_page
from ..pages import page, scheme_url
from ..rights import account_of, may_publish, my_scheme
from .authors import shares_by_resource, shares_of_all

_CHANGES_LISTED = 20


class ReleaseForm(forms.Form):
    seen = forms.IntegerField(widget=forms.HiddenInput)
    note = forms.CharField(
        label=gettext_lazy("Note"),
        required=False,
        help_text=gettext_lazy("The note of a release is public. That of a review is not."),
        widget=forms.Textarea({"rows": 2}),
    )


def publish_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = my_scheme(request, pk)
    here, user, sent = scheme_url(scheme, "publish"), account_of(request), ReleaseForm(request.POST)
    if "_repair" in request.POST:
        call = partial(improve_quality, scheme, user, "repair_errors")
        title = publication_title(scheme) if scheme.is_large else None
        return perform(request, call, _repaired, here, job_title=title)
    try:
        if sent.is_valid():
            return _decide(request, scheme, here, **sent.cleaned_data)
    except VocabError as error:
        messages.error(request, str(error))
    # The revision is read before the statements, so it is never newer than what is shown.
    form = ReleaseForm(initial={"seen": scheme.revision, "note": request.POST.get("note", "")})
    context = {"scheme": scheme, "tab": "publish", "form": form}
    if not scheme.has_unpublished_changes:
        return page(request, "publish", _("Publish"), **context)
    found = outlook(scheme, namesakes)
    if "check" in request.GET and request.method == "GET" and scheme.is_large:
        checking = partial(check_before_publishing, scheme, scheme.revision, user)
        title = message("job_quality", "Quality: %(scheme)s", scheme=scheme.shown_title)
        warnings = result_for_page(request, checking, job_title=title)
        if isinstance(warnings, HttpResponse):
            return warnings
        found = replace(found, warnings=warnings, is_partial=False)
    return page(
        request,
        "publish",
        _("Publish"),
        review=scheme.reviews.open().first(),
        errors=found.errors,
        warnings=found.warnings,
        warning_count=sum(each.count for each in found.warnings or ()),
        is_partial=found.is_partial,
        shares=shares_of_all(scheme),
        changes=standing(scheme.unpublished_changes())[:_CHANGES_LISTED],
        may_publish=may_publish(request, scheme),
        **(_difference(request, scheme, found.comparison) if found.comparison else {}),
        **context,
    )


def _difference(request: HttpRequest, scheme: Scheme, comparison: Comparison) -> dict[str, object]:
    """The context that tells what changed in each resource, and who changed it."""
    passages = paged_passages(request, comparison)
    shares = shares_by_resource(scheme, [each.uri for each in passages])
    return {
        "statuses": dict(comparison.statuses()),
        "passages": passages,
        "signed": [(each, shares.get(each.uri, [])) for each in passages],
    }


def _decide(request: HttpRequest, scheme: Scheme, here: str, note: str, seen: int) -> HttpResponse:
    if "_ask" in request.POST:
        ask_for_review(scheme, account_of(request), note)
        messages.success(request, _("The publishers now see your request on their start page."))
    elif "_send_back" in request.POST:
        send_back(scheme, account_of(request), note)
        messages.success(request, _("Sent back."))
    else:
        return publish_from_page(request, scheme, note, seen, here)
    return redirect(here)


def publish_from_page(
    request: HttpRequest, scheme: Scheme, note: str, seen: int, then: str
) -> HttpResponse:
    """Publish the revision that the user saw, in a job if the scheme is large."""
    call = partial(publish, scheme, account_of(request), note, seen)
    title = publication_title(scheme) if scheme.is_large else None
    return perform(request, call, _published, then, job_title=title)


def publish_and_tell(request: HttpRequest, scheme: Scheme, note: str, seen: int) -> bool:
    """Publish at once, and return whether that worked. It is kept for released programs."""
    try:
        _published(request, publish(scheme, account_of(request), note, seen), request.path)
    except VocabError as error:
        messages.error(request, str(error))
        return False
    return True


def publication_sentence(release: Release | None) -> str:
    if release is None:
        return _("The latest release already holds all of this.")
    return _("Published release %(number)s.") % {"number": release.number}


@outcome
def _published(request: HttpRequest, release: Release | None, then: str) -> HttpResponse:
    text = publication_sentence(release)
    if release is None:
        messages.info(request, text)
    else:
        address = scheme_address(release.scheme.slug)
        links = (address.page, _("Public page"), address.document("ttl"))
        html = format_html('{} <a href="{}">{}</a> · <a href="{}">Turtle</a>', text, *links)
        messages.success(request, html)
    return redirect(then)


@outcome
def _repaired(request: HttpRequest, change: Change | None, then: str) -> HttpResponse:
    if change is None:
        return redirect(then)
    messages.success(request, _("This is what the repair changed."))
    return redirect("admin:concepts_change_change", change.pk)
