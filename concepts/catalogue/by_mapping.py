"""A scheme's resources, found by what they point to."""

from collections.abc import Sequence

from .nodes import Node, nodes_where
from .schemes import Published
from .sql import marks


def nodes_linking_to(
    scheme: Published, predicate: str, targets: Sequence[str], limit: int
) -> list[Node]:
    """By a mapping or by `skos:broader`, in the order of their URIs."""
    wanted = [target for target in targets if "\0" not in target]
    found = nodes_where(
        f"l.target IN ({marks(wanted)}) AND l.predicate = %s AND l.scheme_id = %s "
        "AND r.id = l.resource_id",
        *(*wanted, predicate, scheme.pk),
        join="concepts_publishedlink l CROSS JOIN",
    )
    return sorted(set(found), key=lambda node: node.uri)[:limit]
