"""Reads an edited export of ours, in which a cell replaces its concept's stored values."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial

from rapidfuzz.process import extractOne

from ....skos import namespaces as ns
from ....skos.blank_nodes import with_stable_blank_nodes
from ....skos.derive import condense, relation, top_concepts
from ....skos.difference import Difference
from ....skos.fields import faults
from ....skos.fields.definitions import defined_in
from ....skos.fields.field import Field as SchemeField
from ....skos.fields.field import Kind
from ....skos.graph import Graph
from ....skos.labels import TEXT_RESOURCES, plain_texts, restate
from ....skos.messages import message
from ....skos.terms import Statement, iri_fault, is_literal, literal, parse_literal, text_of
from ....skos.understanding.implications import plain_properties
from ....skos.understanding.inference import Context, understand
from ....skos.uris import concept_uri
from ..cells import is_uri, lines_of, shown, with_indents_of
from ..field_cells import field_in
from ..files.numbers import is_rewritten
from ..interpret.entries import Entry
from ..interpret.field_values import check_count
from ..interpret.layout import Field, Layout
from ..interpret.statements import ListReader
from ..meanings import OTHER_STATEMENTS, REFERENCES, URI, Meaning
from ..report import CellError
from ..table import Converted
from ..titles import scheme_in
from .blank_node_groups import BlankNodeGroups
from .columns import (
    TOO_LONG,
    Lines,
    Values,
    columns_of,
    is_shown,
    lines_for,
    term_of_line,
    values_by_language,
)
from .roundtrip_column import read_roundtrip_cells
from .twins import with_twins


class ExportReader:
    """Works out the statements of an export, and the stored ones that its edits replace.

    Comparing a cell with the last column shows what was edited, which gives the sheet's graph.
    Comparing it with the scheme shows what is superseded.
    """

    def __init__(self, layout: Layout, reader: ListReader) -> None:
        self.layout, self.reader = layout, reader
        self.existing, self.report = reader.existing, reader.report
        cells = (
            (partial(layout.table.place, row.number, column.index), row.cells[column.index])
            for column in layout.having(OTHER_STATEMENTS)
            for row in layout.rows
            if column.index in row.cells and row.cells != layout.titles.cells
        )
        self.roundtrip_graph = Graph(read_roundtrip_cells(cells, self.report))
        self.scheme = self._scheme()
        self.definitions = {field.uri: field for field in defined_in(self.roundtrip_graph)}
        self._meanings = plain_properties(self.roundtrip_graph)
        self.added: set[Statement] = set()
        self.removed: set[Statement] = set()
        self.outdated: set[Statement] = set()

    def _scheme(self) -> str:
        """The scheme's URI from the last title, in its known spelling if the case was changed."""
        named = next(filter(None, (scheme_in(each.title) for each in self.layout.fields)))
        if fault := iri_fault(named):
            self.report.fault(
                message(
                    "export_invalid_scheme_uri",
                    "<%(uri)s> in the last title is not a valid URI: %(fault)s.",
                    uri=named,
                    fault=fault,
                )
            )
        known = [*self.roundtrip_graph.by_subject, *self.existing.schemes]
        matching = (each for each in known if each.lower() == named.lower())
        return named if named in known else next(matching, named)

    @cached_property
    def clusters(self) -> BlankNodeGroups:
        return BlankNodeGroups(self.existing.statements)

    def read(self, entries: Sequence[Entry]) -> tuple[set[Statement], set[Statement]]:
        """Returns the sheet's statements, and the stored ones that it supersedes."""
        columns = defaultdict(list)
        for column in self.layout.fields:
            if column.meaning.is_property:
                columns[column.meaning].append(column)
        exported_columns = {
            meaning: matching for meaning, matching in columns.items() if is_shown(meaning)
        }
        other_columns = [
            x
            for meaning, matching in columns.items()
            if meaning not in exported_columns
            for x in matching
        ]
        sources = [_columns(x, exported_columns) for x in (self.roundtrip_graph, self.existing)]
        known = [
            (matching, [each.get(x, {}) for each in sources])
            for x, matching in exported_columns.items()
        ]
        for entry in entries:
            self.added.add((entry.uri, ns.TYPE, ns.CONCEPT))
            self.added.update(self.reader.from_cells(entry, other_columns))
            for matching, values in known:
                lines = (lines_for(x.get(entry.uri, ()), matching[0].meaning) for x in values)
                try:
                    self._read_cell(entry, matching, *lines)
                except CellError as error:
                    self.report.fault(error.message, entry.place(matching[0]))
        graph = self._graph()
        statements = {*graph.statements, *self._implied(graph)}
        self._check_required(entries, graph)
        return statements, self.clusters.around(self._superseded(graph)) - statements

    @cached_property
    def _mentioned(self) -> frozenset[str]:
        """The resources of other vocabularies. A concept of the scheme's has a row, or says so."""
        last = self.roundtrip_graph
        rows = {subject for subject, predicate, _ in self.added if predicate == ns.TYPE}
        others = last.concepts.keys() - rows - self.existing.concepts.keys()
        # An older export has rows for them.
        others |= self.existing.mentioned.intersection([*rows, *last.by_subject])
        return frozenset(x for x in others if (x, ns.IN_SCHEME, self.scheme) not in last)

    def _graph(self) -> Graph:
        """What the sheet states, after its edits and all that follows from them."""
        last = self.roundtrip_graph.statements
        marks = {(uri, ns.MENTIONED, ns.TRUE) for uri in self._mentioned}
        stated = condense(last | self.added | marks, self.scheme) - self.removed
        edits = with_twins(stated, self.removed & last, self.added - last)
        self.removed |= edits.removed
        self.outdated |= edits.removed & self.existing.statements
        statements = with_stable_blank_nodes(edits.applied_to(stated) - marks)
        return Graph.nearly_in_order(list(statements), self._mentioned)

    def _superseded(self, graph: Graph) -> set[Statement]:
        """The outdated statements, settled for those that the rest of the sheet implies.

        An older export lacks plain values that the scheme has since worked out. So such a value
        goes only if the sheet shows that it was there, or has another in its place.
        """
        outdated = self.outdated - graph.statements
        if not outdated and not self.removed:
            return self.outdated
        implied = understand(graph, Context.of(self.existing, self.scheme)).added
        retyped = {each[:2] for each in self.added if each not in self.existing}
        unshown = {each for each in outdated & implied if each[:2] not in retyped}
        return self.outdated - unshown | (self.removed & implied)

    def _check_required(self, entries: Sequence[Entry], graph: Graph) -> None:
        """Reports the cells from which the last value of a required field was taken."""
        emptied = {each[:2] for each in self.outdated | self.removed}
        for column in self.layout.fields:
            field = self._field_of(column.meaning)
            for entry in entries if field and field.required else ():
                slot = entry.uri, column.meaning.target
                is_missing = field and slot in emptied and not graph.objects(*slot)
                if field and is_missing and (fault := faults.missing(field, [])):
                    emptied.remove(slot)
                    self.report.fault(fault, entry.place(column))

    def _field_of(self, meaning: Meaning) -> SchemeField | None:
        """The field by whose kind a column is read. The sheet's own definition goes first."""
        if meaning.kind and meaning.target in self.definitions:
            return field_in(meaning, self.definitions[meaning.target])
        return self.reader.field_values.field_of(meaning)

    def _read_cell(
        self, entry: Entry, columns: Sequence[Field], exported: Lines, stored: Lines
    ) -> None:
        """Applies one cell's edits, given its lines in the last column and in the scheme."""
        uri, meaning = entry.uri, columns[0].meaning
        predicate = meaning.target
        lines = dict.fromkeys(x for each in columns for x in lines_of(entry.cell(each)) if x)
        if not (lines or exported or stored):
            return
        if TOO_LONG in lines:
            lines = dict.fromkeys([*lines, *exported, *stored])
            lines = {x: None for x in lines if x != TOO_LONG or x in exported or x in stored}
        self._undo_rewriting(entry, columns[0], lines, [*exported, *stored])
        deleted = {term: line for line in exported if line not in lines for term in exported[line]}
        replaced = [term for line in stored if line not in lines for term in stored[line]]
        terms, old = [], next(iter([*deleted, *replaced]), "")
        for line in (each for each in lines if each not in exported):
            for term in stored.get(line) or self._terms(line, meaning, entry, old):
                terms.append(term)
                if deleted.pop(term, None) is None:
                    self._add(uri, predicate, term, deleted)
        if lines.keys() - exported.keys() - stored.keys() and (field := self._field_of(meaning)):
            check_count(field, [*terms, *(exported[x][0] for x in lines if x in exported)])
        for term in deleted:
            self._apply(restate(self.roundtrip_graph, uri, (predicate, term), None))
        # A row that found its concept by its label never showed that concept's values.
        if entry.texts(URI):
            for term in replaced:
                removed = restate(self.existing, uri, (predicate, term), None).removed
                self.outdated.update(
                    x for y in removed for x in _as_stored(y) if x in self.existing
                )

    def _add(self, uri: str, predicate: str, term: str, deleted: dict[str, str]) -> None:
        """Adds a value. A text replaces the most similar deleted one in its XL label or note."""
        if is_literal(term) and (nearest := extractOne(shown(term), deleted)):
            del deleted[old := nearest[2]]
            text, language, datatype = parse_literal(term)
            if term not in self.existing.objects(uri, predicate):
                term = literal(with_indents_of(text_of(old), text), language, datatype)
            self._apply(restate(self.roundtrip_graph, uri, (predicate, old), (predicate, term)))
        elif links := self._links_to_text(uri, predicate, term):
            self.added |= self.clusters.around(self.existing.with_parts(links))
        else:
            self.added.add(relation(uri, predicate, term))

    def _links_to_text(self, uri: str, predicate: str, term: str) -> list[Statement]:
        """The scheme's links to the XL labels or note resources that hold this text."""
        link, holds = TEXT_RESOURCES.get(predicate, ("", ""))
        holders = self.existing.objects(uri, link)
        return [(uri, link, each) for each in holders if (each, holds, term) in self.existing]

    def _apply(self, difference: Difference) -> None:
        self.added |= difference.added
        self.removed.update(*map(_as_stored, difference.removed))

    def _terms(self, line: str, meaning: Meaning, entry: Entry, old: str) -> list[str]:
        """The terms for a typed line, which may also be a concept's name or a page's address."""
        if field := self._field_of(meaning):
            return self.reader.field_values.terms(field, line, meaning, entry, old)
        if self._refines_a_relation(meaning) and not is_uri(line, {}):
            with suppress(CellError):
                return self.reader.references.in_cell(line, meaning, entry)
        try:
            return [term_of_line(line, meaning)]
        except CellError:
            if meaning.target in REFERENCES:
                return self.reader.references.in_cell(line, meaning, entry)
            if meaning.target in ns.MAPPINGS:
                return [term_of_line(concept_uri(line), meaning)]
            raise

    def _refines_a_relation(self, meaning: Meaning) -> bool:
        is_plain = not (meaning.language or meaning.datatype)
        return is_plain and not REFERENCES.isdisjoint(self._meanings.get(meaning.target, ()))

    def _undo_rewriting(
        self, entry: Entry, column: Field, lines: dict[str, None], known: Sequence[str]
    ) -> None:
        """Puts the old value back in `lines` where a spreadsheet program made `7` of `007`."""
        cell = entry.row.cells.get(column.index)
        is_untyped = not self.layout.table.name or isinstance(cell, Converted)
        if not is_untyped or len(lines) != 1 or (new := next(iter(lines))) in known:
            return
        if old := next((each for each in known if is_rewritten(each, new)), None):
            text = message(
                "values_rewritten",
                "Values that a spreadsheet program has rewritten, which stay as they were",
            )
            place = message(
                "old_not_new_in_place",
                "%(old)s, not %(new)s, in %(place)s",
                old=old,
                new=new,
                place=entry.place(column),
            )
            self.report.example(text, place)
            lines.clear()
            lines[old] = None

    def _implied(self, graph: Graph) -> Iterator[Statement]:
        """Yields the statements that an export leaves out because they follow from the rest.

        Memberships tell the scheme from its facets. The others are yielded only if the scheme
        stores them, so that `--replace` leaves them alone.
        """
        for member in (*graph.concepts, *graph.collections):
            yield member, ns.IN_SCHEME, self.scheme
        yield from filter(self.existing.__contains__, plain_texts(graph))
        tops = set(top_concepts(graph))
        for concept in top_concepts(self.existing):
            if (statement := (concept, ns.TOP_CONCEPT_OF, self.scheme)) in self.existing:
                if concept in tops:
                    yield statement
                elif any(x in graph.in_use for x in graph.objects(concept, ns.BROADER)):
                    self.outdated.add(statement)


def _as_stored(statement: Statement) -> set[Statement]:
    """A statement's stored forms. A link with what is only mentioned can be either way round."""
    subject, predicate, value = statement
    is_mutual = predicate == ns.RELATED and not is_literal(value)
    return {statement, (value, predicate, subject)} if is_mutual else {relation(*statement)}


def _columns(graph: Graph, meanings: Collection[Meaning]) -> dict[Meaning, Values]:
    """A graph's values as the columns with these meanings would show them."""
    columns = columns_of(graph, [each.target for each in meanings if not each.kind])
    for each in meanings:
        if each.kind and (each.language or each.kind != Kind.TEXT):
            columns[each] = values_by_language(graph, each.target)[each.language]
    return columns
