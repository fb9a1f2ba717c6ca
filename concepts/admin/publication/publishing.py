"""The Publish page: the difference and the errors first, then the decision."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ...curation.checking import repair_errors
from ...models import Scheme
from ...publication.preview import pending
from ...publication.publishing import publish
from ...publication.reviewing import ask_for_review, send_back
from ...skos.errors import VocabError
from ...web.addresses import scheme_address
from ..jobs.pages import in_background
from ..pages import page, paged_passages, scheme_url
from ..rights import author_of, may_publish, my_scheme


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
    is_long = scheme.is_large and bool({"_publish", "_repair"} & request.POST.keys())
    if job := in_background(request, is_long, job_title(scheme)):
        return job
    if "_repair" in request.POST:
        change, _mended = repair_errors(scheme, author_of(request))
        if change is None:
            return redirect(scheme_url(scheme, "publish"))
        messages.success(request, _("This is what the repair changed."))
        return redirect("admin:concepts_change_change", change.pk)
    sent = ReleaseForm(request.POST)
    if sent.is_valid() and _decide(request, scheme, **sent.cleaned_data):
        return redirect(scheme_url(scheme, "publish"))
    # The revision is read before the statements, so it is never newer than what is shown.
    form = ReleaseForm(initial={"seen": scheme.revision, "note": request.POST.get("note", "")})
    context = {"scheme": scheme, "tab": "publish", "form": form}
    if not scheme.has_unpublished_changes:
        return page(request, "publish", _("Publish"), **context)
    comparison, errors = pending(scheme)
    return page(
        request,
        "publish",
        _("Publish"),
        review=scheme.reviews.open().first(),
        errors=errors,
        passages=paged_passages(request, comparison) if comparison else None,
        may_publish=may_publish(request, scheme),
        **context,
    )


def job_title(scheme: Scheme) -> str:
    return _("Publication of %(scheme)s") % {"scheme": scheme}


def _decide(request: HttpRequest, scheme: Scheme, note: str, seen: int) -> bool:
    try:
        if "_ask" in request.POST:
            ask_for_review(scheme, author_of(request), note)
            messages.success(request, _("The publishers now see your request on their start page."))
        elif "_send_back" in request.POST and may_publish(request, scheme):
            send_back(scheme, author_of(request), note)
            messages.success(request, _("Sent back."))
        else:
            return publish_and_tell(request, scheme, note, seen)
    except VocabError as error:
        messages.error(request, str(error))
        return False
    return True


def publish_and_tell(request: HttpRequest, scheme: Scheme, note: str, seen: int) -> bool:
    """Publish the revision that the user saw. Returns whether the working copy is now public."""
    if not may_publish(request, scheme):
        messages.error(request, _("Only a publisher of this scheme can publish it."))
        return False
    try:
        release = publish(scheme, author_of(request), note, seen)
    except VocabError as error:
        messages.error(request, str(error))
        return False
    if release is None:
        messages.info(request, _("The latest release already holds all of this."))
    else:
        address = scheme_address(scheme.slug)
        text = _("Published release %(number)s.") % {"number": release.number}
        links = (address.page, _("Public page"), address.document("ttl"))
        html = format_html('{} <a href="{}">{}</a> · <a href="{}">Turtle</a>', text, *links)
        messages.success(request, html)
    return True
