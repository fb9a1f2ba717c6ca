"""The concepts in use below a concept."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ..skos import namespaces as ns
from .hierarchy import arranged, arrays_of
from .nodes import COLUMNS, TABLE, Node
from .schemes import Languages, Published
from .sql import fetch, marks

_AT_ONCE = 200
_LINKED = f"concepts_publishedlink l CROSS JOIN {TABLE}"
_IS_CHILD = (
    "l.predicate = %s AND l.scheme_id = %s "
    "AND r.id = l.resource_id AND r.kind = 'concept' AND NOT r.deprecated"
)
_BELOW = f"""
    WITH RECURSIVE below(id, uri) AS (
        SELECT r.id, r.uri FROM {_LINKED} WHERE l.target = %s AND {_IS_CHILD}
        UNION
        SELECT r.id, r.uri FROM below CROSS JOIN {_LINKED}
        WHERE l.target = below.uri AND {_IS_CHILD}
    )
    SELECT id FROM below
"""


@lru_cache(maxsize=64)
def ids_below(scheme: Published, uri: str) -> frozenset[int]:
    link = (ns.BROADER, scheme.pk)
    return frozenset(pk for (pk,) in fetch(_BELOW, (uri.replace("\0", ""), *link, *link)))


def descend(
    scheme: Published, top: Node, languages: Languages | None = None
) -> Iterator[tuple[Node, Sequence[Node]]]:
    """The concept and all below it, nearest first, each once and with its children.

    The children are in the tree's order for these `languages`, or else by URI.
    """
    queue, seen, done = [top], {top.id}, 0
    while batch := queue[done : done + _AT_ONCE]:
        done += len(batch)
        uris = [node.uri for node in batch]
        children, arrays = _children(scheme, uris), arrays_of(scheme, uris)
        for node in batch:
            own = sorted(children[node.uri], key=lambda child: child.uri)
            if languages and own[1:]:
                rows = arranged(scheme, own, arrays.get(node.uri, ()), languages)
                own = list(dict.fromkeys(row.node for row in rows))
            queue += [child for child in own if child.id not in seen]
            seen.update(child.id for child in own)
            yield node, own


def _children(scheme: Published, parents: list[str]) -> dict[str, list[Node]]:
    found = defaultdict(list)
    for parent, *child in fetch(
        f"SELECT l.target, {COLUMNS} FROM {_LINKED} "
        f"WHERE l.target IN ({marks(parents)}) AND {_IS_CHILD}",
        (*parents, ns.BROADER, scheme.pk),
    ):
        found[parent].append(Node._make(child))
    return found
