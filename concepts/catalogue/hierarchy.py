"""The tree of the concepts in use. It is the same in every language, and a release has no cycle."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from ..skos import namespaces as ns
from .nodes import COLUMNS, TABLE, Node, in_order, nodes_where
from .schemes import Languages, Published
from .sql import fetch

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


@lru_cache(maxsize=256)
def shelf(scheme: Published, name: str, languages: Languages) -> Sequence[Node]:
    """One of a scheme's lists, in order: `top` concepts, `collections` or `deprecated`."""
    return in_order(nodes_where("r.scheme_id = %s AND r.shelf = %s", scheme.pk, name), languages)


@lru_cache(maxsize=4096)
def children(scheme: Published, parent: str, languages: Languages) -> Sequence[Node]:
    """The narrower concepts in use of a concept or, for an empty URI, the top concepts."""
    if not parent:
        return shelf(scheme, "top", languages)
    found = nodes_where(
        "l.target = %s AND l.predicate = %s AND l.scheme_id = %s AND r.id = l.resource_id "
        "AND r.kind = 'concept' AND NOT r.deprecated",
        *(parent.replace("\0", ""), ns.BROADER, scheme.pk),
        join="concepts_publishedlink l CROSS JOIN",
    )
    return in_order(found, languages)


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
