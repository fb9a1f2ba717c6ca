"""The one reader of the notes of the latest releases, and of the index of their words."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ..search.keys import key_range
from ..search.notes import DEFINING_KINDS, Note, query_words
from .nodes import COLUMNS, TABLE, Node
from .sql import fetch, marks, unindexed

_MAX_SIFTED = 2000
"""How many uses of a query's rarest word are looked at for its other words."""
_WORDS = "concepts_publishednoteword"
_ORDER = "key, rank, scheme_id, resource_id"


def nodes_with_words(query: str, scheme_ids: Sequence[int], limit: int) -> list[Node]:
    """The resources in whose notes each word of a query begins one, from `limit` rows of the index.

    They are in the index's order, so a higher limit only adds to the end of the list.
    """
    words = query_words(query)
    if not words:
        return []
    beginning = (
        f"FROM {_WORDS} WHERE key BETWEEN %s AND %s "
        f"AND {unindexed('scheme_id')} IN ({marks(scheme_ids)})"
    )
    if len(words) > 1:
        count = f"(SELECT count(*) FROM (SELECT 1 {beginning} LIMIT {_MAX_SIFTED}) AS uses)"
        counts = fetch(
            f"SELECT {', '.join([count] * len(words))}",
            [each for word in words for each in (*key_range(word), *scheme_ids)],
        )[0]
        if not all(counts):
            return []
        words.sort(key=dict(zip(words, counts, strict=True)).__getitem__)
    has_word = (
        f" AND EXISTS (SELECT 1 FROM {_WORDS} WHERE resource_id = w.resource_id "
        "AND key BETWEEN %s AND %s)"
    )
    rows = fetch(
        f"SELECT {COLUMNS} FROM (SELECT {_ORDER} {beginning} ORDER BY {_ORDER} LIMIT %s) "
        f"AS w CROSS JOIN {TABLE} WHERE r.id = w.resource_id{has_word * len(words[1:])} "
        "ORDER BY w.key, w.rank, w.scheme_id, w.resource_id LIMIT %s",
        [
            *key_range(words[0]),
            *scheme_ids,
            max(limit, _MAX_SIFTED) if words[1:] else limit,
            *(bound for word in words[1:] for bound in key_range(word)),
            limit,
        ],
    )
    return list(map(Node._make, dict.fromkeys(rows)))


def notes_by_id(nodes: Sequence[Node], only_defining: bool = False) -> Mapping[int, list[Note]]:
    """The notes of each node, by its id."""
    found = defaultdict(list)
    if ids := [node.id for node in nodes]:
        condition = f" AND kind < {DEFINING_KINDS}" if only_defining else ""
        for pk, kind, language, text in fetch(
            "SELECT resource_id, kind, language, text FROM concepts_publishednote "
            f"WHERE resource_id IN ({marks(ids)}){condition}",
            ids,
        ):
            found[pk].append(Note(kind, language, text))
    return found
