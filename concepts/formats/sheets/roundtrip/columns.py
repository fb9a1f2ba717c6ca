"""A scheme's values in the columns of an export, and the lines that show them in a cell."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ....skos import namespaces as ns
from ....skos.graph import Graph
from ....skos.labels import TEXT_RESOURCES
from ....skos.terms import Statement, is_blank, is_literal, language_of, parse_literal
from ..cells import shown, term_for, with_line_breaks
from ..field_cells import field_in, shown_value, value_for
from ..meanings import LINKS, REFERENCES, Meaning

TOO_LONG = "(too much for one cell)"
"""The text of a cell whose values do not fit. It is file syntax, and so never translated."""

_NOT_SHOWN = {ns.TYPE, ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.NARROWER, ns.MEMBER, ns.MEMBER_LIST}
_NOT_SHOWN |= {ns.HAS_TOP_CONCEPT, *ns.XL_LINKS.values()}

Values = dict[str, list[str]]
"""A column: the terms that each subject has in it."""
Lines = dict[str, list[str]]
"""A cell: its lines, with the terms that each of them shows."""


def is_shown(meaning: Meaning) -> bool:
    """Whether an export can have a column with this meaning."""
    is_plain = meaning == Meaning(
        meaning.target, meaning.language, meaning.datatype, kind=meaning.kind
    )
    is_tagged_link = meaning.language and meaning.target in LINKS | REFERENCES
    return meaning.is_property and is_plain and not (meaning.target in _NOT_SHOWN or is_tagged_link)


def columns_of(graph: Graph, predicates: Iterable[str]) -> dict[Meaning, Values]:
    """A graph's values for some predicates, in one column for each language and datatype."""
    columns = {}
    for predicate in set(predicates) - _NOT_SHOWN:
        by_mark: dict[str, Values] = defaultdict(dict)
        shows_uris = predicate not in TEXT_RESOURCES
        for subject, _, term in _statements(graph, predicate):
            if term[0] == '"':
                by_mark[term.rpartition('"')[2]].setdefault(subject, []).append(term)
            elif shows_uris and not is_blank(term):
                by_mark[""].setdefault(subject, []).append(term)
        for mark, values in by_mark.items():
            columns[Meaning(predicate, *parse_literal('""' + mark)[1:])] = values
    return columns


def values_by_language(graph: Graph, predicate: str) -> dict[str, Values]:
    """A field's values in one column for each language, whatever their datatypes."""
    columns: dict[str, Values] = defaultdict(dict)
    for subject, _, term in graph.having(predicate):
        if not is_blank(term):
            language = language_of(term) if is_literal(term) else ""
            columns[language].setdefault(subject, []).append(term)
    return columns


def _statements(graph: Graph, predicate: str) -> list[Statement]:
    """A predicate's statements, with mirrored `skos:related` and with `held_texts`."""
    stated = graph.having(predicate)
    if predicate == ns.RELATED:
        others = {(o, p, s) for s, p, o in stated if not is_literal(o)}
    else:
        others = held_texts(graph, predicate)
    return stated if others <= graph.statements else sorted(others.union(stated))


def held_texts(graph: Graph, predicate: str) -> set[Statement]:
    """The texts of XL labels or note resources, as if they were stated plainly."""
    link, holds = TEXT_RESOURCES.get(predicate, ("", ""))
    return {
        (subject, predicate, text)
        for subject, _, holder in graph.having(link)
        if not is_literal(holder)
        for text in filter(is_literal, graph.objects(holder, holds))
    }


def line_for(term: str, meaning: Meaning | None = None) -> str:
    return shown_value(term) if meaning and meaning.kind else shown(term)


def lines_for(terms: Sequence[str], meaning: Meaning | None = None) -> Lines:
    """The lines of a cell that shows these terms."""
    lines: Lines = {}
    for term in terms:
        if line := line_for(term, meaning):
            lines.setdefault(line, []).append(term)
    return lines


def term_of_line(line: str, meaning: Meaning) -> str:
    """The term that one line of an exported cell stands for."""
    if meaning.kind:
        return value_for(field_in(meaning), with_line_breaks(line), meaning.language, {})
    return term_for(with_line_breaks(line), meaning, {})
