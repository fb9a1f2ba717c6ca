"""A grid of concepts by language, edited in place."""

from dataclasses import dataclass

from django import forms
from django.db.models import Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _

from ...catalogue.draft_search import filter_drafts
from ...curation import editing, working_copy
from ...models import Concept, Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.graph import Graph
from ...skos.labels import text_in
from ...skos.languages import is_well_formed, tag_for
from ...skos.terms import text_of
from ...skos.text import trimmed
from ...web.pages.links import language_label
from ...web.paging import paged
from ..pages import form_url, page
from ..rights import account_of, my_scheme

_ROWS = 50
_COLUMNS = 4
_KINDS = {"label": (ns.PREF_LABEL, "languages"), "definition": (ns.DEFINITION, "defined")}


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
    kind = request.GET.get("kind", "") if request.GET.get("kind") in _KINDS else "label"
    predicate, column = _KINDS[kind]
    missing, typed = request.GET.get("missing", ""), request.GET.get("add", "").strip()
    added = tag_for(typed) if typed else None
    chosen = request.GET.getlist("lang") or scheme.languages[:_COLUMNS] or ["en"]
    more = [each for each in (missing, added) if each and each != "any"]
    languages = list(filter(is_well_formed, dict.fromkeys([*chosen, *more])))
    query = request.GET.get("q", "")
    rows = filter_drafts(Concept.objects.filter(scheme=scheme, deprecated=False), query, scheme)
    count = None if query else scheme.counts.get("in use", 0)
    if missing:
        wanted = languages if missing == "any" else [missing]
        rows = rows.exclude(Q(*[(f"{column}__contains", f" {tag} ") for tag in wanted]))
        is_counted = count is not None and kind == "label" and missing != "any"
        count = count - scheme.counts.get(f"@{missing}", 0) if is_counted else None
    found = paged(request, rows, _ROWS, count)
    graph = Graph(working_copy.about(scheme, [row.uri for row in found]))
    return page(
        request,
        "translate",
        _("Translate"),
        scheme=scheme,
        tab="translate",
        kind=kind,
        missing=missing,
        unknown=typed if typed and not added else "",
        languages=[(tag, language_label(tag)) for tag in languages],
        others=[(tag, language_label(tag)) for tag in scheme.languages if tag not in languages],
        page=found,
        grid=[
            (
                row,
                form_url(row),
                [Cell(x, text_in(graph, row.uri, predicate, x)) for x in languages],
            )
            for row in found
        ],
    )


def _save_cell(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    form = CellForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"message": form.errors.as_text()}, status=400)
    values = form.cleaned_data
    values["text"] = trimmed(values["text"])
    predicate = _KINDS[values.pop("kind")][0]
    try:
        term = editing.translate(
            scheme, predicate=predicate, author=account_of(request), follow_label=True, **values
        )
    except editing.OverwrittenError as error:
        return JsonResponse({"message": str(error), "original": error.term}, status=409)
    except VocabError as error:
        return JsonResponse({"message": str(error)}, status=409)
    return JsonResponse({"original": term, "text": Cell("", term).text})
