"""The A to Z index of preferred and alternative labels in one language."""

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..skos import collation
from .nodes import COLUMNS, TABLE, Node, in_order, nodes_where
from .schemes import Languages, Published
from .sql import fetch


class Entry(NamedTuple):
    text: str
    is_preferred: bool
    node: Node


@lru_cache(maxsize=256)
def letters(scheme: Published, language: str) -> dict[str, int]:
    """The headings of the index in order, each with its number of entries."""
    rows = fetch(
        "SELECT letter, count(*) FROM concepts_publishedlabel "
        "WHERE scheme_id = %s AND language = %s AND letter > '' GROUP BY letter",
        (scheme.pk, language),
    )
    key = collation.sort_key(language)
    return dict(sorted(rows, key=lambda row: (row[0] == "#", key(row[0]))))


def entries(scheme: Published, language: str, letter: str, start: int, limit: int) -> list[Entry]:
    rows = fetch(
        f"SELECT l.text, l.kind, {COLUMNS} FROM concepts_publishedlabel l CROSS JOIN {TABLE} "
        "WHERE l.scheme_id = %s AND l.language = %s AND l.letter = %s AND r.id = l.resource_id "
        "ORDER BY l.position, l.kind, r.digest LIMIT %s OFFSET %s",
        (scheme.pk, language, letter, limit, start),
    )
    return [Entry(text, kind == 0, Node._make(node)) for text, kind, *node in rows]


@lru_cache(maxsize=32)
def untranslated(scheme: Published, languages: Languages) -> Sequence[Node]:
    """The concepts in use that have no name in the chosen language, and so are not in its index."""
    nodes = nodes_where("r.scheme_id = %s AND r.kind = 'concept' AND NOT r.deprecated", scheme.pk)
    return in_order((x for x in nodes if languages.chosen not in json.loads(x.names)), languages)
