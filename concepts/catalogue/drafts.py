"""A working copy in the form of a release, for its preview. It reads only what a page shows."""

import json
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from django.db.models import Exists, OuterRef, Q, QuerySet

from .. import models
from ..curation import working_copy
from ..curation.order.stored_arrays import stored_arrays
from ..models import Concept, Release, Resource, Scheme
from ..skos import namespaces as ns
from ..skos.derive import complete
from ..skos.describe import descriptions
from ..skos.fields.listing import Fields
from ..skos.graph import Graph, reachable
from ..skos.order.arrays import arrays_under
from ..skos.terms import Statement, is_iri, is_literal, parse_literal
from . import lookup
from .hierarchy import Ancestry, Row, arranged
from .nodes import Node, in_order
from .schemes import Languages, Published

MAX_SIBLINGS = 2000
"""Of a longer branch, the tree of a preview has only the first by label."""


@dataclass(frozen=True, eq=False)
class Draft(Published):
    """A scheme as its next release would be. That `release` is not stored."""

    @classmethod
    def of(cls, scheme: Scheme) -> "Draft":
        counts = scheme.counts
        release = Release(
            languages=scheme.languages,
            order=scheme.order,
            concept_count=scheme.concept_count,
            in_use=counts.get("in use", 0),
            coverage={name[1:]: counts[name] for name in sorted(counts) if name[0] == "@"},
        )
        return cls(scheme, release)

    @cached_property
    def graph(self) -> Graph:
        uri = self.scheme.uri
        return _description(self.scheme, uri, working_copy.about(self.scheme, [uri]))

    @cached_property
    def fields(self) -> Fields:
        return self.scheme.fields


def description(scheme: Scheme, uri: str) -> Graph:
    """What a release would answer about a concept or collection."""
    return _description(scheme, uri, working_copy.around(scheme, [uri]).statements)


def _description(scheme: Scheme, uri: str, statements: Collection[Statement]) -> Graph:
    terms = {term for s, p, o in statements if p != ns.TYPE for term in (s, o)}
    terms |= {
        parse_literal(o).datatype for _, p, o in statements if p == ns.NOTATION and is_literal(o)
    }
    found = set(statements)
    for some in _batches(sorted(term for term in terms if term and is_iri(term))):
        found |= working_copy.about(scheme, some)
    ((_, described),) = descriptions(complete(Graph(found), scheme.uri), [uri])
    return Graph(described)


def named(draft: Draft, uris: Collection[str]) -> lookup.Named:
    """The draft's resources with these URIs. Those of other schemes are as they are published."""
    scheme, wanted = draft.scheme, sorted(uri for uri in uris if "\0" not in uri)
    own = {
        row.uri: _node(row)
        for model in (models.Collection, Concept)
        for some in _batches(wanted)
        for row in _light(model.objects.filter(scheme=scheme, uri__in=some).order_by())
    }
    elsewhere = lookup.named(draft, [uri for uri in wanted if uri not in own]).elsewhere
    return lookup.Named(own, {uri: x for uri, x in elsewhere.items() if x[0].pk != scheme.pk})


@lru_cache(maxsize=64)
def rows(draft: Draft, parent: str, languages: Languages) -> Sequence[Row]:
    """As `hierarchy.rows`. A `Draft` is made for one request, and so no later one finds these."""
    scheme, parent = draft.scheme, parent.replace("\0", "")
    in_use = Concept.objects.filter(scheme=scheme, deprecated=False).order_by()
    links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER)
    below = Q(uri__in=links.filter(object=parent).values("subject"))
    found = in_use.filter(below) if parent else in_use.filter(is_root=True).order_by("sort_key")
    children = links.filter(Exists(in_use.filter(uri=OuterRef("subject"))), object=OuterRef("uri"))
    siblings = list(_light(found).annotate(is_parent=Exists(children))[:MAX_SIBLINGS])
    if not parent and draft.release.in_use < scheme.concept_count:
        retired = Concept.objects.filter(scheme=scheme, deprecated=True).values("uri")
        parents = links.filter(Exists(in_use.filter(uri=OuterRef("object"))))
        bereft = in_use.filter(
            ~Exists(parents.filter(subject=OuterRef("uri"))),
            uri__in=links.filter(object__in=retired).values("subject"),
        )
        siblings += _light(bereft).annotate(is_parent=Exists(children))[:MAX_SIBLINGS]
    nodes = [_node(row, getattr(row, "is_parent", False)) for row in siblings]
    return arranged(draft, nodes, arrays_under(stored_arrays(scheme, parent), parent), languages)


def ancestry(draft: Draft, node: Node, languages: Languages) -> Ancestry:
    """As `hierarchy.ancestry`. A draft can have cycles, and the links that close them are cut."""
    graph = working_copy.above(draft.scheme, [node.uri])
    nodes = named(draft, graph.concepts).own

    def parents(uri: str) -> list[str]:
        return [each for each in graph.objects(uri, ns.BROADER) if each in nodes]

    distance = {uri: n for n, uri in enumerate(reachable([node.uri], parents))}

    def closes_cycle(uri: str, parent: str) -> bool:
        return distance[parent] <= distance[uri] and uri in reachable([parent], parents)

    kept = {x: [nodes[up] for up in parents(x) if not closes_cycle(x, up)] for x in distance}
    has_children = node._replace(children=len(rows(draft, node.uri, languages)))
    above = {
        nodes[uri].id: [each._replace(children=1) for each in in_order(own, languages)]
        for uri, own in kept.items()
        if uri in nodes
    }
    return Ancestry(has_children, above)


def _node(row: Resource, is_parent: bool = False) -> Node:
    is_concept = isinstance(row, Concept)
    return Node(
        id=row.pk,
        scheme_id=row.scheme_id,
        uri=row.uri,
        name=row.uri,
        shadowed=False,
        kind="concept" if is_concept else "collection",
        deprecated=row.deprecated,
        shelf="" if is_concept or row.names else "orders",
        children=int(is_parent),
        notation=row.notation,
        names=json.dumps(row.names),
    )


def _light(found: QuerySet[Resource]) -> QuerySet[Resource]:
    return found.only("scheme", "uri", "deprecated", "notation", "names")


def _batches(uris: Sequence[str]) -> Iterable[Sequence[str]]:
    size = working_copy.MANY
    return (uris[start : start + size] for start in range(0, len(uris), size))
