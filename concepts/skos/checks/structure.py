"""Warnings about the shape of the hierarchy. It is made of the concepts in use."""

from collections import defaultdict
from collections.abc import Iterator

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph, reachable
from ..messages import message, plural
from ..terms import is_literal
from .findings import Fault, SchemeGraph


def missing_concepts(scheme: SchemeGraph) -> Iterator[Fault]:
    """A scheme has a concept of its own."""
    if not scheme.graph.concepts:
        text = message(
            "scheme_without_concepts",
            "The scheme has no concepts. Add some, or check that its file says which of its "
            "resources are concepts.",
        )
        yield Fault(scheme.uri, text)


def orphans(scheme: SchemeGraph) -> Iterator[Fault]:
    """Outside a flat list, a concept has a broader, narrower or related concept."""
    graph = scheme.graph
    has_hierarchy = scheme.excerpt.has_hierarchy if scheme.excerpt else not _is_flat(graph)
    if not has_hierarchy:
        return
    links = graph.having(ns.BROADER, ns.RELATED)
    linked = {end for s, _, o in links if s != o and not is_literal(o) for end in (s, o)}
    for concept in graph.in_use:
        if concept not in linked:
            yield Fault(
                concept,
                message(
                    "orphan",
                    "%(concept)s has no broader, narrower or related concept. "
                    "Give it a place in the hierarchy.",
                    concept=scheme.quoted(concept),
                ),
            )


def clusters(scheme: SchemeGraph) -> Iterator[Fault]:
    """Outside a flat list, relations join all concepts. Without a main group, it is one fault."""
    graph = scheme.graph
    if _is_flat(graph) or len(groups := _groups(graph)) < 2:
        return
    heads = [next((x for x in group if not _parents(graph, x)), group[0]) for group in groups]
    if 2 * len(groups[0]) < sum(map(len, groups)):
        yield Fault(
            scheme.uri,
            message(
                "disconnected_groups",
                "The concepts fall into %(count)s groups with no relation between them: those "
                "of %(concepts)s. Relate them, or switch this warning off if that is meant.",
                count=len(groups),
                concepts=scheme.listed(heads),
            ),
        )
        return
    for head, group in zip(heads[1:], groups[1:], strict=True):
        yield Fault(
            head,
            plural(
                "disconnected_group",
                "%(concept)s and %(count)s other concept are linked to each other but not to the "
                "rest. Give one of them a broader or related concept there.",
                "%(concept)s and %(count)s other concepts are linked to each other but not to the "
                "rest. Give one of them a broader or related concept there.",
                count=len(group) - 1,
                concept=scheme.quoted(head),
            ),
        )


def redundant_broader(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept's broader concept is not also above another of its broader concepts."""
    graph = scheme.graph
    parents = {concept: _parents(graph, concept) for concept in graph.in_use}
    co_parents = dict.fromkeys(each for own in parents.values() if len(own) > 1 for each in own)
    place = {concept: number for number, concept in enumerate(co_parents)}
    # Ancestors are the bits of a number, so that a deep hierarchy is walked once.
    above: dict[str, int] = {}
    for concept in _parents_first(graph, parents):
        inherited = direct = 0
        for parent in parents[concept]:
            inherited |= above[parent]
            direct |= 1 << place[parent] if parent in place else 0
        above[concept] = inherited | direct
        for parent in parents[concept] if inherited & direct else ():
            if inherited >> place[parent] & 1:
                through = next(x for x in parents[concept] if above[x] >> place[parent] & 1)
                link = (concept, ns.BROADER, parent)
                yield Fault(
                    concept,
                    message(
                        "redundant_broader",
                        "%(concept)s is directly under %(parent)s, and also under it through "
                        "%(through)s. Remove the direct link.",
                        concept=scheme.quoted(concept),
                        parent=scheme.quoted(parent),
                        through=scheme.quoted(through),
                    ),
                    [link],
                    Difference.of([link]),
                )


def related_siblings(scheme: SchemeGraph) -> Iterator[Fault]:
    """Concepts with the same broader concept are not related too."""
    graph = scheme.graph
    for link in graph.having(ns.RELATED):
        one, _, other = link
        if one == other or one not in graph.in_use or other not in graph.in_use:
            continue
        if shared := set(_parents(graph, one)).intersection(_parents(graph, other)):
            yield Fault(
                one,
                message(
                    "related_siblings",
                    "%(concept)s is related to %(other)s, and both are under %(parent)s. "
                    "Remove the relation, unless it says more.",
                    concept=scheme.quoted(one),
                    other=scheme.quoted(other),
                    parent=scheme.quoted(min(shared)),
                ),
                [link],
            )


def tops_with_parents(scheme: SchemeGraph) -> Iterator[Fault]:
    """A top concept has no broader concept in the scheme that it is at the top of."""
    graph = scheme.graph
    tops = {(s, o) for s, _, o in graph.having(ns.TOP_CONCEPT_OF)}
    tops |= {(o, s) for s, _, o in graph.having(ns.HAS_TOP_CONCEPT)}
    for top, whole in sorted(tops):
        inside = [
            parent
            for parent in _parents(graph, top)
            if whole == scheme.uri
            or (parent, ns.IN_SCHEME, whole) in graph
            or (parent, whole) in tops
        ]
        if inside:
            marks = {(top, ns.TOP_CONCEPT_OF, whole), (whole, ns.HAS_TOP_CONCEPT, top)}
            marks &= graph.statements
            # In an inner scheme, being at its top may be all that says that the concept is in it.
            stays = [] if whole == scheme.uri else [(top, ns.IN_SCHEME, whole)]
            yield Fault(
                top,
                message(
                    "top_with_broader",
                    "%(concept)s is marked as a top concept, but is under %(parents)s. "
                    "Remove the mark, or the broader concept.",
                    concept=scheme.quoted(top),
                    parents=scheme.listed(inside),
                ),
                marks,
                Difference.of(marks, stays),
            )


def _parents(graph: Graph, concept: str) -> list[str]:
    return [x for x in graph.objects(concept, ns.BROADER) if x in graph.in_use and x != concept]


def _is_flat(graph: Graph) -> bool:
    """Whether most concepts are outside any hierarchy."""
    placed = {end for x in graph.in_use for parent in _parents(graph, x) for end in (x, parent)}
    return 2 * len(placed) < len(graph.in_use)


def _groups(graph: Graph) -> list[list[str]]:
    """The sets of two or more concepts that relations join, the largest first."""
    neighbours = defaultdict(list)
    for one, _, other in graph.having(ns.BROADER, ns.RELATED):
        neighbours[one].append(other)
        neighbours[other].append(one)
    groups: list[list[str]] = []
    seen: set[str] = set()
    for concept in graph.in_use:
        if concept not in seen:
            seen.update(reached := reachable([concept], neighbours.__getitem__))
            groups.append(sorted(each for each in reached if each in graph.in_use))
    return sorted((group for group in groups if len(group) > 1), key=len, reverse=True)


def _parents_first(graph: Graph, parents: dict[str, list[str]]) -> list[str]:
    """The concepts, each after all its ancestors. Those in or under a cycle are left out."""
    waiting = {concept: len(own) for concept, own in parents.items()}
    order = [concept for concept, number in waiting.items() if not number]
    for concept in order:
        for child in graph.subjects(ns.BROADER, concept):
            if child in waiting and child != concept:
                waiting[child] -= 1
                if not waiting[child]:
                    order.append(child)
    return order
