"""Reading a working copy's arrays, and keeping them to the siblings that they are arrays of."""

from collections import defaultdict
from collections.abc import Collection

from django.db.models import Exists, OuterRef

from ...models import Concept, Scheme
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.graph import Graph
from ...skos.order import arrays
from ...skos.terms import Statement
from .. import working_copy


def stored_arrays(scheme: Scheme, parent: str) -> Graph:
    """What `skos.arrays` needs to know of the arrays under a concept, or at the top."""
    stored = working_copy.stored(scheme)
    typed = stored.links().filter(predicate=ns.TYPE, object=ns.THESAURUS_ARRAY)
    downward = stored.links().filter(predicate=ns.SUBORDINATE_ARRAY)
    found: set[Statement] = set()
    if parent:
        found |= stored.filter(subject=parent, predicate=ns.SUBORDINATE_ARRAY).as_set()
        waiting = {o for _, _, o in found}
        waiting |= {s for s, _, _ in working_copy.pointing_at(scheme, [parent], ns.SUPER_ORDINATE)}
    else:
        free = typed.filter(
            ~Exists(stored.filter(subject=OuterRef("subject"), predicate=ns.SUPER_ORDINATE)),
            ~Exists(downward.filter(object=OuterRef("subject"))),
        )
        waiting = set(free.values_list("subject", flat=True))
    read: set[str] = set()
    while waiting:
        read |= waiting
        found |= working_copy.about(scheme, waiting)
        found |= downward.filter(working_copy.among("object", waiting)).as_set()
        members = {o for _, p, o in found if p in (ns.MEMBER, ns.FIRST)}
        waiting = members.intersection(typed.values_list("subject", flat=True)) - read
    return Graph(found)


def with_sound_arrays(scheme: Scheme, difference: Difference) -> Difference:
    """The difference, extended so that a concept leaves the arrays of a parent that it leaves.

    The arrays of a merged concept go to the survivor, as its children do.
    """
    moved = {s for s, p, _ in difference.statements if p == ns.BROADER}
    replaced = Graph(each for each in difference.added if each[1] == ns.REPLACED_BY)
    # What is split has no one heir.
    successors = {s: o for s, p, o in replaced if len(replaced.objects(s, p)) == 1}
    concepts = moved.union(successors, successors.values())
    if not concepts or not working_copy.pointing_at(scheme, concepts, ns.MEMBER, ns.FIRST):
        return difference
    links = working_copy.stored(scheme).filter(
        working_copy.among("subject", concepts), predicate=ns.BROADER
    )
    before = Graph(links.as_set())
    after = Graph(difference.applied_to(before.statements))
    held = _concepts_among(scheme, {o for x in (before, after) for _, _, o in x.having(ns.BROADER)})
    held.update(after.concepts)

    def parents(graph: Graph, concept: str) -> set[str]:
        return held.intersection(graph.objects(concept, ns.BROADER)) or {""}

    came_from: dict[str, set[str]] = defaultdict(set)
    for concept in sorted(concepts):
        for parent in parents(before, concept):
            # A merge has put the survivor in the old concept's place in each collection.
            came_from[parent] |= {concept, successors.get(concept, concept)}
    for parent, children in sorted(came_from.items()):
        heir = successors.get(parent, "")
        if not any((child, ns.BROADER, parent) in difference.removed for child in children):
            heir = ""
        gone = {child for child in children if (heir or parent) not in parents(after, child)}
        if gone or heir:
            difference = _extended(scheme, difference, parent, gone, heir)
    return difference


def _extended(
    scheme: Scheme, difference: Difference, parent: str, gone: set[str], heir: str
) -> Difference:
    """The difference, with `gone` out of a parent's arrays, and those under `heir` if given."""
    stored = stored_arrays(scheme, parent).statements
    graph = Graph(difference.applied_to(stored))
    leaving = (arrays.without_members(graph, x, gone) for x in arrays.arrays_under(graph, parent))
    difference = Difference.net([difference, Difference.together(leaving)])
    if not heir:
        return difference
    handing_over = arrays.handing_over(Graph(difference.applied_to(stored)), parent, heir)
    return Difference.net([difference, handing_over])


def _concepts_among(scheme: Scheme, uris: Collection[str]) -> set[str]:
    rows = Concept.objects.filter(working_copy.among("uri", uris), scheme=scheme).order_by()
    return set(rows.values_list("uri", flat=True))
