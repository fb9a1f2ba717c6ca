"""Giving a language to a file's texts that have none."""

from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.fields.definitions import defined_in
from ..skos.fields.field import Kind
from ..skos.graph import Graph, reachable
from ..skos.terms import Statement, is_literal, literal, parse_literal
from ..skos.understanding.implications import plain_properties

_TEXTS = (
    *(*ns.LABELS, *ns.NOTES, ns.LITERAL_FORM, *ns.TITLES, *ns.DESCRIPTIONS),
    *(ns.DCT + "alternative", ns.DCT + "abstract"),
)
_CODES = (ns.NOTATION, ns.DCT + "identifier", ns.DC + "identifier", ns.DCT + "date", ns.DC + "date")


def tagged(graph: Graph, language: str) -> Difference:
    """The difference that gives a language to the labels, titles and notes that have none."""
    untagged = {x: parse_literal(x[2]) for x in _texts_in(graph) if is_literal(x[2])}
    untagged = {
        x: v
        for x, v in untagged.items()
        if not v.language and v.datatype in ("", ns.XSD + "string")
    }
    return Difference.of(
        untagged, ((s, p, literal(v.text, language)) for (s, p, _), v in untagged.items())
    )


def _texts_in(graph: Graph) -> list[Statement]:
    """The statements whose values are words in some language, and not codes or dates."""
    meanings = plain_properties(graph)

    def refining(*plain: str) -> set[str]:
        known = [term for term, wider in meanings.items() if any(x in plain for x in wider)]
        return set(reachable([*plain, *known], lambda x: graph.subjects(ns.SUBPROPERTY_OF, x)))

    kinds = {field.uri: field.kind for field in defined_in(graph)}
    texts = refining(*_TEXTS).union(kinds) - refining(*_CODES)
    texts = {each for each in texts if kinds.get(each, Kind.TEXT) == Kind.TEXT}
    # `rdf:value` is also the value of a measure or of an identifier.
    holders = {o for _, _, o in graph.having(*refining(*ns.NOTES, *ns.DESCRIPTIONS))}
    held = [each for each in graph.having(*refining(ns.VALUE)) if each[0] in holders]
    return [*graph.having(*texts), *held]
