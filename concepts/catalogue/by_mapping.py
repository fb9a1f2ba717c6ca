"""A scheme's resources, found by the target of a mapping or another link."""

from collections.abc import Sequence

from .nodes import Node, nodes_where
from .schemes import Published
from .sql import marks


def nodes_linking_to(
    scheme: Published, predicate: str, targets: Sequence[str], limit: int
) -> list[Node]:
    """The resources that link to a target by a mapping or `skos:broader`, in the order of URIs."""
    wanted = [target for target in targets if "\0" not in target]
    found = nodes_where(
        f"l.target IN ({marks(wanted)}) AND l.predicate = %s AND l.scheme_id = %s "
        "AND r.id = l.resource_id",
        *(*wanted, predicate, scheme.pk),
        join="concepts_publishedlink l CROSS JOIN",
    )
    return sorted(set(found), key=lambda node: node.uri)[:limit]
