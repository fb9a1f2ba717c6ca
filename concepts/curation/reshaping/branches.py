"""Reading a branch that is to move to another scheme."""

from collections.abc import Sequence

from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.graph import Graph, reachable
from ...skos.reshaping.children import wholly_below
from ...skos.reshaping.transfer import Branch
from ...skos.terms import is_iri
from .. import working_copy
from .plans import (
    arrays_beneath,
    hierarchy_around,
)


def branch_at(scheme: Scheme, tops: Sequence[str], takes_shared: bool) -> Branch:
    concepts = concepts_of_branch(scheme, tops, takes_shared)
    arrays = arrays_beneath(scheme, concepts)
    guide_terms = {s for s, _, _ in arrays if is_iri(s)}
    near = Graph(working_copy.around(scheme, concepts | guide_terms).statements | arrays)
    links = near.having(ns.BROADER, ns.RELATED, ns.MEMBER)
    neighbours = {x for s, p, o in links for x in ([s] if p == ns.MEMBER else [s, o])} - concepts
    graph = Graph(near.statements | working_copy.about(scheme, neighbours))
    # One of those chosen may be below another, and then keeps its place there.
    outermost = {x for x in tops if concepts.isdisjoint(graph.objects(x, ns.BROADER))}
    return Branch(graph, scheme.fields.meanings, concepts, outermost or set(tops))


def concepts_of_branch(scheme: Scheme, tops: Sequence[str], takes_shared: bool) -> set[str]:
    """The concepts that would move. Those below them that are deprecated already stay."""
    hierarchy = hierarchy_around(scheme, tops, whole_branch=True)
    if not takes_shared:
        return wholly_below(hierarchy, tops)

    def children(parent: str) -> list[str]:
        return [each for each in hierarchy.subjects(ns.BROADER, parent) if each in hierarchy.in_use]

    return set(reachable(tops, children))


def with_parents_outside(scheme: Scheme, tops: Sequence[str]) -> set[str]:
    """The concepts below these that have a parent in use outside the branch too."""
    concepts = concepts_of_branch(scheme, tops, takes_shared=True)
    hierarchy = working_copy.above(scheme, concepts)
    return {
        child
        for child, _, parent in hierarchy.having(ns.BROADER)
        if child in concepts and child not in tops
        if parent in hierarchy.in_use and parent not in concepts
    }
