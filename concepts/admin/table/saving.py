"""Answers the grid when a cell is left, a range is cleared or a block is pasted."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms
from django.db import transaction
from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from ...curation.cell_editing import CellEdit, OvertakenCellError, save_cells
from ...curation.cells import CellError, Column, graph_for
from ...curation.uris.former_uris import present_uri
from ...formats.pasted.cells import rows_of_cells
from ...models import Concept, Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.terms import literal
from ..languages import label_languages
from ..notices import change_answer, refusal
from ..outline.finding import twins_of
from ..pages import number
from ..rights import account_of
from .cell_texts import CellTexts
from .columns import columns_named, heading_of
from .filters import FilterError
from .paging import rows_with_ids
from .rows import rows_for
from .view import PAGE_SIZES, View

Block = list[list[str]]
_LABELS_COMPARED = 50
"""Each takes a search. The quality report finds the twins in a longer block."""


class Range(NamedTuple):
    """The cells that a text or a block can go to, from its first cell on."""

    ids: list[int]
    columns: list[Column]
    seen: list[list[list[str]]]
    """The terms that each cell of each row showed."""


class IdsField(forms.CharField):
    """The ids of rows, with spaces between them."""

    def clean(self, value: Any) -> list[int]:
        ids = [number(each) or 0 for each in super().clean(value).split()]
        if not all(ids) or len(ids) > max(PAGE_SIZES) or len(ids) != len(set(ids)):
            raise forms.ValidationError("These are not the rows of one page.")
        return ids


class CellsForm(forms.Form):
    page = IdsField(required=False)
    rows = IdsField()
    columns = forms.CharField(help_text="Their keys, with spaces between them.")
    seen = forms.JSONField()
    text = forms.CharField(required=False, strip=False, help_text="For every cell of the range.")
    block = forms.CharField(required=False, strip=False, help_text="From the clipboard.")

    def range_in(self, scheme: Scheme) -> Range | None:
        """`None` if the request is not one that the scheme's present table would send."""
        if not self.is_valid():
            return None
        ids, keys, seen = (self.cleaned_data[name] for name in ("rows", "columns", "seen"))
        columns = columns_named(scheme, keys.split())
        is_whole = len(columns) == len(keys.split()) and _is_list(seen, len(ids))
        if is_whole and all(_is_list(x, len(columns)) and all(map(_are_terms, x)) for x in seen):
            return Range(ids, columns, seen)
        return None


@require_POST
def save(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    """The answer has the rows as they are now, whether or not anything was saved."""
    view, form = View.of(request, scheme), CellsForm(request.POST)
    if (cells := form.range_in(scheme)) is None:
        if form.has_error("text") or form.has_error("block"):
            return refusal(_("This text has a null character, which cannot be stored."), 400)
        return refusal(_("This table is out of date. Reload the page."), 400)
    sent, concepts = form.cleaned_data, {}
    try:
        block = _block(cells, sent["text"], sent["block"])
        cells = cells._replace(ids=cells.ids[: len(block)])
        with transaction.atomic():
            scheme.lock()
            concepts = {row.pk: row for row in rows_with_ids(scheme, cells.ids)}
            edits = _edits(request, scheme, cells, concepts, block)
            change = save_cells(scheme, edits, account_of(request))
    except CellError as error:
        concept = next(row for row in concepts.values() if row.uri == error.uri)
        fault = _fault(request, scheme, concept, error)
        return refusal(**fault, **_redrawn(request, view, cells, sent["page"]))
    except VocabError as error:
        return refusal(error)
    size = {"height": len(block), "width": len(block[0])}
    warning = _twin_warning(request, scheme, edits) if change else ""
    redrawn = _redrawn(request, view, cells, sent["page"])
    return change_answer(change, warning=warning, **size, **redrawn)


def _is_list(value: object, length: int) -> bool:
    return isinstance(value, list) and len(value) == length


def _are_terms(value: object) -> bool:
    def is_term(term: object) -> bool:
        return isinstance(term, str) and (term[:1] == '"' or term.isprintable()) and term != ""

    return isinstance(value, list) and all(map(is_term, value))


def _block(cells: Range, text: str, pasted: str) -> Block:
    """The text for each cell. A pasted block that is larger than the room for it is refused."""
    if not pasted:
        return [[text] * len(cells.columns)] * len(cells.ids)
    block = rows_of_cells(pasted)
    height, width = len(block), max(map(len, block))
    if height > len(cells.ids):
        too_high = ngettext(
            "Nothing was pasted: the block has %(size)s rows, and this page has %(room)s row from "
            "here down. Begin higher up, or show more rows.",
            "Nothing was pasted: the block has %(size)s rows, and this page has %(room)s rows from "
            "here down. Begin higher up, or show more rows.",
            len(cells.ids),
        )
        raise VocabError(too_high % {"size": height, "room": len(cells.ids)})
    if width > len(cells.columns):
        too_wide = ngettext(
            "Nothing was pasted: the block has %(size)s columns, and the table has %(room)s column "
            "from here on. Begin in an earlier one, or show more columns.",
            "Nothing was pasted: the block has %(size)s columns, and the table has %(room)s "
            "columns from here on. Begin in an earlier one, or show more columns.",
            len(cells.columns),
        )
        raise VocabError(too_wide % {"size": width, "room": len(cells.columns)})
    return block


def _edits(
    request: HttpRequest,
    scheme: Scheme,
    cells: Range,
    concepts: Mapping[int, Concept],
    block: Block,
) -> list[CellEdit]:
    if len(concepts) < len(cells.ids):
        raise VocabError(_("Not saved: the concept has been deleted. Reload the page."))
    graph = graph_for(scheme, [row.uri for row in concepts.values()], cells.columns)
    texts, edits = CellTexts(request, scheme), []
    for pk, row_seen, row_texts in zip(cells.ids, cells.seen, block, strict=False):
        uri = concepts[pk].uri
        for column, seen, text in zip(cells.columns, row_seen, row_texts, strict=False):
            try:
                values = texts.values(column, text, column.terms(graph, uri))
            except VocabError as error:
                raise CellError(uri, column, error.message) from None
            edits.append(CellEdit(uri, column, seen, values))
    return edits


def _twin_warning(request: HttpRequest, scheme: Scheme, edits: list[CellEdit]) -> str:
    """Points out the first new preferred label that another concept has too."""
    languages = label_languages(request, scheme)
    renamed = [
        (edit.uri, label)
        for edit in edits
        if edit.column.field.uri == ns.PREF_LABEL
        for label in edit.values
        if literal(label, edit.column.language) not in edit.seen
    ]
    for uri, label in renamed[:_LABELS_COMPARED]:
        for twin in twins_of(scheme, label, present_uri(scheme, uri), languages):
            return " ".join([_("Another concept has the same label:"), twin["text"]])
    return ""


def _fault(request: HttpRequest, scheme: Scheme, row: Concept, error: CellError) -> dict[str, Any]:
    """The refusal of a range, which names the cell, and the `reason` to show in a single cell."""
    column, texts, reason = error.column, CellTexts(request, scheme), str(error)
    named = _('Nothing was saved. %(column)s of "%(label)s": %(reason)s') % {
        "column": heading_of(scheme, column),
        "label": row.label_in(texts.languages),
        "reason": reason,
    }
    if is_overtaken := isinstance(error, OvertakenCellError):
        now = texts.text(column, column.terms(graph_for(scheme, [row.uri], [column]), row.uri))
        state = _('It is now "%(text)s".') % {"text": now} if now else _("It is now empty.")
        reason = " ".join([reason, state, _("Press Enter to put yours there, or Esc to give way.")])
    cell = {"row": str(row.pk), "column": column.key, "overtaken": is_overtaken}
    return {"error": named, "reason": reason, "cell": cell}


def _redrawn(request: HttpRequest, view: View, cells: Range, page: list[int]) -> dict[str, Any]:
    """The rows that may look different now, and where the next page begins.

    A row that no longer passes the filters stays on this page, so the next must begin earlier.
    """
    shows_links = any(column.takes_concepts for column in view.columns)
    concepts = rows_with_ids(view.scheme, (shows_links and page) or cells.ids)
    context = {"scheme": view.scheme, "rows": rows_for(request, view, concepts)}
    answer = {"html": render_to_string("admin/concepts/table/rows.html", context)}
    try:
        staying = view.concepts().filter(pk__in=page).count() if view.filters else len(page)
    except FilterError:
        return answer
    return {**answer, "next": view.url(start=view.start + staying)}
