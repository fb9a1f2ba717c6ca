"""The stored descriptions of many resources, a few at a time."""

from collections.abc import Iterator, Sequence

from ..skos.packing import unpack
from ..skos.terms import Statement
from .nodes import Node
from .sql import fetch, marks

_AT_ONCE = 500


def statements_of(nodes: Sequence[Node]) -> Iterator[tuple[Node, list[Statement]]]:
    """The nodes in their order, each with what is said of it and the labels of its neighbours."""
    for start in range(0, len(nodes), _AT_ONCE):
        part = nodes[start : start + _AT_ONCE]
        ids = [node.id for node in part]
        sql = f"SELECT id, description FROM concepts_publishedresource WHERE id IN ({marks(ids)})"
        packed = dict(fetch(sql, ids))
        yield from ((node, unpack(packed[node.id])) for node in part if node.id in packed)
