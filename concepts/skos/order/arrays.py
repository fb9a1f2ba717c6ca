"""ISO 25964 arrays: collections of siblings, which stand under their broader concept.

One with a label is a guide term. One without only holds an order. Those that are made here are
blank nodes, so that an order has no URI to keep, and no list of collections shows it.
Throughout, the empty parent is the top of the tree.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from .. import edits
from .. import namespaces as ns
from ..blank_nodes import with_stable_new_nodes
from ..difference import Difference
from ..graph import Graph, reachable
from ..labels import names_by_language
from ..terms import Statement, is_blank, is_iri, is_literal
from .ordering import notation_of

_TYPES = (ns.THESAURUS_ARRAY, *ns.COLLECTION_TYPES)
_STRUCTURE = {ns.TYPE, ns.MEMBER, ns.MEMBER_LIST, ns.SUPER_ORDINATE, ns.IN_SCHEME}


class Array(NamedTuple):
    """What a tree needs of an array. The read rows hold it as JSON."""

    uri: str
    names: dict[str, str]
    """Its label in each language."""
    notation: str
    members: list[str]
    is_ordered: bool


def parents_of(graph: Graph, array: str) -> list[str]:
    """The concepts that an array stands under, whichever end states it."""
    stated = {
        *graph.objects(array, ns.SUPER_ORDINATE),
        *graph.subjects(ns.SUBORDINATE_ARRAY, array),
    }
    return sorted(filter(is_iri, stated))


def is_at_top(graph: Graph, array: str) -> bool:
    """Whether a collection is an array that stands under no concept."""
    return (array, ns.TYPE, ns.THESAURUS_ARRAY) in graph and not parents_of(graph, array)


def parents_with_arrays(graph: Graph) -> set[str]:
    """The parents for which `arrays_under` may find something."""
    upward, downward = graph.having(ns.SUPER_ORDINATE), graph.having(ns.SUBORDINATE_ARRAY)
    named = {*(o for _, _, o in upward), *(s for s, _, _ in downward)}
    return {"", *filter(graph.concepts.__contains__, named)}


def arrays_under(graph: Graph, parent: str) -> list[Array]:
    """A parent's arrays in use, and those inside them. Their order ignores blank nodes' names."""
    if parent:
        downward = (x for x in graph.objects(parent, ns.SUBORDINATE_ARRAY) if not is_literal(x))
        outer = {*downward, *graph.subjects(ns.SUPER_ORDINATE, parent)}
    else:
        typed = graph.subjects(ns.TYPE, ns.THESAURUS_ARRAY)
        outer = {each for each in typed if not parents_of(graph, each)}

    def inner(array: str) -> list[str]:
        members = (x for x in graph.members(array) if (x, ns.TYPE, ns.THESAURUS_ARRAY) in graph)
        return [each for each in members if not parents_of(graph, each)]

    found = [
        Array(
            uri,
            names_by_language(graph, uri),
            notation_of(graph, uri),
            graph.members(uri),
            edits.is_ordered(graph, uri),
        )
        for uri in reachable(outer, inner)
        if not graph.is_deprecated(uri)
    ]
    return sorted(found, key=lambda x: (True, x.members) if is_blank(x.uri) else (False, [x.uri]))


def outermost(arrays: Sequence[Array]) -> list[Array]:
    """The arrays that are not inside another of them."""
    inside = {member for each in arrays for member in each.members if member != each.uri}
    return [each for each in arrays if each.uri not in inside]


def arranging(graph: Graph, parent: str, guide: str, members: Sequence[str]) -> Difference:
    """Put in this order what stands directly under a guide term or, without one, a parent."""
    orders = _orders_under(graph, parent)
    bare = [each.uri for each in orders if _is_bare(graph, each.uri)]
    holder = guide or next((each.uri for each in orders if each.uri not in bare), "")
    replaced = [] if guide else bare
    # Members of other levels stay, since they order the guide terms that have no order.
    others = [x for each in (holder, *replaced) for x in graph.members(each)]
    members = list(dict.fromkeys([*members, *others]))
    if holder:
        arranged = edits.membership(graph, holder, members, ordered=True)
    else:
        arranged = Difference.of(added=_new_order(_links("_:", parent), members))
    return Difference.together([arranged, *(Difference.of(_whole(graph, x)) for x in replaced)])


def without_members(graph: Graph, array: Array, gone: Collection[str]) -> Difference:
    """Take members out of an array. A bare order goes with its last member."""
    members = [each for each in array.members if each not in gone]
    if members == array.members:
        return Difference()
    if not array.is_ordered:
        return edits.linking(array.uri, ns.MEMBER, set(array.members) - set(members), [])
    if not _is_bare(graph, array.uri):
        return edits.membership(graph, array.uri, members, ordered=True)
    old = _whole(graph, array.uri)
    links = [
        ("_:" if s == array.uri else s, p, "_:" if o == array.uri else o)
        for s, p, o in old
        if p in (ns.SUPER_ORDINATE, ns.SUBORDINATE_ARRAY)
    ]
    return Difference.of(old, _new_order(links, members) if members else [])


def placing(graph: Graph, array: str, parents: Collection[str], at_top: bool) -> Difference:
    """Stand a collection as an array under these concepts, at the top, or nowhere."""
    old = set(parents_of(graph, array))
    if old == set(parents) and at_top == is_at_top(graph, array):
        return Difference()
    removed = [link for parent in old.difference(parents) for link in _links(array, parent)]
    added = [link for parent in set(parents) - old for link in _links(array, parent)]
    (added if parents or at_top else removed).append((array, ns.TYPE, ns.THESAURUS_ARRAY))
    return Difference.of(removed, added).effect_on(graph.statements)


def handing_over(graph: Graph, old: str, new: str) -> Difference:
    """Stand one concept's arrays under another."""
    own = {*graph.objects(old, ns.SUBORDINATE_ARRAY), *graph.subjects(ns.SUPER_ORDINATE, old)}
    before, after = ([x for each in own for x in _links(each, parent)] for parent in (old, new))
    return Difference.of(before, after).effect_on(graph.statements)


def with_one_order_each(present: Graph, file: Graph, merge: Difference) -> Difference:
    """A file's merge, extended so that its bare orders replace those of the same parents."""
    removed, added = set(merge.removed), set(merge.added)
    for parent in parents_with_arrays(file):
        ours, theirs = (
            [each for each in _orders_under(graph, parent) if _is_bare(graph, each.uri)]
            for graph in (present, file)
        )
        if [each.members for each in ours] == [each.members for each in theirs]:
            added.difference_update(x for each in theirs for x in _whole(file, each.uri))
        elif theirs:
            old = {x for each in ours for x in _whole(present, each.uri)} - file.statements
            removed, added = removed | old, added - old
    return Difference(frozenset(removed), frozenset(added))


def _orders_under(graph: Graph, parent: str) -> list[Array]:
    """The arrays that order a parent's children, and are no guide terms."""
    return [x for x in outermost(arrays_under(graph, parent)) if x.is_ordered and not x.names]


def _links(array: str, parent: str) -> list[Statement]:
    """The statements that say where an array stands. The top has no concept to link to."""
    if not parent:
        return []
    return [(array, ns.SUPER_ORDINATE, parent), (parent, ns.SUBORDINATE_ARRAY, array)]


def _new_order(links: Iterable[Statement], members: Sequence[str]) -> Collection[Statement]:
    """A bare order, which `links` call `_:`."""
    head, cells = edits.rdf_list(members)
    own = [("_:", ns.TYPE, each) for each in _TYPES] + [("_:", ns.MEMBER, x) for x in members]
    return with_stable_new_nodes([*links, *own, ("_:", ns.MEMBER_LIST, head), *cells], members)


def _is_bare(graph: Graph, array: str) -> bool:
    """Whether an array is nothing but an order. It is replaced whole, so history reads well."""
    is_free = is_blank(array) and array not in graph.collections_of
    return is_free and _STRUCTURE.issuperset(graph.properties(array))


def _whole(graph: Graph, array: str) -> list[Statement]:
    """The statements of an array and of its list, and the links to it."""
    cells = [x for head in graph.objects(array, ns.MEMBER_LIST) for x in graph.list_cells(head)]
    links = [(x, ns.SUBORDINATE_ARRAY, array) for x in graph.subjects(ns.SUBORDINATE_ARRAY, array)]
    return [each for node in (array, *cells) for each in graph.about(node)] + links
