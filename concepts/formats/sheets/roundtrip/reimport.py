"""Our own export, in which each cell is the truth for its row and column."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, partial

from rapidfuzz.process import extractOne

from ....skos import namespaces as ns
from ....skos.blank_nodes import with_stable_blank_nodes
from ....skos.derive import condense, relation, top_concepts
from ....skos.difference import Difference
from ....skos.graph import Graph
from ....skos.labels import TEXT_RESOURCES, restate, xl_labels
from ....skos.messages import message
from ....skos.terms import Statement, iri_fault, is_literal
from ....skos.uris import concept_uri
from ..cells import lines_of, shown
from ..files.numbers import is_rewritten
from ..interpret.entries import Entry
from ..interpret.layout import Field, Layout
from ..interpret.statements import ListReader
from ..meanings import CARRIED, REFERENCES, URI, Meaning
from ..report import CellError
from ..table import Converted
from ..titles import scheme_in
from .blank_node_groups import Clusters
from .columns import TOO_LONG, Lines, columns_of, is_shown, lines_for, term_of_line
from .roundtrip_column import read_carried


class ExportReader:
    """Each cell is compared with the last column, for what was edited and so for the graph, and
    with the scheme, for what is superseded.
    """

    def __init__(self, layout: Layout, reader: ListReader) -> None:
        self.layout, self.reader = layout, reader
        self.existing, self.report = reader.existing, reader.report
        cells = (
            (partial(layout.table.place, row.number, column.index), row.cells[column.index])
            for column in layout.having(CARRIED)
            for row in layout.rows
            if column.index in row.cells and row.cells != layout.titles.cells
        )
        self.carried = Graph(read_carried(cells, self.report))
        self.scheme = self._scheme()
        self.added: set[Statement] = set()
        self.removed: set[Statement] = set()
        self.outdated: set[Statement] = set()

    def _scheme(self) -> str:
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
        known = [*self.carried.by_subject, *self.existing.schemes]
        alike = (each for each in known if each.lower() == named.lower())
        return named if named in known else next(alike, named)

    @cached_property
    def clusters(self) -> Clusters:
        return Clusters(self.existing.statements)

    def read(self, entries: Sequence[Entry]) -> tuple[set[Statement], set[Statement]]:
        """The sheet's statements, and the stored ones that it supersedes."""
        columns = defaultdict(list)
        for column in self.layout.fields:
            if column.meaning.is_property:
                columns[column.meaning].append(column)
        ours = {meaning: alike for meaning, alike in columns.items() if is_shown(meaning)}
        others = [x for meaning, alike in columns.items() if meaning not in ours for x in alike]
        predicates = [meaning.target for meaning in ours]
        sources = [columns_of(graph, predicates) for graph in (self.carried, self.existing)]
        known = [(alike, [each.get(x, {}) for each in sources]) for x, alike in ours.items()]
        for entry in entries:
            self.added.add((entry.uri, ns.TYPE, ns.CONCEPT))
            self.added.update(self.reader.from_cells(entry, others))
            for alike, values in known:
                try:
                    self._cell(entry, alike, *(lines_for(x.get(entry.uri, ())) for x in values))
                except CellError as error:
                    self.report.fault(error.message, entry.place(alike[0]))
        stated = condense((self.carried.statements | self.added), self.scheme) - self.removed
        graph = Graph(with_stable_blank_nodes(stated))
        statements = {*graph.statements, *self._implied(graph)}
        return statements, self.clusters.around(self.outdated) - statements

    def _cell(self, entry: Entry, columns: Sequence[Field], exported: Lines, held: Lines) -> None:
        uri, meaning = entry.uri, columns[0].meaning
        predicate = meaning.target
        lines = dict.fromkeys(x for each in columns for x in lines_of(entry.cell(each)) if x)
        if not (lines or exported or held):
            return
        if TOO_LONG in lines:
            lines = dict.fromkeys([*lines, *exported, *held])
            lines = {x: None for x in lines if x != TOO_LONG or x in exported or x in held}
        self._undo_rewriting(entry, columns[0], lines, [*exported, *held])
        gone = {term: line for line in exported if line not in lines for term in exported[line]}
        for line in (each for each in lines if each not in exported):
            for term in held.get(line) or self._terms(line, meaning, entry):
                if gone.pop(term, None) is None:
                    self._add(uri, predicate, term, gone)
        for term in gone:
            self._apply(restate(self.carried, uri, (predicate, term), None))
        # A row that found its concept by its label never showed that concept's values.
        if entry.texts(URI):
            for term in (x for line in held if line not in lines for x in held[line]):
                removed = restate(self.existing, uri, (predicate, term), None).removed
                self.outdated.update(
                    x for x in (relation(*y) for y in removed) if x in self.existing
                )

    def _add(self, uri: str, predicate: str, term: str, gone: dict[str, str]) -> None:
        """A text takes the place of the most similar one that is gone, in its XL label or note."""
        if is_literal(term) and (nearest := extractOne(shown(term), gone)):
            del gone[old := nearest[2]]
            self._apply(restate(self.carried, uri, (predicate, old), (predicate, term)))
        elif links := self._holders(uri, predicate, term):
            self.added |= self.clusters.around(self.existing.with_parts(links))
        else:
            self.added.add(relation(uri, predicate, term))

    def _holders(self, uri: str, predicate: str, term: str) -> list[Statement]:
        """The scheme's links to the XL labels or note resources that hold this text."""
        link, holds = TEXT_RESOURCES.get(predicate, ("", ""))
        holders = self.existing.objects(uri, link)
        return [(uri, link, each) for each in holders if (each, holds, term) in self.existing]

    def _apply(self, difference: Difference) -> None:
        self.added |= difference.added
        self.removed.update(relation(*each) for each in difference.removed)

    def _terms(self, line: str, meaning: Meaning, entry: Entry) -> list[str]:
        try:
            return [term_of_line(line, meaning)]
        except CellError:
            if meaning.target in REFERENCES:
                return self.reader.references.in_cell(line, meaning, entry)
            if meaning.target in ns.MAPPINGS:
                return [term_of_line(concept_uri(line), meaning)]
            raise

    def _undo_rewriting(
        self, entry: Entry, column: Field, lines: dict[str, None], known: Sequence[str]
    ) -> None:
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
        """Memberships, which tell the scheme from its facets, and what the scheme stores although
        it follows from the rest, so that `--replace` leaves that alone.
        """
        for member in (*graph.concepts, *graph.collections):
            yield member, ns.IN_SCHEME, self.scheme
        yield from filter(self.existing.__contains__, xl_labels(graph))
        tops = set(top_concepts(graph))
        for concept in top_concepts(self.existing):
            if (statement := (concept, ns.TOP_CONCEPT_OF, self.scheme)) in self.existing:
                if concept in tops:
                    yield statement
                elif any(x in graph.in_use for x in graph.objects(concept, ns.BROADER)):
                    self.outdated.add(statement)
