"""JSON-LD with the short keys that Skosmos's clients read as plain JSON."""

from ...formats.rdf.write.layout import properties_in_order, subjects_in_order
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.terms import is_literal, parse_literal, split_iri
from .answers import Json

_PREFIXES = {
    **{prefix: ns.PREFIXES[prefix] for prefix in ("skos", "isothes", "rdfs", "owl", "dct")},
    "dc11": ns.DC,
}
_PREFIX_OF = {namespace: prefix for prefix, namespace in _PREFIXES.items()}
_KEYS = {
    predicate: split_iri(predicate)[1]
    for predicate in (
        *(ns.RDFS + "label", *ns.LABELS, *ns.MAPPINGS),
        *(ns.BROADER, ns.NARROWER, ns.RELATED, ns.IN_SCHEME),
    )
}
_KEYWORDS = {
    "uri": "@id",
    "type": "@type",
    "lang": "@language",
    "value": "@value",
    "graph": "@graph",
}


def compacted(graph: Graph, first: str) -> Json:
    terms = {key: _short(predicate) for predicate, key in _KEYS.items()}
    return {
        "@context": _PREFIXES | _KEYWORDS | terms,
        "graph": [_node(graph, subject) for subject in subjects_in_order(graph, first)],
    }


def _node(graph: Graph, subject: str) -> Json:
    node: Json = {"uri": subject}
    for predicate, terms in properties_in_order(graph, subject):
        values: list[str | Json]
        if predicate == ns.TYPE and not any(map(is_literal, terms)):
            key, values = "type", list(map(_short, terms))
        else:
            key, values = _KEYS.get(predicate) or _short(predicate), list(map(_value, terms))
        node[key] = values if values[1:] else values[0]
    return node


def _value(term: str) -> str | Json:
    if not is_literal(term):
        return {"uri": term}
    text, language, datatype = parse_literal(term)
    if language:
        return {"lang": language, "value": text}
    return {"type": _short(datatype), "value": text} if datatype else text


def _short(iri: str) -> str:
    namespace, name = split_iri(iri)
    return f"{_PREFIX_OF[namespace]}:{name}" if namespace in _PREFIX_OF else iri
