"""The table's rows as a template shows them."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from django.http import HttpRequest

from ...curation.cells import Column, cell_text, graph_for
from ...curation.outdated_translations import outdated_translations
from ...models import Concept, OutdatedTranslation, Scheme
from ...models.cancellations import changed_among
from ...models.reader_labels import with_readers_labels
from ...web.pages.links import language_label
from ..pages import concept_url
from .cell_texts import CellTexts
from .columns import Heading, heading_of
from .filters import ANY
from .view import View


@dataclass(frozen=True)
class Cell:
    column: Column
    terms: list[str]
    values: list[str]
    outdated: OutdatedTranslation | None

    @property
    def source_language(self) -> str:
        return language_label(self.outdated.source_language) if self.outdated else ""

    @property
    def text(self) -> str:
        return cell_text(self.values)

    @property
    def seen(self) -> str:
        """What a save sends back, so that it can be refused if the cell has changed since."""
        return json.dumps(self.terms, ensure_ascii=False)


@dataclass(frozen=True)
class Row:
    concept: Concept
    label: str
    url: str
    cells: list[Cell]
    findings: list[str]
    unseen: list[tuple[Heading, str]]
    """The hidden columns in which it is outdated, each with the address that shows it."""
    is_changed: bool


def rows_for(request: HttpRequest, view: View, concepts: Sequence[Concept]) -> list[Row]:
    scheme, uris = view.scheme, [concept.uri for concept in concepts]
    graph, texts = graph_for(scheme, uris, view.columns), CellTexts(request, scheme)
    cells: dict[str, list[Cell]] = {uri: [] for uri in uris}
    outdated = _outdated(scheme, uris)
    for column in view.columns:
        held = {uri: column.terms(graph, uri) for uri in uris}
        texts.look_up(column, [term for terms in held.values() for term in terms])
        for uri, terms in held.items():
            values = texts.shown(column, terms)
            cells[uri].append(Cell(column, terms, values, outdated[uri].get(column)))
    findings, changed = _findings(view, uris), changed_among(scheme, concepts)
    return [
        Row(
            concept,
            concept.label_in(texts.languages),
            concept_url(scheme, concept.uri),
            cells[concept.uri],
            findings.get(concept.uri, []),
            _unseen(view, outdated[concept.uri]),
            concept.uri in changed,
        )
        for concept in concepts
    ]


def _outdated(scheme: Scheme, uris: Sequence[str]) -> dict[str, dict[Column, OutdatedTranslation]]:
    fields = scheme.fields
    found: dict[str, dict[Column, OutdatedTranslation]] = {uri: {} for uri in uris}
    for each in outdated_translations(scheme, uris):
        found[each.uri][Column(fields[each.predicate], each.language)] = each
    return found


def _unseen(view: View, outdated: Iterable[Column]) -> list[tuple[Heading, str]]:
    """Without these, the filter would list rows in which nothing is marked."""
    if ANY not in view.query.getlist("outdated"):
        return []
    keys = view.query.getlist("column")
    return [
        (heading_of(view.scheme, column), view.url(column=[*keys, column.key]))
        for column in outdated
        if column not in view.columns
    ]


def _findings(view: View, uris: Sequence[str]) -> dict[str, list[str]]:
    """The messages of the findings that the table is filtered by, for each of these concepts."""
    found: dict[str, list[str]] = {}
    if rules := view.query.getlist("finding"):
        findings = view.scheme.stored_findings.filter(subject__in=uris)
        shown = list(findings if ANY in rules else findings.filter(rule__in=rules))
        worded = with_readers_labels(view.scheme, [each.message for each in shown])
        for finding, text in zip(shown, worded, strict=True):
            found.setdefault(finding.subject, []).append(text)
    return found
