"""Concepts and collections as the protocol's entities. An entity's id is its URI."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from textwrap import shorten

from ...catalogue import lookup
from ...catalogue.nodes import Node
from ...catalogue.schemes import Published
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import best_text, display_label
from ...skos.markup import plain_text
from ...skos.terms import is_iri
from ...web.language import Reader

TYPES = {
    "concept": {"id": ns.CONCEPT, "name": "Concept"},
    "collection": {"id": ns.COLLECTION, "name": "Collection"},
}
_MAX_DEPRECATED = 20
_DESCRIPTION_LENGTH = 200


@dataclass(frozen=True)
class Entity:
    scheme: Published
    node: Node
    graph: Graph

    @property
    def uri(self) -> str:
        return self.node.uri

    @property
    def types(self) -> list[dict[str, str]]:
        return [TYPES[self.node.kind]]

    def links(self, predicate: str) -> list[str]:
        return list(filter(is_iri, self.graph.objects(self.uri, predicate)))

    def summary(self, reader: Reader, replaces: "Entity | None" = None) -> dict[str, object]:
        """Its id and name, and a description that sets it apart from others of that name."""
        languages = reader.languages(self.scheme)
        parts = []
        if replaces:
            parts.append(f'Replaces "{replaces.node.label(languages).text}".')
        if self.node.deprecated:
            successors = ", ".join(self.links(ns.REPLACED_BY))
            parts.append(f"Deprecated. Use {successors}." if successors else "Deprecated.")
        if broader := self.links(ns.BROADER):
            names = (display_label(self.graph, uri, languages.order).text for uri in broader)
            parts.append(f"Under {', '.join(names)}.")
        if note := best_text(self.graph, self.uri, (ns.DEFINITION, ns.SCOPE_NOTE), languages.order):
            parts.append(plain_text(note))
        text = shorten(" ".join(parts), _DESCRIPTION_LENGTH, placeholder="…")
        name = self.node.label(languages).text
        return {"id": self.uri, "name": name, **({"description": text} if text else {})}


def entities_of(scheme: Published, nodes: Sequence[Node]) -> list[Entity]:
    graphs = lookup.graphs_of(nodes)
    return [Entity(scheme, node, graphs[node.id]) for node in nodes if node.id in graphs]


def entity_at(scheme: Published, uri: str) -> Entity | None:
    """The entity with a URI, in this scheme or else, as a successor may be, in another."""
    found = lookup.find(uri, scheme.slug) or lookup.find(uri)
    if found is None or found[1].kind not in TYPES:
        return None
    return next(iter(entities_of(found[0], [found[1]])), None)


def in_use_for(entity: Entity) -> Iterable[Entity]:
    """The successors in use of a deprecated entity, however many steps away. Else itself."""
    reached = {entity.uri: entity}
    deprecated = [entity] if entity.node.deprecated else []
    for each in deprecated:
        for uri in each.links(ns.REPLACED_BY):
            if uri not in reached and (successor := entity_at(each.scheme, uri)):
                reached[uri] = successor
                if successor.node.deprecated and len(deprecated) < _MAX_DEPRECATED:
                    deprecated.append(successor)
    return [each for each in reached.values() if not each.node.deprecated] or [entity]
