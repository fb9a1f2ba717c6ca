"""The fields of a concept, which are named as SKOS names them."""

from typing import Any

from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import texts
from ...skos.terms import is_iri, parse_literal


def field_for(predicate: str) -> str:
    return predicate.removeprefix(ns.SKOS)


TEXTS = {field_for(each): each for each in (ns.ALT_LABEL, ns.HIDDEN_LABEL, *ns.NOTES)}
"""The fields that can have any number of texts in a language."""
PUBLIC_TEXTS = {name: each for name, each in TEXTS.items() if each != ns.HIDDEN_LABEL}
LINKS = {field_for(each): each for each in (ns.BROADER, ns.RELATED, *ns.MAPPINGS)}
LINKS["successors"] = ns.REPLACED_BY


def by_language(graph: Graph, uri: str, predicate: str) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for text, language, _ in map(parse_literal, texts(graph, uri, predicate)):
        found.setdefault(language, []).append(text)
    return dict(sorted(found.items()))


def linked(graph: Graph, uri: str, predicate: str) -> list[str]:
    found = graph.related(uri) if predicate == ns.RELATED else graph.objects(uri, predicate)
    return list(filter(is_iri, found))


def properties_of(graph: Graph, uri: str, shown: dict[str, str]) -> dict[str, Any]:
    """A concept's fields as JSON, with the texts in `shown`: `TEXTS` or `PUBLIC_TEXTS`."""
    notations = map(parse_literal, texts(graph, uri, ns.NOTATION))
    return {
        "prefLabel": {tag: own[0] for tag, own in by_language(graph, uri, ns.PREF_LABEL).items()},
        **{name: by_language(graph, uri, each) for name, each in shown.items()},
        "notations": [{"text": each.text, "datatype": each.datatype} for each in notations],
        **{name: linked(graph, uri, each) for name, each in LINKS.items()},
    }
