"""Broader concepts that a file gives only by transitive links or through guide terms."""

from collections import defaultdict
from collections.abc import Iterator, Set

from .. import namespaces as ns
from ..graph import Graph, reachable
from ..terms import Statement
from .implications import Meanings


def transitive_predicates(meanings: Meanings, plain: str) -> list[str]:
    """One of SKOS's two transitive properties, and those that are kinds of just that."""
    return [plain, *(each for each, wider in meanings.items() if wider[0] == plain)]


def from_transitive_links(graph: Graph, meanings: Meanings, concepts: Set[str]) -> list[Statement]:
    """For each concept in use that has no broader one, a link to its nearest stated ancestors."""
    upward, downward = (graph.having(*transitive_predicates(meanings, x)) for x in ns.TRANSITIVE)
    stated: dict[str, set[str]] = defaultdict(set)
    for lower, _, upper in [*upward, *((o, p, s) for s, p, o in downward)]:
        if lower != upper and lower in concepts and upper in concepts:
            stated[lower].add(upper)

    def parents(concept: str) -> list[str]:
        return [*graph.objects(concept, ns.BROADER), *graph.subjects(ns.NARROWER, concept)]

    def above(concept: str) -> list[str]:
        return [*stated.get(concept, ()), *parents(concept)]

    found = []
    for concept, ancestors in stated.items():
        is_top = graph.objects(concept, ns.TOP_CONCEPT_OF) or graph.subjects(
            ns.HAS_TOP_CONCEPT, concept
        )
        if not (parents(concept) or is_top or graph.is_deprecated(concept)):
            further = reachable((x for each in ancestors for x in above(each)), above)
            if concept not in further:
                found += [(concept, ns.BROADER, x) for x in ancestors if x not in further]
    return found


def through_guide_terms(graph: Graph, concepts: Set[str]) -> Iterator[Statement]:
    """For each member of an array that has no broader concept, the concept that it stands under."""
    arrays = [(s, o) for s, _, o in graph.having(ns.SUPER_ORDINATE)]
    arrays += [(o, s) for s, _, o in graph.having(ns.SUBORDINATE_ARRAY)]
    for array, parent in arrays:
        for member in reachable([array], graph.members):
            has_parent = graph.objects(member, ns.BROADER) or graph.subjects(ns.NARROWER, member)
            if member in concepts and parent in concepts and member != parent and not has_parent:
                yield member, ns.BROADER, parent
