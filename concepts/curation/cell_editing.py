"""Saving cells of the table: one that was typed or a block that was pasted, as one change."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction

from ..models import Change, Scheme
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.checks import BlockedError, Finding
from ..skos.derive import relation
from ..skos.difference import Difference
from ..skos.graph import Graph
from ..skos.labels import display_label
from ..skos.messages import message, named_language
from ..skos.terms import Statement, is_iri
from .actions import Author, action, editors
from .cells import CellError, Column, graph_for, row_difference
from .editing import concept_with_uri, edit
from .uris.former_uris import present_targets, present_uris


@dataclass(frozen=True)
class CellEdit:
    uri: str
    column: Column
    seen: Sequence[str]
    """The terms that the editor was shown in the cell."""
    values: Sequence[str]


class OvertakenCellError(CellError):
    """A cell was changed after the editor was shown it."""


@action(editors)
@transaction.atomic
def save_cells(scheme: Scheme, cells: Sequence[CellEdit], author: Author) -> Change | None:
    """Give all of these cells their values, or raise `CellError` for one and change none.

    If they are all of one concept, its URI follows its label as it does in the form.
    """
    scheme.lock()
    rows: dict[str, dict[Column, Sequence[str]]] = {}
    for cell in cells:
        rows.setdefault(cell.uri, {})[cell.column] = cell.values
    before = graph_for(scheme, rows, {cell.column for cell in cells})
    for uri in rows.keys() - before.concepts:
        concept_with_uri(scheme, uri)
    difference = Difference.together(row_difference(scheme, before, x, rows[x]) for x in rows)
    after = Graph(difference.applied_to(before.statements))
    changed = [x for x in cells if x.column.terms(before, x.uri) != x.column.terms(after, x.uri)]
    if not changed:
        return None
    for cell in changed:
        _refuse_if_overtaken(scheme, cell, cell.column.terms(before, cell.uri))
    only_uri = changed[0].uri if len({cell.uri for cell in changed}) == 1 else ""
    summary, settings = _summary(scheme, changed, after), _settings(scheme, changed)
    try:
        return edit(scheme, difference, author, summary, settings, following_uri=only_uri)
    except BlockedError as error:
        finding = error.findings[0]
        culprit = _culprit(finding, changed, before, after)
        raise CellError(culprit.uri, culprit.column, finding.message) from None


def _refuse_if_overtaken(scheme: Scheme, cell: CellEdit, terms: Sequence[str]) -> None:
    """A linked concept that has only been given another URI is no change of the cell."""
    if set(terms) == set(cell.seen):
        return
    links = set(filter(is_iri, cell.seen))
    renamed = present_targets(links) | present_uris(scheme, links)
    if set(terms) == {renamed.get(term, term) for term in cell.seen}:
        return
    # A narrower concept's link is a change of that concept.
    others = set(terms).symmetric_difference(cell.seen) if cell.column.inverse else ()
    changes = scheme.changes.without_confirmations().filter(touches__uri__in=[cell.uri, *others])
    reason = message(
        "cell_overtaken",
        "%(author)s has changed this in the meantime.",
        author=changes.values_list("author", flat=True).first() or "?",
    )
    raise OvertakenCellError(cell.uri, cell.column, reason)


def _culprit(finding: Finding, cells: Sequence[CellEdit], before: Graph, after: Graph) -> CellEdit:
    """The last cell that adds one of a finding's statements, or else one of its concept."""

    def added(cell: CellEdit) -> set[Statement]:
        field, uri = cell.column.field, cell.uri
        terms = set(cell.column.terms(after, uri)).difference(cell.column.terms(before, uri))
        return {relation(uri, x, term) for term in terms for x in (field.uri, field.refines)}

    return max(
        reversed(cells),
        key=lambda x: (bool(added(x) & finding.statements), x.uri == finding.subject),
    )


def _settings(scheme: Scheme, cells: Sequence[CellEdit]) -> dict[str, list[str]]:
    """A preferred label in a new language makes that one of the scheme's."""
    labels = (x.column for x in cells if x.values and x.column.field.uri == ns.PREF_LABEL)
    tags = [*scheme.languages, *(column.language for column in labels if column.language)]
    return {"languages": list(dict.fromkeys(tags))}


def _summary(scheme: Scheme, cells: Sequence[CellEdit], after: Graph) -> str:
    if len(cells) > 1:
        return summary_of("edited_cells", count=len(cells))
    column = cells[0].column
    names = {
        "property": column.field.label(scheme.languages).text,
        "label": display_label(after, cells[0].uri, scheme.languages).text,
    }
    if column.language:
        return summary_of("translated", language=named_language(column.language), **names)
    return summary_of("edited_field", **names)
