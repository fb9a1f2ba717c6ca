"""Counts for the Skosmos API that the read rows do not hold. They are cached by release."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.labels import names_by_language
from ..skos.terms import Statement, is_iri
from .descriptions import statements_of
from .nodes import TABLE, Node, nodes_where
from .schemes import Published
from .sql import fetch

CREATED, MODIFIED = ns.DCT + "created", ns.DCT + "modified"
_COUNTED = frozenset({ns.TYPE, ns.IN_SCHEME, ns.TOP_CONCEPT_OF, CREATED, MODIFIED})


@dataclass
class Class:
    """A type of concept or collection."""

    kind: str
    names: Mapping[str, str]
    in_use: set[int] = field(default_factory=set)
    deprecated: int = 0
    deprecated_ids: set[int] = field(default_factory=set)
    """The deprecated instances, since one resource must count once in a sum of classes."""


@dataclass
class Census:
    """The classes, facets and stated dates of a scheme's concepts and collections."""

    classes: dict[str, Class] = field(default_factory=dict)
    in_facet: dict[str, set[int]] = field(default_factory=lambda: defaultdict(set))
    facet_tops: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))
    concepts: dict[str, bool] = field(default_factory=dict)
    """Whether each concept is in use, by URI."""
    dates: dict[str, list[tuple[str, str]]] = field(default_factory=lambda: defaultdict(list))
    """For `CREATED` and `MODIFIED`, the URIs of concepts with the terms that they state."""

    def count(self, node: Node, statements: list[Statement], scheme: str) -> None:
        uri = node.uri
        if node.kind == "concept":
            self.concepts[uri] = not node.deprecated
        for _, predicate, value in (x for x in statements if x[1] in _COUNTED and x[0] == uri):
            if predicate == ns.TYPE:
                self._count_instance(node, value, statements)
            elif predicate in (CREATED, MODIFIED):
                self.dates[predicate].append((uri, value))
            elif value != scheme:
                self.in_facet[value].add(node.id)
                if predicate == ns.TOP_CONCEPT_OF:
                    self.facet_tops[value].add(uri)

    def _count_instance(self, node: Node, uri: str, statements: list[Statement]) -> None:
        if not is_iri(uri):
            return
        if uri not in self.classes:
            self.classes[uri] = Class(node.kind, names_by_language(Graph(statements), uri))
        if node.deprecated:
            self.classes[uri].deprecated += 1
            self.classes[uri].deprecated_ids.add(node.id)
        else:
            self.classes[uri].in_use.add(node.id)


@lru_cache(maxsize=128)
def census(scheme: Published) -> Census:
    nodes = nodes_where("r.scheme_id = %s AND r.kind IN ('concept', 'collection')", scheme.pk)
    found = Census()
    for node, statements in statements_of(sorted(nodes, key=lambda node: node.uri)):
        found.count(node, statements, scheme.scheme.uri)
    return found


@lru_cache(maxsize=128)
def label_counts(scheme: Published) -> Counter[tuple[str, int]]:
    """The number of labels of all concepts, the deprecated too, by language and kind."""
    rows = fetch(
        f"SELECT l.language, l.kind, count(*) FROM {TABLE} CROSS JOIN concepts_publishedlabel l "
        "WHERE r.scheme_id = %s AND r.kind = 'concept' "
        "AND l.resource_id = r.id GROUP BY l.language, l.kind",
        (scheme.pk,),
    )
    return Counter({(language, kind): count for language, kind, count in rows})
