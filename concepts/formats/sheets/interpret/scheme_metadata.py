"""Statements that are in no data cell: the scheme's above the titles, and the rows' types."""

import re
from collections.abc import Iterator, Sequence

from ....skos import namespaces as ns
from ....skos.graph import Graph
from ....skos.messages import message
from ....skos.terms import Statement
from ..cells import as_uri, is_uri, tidy
from ..report import CellError, Report, quoted, with_aside
from ..titles import Basis, guess
from .entries import Entry
from .layout import Layout, is_prefix_row
from .statements import ListReader

_NON_CONCEPT_TYPES = (ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES)
_NAMES_SCHEME = re.compile(r"scheme|\b[ui]ri\b|vocab|th[eé]saur", re.IGNORECASE)


def scheme_statements(layout: Layout, language: str, reader: ListReader) -> Iterator[Statement]:
    """Yields the statements about the scheme in the rows above the titles.

    This is SKOS Play's layout: the scheme's URI in B1, and then a property and its values a row.
    """
    rows = [row for row in layout.above if not is_prefix_row(row)]
    if rows and not layout.is_export:
        name, address, *_ = *map(tidy, rows[0].cells.values()), ""
        is_skos_play = any(each.basis == Basis.SYNTAX for each in layout.fields)
        names_scheme = _NAMES_SCHEME.search(name) or (
            is_skos_play and not guess(name).meaning.is_property
        )
        if is_uri(name, {}) and min(rows[0].cells) == 1:
            address, names_scheme = name, True
        if names_scheme and is_uri(address, reader.prefixes):
            layout.scheme = as_uri(address, reader.prefixes) or ""
            yield layout.scheme, ns.TYPE, ns.CONCEPT_SCHEME
            del rows[0]
    for row in rows:
        (_, title), *cells = row.cells.items()
        meaning, basis, _ = guess(title, reader.prefixes)
        if not (layout.scheme and cells and basis == Basis.SYNTAX and meaning.is_property):
            remark = message("rows_above_titles", "Rows above the titles that are not read")
            reader.report.remark(remark, with_aside(layout.table.place(row.number), quoted(title)))
            continue
        entry = Entry(layout, row, language, layout.scheme)
        for index, cell in cells:
            place = layout.table.place(row.number, index)
            try:
                yield from reader.cell(entry, cell, meaning, basis, place)
            except CellError as error:
                reader.report.fault(error.message, place)


def with_types(
    statements: set[Statement], entries: Sequence[Entry], existing: Graph, report: Report
) -> set[Statement]:
    """The statements with a type for each row: concept, unless it has members or another type."""
    stated = Graph(statements)
    collections = {*stated.collections, *existing.collections}
    # OpenTheso lists under skos:member the collections that a concept is in.
    backwards = {
        (s, p, o)
        for s, p, o in stated.having(ns.MEMBER)
        if s not in collections and (s in stated.concepts or o in collections)
    }
    if backwards:
        report.remark(
            message(
                "members_reversed",
                "The skos:member of a concept is read as a collection that it is in",
            )
        )
    graph = Graph((statements - backwards) | {(o, p, s) for s, p, o in backwards})
    added = {(s, ns.TYPE, ns.ORDERED_COLLECTION) for s, _, _ in graph.having(ns.MEMBER_LIST)}
    collections.update(subject for subject, _, _ in added)
    added |= {
        (s, ns.TYPE, ns.COLLECTION) for s, _, _ in graph.having(ns.MEMBER) if s not in collections
    }
    collections.update(subject for subject, _, _ in added)
    schemes = {*graph.schemes, *existing.schemes}
    for entry in entries:
        uri, scheme = entry.uri, entry.layout.scheme
        is_other = graph.objects(uri, ns.TYPE) and not graph.objects(uri, ns.PREF_LABEL)
        if uri in collections or uri in schemes:
            added.update(
                (uri, ns.TYPE, x) for x in existing.objects(uri, ns.TYPE) if x in _NON_CONCEPT_TYPES
            )
        elif uri in graph.concepts or not is_other:
            added.add((uri, ns.TYPE, ns.CONCEPT))
            if scheme:
                added.update(_scheme_membership(uri, scheme, graph, existing))
    return added.union(graph.statements)


def _scheme_membership(uri: str, scheme: str, graph: Graph, existing: Graph) -> Iterator[Statement]:
    """Yields the statements that put a concept in its scheme, at the top if it has no parent."""
    yield uri, ns.IN_SCHEME, scheme
    is_below = graph.objects(uri, ns.BROADER) or graph.subjects(ns.NARROWER, uri)
    if not (is_below or existing.objects(uri, ns.BROADER) or graph.is_deprecated(uri)):
        yield uri, ns.TOP_CONCEPT_OF, scheme
        yield scheme, ns.HAS_TOP_CONCEPT, uri
