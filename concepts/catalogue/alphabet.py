"""The A to Z index of preferred and alternative labels in one language.

A concept that has no name with that very tag is listed by its names in other forms of the
language, or else by the one without a language. Regional alternative labels are always listed.
"""

import heapq
import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import islice
from operator import itemgetter
from typing import NamedTuple

from ..search.keys import KEY_LENGTH
from ..skos import collation
from ..skos.languages import forms_of, is_wider, match_language
from .nodes import COLUMNS, TABLE, Node, in_order, nodes_where
from .schemes import Languages, Published
from .sql import fetch, marks


class Entry(NamedTuple):
    text: str
    is_preferred: bool
    node: Node


class _Guests(NamedTuple):
    """The entries of a language's index that have another tag."""

    by_letter: Mapping[str, Sequence[tuple[bytes, Entry]]]
    """Each after its sort key, and in that order."""
    named: frozenset[int]
    """The ids of the concepts that only these entries name."""


@lru_cache(maxsize=256)
def letters(scheme: Published, language: str) -> dict[str, int]:
    """The headings of the index in order, each with its number of entries."""
    rows = fetch(
        "SELECT letter, count(*) FROM concepts_publishedlabel "
        "WHERE scheme_id = %s AND language = %s AND letter > '' GROUP BY letter",
        (scheme.pk, language),
    )
    counts = Counter(dict(rows))
    counts.update({x: len(own) for x, own in _guests(scheme, language).by_letter.items()})
    key = collation.sort_key(language)
    return dict(sorted(counts.items(), key=lambda row: (row[0] == "#", key(row[0]))))


def entries(scheme: Published, language: str, letter: str, start: int, limit: int) -> list[Entry]:
    guests = _guests(scheme, language).by_letter.get(letter, ())
    # Every guest may come before `start`, so that many rows before it may be on the page.
    skipped = max(start - len(guests), 0)
    rows = fetch(
        f"SELECT l.position, l.text, l.kind, {COLUMNS} "
        f"FROM concepts_publishedlabel l CROSS JOIN {TABLE} "
        "WHERE l.scheme_id = %s AND l.language = %s AND l.letter = %s AND r.id = l.resource_id "
        "ORDER BY l.position, l.kind, r.digest LIMIT %s OFFSET %s",
        (scheme.pk, language, letter, start - skipped + limit, skipped),
    )
    own = ((bytes(key), Entry(text, kind == 0, Node._make(x))) for key, text, kind, *x in rows)
    merged = heapq.merge(own, guests, key=itemgetter(0))
    return [entry for _, entry in islice(merged, start - skipped, start - skipped + limit)]


@lru_cache(maxsize=32)
def untranslated(scheme: Published, languages: Languages) -> Sequence[Node]:
    """The concepts in use that have no name in the chosen language, and so are not in its index."""
    nodes = nodes_where("r.scheme_id = %s AND r.kind = 'concept' AND NOT r.deprecated", scheme.pk)
    named = _guests(scheme, languages.chosen).named
    lacking = (
        x for x in nodes if x.id not in named and languages.chosen not in json.loads(x.names)
    )
    return in_order(lacking, languages)


def untranslated_count(scheme: Published, language: str) -> int:
    """How many concepts in use the index lacks, without reading them."""
    listed: int = scheme.release.coverage.get(language, 0) + len(_guests(scheme, language).named)
    return scheme.release.in_use - listed


@lru_cache(maxsize=64)
def _guests(scheme: Published, language: str) -> _Guests:
    tags = [tag for tag in (*forms_of(language, _tags(scheme)), "") if tag != language]
    rows = fetch(
        f"SELECT l.language, l.text, l.kind, {COLUMNS} "
        f"FROM concepts_publishedlabel l CROSS JOIN {TABLE} "
        f"WHERE l.scheme_id = %s AND l.language IN ({marks(tags)}) AND l.letter > '' "
        "AND r.id = l.resource_id AND NOT EXISTS (SELECT 1 FROM concepts_publishedlabel own "
        "WHERE own.resource_id = l.resource_id AND own.language = %s AND own.text = l.text "
        "AND own.kind <= l.kind) ORDER BY l.kind, r.uri",
        (scheme.pk, *tags, language),
    )
    found: dict[tuple[int, str], Entry] = {}
    named = set()
    for tag, text, kind, *columns in rows:
        node = Node._make(columns)
        names = json.loads(node.names)
        stands_in = tag == match_language(names, [language, ""])
        if stands_in or (is_wider(language, tag) and (kind != 0 or language not in names)):
            found.setdefault((node.id, text), Entry(text, kind == 0, node))
        if stands_in:
            named.add(node.id)
    key, initial = collation.sort_key(language), collation.initial(language)
    by_letter = defaultdict(list)
    for entry in sorted(found.values(), key=lambda each: key(each.text)):
        by_letter[initial(entry.text)].append((key(entry.text)[:KEY_LENGTH], entry))
    return _Guests(dict(by_letter), frozenset(named))


@lru_cache(maxsize=256)
def _tags(scheme: Published) -> list[str]:
    sql = "SELECT DISTINCT language FROM concepts_publishedlabel WHERE scheme_id = %s"
    return [tag for (tag,) in fetch(sql, [scheme.pk])]
