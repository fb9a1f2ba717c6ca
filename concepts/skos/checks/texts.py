"""A scheme's labels and notes as one list, and rewriting one without making an error."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph
from ..labels import TEXT_RESOURCES, restate, texts
from ..terms import Literal, Statement, is_iri, is_literal, literal, parse_literal


class Text(NamedTuple):
    """One label or note. `kind` is its SKOS property, and `value` is `term` parsed."""

    subject: str
    kind: str
    term: str
    value: Literal

    @property
    def statement(self) -> Statement:
        return self.subject, self.kind, self.term


def all_texts(graph: Graph, kinds: Iterable[str]) -> list[Text]:
    """The labels or notes of these kinds, plain or held by a resource, sorted by subject."""
    found: dict[Statement, None] = {}
    for kind in kinds:
        link, form = TEXT_RESOURCES[kind]
        held = [(s, kind, x) for s, _, o in graph.having(link) for x in graph.objects(o, form)]
        found |= dict.fromkeys([*graph.having(kind), *held])
    listed = (Text(s, p, o, parse_literal(o)) for s, p, o in found if is_literal(o) and is_iri(s))
    return sorted(listed, key=lambda text: text.subject)


def rewriting(graph: Graph, text: Text, mend: Callable[[Literal], Literal]) -> Difference | None:
    """The difference that mends a text, or `None` if that would break S13 or S14.

    The subject's other labels count both as they are and as they would be if mended too.
    """
    new = mend(text.value)
    for kind in ns.LABELS if text.kind in ns.LABELS else ():
        for other in map(parse_literal, texts(graph, text.subject, kind)):
            if kind != text.kind and new in (other, mend(other)):
                return None
            joins = new.language == mend(other).language and other.language != text.value.language
            if kind == text.kind == ns.PREF_LABEL and joins and other != new:
                return None
    return restate(graph, text.subject, (text.kind, text.term), (text.kind, literal(*new)))
