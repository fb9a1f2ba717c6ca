"""The table's cells: what a concept has in one field and language, as a text that can be retyped.

Several values in a cell stand between bars, as in an imported sheet. A bar in a value is `\\|`.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import product

from ..models import Scheme
from ..skos import edits
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.fields.field import Field, Kind, Place
from ..skos.fields.listing import Fields, values_of
from ..skos.fields.values import WrongValueError, as_typed, term_for
from ..skos.graph import Graph
from ..skos.labels import restate, texts
from ..skos.languages import conventional_case, is_well_formed
from ..skos.messages import message
from ..skos.terms import iri_fault, is_iri, is_literal, language_of
from ..skos.text import is_blank_text, trimmed
from . import working_copy
from .editing import successor_fault
from .fields.field_values import FieldError, check_values

_SEPARATOR = re.compile(r"(?<!\\)\| ?")
_STATED_BY_THE_OTHER = {ns.NARROWER: ns.BROADER, ns.RELATED: ns.RELATED}
"""For a relation, the property by which the concept at its other end may hold it."""


@dataclass(frozen=True)
class Column:
    """A field and, for a text in a language, one language or none."""

    field: Field
    language: str = ""

    @property
    def key(self) -> str:
        """Its name in addresses: `prefLabel@en`, `definition@`, `broader`, `dct:source`."""
        name = field_key(self.field)
        return f"{name}@{self.language}" if self.field.kind == Kind.TEXT else name

    @property
    def takes_concepts(self) -> bool:
        return self.field.kind == Kind.CONCEPT

    @property
    def takes_lines(self) -> bool:
        """Whether a value can have several lines. Elsewhere a line break separates values."""
        field = self.field
        is_short = {field.uri, field.refines} & {*ns.LABELS, ns.NOTATION}
        return field.kind in (Kind.TEXT, Kind.STRING) and not is_short

    @property
    def inverse(self) -> str:
        """The property of the links to a concept that belong in its cell, if any do."""
        return _STATED_BY_THE_OTHER.get(self.field.uri, "")

    def terms(self, graph: Graph, uri: str) -> list[str]:
        """What a concept's cell holds. `graph` needs what `graph_for` reads."""
        field = self.field
        if self.inverse:
            both_ways = {*graph.objects(uri, field.uri), *graph.subjects(self.inverse, uri)}
            return sorted(filter(is_iri, both_ways))
        if field.section in ("labels", "notes"):
            found = texts(graph, uri, field.uri)
        else:
            found = values_of(graph, uri, field)
        if field.kind != Kind.TEXT:
            return list(found)
        return [x for x in found if (language_of(x) if is_literal(x) else "") == self.language]


class CellError(VocabError):
    """A cell cannot have its new text. The message does not name the cell, so show it there."""

    def __init__(self, uri: str, column: Column, reason: str) -> None:
        super().__init__(reason)
        self.uri, self.column = uri, column


def field_key(field: Field) -> str:
    return ns.prefixed(field.uri).removeprefix("skos:")


def column_fields(fields: Fields) -> list[Field]:
    """The fields that can be columns. Deprecating is a decision, and has a page of its own."""
    return [
        field
        for field in fields.values()
        if Place.CONCEPT in field.places
        and field.uri != ns.DEPRECATED
        and not fields.is_transitive(field.uri)
    ]


def column_for(fields: Fields, key: str) -> Column | None:
    """The column with this `Column.key`, if a scheme with these fields can have it."""
    name, at, language = key.rpartition("@")
    for field in column_fields(fields):
        if field.kind != Kind.TEXT:
            if key == field_key(field):
                return Column(field)
        elif at and name == field_key(field) and (not language or is_well_formed(language)):
            return Column(field, conventional_case(language))
    return None


def graph_for(scheme: Scheme, uris: Collection[str], columns: Iterable[Column]) -> Graph:
    """The statements that these concepts' cells are read from."""
    statements = working_copy.about(scheme, uris)
    if inverses := {column.inverse for column in columns if column.inverse}:
        statements |= working_copy.pointing_at(scheme, uris, *inverses)
    return Graph(statements)


def cell_text(values: Iterable[str]) -> str:
    """Values as the text of one cell. `as_typed` makes a value of a term."""
    return " | ".join(value.replace("|", "\\|") for value in values)


def values_in(text: str, column: Column, present: Collection[str] = ()) -> list[str]:
    """The values in a cell's text. One of the `present` values stays whole, whatever its lines."""
    whole = {_comparable(value) for value in present}
    values: list[str] = []
    for piece in _SEPARATOR.split(text):
        value = trimmed(piece.replace("\\|", "|"))
        is_whole = column.takes_lines or _comparable(value) in whole
        values += [value] if is_whole else [line.strip() for line in value.splitlines()]
    return [value for value in dict.fromkeys(values) if not is_blank_text(value)]


def row_difference(
    scheme: Scheme, graph: Graph, uri: str, cells: Mapping[Column, Sequence[str]]
) -> Difference:
    """The difference that gives a concept's cells these values. It raises `CellError`.

    Values are as an editor types them, and a concept is its URI. `graph` is from `graph_for`, and
    may hold many concepts.
    """
    links = [(x, each.inverse, uri) for each in cells for x in graph.subjects(each.inverse, uri)]
    before = now = Graph([*graph.with_parts(graph.about(uri)), *links])
    for column, values in cells.items():
        try:
            for old, new in _replacements(column, column.terms(now, uri), values):
                now = Graph(_restated(now, uri, column, old, new).applied_to(now.statements))
        except WrongValueError as error:
            raise CellError(uri, column, error.args[0]) from None
    difference = Difference.of(before.statements, now.statements)
    if difference:
        faults = _faults(scheme, uri, before, now)
        for column in cells:
            if column.field.uri in faults and column.terms(before, uri) != column.terms(now, uri):
                raise CellError(uri, column, faults[column.field.uri])
    return difference


def _comparable(value: str) -> str:
    """A value without what a browser or a spreadsheet does to its ends and line breaks."""
    return "\n".join(value.strip().splitlines())


def _replacements(
    column: Column, terms: Sequence[str], values: Sequence[str]
) -> Iterator[tuple[str, str]]:
    """Each old term with the new one that takes its place. Either can be empty.

    A value that was not retyped keeps its term. One that was takes the place of the most similar
    that has gone, and so keeps that one's source and datatype.
    """
    shown = {term: _comparable(as_typed(term)) for term in terms}
    kept = set(map(_comparable, values)).intersection(shown.values())
    gone = [term for term in terms if shown[term] not in kept]
    typed = [value for value in values if _comparable(value) not in kept]
    pairs = list(product(filter(is_literal, gone), typed))
    if len(pairs) > 1:
        pairs.sort(key=lambda pair: -SequenceMatcher(None, shown[pair[0]], pair[1]).quick_ratio())
    for term, value in pairs:
        if term in gone and value in typed:
            gone.remove(term)
            typed.remove(value)
            yield term, term_for(column.field, value, column.language, term)
    yield from ((term, "") for term in gone)
    for value in typed:
        # The URI of a concept that is held here may be of any form that a file gave it.
        is_given = column.takes_concepts and is_iri(value) and not iri_fault(value)
        yield "", value if is_given else term_for(column.field, value, column.language)


def _restated(graph: Graph, uri: str, column: Column, old: str, new: str) -> Difference:
    predicate = column.field.uri
    if not column.inverse:
        return restate(graph, uri, *((predicate, term) if term else None for term in (old, new)))
    linking = edits.linking(uri, predicate, filter(None, [old]), filter(None, [new]))
    # A link with what is only mentioned is stored as it was written.
    as_written = {(uri, predicate, old), (old, column.inverse, uri)} & graph.statements
    return Difference(linking.removed | as_written, linking.added)


def _faults(scheme: Scheme, uri: str, before: Graph, after: Graph) -> dict[str, str]:
    """What is newly wrong with a concept's values, by the URI of the field."""
    faults: dict[str, str] = {}
    try:
        check_values(scheme, uri, before, Difference.of(before.statements, after.statements))
    except FieldError as error:
        faults.update(error.faults)
    old, new = (texts(graph, uri, ns.PREF_LABEL) for graph in (before, after))
    if old and not new:
        faults[ns.PREF_LABEL] = message(
            "only_label", "This is its only preferred label, and it needs one."
        )
    successors = after.objects(uri, ns.REPLACED_BY)
    if fault := successor_fault(scheme, before, uri, successors, after.is_deprecated(uri)):
        faults[ns.REPLACED_BY] = fault[1]
    return faults
