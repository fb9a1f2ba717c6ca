"""The properties of an OWL ontology whose values must be in a scheme."""

from dataclasses import dataclass

from . import namespaces as ns
from .graph import Graph, reachable
from .terms import is_iri

_OWL_THING = ns.OWL + "Thing"


@dataclass(frozen=True)
class Declaration:
    """An ontology's statement that a property takes concepts of one scheme."""

    property: str
    classes: tuple[str, ...]
    """The named classes of its domain."""
    scheme: str


def declarations(graph: Graph) -> list[Declaration]:
    """Each range that is restricted by `owl:hasValue` on `skos:inScheme`."""
    found = {
        Declaration(predicate, _domain(graph, predicate), scheme)
        for predicate, _, described in graph.having(ns.RDFS + "range")
        if is_iri(predicate)
        for scheme in _schemes(graph, described, frozenset())
    }
    return sorted(found, key=lambda each: (each.property, each.scheme))


def _schemes(graph: Graph, node: str, seen: frozenset[str]) -> set[str]:
    """The schemes that a class is confined to. One open member leaves a union open."""
    if node in seen or len(seen) > 20:
        return set()
    if ns.IN_SCHEME in graph.objects(node, ns.OWL + "onProperty"):
        return set(filter(is_iri, graph.objects(node, ns.OWL + "hasValue")))
    wider = [
        *_operands(graph, node, "intersectionOf"),
        *graph.objects(node, ns.OWL + "equivalentClass"),
        *graph.objects(node, ns.RDFS + "subClassOf"),
    ]
    members = [_schemes(graph, x, seen | {node}) for x in _operands(graph, node, "unionOf")]
    confined = [_schemes(graph, each, seen | {node}) for each in wider]
    return set().union(*confined, *(members if all(members) else ()))


def _domain(graph: Graph, predicate: str) -> tuple[str, ...]:
    """The named classes in a property's domain."""

    def operands(node: str) -> list[str]:
        return [] if is_iri(node) else _operands(graph, node, "unionOf", "intersectionOf")

    nodes = reachable(graph.objects(predicate, ns.RDFS + "domain"), operands)
    return tuple(sorted(node for node in nodes if is_iri(node) and node != _OWL_THING))


def _operands(graph: Graph, node: str, *operators: str) -> list[str]:
    """The classes that these OWL operators, such as `unionOf`, combine into a node."""
    heads = [head for operator in operators for head in graph.objects(node, ns.OWL + operator)]
    return [item for head in heads for item in graph.list_cells(head).values()]
