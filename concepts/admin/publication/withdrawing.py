"""The page that takes releases out of public view."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.formats import date_format
from django.utils.text import Truncator
from django.utils.timezone import localtime
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from ...models import Release, Scheme
from ...publication.withdrawing import withdraw
from ...skos.errors import VocabError
from ...skos.messages import joined, message
from ..jobs.starting import outcome, perform
from ..pages import list_url, page
from ..rights import account_of, may_publish, my_scheme


class WithdrawalForm(forms.Form):
    number = forms.TypedMultipleChoiceField(
        label=gettext_lazy("Releases"),
        coerce=int,
        widget=forms.CheckboxSelectMultiple,
        help_text=gettext_lazy("Choose every release that has what must not be public."),
        error_messages={"invalid_choice": gettext_lazy("Release %(value)s is not public.")},
    )
    reason = forms.CharField(
        label=gettext_lazy("Reason"),
        widget=forms.Textarea({"rows": 2}),
        help_text=gettext_lazy("The reason is public, so do not quote what you are withdrawing."),
    )

    def __init__(self, scheme: Scheme, *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        field: Any = self.fields["number"]
        field.choices = [(each.number, _described(each)) for each in scheme.releases.public()]


def _described(release: Release) -> str:
    name = _("Release %(number)s") % {"number": release.number}
    parts = (name, date_format(localtime(release.made)), Truncator(release.note).chars(80))
    return " · ".join(filter(None, parts))


def withdraw_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = my_scheme(request, pk)
    if not may_publish(request, scheme):
        raise PermissionDenied
    title = message("withdraw_title", "Withdraw releases")
    sent = request.POST if request.method == "POST" else None
    form = WithdrawalForm(scheme, sent, initial={"number": request.GET.getlist("number")})
    if form.is_valid():
        numbers, reason = form.cleaned_data["number"], form.cleaned_data["reason"]
        call = partial(withdraw, scheme, numbers, reason, account_of(request))
        job_title = joined([title, scheme.shown_title], ": ") if scheme.is_large else None
        try:
            then = list_url("release", scheme)
            return perform(request, call, _withdrawn, then, job_title=job_title)
        except VocabError as error:
            messages.error(request, str(error))
    return page(request, "withdraw", title, scheme=scheme, tab="release", form=form)


@outcome
def _withdrawn(request: HttpRequest, releases: list[Release], then: str) -> HttpResponse:
    text = _("Withdrawn. Nothing of this scheme is public.")
    if latest := releases[0].scheme.latest_release:
        text = _("Withdrawn. Release %(number)s is public.") % {"number": latest.number}
    messages.success(request, text)
    return redirect(then)
