"""The tree of the concepts in use. It is the same in every language, and a release has no cycle."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ..skos import namespaces as ns
from ..skos.order.arrays import Array
from ..skos.order.branches import places
from .nodes import COLUMNS, TABLE, Node, in_order, nodes_where
from .schemes import Languages, Published
from .sql import fetch, marks, unindexed

MAX_PATHS = 100
_MAX_STEPS = 20_000

_ABOVE = f"""
    WITH RECURSIVE above(id) AS (
        SELECT CAST(%s AS bigint)
        UNION
        SELECT r.id FROM above CROSS JOIN concepts_publishedlink l CROSS JOIN {TABLE}
        WHERE l.resource_id = above.id AND l.predicate = %s
            AND r.uri = l.target AND r.scheme_id = l.scheme_id AND r.kind = 'concept'
    )
    SELECT l.resource_id, {COLUMNS}
    FROM above CROSS JOIN concepts_publishedlink l CROSS JOIN {TABLE}
    WHERE l.resource_id = above.id AND l.predicate = %s
        AND r.uri = l.target AND r.scheme_id = l.scheme_id AND r.kind = 'concept'
"""


class Row(NamedTuple):
    """A child in the tree, with the guide terms that it stands beneath, the outermost first."""

    node: Node
    guides: tuple[Array, ...]


@lru_cache(maxsize=256)
def shelf(scheme: Published, name: str, languages: Languages) -> Sequence[Node]:
    """One of a scheme's lists, in order: `top` concepts, `collections` or `deprecated`."""
    if name == "top":
        return children(scheme, "", languages)
    return in_order(_on_shelf(scheme, name), languages, scheme.release.order)


@lru_cache(maxsize=4096)
def rows(scheme: Published, parent: str, languages: Languages) -> Sequence[Row]:
    """The tree's rows below a concept or, for an empty URI, at the top."""
    parent = parent.replace("\0", "")
    if parent:
        found = nodes_where(
            "l.target = %s AND l.predicate = %s AND l.scheme_id = %s AND r.id = l.resource_id "
            "AND r.kind = 'concept' AND NOT r.deprecated",
            *(parent, ns.BROADER, scheme.pk),
            join="concepts_publishedlink l CROSS JOIN",
        )
    else:
        found = _on_shelf(scheme, "top")
    holder = parent or scheme.scheme.uri
    return arranged(scheme, found, arrays_of(scheme, [holder]).get(holder, ()), languages)


@lru_cache(maxsize=4096)
def children(scheme: Published, parent: str, languages: Languages) -> Sequence[Node]:
    """The narrower concepts in use of a concept or, for an empty URI, the top concepts."""
    return list(dict.fromkeys(row.node for row in rows(scheme, parent, languages)))


def in_tree_order(
    scheme: Published, parent: str, narrower: Sequence[str], languages: Languages
) -> list[str]:
    """A concept's narrower URIs as the tree has them, and then those that the tree lacks."""
    if len(narrower) < 2:
        return list(narrower)
    return in_order_of(children(scheme, parent, languages), narrower)


def in_order_of(nodes: Iterable[Node], uris: Sequence[str]) -> list[str]:
    """These URIs as they first come among the nodes, and then the others."""
    position = {node.uri: n for n, node in enumerate(dict.fromkeys(nodes))}
    return sorted(uris, key=lambda uri: position.get(uri, len(position)))


def arrays_of(scheme: Published, uris: Sequence[str]) -> dict[str, list[Array]]:
    """The arrays under those of these concepts that have any. The scheme has those of the top."""
    found = fetch(
        f"SELECT r.uri, r.arrays FROM {TABLE} "
        f"WHERE r.uri IN ({marks(uris)}) AND {unindexed('r.scheme_id')} = %s AND r.arrays <> ''",
        (*uris, scheme.pk),
    )
    return {uri: list(map(Array._make, json.loads(arrays))) for uri, arrays in found}


def arranged(
    scheme: Published, nodes: Sequence[Node], arrays: Sequence[Array], languages: Languages
) -> list[Row]:
    """One parent's children as the release's order and that parent's arrays place them."""
    by_uri, siblings = {x.uri: x for x in nodes}, (x.as_sibling(languages) for x in nodes)
    found = places(siblings, arrays, scheme.release.order, languages.chosen, languages.order)
    return [Row(by_uri[uri], guides) for uri, guides in found]


def _on_shelf(scheme: Published, name: str) -> list[Node]:
    return nodes_where("r.scheme_id = %s AND r.shelf = %s", scheme.pk, name)


@dataclass(frozen=True)
class Ancestry:
    """A concept, and the parents of it and of all above it."""

    node: Node
    parents: Mapping[int, Sequence[Node]]

    def paths(self) -> list[list[Node]]:
        """The ways down from the top, each ending with the concept, as far as `MAX_PATHS`."""
        return sorted(islice(self._climb(), MAX_PATHS), key=len)

    def _climb(self) -> Iterator[list[Node]]:
        waiting = [(self.node, 0)]
        path: list[Node] = []
        for _ in range(_MAX_STEPS):
            if not waiting:
                return
            node, depth = waiting.pop()
            path[depth:] = [node]
            above = [each for each in self.parents.get(node.id, ()) if not each.deprecated]
            if not above:
                yield path[::-1]
            waiting += [(parent, depth + 1) for parent in reversed(above)]


def ancestry(node: Node, languages: Languages) -> Ancestry:
    parents: dict[int, list[Node]] = {}
    for child, *parent in fetch(_ABOVE, (node.id, ns.BROADER, ns.BROADER)):
        parents.setdefault(child, []).append(Node._make(parent))
    return Ancestry(
        node, {x: in_order(own, languages) if own[1:] else own for x, own in parents.items()}
    )
