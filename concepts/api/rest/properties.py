"""The fields of a concept, which are named as SKOS names them."""

from collections.abc import Sequence
from typing import Any

from ...skos import namespaces as ns
from ...skos.fields.details import details_of
from ...skos.fields.field import Field, Place
from ...skos.fields.listing import Fields
from ...skos.graph import Graph
from ...skos.labels import TEXT_RESOURCES, texts
from ...skos.terms import is_iri, parse_literal
from .field_values import by_field


def field_for(predicate: str) -> str:
    return predicate.removeprefix(ns.SKOS)


def _keys(*sections: str) -> dict[str, str]:
    return {field_for(x.uri): x.uri for section in sections for x in Fields().in_section(section)}


TEXTS = {name: x for name, x in _keys("labels", "notes").items() if x != ns.PREF_LABEL}
"""The fields that can have any number of texts in a language."""
PUBLIC_TEXTS = {name: each for name, each in TEXTS.items() if each != ns.HIDDEN_LABEL}
LINKS = {name: x for name, x in _keys("relations", "mappings").items() if x != ns.NARROWER}
LINKS["successors"] = ns.REPLACED_BY
DETAILED = {field_for(each): each for each in TEXT_RESOURCES}
"""The labels and notes, each of which can have details such as a source."""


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


def extras_of(
    graph: Graph, uri: str, fields: Fields, place: Place = Place.CONCEPT, hidden: bool = False
) -> dict[str, Any]:
    """A resource's `fields` and `details`. Hidden labels are among them only with `hidden`."""
    own, of_texts = (
        [field for field in fields.extra(each) if hidden or not field.is_hidden]
        for each in (place, Place.TEXT)
    )
    return {
        "fields": by_field(own, (each[1:] for each in graph.about(uri))),
        "details": details_as_json(graph, uri, of_texts, hidden),
    }


def details_as_json(
    graph: Graph, uri: str, fields: Sequence[Field], hidden: bool
) -> list[dict[str, Any]]:
    """Each label or note that has a value in one of these fields."""
    found = []
    for name, predicate in DETAILED.items():
        for term in texts(graph, uri, predicate) if hidden or predicate != ns.HIDDEN_LABEL else ():
            if said := by_field(fields, details_of(graph, uri, (predicate, term))):
                text, language, _ = parse_literal(term)
                found.append({"property": name, "text": text, "language": language, "fields": said})
    return found
