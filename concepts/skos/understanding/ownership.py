"""Which of the resources that a file describes are its own, and which it only mentions.

Files often say a little about the concepts that they map to. When in doubt a resource is the
file's own, since a concept that went missing would be the worse fault.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Set
from functools import lru_cache

from rapidfuzz.distance import OSA

from .. import namespaces as ns
from ..cached_property import once
from ..graph import Graph, reachable
from ..terms import Statement, is_iri, split_iri
from ..uris import hostname, is_within

_HIERARCHY = (ns.BROADER, ns.NARROWER, ns.MEMBER)
_NOT_CITING = frozenset(
    {*_HIERARCHY, *ns.TRANSITIVE, ns.RELATED, ns.FIRST, ns.TYPE}
    | {ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT}
)
_MAX_SLIPS, _SHORT_NAME = 2, 8


class Ownership:
    """Decides on the `typed` concepts and collections, and on `untyped` ones that may be such.

    `scheme` is the URI of the scheme that the graph is for, if that is known. `own` are resources
    that it has already.
    """

    def __init__(
        self, graph: Graph, typed: Set[str], untyped: Set[str], scheme: str, own: Set[str]
    ) -> None:
        self.graph, self.typed, self.untyped = graph, typed, untyped
        self.scheme, self.own = scheme, own
        self.candidates = typed | untyped

    @once
    def foreign(self) -> set[str]:
        """The candidates that are not the scheme's own."""
        undecided = self.candidates - self._stated
        if not undecided:
            return set()
        if not self._mappings and not any(map(self._schemes_of, undecided)):
            # This spares most files the search for what they cite.
            undecided -= self._beside(self._stated, undecided)
        apart = set(filter(self._stands_apart, undecided))
        borrowable = {uri for uri in apart if not self._is_elsewhere(uri)}
        borrowed = reachable(
            self.candidates - apart if borrowable else (),
            lambda uri: borrowable.intersection(self._in_hierarchy_with(uri)),
        )
        return apart - borrowed.keys()

    @staticmethod
    def _beside(stated: Set[str], uris: Set[str]) -> set[str]:
        """Those of these URIs that share a namespace with a stated one."""
        namespaces = set(map(_namespace, stated))
        return {uri for uri in uris if _namespace(uri) in namespaces}

    @once
    def foreign_schemes(self) -> set[str]:
        """The schemes of other sites that a file declares just for the concepts that it maps to."""
        graph, found = self.graph, set()
        for scheme in graph.schemes.keys() - {self.scheme} - self.own:
            members = set(graph.subjects(ns.IN_SCHEME, scheme))
            inward = [x for x in self._mappings if x[2] in members and x[0] not in members]
            if (
                members
                and members == {target for _, _, target in inward}
                and not any(_host(source) == _host(target) for source, _, target in inward)
                and not any(s in members and o not in members for s, _, o in self._mappings)
                and not graph.objects(scheme, ns.HAS_TOP_CONCEPT)
                and (
                    all(self._schemes_of(source) for source, _, _ in inward)
                    or self._size(self.candidates - members) > self._size(members)
                )
            ):
                found.add(scheme)
        return found

    def _size(self, uris: Iterable[str]) -> int:
        """How much is said of these resources, other than their mappings."""
        return sum(each[1] not in ns.MAPPINGS for uri in uris for each in self.graph.about(uri))

    @once
    def _mappings(self) -> list[Statement]:
        links = self.graph.having(*ns.MAPPINGS)
        return [(s, p, o) for s, p, o in links if s in self.candidates and o in self.candidates]

    @once
    def _own_schemes(self) -> set[str]:
        schemes = (self.graph.schemes.keys() | {self.scheme}) - self.foreign_schemes
        if self._members_of(schemes) or self.own or not self.candidates:
            return schemes
        return schemes.union(*map(self._schemes_of, self._core))

    @once
    def _stated(self) -> set[str]:
        """Those that say they are in the scheme, and those that it has already."""
        return self._members_of(self._own_schemes) | (self.candidates & self.own)

    def _members_of(self, schemes: Set[str]) -> set[str]:
        graph = self.graph
        members = {s for s, _, o in graph.having(ns.IN_SCHEME, ns.TOP_CONCEPT_OF) if o in schemes}
        members.update(o for s, _, o in graph.having(ns.HAS_TOP_CONCEPT) if s in schemes)
        return members & self.candidates

    def _schemes_of(self, uri: str) -> set[str]:
        graph = self.graph
        named = (*graph.objects(uri, ns.IN_SCHEME), *graph.objects(uri, ns.TOP_CONCEPT_OF))
        return {*filter(is_iri, named), *graph.subjects(ns.HAS_TOP_CONCEPT, uri)}

    def _is_elsewhere(self, uri: str) -> bool:
        """Whether a resource names a scheme, but none of ours, and none that is spelt like one."""
        schemes = self._schemes_of(uri)
        return bool(schemes) and not any(
            _is_spelt_like(named, own) for named in schemes for own in self._own_schemes
        )

    @once
    def _cited(self) -> set[str]:
        """What is linked to from another namespace, as by a mapping, and all that it leads to."""
        graph, candidates = self.graph, self.candidates
        links = graph.having(*(each for each in graph.predicates if each not in _NOT_CITING))
        pairs = ((s, o) for s, _, o in links if o in candidates and s in candidates)
        cited = {o for s, o in pairs if _namespace(s) != _namespace(o)}

        def further(uri: str) -> Iterator[str]:
            return (o for _, _, o in graph.about(uri) if o in candidates)

        return set(reachable(cited, further))

    @once
    def _core(self) -> set[str]:
        """What a file is about: all that it does not cite, or else its best described namespace."""
        pool = self.typed or self.untyped
        targets = {target for _, _, target in self._mappings}
        if uncited := set(pool - self._cited - targets):
            return uncited
        sizes: Counter[str] = Counter()
        for uri in sorted(pool):
            sizes[_namespace(uri)] += len(self.graph.about(uri))
        largest = sizes.most_common(1)[0][0]
        return {uri for uri in pool if _namespace(uri) == largest}

    @once
    def _home(self) -> set[str]:
        """The namespaces of what is surely the scheme's own."""
        stated = self._stated | self.own
        mapping_to_us = {source for source, _, target in self._mappings if target in stated}
        core = self._core - mapping_to_us - (self._cited if stated else set())
        sure = stated.union(uri for uri in core if not self._is_elsewhere(uri))
        return set(map(_namespace, sure or core))

    def _stands_apart(self, uri: str) -> bool:
        """Whether a resource that is not stated to be ours looks like another vocabulary's."""
        is_elsewhere = self._is_elsewhere(uri)
        is_under_the_scheme = bool(self.scheme) and is_within(uri, self.scheme)
        if is_under_the_scheme or (_namespace(uri) in self._home and uri not in self._mapped_to):
            sources = self._sources_of.get(uri, ())
            schemes = self._schemes_of(uri)
            return is_elsewhere and any(schemes.isdisjoint(self._schemes_of(x)) for x in sources)
        if not is_elsewhere or uri in self._cited or uri in self._above_ours:
            return True
        # A scheme on our own site that nothing declares is more likely a misspelling of ours.
        hosts = set(map(_host, [uri, *self._schemes_of(uri)]))
        return not any(_is_spelt_like(host, own) for host in hosts for own in self._own_hosts)

    @once
    def _mapped_to(self) -> set[str]:
        """What our concepts map to in other namespaces, and the trees that those are in.

        A scheme that borrows some concepts of a vocabulary may just map to others of it.
        """
        links = (x for x in self._mappings if x[0] in self._stated and x[2] not in self._stated)
        targets = (o for s, _, o in links if _namespace(s) != _namespace(o))

        def beside(uri: str) -> Iterator[str]:
            others = (x for x in self._in_hierarchy_with(uri) if x not in self._stated)
            return (each for each in others if _namespace(each) == _namespace(uri))

        return set(reachable(targets, beside))

    @once
    def _own_hosts(self) -> set[str]:
        return set(map(_host, self._home | self._own_schemes))

    @once
    def _sources_of(self) -> dict[str, list[str]]:
        """For each target of a mapping, the resources that map to it."""
        sources: dict[str, list[str]] = {}
        for source, _, target in self._mappings:
            sources.setdefault(target, []).append(source)
        return sources

    @once
    def _above_ours(self) -> set[str]:
        def upwards(uri: str) -> Iterable[str]:
            return (*self.graph.objects(uri, ns.BROADER), *self.graph.objects(uri, ns.RELATED))

        return set(reachable(self._stated, upwards))

    def _in_hierarchy_with(self, uri: str) -> Iterator[str]:
        """A resource's neighbours in the tree. One without a type counts only if it is below."""
        graph = self.graph
        yield from (*graph.objects(uri, ns.NARROWER), *graph.subjects(ns.BROADER, uri))
        others = (*graph.objects(uri, ns.BROADER), *graph.subjects(ns.NARROWER, uri))
        others += (*graph.members(uri), *graph.collections_of.get(uri, ()))
        yield from (each for each in others if each in self.typed)


def _is_spelt_like(one: str, other: str) -> bool:
    """Whether two addresses are the same but for a slip. Short names differ by a letter anyway."""
    names = [each.rstrip("/#").rpartition("/")[2] for each in (one, other)]
    can_be_told = names[0] == names[1] or min(map(len, names)) > _SHORT_NAME
    return one == other or (can_be_told and OSA.distance(one, other) <= _MAX_SLIPS)


def _namespace(uri: str) -> str:
    return split_iri(uri.rstrip("/"))[0]


def _host(uri: str) -> str:
    return _host_of_namespace(_namespace(uri) if uri.rstrip("/").count("/") > 2 else uri)


_host_of_namespace = lru_cache(maxsize=1024)(hostname)
