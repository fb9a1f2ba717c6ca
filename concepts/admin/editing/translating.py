"""The address `translate/`: it leads to the table, and saves one text that is posted to it."""

from dataclasses import dataclass

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect

from ...curation import editing
from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.terms import text_of
from ...skos.text import trimmed
from ..rights import account_of, my_scheme
from ..table.old_addresses import table_for_translate

_KINDS = {"label": ns.PREF_LABEL, "definition": ns.DEFINITION}


@dataclass(frozen=True)
class Cell:
    language: str
    term: str

    @property
    def text(self) -> str:
        return text_of(self.term) if self.term else ""


class CellForm(forms.Form):
    uri = forms.CharField()
    kind = forms.ChoiceField(choices=[(kind, kind) for kind in _KINDS])
    language = forms.RegexField(r"^[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*$")
    original = forms.CharField(required=False)
    text = forms.CharField(required=False, strip=False)


def translate_page(request: HttpRequest, pk: int) -> HttpResponse:
    scheme = my_scheme(request, pk)
    if request.method == "POST":
        return _save_cell(request, scheme)
    return redirect(table_for_translate(scheme, request.GET))


def _save_cell(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    form = CellForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"message": form.errors.as_text()}, status=400)
    values = form.cleaned_data
    values["text"] = trimmed(values["text"])
    predicate = _KINDS[values.pop("kind")]
    try:
        term = editing.translate(
            scheme, predicate=predicate, author=account_of(request), follow_label=True, **values
        )
    except editing.OverwrittenError as error:
        return JsonResponse({"message": str(error), "original": error.term}, status=409)
    except VocabError as error:
        return JsonResponse({"message": str(error)}, status=409)
    return JsonResponse({"original": term, "text": Cell("", term).text})
