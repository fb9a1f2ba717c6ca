"""Giving a language to a file's texts that have none."""

from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.graph import Graph
from ..skos.terms import is_literal, literal, parse_literal

_TEXTS = (*ns.LABELS, *ns.NOTES, ns.LITERAL_FORM)


def tagged(graph: Graph, language: str) -> Difference:
    """The difference that gives a language to the labels and notes that have none."""
    untagged = {x: parse_literal(x[2]) for x in graph.having(*_TEXTS) if is_literal(x[2])}
    untagged = {
        x: v
        for x, v in untagged.items()
        if not v.language and v.datatype in ("", ns.XSD + "string")
    }
    return Difference.of(
        untagged, ((s, p, literal(v.text, language)) for (s, p, _), v in untagged.items())
    )
