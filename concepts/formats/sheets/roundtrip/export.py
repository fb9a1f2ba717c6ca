"""Lays a scheme out as rows. What a cell cannot show exactly is also in the last column."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from weakref import WeakKeyDictionary

from ....skos import namespaces as ns
from ....skos.derive import condense, top_concepts
from ....skos.fields import faults
from ....skos.fields.discovery import fields_in
from ....skos.fields.field import Field, Kind
from ....skos.graph import Graph
from ....skos.labels import languages_in_use, plain_texts
from ....skos.terms import Statement, is_literal
from ....skos.text import fold
from ....skos.wording import predicate_rank
from ..cells import is_tidy, is_uri, takes_any_text, tidy
from ..files.numbers import is_fragile
from ..meanings import Meaning
from ..report import CellError
from ..titles import field_title, guess, is_titled_by_label, roundtrip_title
from .blank_node_groups import BlankNodeGroups
from .columns import (
    TOO_LONG,
    Values,
    columns_of,
    held_texts,
    is_shown,
    line_for,
    lines_for,
    term_of_line,
    values_by_language,
)
from .roundtrip_column import MAX_LENGTH, as_roundtrip_text, packed_into_cells
from .twins import twinned_slots

Rows = Sequence[Sequence[str]]

_MAX_COLUMNS = 1_000
_MAX_CELL_BYTES = 2 * 32_000
_ORDINARY_LITERAL = re.compile(r'"(?!err:|true"|false")([^\W\d_][^\\¶"]*)"', re.IGNORECASE)
"""Most literals: those that begin with a letter, and in which nothing has a special meaning."""

# A publication asks for both formats of one graph, so rows are kept until their second use.
_cached_rows: WeakKeyDictionary[Graph, dict[str, Rows]] = WeakKeyDictionary()


def export_rows(graph: Graph, scheme: str) -> Rows:
    """The rows of an export: titles, one for each concept, then ones with only a last cell.

    Those last rows hold all other statements. The graph must be in its complete form.
    """
    cached = _cached_rows.setdefault(graph, {})
    if scheme in cached:
        return cached.pop(scheme)
    return cached.setdefault(scheme, _Export(graph, scheme).rows())


class _Export:
    def __init__(self, graph: Graph, scheme: str) -> None:
        self.graph, self.scheme = graph, scheme
        self.concepts = {x: None for x in graph.concepts if tidy(x) == x and len(x) <= MAX_LENGTH}
        self.in_cells: list[Statement] = []
        """The statements that the cells show exactly."""
        self.languages, self.twinned = languages_in_use(graph), twinned_slots(graph)
        extra = fields_in(graph, scheme).extra()
        self.fields = {field.uri: field for field in extra if is_titled_by_label(field)}

    def rows(self) -> Rows:
        predicates = {each for x in self.concepts for each in self.graph.properties(x)}
        values = columns_of(self.graph, predicates - self.fields.keys())
        for field in self.fields.values():
            for language, column in values_by_language(self.graph, field.uri).items():
                values[_meaning_of(field, language)] = column
        counts = {x: len(column.keys() & self.concepts.keys()) for x, column in values.items()}
        meanings = self._meanings(counts)
        in_resources = {x: held_texts(self.graph, x) for x in {each.target for each in meanings}}
        columns = [
            list(self._cells(x, values.pop(x, {}), in_resources[x.target])) for x in meanings
        ]
        last_cells, extra_rows = self._roundtrip_cells()
        rows = sorted(zip(self.concepts, *columns, last_cells, strict=True), key=_first_value)
        empty = [""] * (len(meanings) + 1)
        titles = ("URI", *map(self._title, meanings), roundtrip_title(self.scheme))
        return [titles, *rows, *((*empty, text) for text in extra_rows)]

    def _meanings(self, counts: Mapping[Meaning, int]) -> list[Meaning]:
        """The meanings of the columns in use, and of empty ones for what editors most often add."""
        languages = self.languages[:10] or [""]
        kinds = (ns.PREF_LABEL, ns.ALT_LABEL, ns.DEFINITION)
        usual = {Meaning(kind, tag) for kind in kinds for tag in languages}
        usual |= {Meaning(ns.BROADER), Meaning(ns.RELATED)}
        usual.update(
            _meaning_of(field, tag)
            for field in self.fields.values()
            if field.is_defined
            for tag in (languages if field.kind == Kind.TEXT else [""])
        )
        ranks = {tag: rank for rank, tag in enumerate(self.languages)}
        wanted = usual.union(filter(counts.get, counts))
        found = [x for x in wanted if is_shown(x) and guess(self._title(x)).meaning == x]
        found.sort(key=lambda each: (each not in usual, -counts.get(each, 0), str(each)))
        return sorted(
            found[:_MAX_COLUMNS],
            key=lambda x: (
                predicate_rank(x.target),
                x.target,
                ranks.get(x.language, len(ranks)),
                str(x),
            ),
        )

    def _title(self, meaning: Meaning) -> str:
        if meaning.kind:
            return field_title(self.fields[meaning.target], meaning, self.languages)
        return str(meaning)

    def _would_be_refused(self, field: Field, terms: Sequence[str]) -> bool:
        """Whether an import would refuse these values, if they had been typed."""
        takes_ours = field.kind == Kind.CONCEPT and not field.scheme
        is_unknown = takes_ours and not all(term in self.concepts for term in terms)
        return is_unknown or bool(field.scheme or faults.too_many(field, terms))

    def _cells(
        self, meaning: Meaning, values: Values, in_resources: set[Statement]
    ) -> Iterator[str]:
        """Yields one column's cell for each concept, and records the statements shown exactly."""
        predicate, exact_line = meaning.target, _exact_lines(meaning)
        field, twinned = self.fields.get(predicate), self.twinned
        for concept in self.concepts:
            if not (terms := values.get(concept)):
                yield ""
                continue
            is_repeated = (twinned and (concept, predicate) in twinned) or (
                field and self._would_be_refused(field, terms)
            )
            exact = list(map(exact_line, terms))
            if all(exact):
                text = "\n".join(exact)
            else:
                lines = lines_for(terms, meaning)
                text = TOO_LONG if TOO_LONG in lines else "\n".join(lines)
                terms = [each[0] for each in lines.values() if len(each) == 1]
                terms = list(filter(exact_line, terms))
            if len(text) > MAX_LENGTH and len(text.encode("utf-16")) > _MAX_CELL_BYTES:
                text = TOO_LONG
            for term in terms if text != TOO_LONG and not is_repeated else ():
                if predicate != ns.RELATED:
                    if (statement := (concept, predicate, term)) not in in_resources:
                        self.in_cells.append(statement)
                # A link between two rows stays in the last column, to tell which side was edited.
                elif term not in self.concepts and term not in self.graph.mentioned:
                    self.in_cells += [(concept, predicate, term), (term, predicate, concept)]
            yield text

    def _not_in_cells(self) -> set[Statement]:
        """The statements that no cell shows exactly and that do not follow from the others."""
        graph, scheme = self.graph, self.scheme
        mirrors = [each for each in graph.having(ns.NARROWER) if not is_literal(each[2])]
        # As on its way into the working copy, where the marks keep what is only mentioned as it is.
        marks = [(uri, ns.MENTIONED, ns.TRUE) for uri in graph.mentioned]
        if marks:
            ours = (each for each in mirrors if each[0] not in graph.mentioned)
            mirrors = [(s, p, o) for s, p, o in ours if (o, ns.BROADER, s) in graph]
        rest = set(
            condense(graph.statements.difference(self.in_cells, mirrors).union(marks), scheme)
        )
        rest.update((x, ns.IN_SCHEME, scheme) for x in graph.concepts if x not in self.concepts)
        return rest.difference(
            marks,
            [(scheme, ns.TYPE, ns.CONCEPT_SCHEME)],
            [(concept, ns.TYPE, ns.CONCEPT) for concept in self.concepts],
            [(top, ns.TOP_CONCEPT_OF, scheme) for top in top_concepts(graph)],
            plain_texts(graph),
        )

    def _roundtrip_cells(self) -> tuple[list[str], list[str]]:
        """The last cell of each concept's row, and the last cells of the extra rows below."""
        remaining = self._not_in_cells()
        rest, blank_groups = Graph(remaining), BlankNodeGroups(remaining)

        def take_statements(subject: str) -> str:
            # The cells of a list go with its owner, and each would lead to all that follow it.
            if remaining.isdisjoint(rest.about(subject)):
                return ""
            own = blank_groups.around(
                remaining.intersection(self.graph.with_parts(rest.about(subject)))
            )
            remaining.difference_update(own)
            return as_roundtrip_text(own)

        texts = list(map(take_statements, self.concepts))
        extra_rows = [
            take_statements(self.scheme),
            *(text for text in texts if len(text) > MAX_LENGTH),
        ]
        extra_rows += map(take_statements, sorted({subject for subject, _, _ in remaining}))
        beside = [text if len(text) <= MAX_LENGTH else "" for text in texts]
        return beside, list(packed_into_cells(filter(None, extra_rows)))


def _meaning_of(field: Field, language: str) -> Meaning:
    """A field's column in a language. Texts without one have a column of plain texts."""
    untagged = Kind.STRING if field.kind == Kind.TEXT else field.kind
    return Meaning(field.uri, language, kind=Kind.TEXT if language else untagged)


def _first_value(row: Sequence[str]) -> str:
    return fold(next(filter(None, row[1:]), ""))


def _exact_lines(meaning: Meaning) -> Callable[[str], str]:
    """A function that gives a term's line in this column, or `""` if it would not read back."""

    @cache
    def checked_line(term: str) -> str:
        line = line_for(term, meaning)
        # A field that takes links would read this text as one.
        if meaning.kind == Kind.STRING and is_uri(line, {}):
            return ""
        try:
            is_exact = not is_fragile(line) and term == term_of_line(line, meaning)
        except CellError:
            return ""
        return line if is_exact and line != TOO_LONG else ""

    def of_text(term: str) -> str:
        found = _ORDINARY_LITERAL.match(term)
        return found[1] if found and is_tidy(found[1]) else checked_line(term)

    return of_text if takes_any_text(meaning) and meaning.kind in ("", Kind.TEXT) else checked_line
