"""What the collections in use hold, and which schemes stand inside a scheme."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from ..skos import edits
from ..skos import namespaces as ns
from ..skos.graph import Graph
from .descriptions import statements_of
from .nodes import nodes_where
from .schemes import Published

_SUBGROUP = ns.PREFIXES["isothes"] + "subGroup"
_SUPERGROUP = ns.PREFIXES["isothes"] + "superGroup"


@dataclass(frozen=True)
class Group:
    members: list[str]
    is_ordered: bool
    subgroups: set[str]
    """The collections among its members, and those that ISO 25964's properties put below it."""


@lru_cache(maxsize=128)
def groups(scheme: Published) -> Mapping[str, Group]:
    """A scheme's collections in use, by URI."""
    nodes = nodes_where("r.scheme_id = %s AND r.shelf IN ('collections', 'orders')", scheme.pk)
    found, nested = {}, []
    for node, statements in statements_of(nodes):
        uri, graph = node.uri, Graph(each for each in statements if each[1] != ns.PREF_LABEL)
        found[uri] = Group(graph.members(uri), edits.is_ordered(graph, uri), set())
        nested += [(uri, x) for x in (*found[uri].members, *graph.objects(uri, _SUBGROUP))]
        nested += [(x, uri) for x in graph.objects(uri, _SUPERGROUP)]
    for outer, inner in nested:
        if outer in found and inner in found:
            found[outer].subgroups.add(inner)
    return found


@lru_cache(maxsize=128)
def inner_schemes(scheme: Published) -> Mapping[str, Graph]:
    """The facets of a thesaurus, by URI."""
    others = nodes_where("r.scheme_id = %s AND r.kind = 'other'", scheme.pk)
    return {
        node.uri: Graph(statements)
        for node, statements in statements_of(sorted(others, key=lambda node: node.uri))
        if (node.uri, ns.TYPE, ns.CONCEPT_SCHEME) in statements
    }
