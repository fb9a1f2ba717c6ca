"""Values that a scheme says twice: in a refined or transitive form, and as plain SKOS.

An edit of one cell must win over the other. To tell which was edited, an export has both in its
last column too.
"""

from collections.abc import Set

from ....skos import namespaces as ns
from ....skos.difference import Difference
from ....skos.following.refinements import with_refinements
from ....skos.following.transitive_links import with_transitive_links
from ....skos.graph import Graph
from ....skos.terms import Statement
from ....skos.understanding.hierarchy import transitive_predicates
from ....skos.understanding.implications import Implications, plain_properties

Slot = tuple[str, str]
"""A subject and a predicate."""


def twinned_slots(graph: Graph) -> set[Slot]:
    """Where a graph has values that imply others, or that others imply."""
    meanings = plain_properties(graph)
    implications = Implications(meanings, graph.collections)
    slots: set[Slot] = set()
    for statement in graph.having(*filter(implications.may_imply, graph.predicates)):
        if statement[2] != ns.CONCEPT and (implied := implications.of(statement)):
            slots.update(each[:2] for each in (statement, *implied))
    links = (x for each in ns.TRANSITIVE for x in transitive_predicates(meanings, each))
    if not {*links, ns.SUPER_ORDINATE, ns.SUBORDINATE_ARRAY}.isdisjoint(graph.predicates):
        slots.update(each[:2] for each in graph.having(ns.BROADER))
    return slots


def with_twins(
    stated: Set[Statement], removed: Set[Statement], added: Set[Statement]
) -> Difference:
    """The edits of a sheet's cells, with what follows for the rest of what it has `stated`."""
    if not removed:
        return Difference()
    slots = {each[:2] for each in removed}
    edits = Difference.of(removed, (each for each in added if each[:2] in slots))
    before = Graph(edits.inverse().applied_to(stated))
    meanings = plain_properties(before)
    return with_transitive_links(before, with_refinements(before, edits, meanings), meanings)
