"""The page that starts a scheme, from a title and languages."""

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from ...curation.new_schemes import slug_for, start_scheme
from ...models import Change, Scheme
from ...models.scheme import address_of
from ...skos.errors import VocabError
from ...skos.text import is_blank_text
from ...web.pages.links import language_label
from ..forms.fields import LanguagesField, NewSlugField, UriField
from ..languages import choose_label_language
from ..pages import editor_url, number, page
from ..rights import account_of, author_of


class NewSchemeForm(forms.Form):
    title = forms.CharField(
        label=_("Title"),
        max_length=300,
        error_messages={"required": _("Give the scheme a title.")},
        widget=forms.TextInput({"autofocus": True, "dir": "auto", "autocomplete": "off"}),
    )
    language_list = LanguagesField(
        label=_("Languages"),
        help_text=_("Names or codes, such as: English, Spanish, la. The first is the title's."),
        error_messages={"required": _("Give one language at least.")},
    )
    slug = NewSlugField(
        label=_("Short name"),
        required=False,
        help_text=_("Part of every address in the scheme. It never changes."),
    )
    given_uri = UriField(
        label=_("URI"), required=False, help_text=_("Leave this empty to have it made here.")
    )
    opened = forms.IntegerField(widget=forms.HiddenInput, required=False)
    """The latest change in any scheme when the form was opened, by which a resend is known."""

    def clean_title(self) -> str:
        title: str = self.cleaned_data["title"]
        if is_blank_text(title):
            raise forms.ValidationError(self.fields["title"].error_messages["required"])
        return " ".join(title.split())

    def clean_language_list(self) -> list[str]:
        tags: list[str] = self.cleaned_data["language_list"]
        if not tags:
            raise forms.ValidationError(self.fields["language_list"].error_messages["required"])
        return tags


def new_scheme_page(request: HttpRequest) -> HttpResponse:
    form = NewSchemeForm(request.POST or None, label_suffix="", initial=_initial())
    is_valid, sent = form.is_valid(), getattr(form, "cleaned_data", {})
    if "title" in sent and (scheme := _started_by_this_form(request, sent["title"])):
        return redirect(editor_url(scheme))
    if is_valid:
        title, languages, user = sent["title"], sent["language_list"], account_of(request)
        try:
            scheme = start_scheme(title, languages, user, sent["slug"], sent["given_uri"])
        except VocabError as error:
            form.add_error(None, str(error))
        else:
            # Otherwise the first labels would be typed in the interface's language, if it has that.
            choose_label_language(request, scheme, languages[0])
            return redirect(editor_url(scheme))
    context = {"form": form, "address": _address(sent)}
    return page(request, "frame/new_scheme", _("Add a scheme"), tab="start", **context)


def coming_address(request: HttpRequest) -> JsonResponse:
    """The address that a scheme would get from what has been typed so far."""
    if not request.user.is_superuser:
        raise PermissionDenied
    form = NewSchemeForm(request.GET)
    form.is_valid()
    return JsonResponse({"address": _address(form.cleaned_data)})


def _initial() -> dict[str, object]:
    return {
        "language_list": language_label((get_language() or "en").partition("-")[0]),
        "opened": Change.objects.values_list("pk", flat=True).first() or 0,
    }


def _address(typed: dict[str, str]) -> str:
    made = slug_for(typed["title"]) if "title" in typed else "…"
    return typed.get("given_uri") or address_of(typed.get("slug") or made)


def _started_by_this_form(request: HttpRequest, title: str) -> Scheme | None:
    """The scheme that the same form has made already, if it is sent a second time."""
    if (opened := number(request.POST.get("opened"))) is None:
        return None
    mine = Scheme.objects.filter(title=title, changes__author=author_of(request))
    return mine.exclude(changes__pk__lte=opened).first()
