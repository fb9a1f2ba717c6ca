"""Moving a branch to another scheme: what that scheme gains, and what is left of it here."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass

from .. import edits
from .. import namespaces as ns
from ..cached_property import once
from ..derive import relation
from ..difference import Difference
from ..graph import Graph
from ..order import arrays
from ..terms import Statement, is_blank, is_iri, is_literal
from ..understanding.implications import Meanings
from .copies import part_names, restated

_RELATIONS = {
    ns.BROAD_MATCH: ns.BROADER,
    ns.NARROW_MATCH: ns.NARROWER,
    ns.RELATED_MATCH: ns.RELATED,
}
"""What each match is between two concepts of one scheme."""
_OF_THIS_SCHEME = frozenset({ns.IN_SCHEME, ns.TOP_CONCEPT_OF, *ns.TRANSITIVE})
_HIERARCHY_AND_RELATIONS = frozenset(_RELATIONS.values())


@dataclass(frozen=True)
class Branch:
    """Concepts that leave their scheme together."""

    graph: Graph
    """What is said of them and of their arrays, the links to them, and the lists they are in."""
    meanings: Meanings
    concepts: Set[str]
    tops: Set[str]
    """Those that the editor chose, which leave their parents for good."""

    @once
    def arrays(self) -> dict[str, arrays.Array]:
        """The orders and guide terms under the concepts."""
        parents = sorted(arrays.parents_with_arrays(self.graph) & self.concepts)
        return {x.uri: x for parent in parents for x in arrays.arrays_under(self.graph, parent)}

    @once
    def guide_terms(self) -> list[str]:
        """The arrays that have URIs, and so need new ones."""
        return sorted(filter(is_iri, self.arrays))

    @once
    def collections(self) -> list[str]:
        """The collections that stay, and have members among what leaves. Arrays are left out."""
        graph, leaving = self.graph, [*self.concepts, *self.guide_terms]
        found = {each for uri in leaving for each in graph.collections_of.get(uri, ())}
        return sorted(each for each in found if not _is_an_array(graph, each))

    @once
    def crossing(self) -> list[Statement]:
        """The broader and related links that join it to what stays, but for those of its tops."""
        return [
            (s, p, o)
            for s, p, o in self.graph.having(ns.BROADER, ns.RELATED)
            if (s in self.concepts) != (o in self.concepts)
            and not is_literal(o)
            and not (p == ns.BROADER and (s in self.tops or self.graph.is_deprecated(s)))
        ]

    def means(self, predicate: str, plain: Collection[str]) -> bool:
        """Whether a property is one of these, or refines one."""
        return any(each in plain for each in (predicate, *self.meanings.get(predicate, ())))


def arrival(branch: Branch, uris: Mapping[str, str], under: str) -> set[Statement]:
    """What the other scheme says of the branch. `uris` has those of concepts and guide terms."""
    gone = set(branch.arrays).union(branch.concepts)
    whole = Difference.together(
        arrays.without_members(branch.graph, each, set(each.members) - gone)
        for each in branch.arrays.values()
    )
    graph = Graph(whole.applied_to(branch.graph.statements)) if whole else branch.graph
    names, said = dict(uris), set[Statement]()
    for old, new in sorted(uris.items()):
        own = [each for each in graph.about(old) if _goes_along(branch, each)]
        # An order can be linked from its own end only.
        orders = filter(is_blank, graph.subjects(ns.SUPER_ORDINATE, old))
        own = graph.with_parts([*own, *(x for order in orders for x in graph.about(order))])
        names |= part_names(own, old, new, names)
        said.update(each for each in own if each[1] != ns.IN_SCHEME)
    matches = (x for link in branch.crossing for x in _as_matches(link) if x[0] in uris)
    placed = {(uris[top], ns.BROADER, under) for top in branch.tops if under}
    return restated([*said, *matches], names) | placed


def _goes_along(branch: Branch, statement: Statement) -> bool:
    _, predicate, value = statement
    if branch.means(predicate, _OF_THIS_SCHEME):
        return False
    is_link = branch.means(predicate, (*_HIERARCHY_AND_RELATIONS, ns.SUPER_ORDINATE))
    return not is_link or value in branch.concepts or is_literal(value)


def _as_matches(link: Statement) -> list[Statement]:
    """A broader or related link between two schemes, as each of them states it."""
    lower, predicate, upper = link
    if predicate == ns.RELATED:
        return [(lower, ns.RELATED_MATCH, upper), (upper, ns.RELATED_MATCH, lower)]
    return [(lower, ns.BROAD_MATCH, upper), (upper, ns.NARROW_MATCH, lower)]


def matches_as_relations(statements: Iterable[Statement], concepts: Set[str]) -> set[Statement]:
    """The statements, with a relation for each match that joins two of one scheme's `concepts`."""
    return {
        relation(s, _RELATIONS.get(p, p), o) if s in concepts and o in concepts else (s, p, o)
        for s, p, o in statements
    }


def departure(branch: Branch, uris: Mapping[str, str], published: Set[str]) -> Difference:
    """The difference that deprecates what was published of a branch, and deletes the rest.

    A deprecated concept keeps its texts and its place in the tree, so that its page makes sense.
    """
    graph, drafts = branch.graph, uris.keys() - published
    retiring = Difference.together(
        [
            Difference.of([*branch.crossing, *_links_that_leave(branch)]),
            *_dissolving_arrays(branch),
            *(edits.linking(x, ns.REPLACED_BY, [], [uris[x]]) for x in published),
            *(edits.deprecation(graph, x, True) for x in published),
        ]
    ).effect_on(graph.statements)
    deleting = edits.deletion(Graph(retiring.applied_to(graph.statements)), drafts)
    left = Graph(deleting.applied_to(retiring.applied_to(graph.statements)))
    relinking = Difference.together(_relinking(branch, left, uris, drafts))
    return Difference.net([retiring, deleting, relinking.effect_on(left.statements)])


def _links_that_leave(branch: Branch) -> Iterator[Statement]:
    """Its matches and relations, which would make a deprecated concept look as if in use."""
    sideways = (ns.RELATED, *ns.MAPPINGS)
    return (x for x in branch.graph.having(*sideways) if x[0] in branch.concepts)


def _dissolving_arrays(branch: Branch) -> Iterator[Difference]:
    """Remove the orders. A guide term with a URI is only emptied, as it may be published."""
    graph = branch.graph
    for array in branch.arrays:
        own = graph.about(array)
        if is_iri(array):
            placing = (ns.MEMBER, ns.MEMBER_LIST, ns.SUPER_ORDINATE)
            own = [x for x in own if x[1] in placing or x[2] == ns.THESAURUS_ARRAY]
        downward = graph.subjects(ns.SUBORDINATE_ARRAY, array)
        yield Difference.of(
            [*graph.with_parts(own), *((x, ns.SUBORDINATE_ARRAY, array) for x in downward)]
        )


def _relinking(
    branch: Branch, left: Graph, uris: Mapping[str, str], drafts: Set[str]
) -> Iterator[Difference]:
    """Lead what is `left` to the new URIs: its collections, its matches, and all links to drafts.

    A field's link to a published concept stays, since the field takes this scheme's concepts.
    """
    graph = branch.graph
    matches = (x for link in branch.crossing for x in _as_matches(link) if x[0] not in uris)
    yield Difference.of(added=restated((x for x in matches if x[0] in graph.in_use), uris))
    for collection in branch.collections:
        members = [uris.get(each, each) for each in graph.members(collection)]
        if graph.objects(collection, ns.MEMBER_LIST):
            yield edits.membership(left, collection, members, ordered=True)
        else:
            yield edits.linking(collection, ns.MEMBER, left.members(collection), members)
    structure = {*_OF_THIS_SCHEME, *_HIERARCHY_AND_RELATIONS}
    structure |= {ns.MEMBER, ns.FIRST, ns.SUPER_ORDINATE, ns.HAS_TOP_CONCEPT}
    links = [
        (s, p, o)
        for s, p, o in graph
        if o in uris
        and is_iri(s)
        and s not in uris
        and not branch.means(p, structure)
        and (o in drafts or branch.means(p, (ns.REPLACED_BY, *ns.MAPPINGS)))
    ]
    yield Difference.of(left.statements.intersection(links), restated(links, uris))


def _is_an_array(graph: Graph, collection: str) -> bool:
    return (collection, ns.TYPE, ns.THESAURUS_ARRAY) in graph or bool(
        arrays.parents_of(graph, collection)
    )
