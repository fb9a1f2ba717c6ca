"""A published resource, as much of it as a list or a link needs."""

import json
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import NamedTuple

from ..skos.languages import best_language
from ..skos.order.ordering import Sibling, sorted_siblings
from ..skos.terms import Literal
from .schemes import Languages, Published
from .sql import fetch, marks, unindexed

_AT_ONCE = 5000


class Node(NamedTuple):
    """Some columns of a `PublishedResource`, which says what they mean."""

    id: int
    scheme_id: int
    uri: str
    name: str
    shadowed: bool
    kind: str
    deprecated: bool
    shelf: str
    children: int
    notation: str
    names: str

    def label(self, languages: Languages) -> Literal:
        """Its label in the best of these languages, or else its notation or its URI."""
        return _best_name(self.names, languages.order) or Literal(self.notation or self.uri)

    def as_sibling(self, languages: Languages) -> Sibling:
        return Sibling(self.uri, self.label(languages).text, self.notation, self.deprecated)


@lru_cache(maxsize=4096)
def _best_name(as_json: str, order: tuple[str, ...]) -> Literal | None:
    if names := json.loads(as_json):
        language = best_language(names, order)
        return Literal(names[language], language)
    return None


COLUMNS = ", ".join(f"r.{name}" for name in Node._fields)
TABLE = "concepts_publishedresource r"


def nodes_where(condition: str, *parameters: object, join: str = "") -> list[Node]:
    """The nodes whose row, `r`, meets an SQL condition. It is for use within `catalogue` only."""
    return list(
        map(
            Node._make, fetch(f"SELECT {COLUMNS} FROM {join} {TABLE} WHERE {condition}", parameters)
        )
    )


def nodes_with_uris(scheme: Published, uris: Collection[str]) -> dict[str, Node]:
    wanted = [uri for uri in uris if "\0" not in uri]
    parts = (wanted[start : start + _AT_ONCE] for start in range(0, len(wanted), _AT_ONCE))
    return {
        node.uri: node
        for part in parts
        for node in nodes_where(
            f"r.uri IN ({marks(part)}) AND {unindexed('r.scheme_id')} = %s", *part, scheme.pk
        )
    }


def in_order(nodes: Iterable[Node], languages: Languages, order: str = "auto") -> list[Node]:
    """Nodes in a release's `order` and the reader's alphabet. For children, see `hierarchy`."""
    by_sibling = {node.as_sibling(languages): node for node in nodes}
    return [by_sibling[each] for each in sorted_siblings(by_sibling, order, languages.chosen)]
