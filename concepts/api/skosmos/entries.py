"""The parts that many answers have in common."""

from collections.abc import Iterable

from ...catalogue.nodes import Node
from ...catalogue.schemes import Languages, Published
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import texts
from ...skos.terms import Statement, is_iri, parse_literal
from ...web.language import Reader
from ...web.pages.links import Namer
from .answers import Json
from .contexts import is_foreign, tagged

ISOTHES = ns.ISOTHES


def entry(node: Node, languages: Languages) -> Json:
    return {"uri": node.uri, **tagged(languages.chosen, prefLabel=node.label(languages))}


def notation(node: Node) -> Json:
    return {"notation": node.notation} if node.notation else {}


def title(scheme: Published, language: str) -> str:
    return Namer(scheme, Reader(language, ())).title.text


def types(uri: str, statements: Iterable[Statement]) -> list[str]:
    """A resource's classes, those of SKOS first. Only they and ISO 25964's get a prefix."""
    found = (o for s, p, o in statements if p == ns.TYPE and s == uri and is_iri(o))
    ordered = sorted(found, key=lambda each: (not each.startswith(ns.SKOS), each))
    return [ns.prefixed(x) if x.startswith((ns.SKOS, ISOTHES)) else x for x in ordered]


def texts_in(graph: Graph, uri: str, predicate: str, language: str) -> list[str]:
    """A property's texts in this language, in a regional form of it, or in none."""
    found = map(parse_literal, texts(graph, uri, predicate))
    return [x.text for x in found if not is_foreign(x.language, language)]
