"""What becomes of the narrower concepts of those that are deprecated or deleted."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from enum import StrEnum

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph, reachable
from ..order import arrays
from ..terms import Statement, is_iri


class Fate(StrEnum):
    """What an editor can choose for them."""

    UP = "up"
    UNDER = "under"
    """They go under a concept that the editor names."""
    TOO = "too"
    """They are retired with their parents."""
    STAY = "stay"


def wholly_below(hierarchy: Graph, concepts: Collection[str]) -> set[str]:
    """These concepts, and each descendant in use that has no parent in use outside them."""
    found = set(concepts)
    queue = list(found)
    for parent in queue:
        for child in hierarchy.subjects(ns.BROADER, parent):
            if child in hierarchy.in_use and child not in found:
                parents = hierarchy.objects(child, ns.BROADER)
                if all(each in found or each not in hierarchy.in_use for each in parents):
                    found.add(child)
                    queue.append(child)
    return found


def children_in_use(hierarchy: Graph, parents: Set[str]) -> set[str]:
    """The concepts in use that are directly under these, and are not among them."""
    below = (child for parent in parents for child in hierarchy.subjects(ns.BROADER, parent))
    return {child for child in below if child in hierarchy.in_use and child not in parents}


def new_parents(hierarchy: Graph, retired: Set[str], under: str = "") -> dict[str, list[str]]:
    """For each child of the retired concepts, the parents that take their place.

    That is `under`, or else the nearest ancestors that are still in use. A child that `under` is
    itself, or is below, moves up.
    """

    def is_passed(concept: str) -> bool:
        return concept in retired or hierarchy.is_deprecated(concept)

    def lifted(concepts: Collection[str]) -> list[str]:
        above = reachable(
            concepts, lambda x: hierarchy.objects(x, ns.BROADER) if is_passed(x) else ()
        )
        return [each for each in above if is_iri(each) and not is_passed(each)]

    over_under = reachable([under], lambda x: hierarchy.objects(x, ns.BROADER)) if under else {}
    found = {}
    for child in sorted(children_in_use(hierarchy, retired)):
        lost = retired & set(hierarchy.objects(child, ns.BROADER))
        wanted = [under] if under and child not in over_under else lifted(lost)
        found[child] = [each for each in wanted if each != child]
    return found


def reparenting(
    hierarchy: Graph, retired: Set[str], parents: Mapping[str, Collection[str]]
) -> Difference:
    """Take each child out from under the retired concepts, and put it under its `parents`."""
    old = (x for x in hierarchy.having(ns.BROADER) if x[0] in parents and x[2] in retired)
    return Difference.of(old, ((x, ns.BROADER, new) for x in parents for new in parents[x]))


def without_new_shortcuts(hierarchy: Graph, difference: Difference) -> Difference:
    """The difference, changed so that it leaves no broader link newly redundant.

    Such a link leads to what is above another of the concept's parents, and skosify warns of it.
    """
    before = Graph(hierarchy.having(ns.BROADER))
    new = _shortcuts(Graph(difference.applied_to(before.statements))) - _shortcuts(before)
    return Difference(difference.removed | (new & before.statements), difference.added - new)


def _shortcuts(graph: Graph) -> set[Statement]:
    def parents(concept: str) -> Sequence[str]:
        return graph.objects(concept, ns.BROADER)

    found: set[Statement] = set()
    for concept in (each for each in graph.by_subject if len(parents(each)) > 1):
        higher = reachable((x for parent in parents(concept) for x in parents(parent)), parents)
        # In a cycle every link would count.
        if concept not in higher and not higher.keys() >= set(parents(concept)):
            found.update((concept, ns.BROADER, x) for x in parents(concept) if x in higher)
    return found


def guide_terms_following(
    graph: Graph, parent: str, parents: Mapping[str, Collection[str]]
) -> Iterator[Difference]:
    """Stand each of a parent's guide terms where most of its members go. The others leave it.

    `parents` has where each child goes, and leaves out those that stay.
    """
    own = {each.uri: each for each in arrays.arrays_under(graph, parent)}
    for guide in (each for each in arrays.outermost(list(own.values())) if each.names):
        inside = reachable([guide.uri], lambda x: own[x].members if x in own else ())
        places = {x: parents.get(x, [parent]) or [""] for x in inside if x not in own}
        votes = Counter(place for each in places.values() for place in each)
        if not votes or (best := votes.most_common(1)[0][0]) == parent:
            continue
        others = [each for each in arrays.parents_of(graph, guide.uri) if each != parent]
        yield arrays.placing(graph, guide.uri, [*others, *filter(None, [best])], at_top=not best)
        strays = [member for member, place in places.items() if best not in place]
        yield from (arrays.without_members(graph, own[x], strays) for x in inside if x in own)
