"""Keeping `skos:broaderTransitive` and `skos:narrowerTransitive` true to the hierarchy."""

from collections.abc import Container

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph, reachable
from ..terms import Statement
from ..understanding.hierarchy import transitive_predicates
from ..understanding.implications import Meanings


def moved_by(difference: Difference) -> set[str]:
    """The concepts whose broader concepts a difference changes."""
    return {subject for subject, predicate, _ in difference.statements if predicate == ns.BROADER}


def with_transitive_links(
    graph: Graph, difference: Difference, meanings: Meanings, in_use: Container[str] | None = None
) -> Difference:
    """The difference, extended by the transitive links that each moved branch loses and gains.

    `graph` needs the branches and all above them. Links are gained only by the predicates that
    are `in_use` in the scheme, which by default are those of `graph`.
    """
    in_use = graph.predicates if in_use is None else in_use
    upward, downward = (transitive_predicates(meanings, each) for each in ns.TRANSITIVE)
    moved = moved_by(difference)
    if not moved or not any(each in in_use for each in (*upward, *downward)):
        return difference
    before = Graph(graph.having(ns.BROADER, ns.TYPE, ns.MENTIONED))
    after = Graph(difference.applied_to(before.statements))
    removed: list[Statement] = []
    added: list[Statement] = []
    for concept in reachable(moved, lambda parent: after.subjects(ns.BROADER, parent)):
        old, new = _ancestors(before, concept), _ancestors(after, concept)
        removed += [(concept, p, ancestor) for ancestor in old - new for p in upward]
        removed += [(ancestor, p, concept) for ancestor in old - new for p in downward]
        added += [(concept, ns.BROADER_TRANSITIVE, ancestor) for ancestor in new - old]
        added += [(ancestor, ns.NARROWER_TRANSITIVE, concept) for ancestor in new - old]
    wanted = {x for x in added if x[1] in in_use and x[0] in after.concepts}
    return Difference(
        difference.removed | (graph.statements.intersection(removed) - difference.added),
        difference.added | (wanted - graph.statements - difference.removed),
    )


def _ancestors(graph: Graph, concept: str) -> set[str]:
    return reachable([concept], lambda child: graph.objects(child, ns.BROADER)).keys() - {concept}
