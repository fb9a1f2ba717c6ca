"""The dialog for find and replace."""

import unicodedata
from functools import partial
from typing import Any

from django import forms
from django.http import JsonResponse
from django.utils.translation import gettext_lazy as _

from ....curation.bulk.finding import Search, other_fields_with_hits, searchable_fields, uri_in
from ....curation.bulk.replacing import MOST_CONCEPTS, preview, replace_texts
from ....skos import namespaces as ns
from ....skos.errors import VocabError
from ....skos.messages import message
from ....skos.phrases import Substitution
from ....skos.text import without_controls
from ...forms.field_inputs import field_label
from ...languages import label_languages
from ...rights import account_of
from ..columns import language_title
from .dialogs import dialog, perform_change, tool
from .selection import SelectedRows

_TEXT_INPUT = {"dir": "auto", "autocomplete": "off", "spellcheck": "false"}
_NO_LANGUAGE = "-"


class SearchForm(forms.Form):
    find = forms.CharField(
        label=_("Find"),
        strip=False,
        widget=forms.TextInput({**_TEXT_INPUT, "autofocus": True}),
        error_messages={"required": _("Type the text to find.")},
    )
    replacement = forms.CharField(
        label=_("Replace with"), strip=False, required=False, widget=forms.TextInput(_TEXT_INPUT)
    )
    match_case = forms.BooleanField(label=_("Match case"), required=False)
    whole_words = forms.BooleanField(label=_("Whole words only"), required=False)
    field = forms.MultipleChoiceField(
        label=_("Fields"),
        initial=ns.LABELS,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Tick at least one field.")},
    )
    language = forms.MultipleChoiceField(
        label=_("Only in these languages"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, selection: SelectedRows) -> None:
        sent, scheme = selection.request.POST, selection.scheme
        super().__init__(sent if "find" in sent else None, auto_id="tool-%s", label_suffix="")
        self.field_names = {
            x.uri: field_label(x, scheme.languages) for x in searchable_fields(scheme)
        }
        choices: Any = self.fields
        choices["field"].choices = self.field_names.items()
        choices["language"].choices = [
            (tag or _NO_LANGUAGE, language_title(tag)) for tag in (*scheme.languages, "")
        ]

    def sent(self) -> list[tuple[str, str]]:
        """The names and values that it was sent with."""
        data: Any = self.data
        return [(name, value) for name in self.fields for value in data.getlist(name)]

    def search(self) -> Search:
        data = self.cleaned_data
        replacement = unicodedata.normalize("NFC", without_controls(data["replacement"]))
        return Search(
            Substitution(data["find"], replacement, data["match_case"], data["whole_words"]),
            data["field"],
            ["" if tag == _NO_LANGUAGE else tag for tag in data["language"]],
        )


@tool
def replace_dialog(selection: SelectedRows) -> JsonResponse:
    """The empty dialog, then the hits of each search, and last the change."""
    form, sent = SearchForm(selection), selection.request.POST
    if not form.is_bound:
        return dialog(selection, "replace", form=form)
    if not form.is_valid():
        return dialog(selection, "hits", form=form)
    search, keys, fault = form.search(), None, ""
    if "_save" in sent:
        keys = [key for key in sent.getlist("hit") if "\0" not in key]
        call = partial(replace_texts, selection.scheme, search, keys, account_of(selection.request))
        title = message("job_replacing", "Find and replace")
        try:
            return perform_change(selection, call, len(set(map(uri_in, keys))), title)
        except VocabError as error:
            fault = str(error)
    return dialog(selection, "hits", form=form, fault=fault, **_hits(selection, form, keys))


def _hits(selection: SelectedRows, form: SearchForm, keys: list[str] | None) -> dict[str, Any]:
    """The preview for its template. Without the `keys` that were ticked, the sound hits are."""
    search, among = form.search(), selection.concepts()
    found = preview(selection.scheme, search, among)
    others = other_fields_with_hits(selection.scheme, search, among)
    languages = label_languages(selection.request, selection.scheme)
    ticked = {x.hit.key for x in found.hits if not x.has_namesake} if keys is None else set(keys)
    rows = [
        {
            "hit": each.hit,
            "concept": each.concept.label_in(languages),
            "field": form.field_names[each.hit.field.uri],
            "language": language_title(each.hit.language) if each.hit.language else "",
            "refusal": each.refusal,
            "has_namesake": each.has_namesake,
            "is_ticked": each.hit.key in ticked and not each.refusal,
        }
        for each in sorted(found.hits, key=lambda each: not each.is_flagged)
    ]
    return {
        "rows": rows,
        "searched": [name for uri, name in form.field_names.items() if uri in search.fields],
        "others": {field.uri: form.field_names[field.uri] for field in others},
        "flagged": sum(each.is_flagged for each in found.hits),
        "most": None if found.is_whole else MOST_CONCEPTS,
    }
