"""Searching labels and notations: exact, by the beginning, by a word, and near misses."""

from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from rapidfuzz.distance import OSA

from ..models import PublishedLabel
from ..search.keys import key_of, plain_words
from ..skos.text import fold
from .nodes import COLUMNS, TABLE, Node
from .schemes import Published
from .spellings import spelt_like
from .sql import fetch, marks, unindexed

MAX_HITS = 1000
Kind = PublishedLabel.Kind

_LABELS, _WORDS = "concepts_publishedlabel", "concepts_publishedword"
_MAX_QUERY = 300
_NEAR_MISSES = 8


class Rank(IntEnum):
    EXACT = 0
    PREFIX = 1
    WORD = 2
    NEAR = 3


class Hit(NamedTuple):
    scheme: Published
    node: Node
    rank: Rank
    distance: int
    """From the query to the label in letters or, for a part of a label, in length."""
    kind: int
    language: str
    text: str
    """The label that matched. Do not show it if it is hidden."""

    @property
    def is_hidden(self) -> bool:
        return self.kind == Kind.HIDDEN


def search(
    query: str,
    schemes: Iterable[Published],
    languages: Sequence[str] = (),
    limit: int = 20,
    only_in: str | None = None,
) -> list[Hit]:
    """Each resource once, the best first. `languages` break ties, and `only_in` filters."""
    folded = fold(query[:_MAX_QUERY])
    finder = _Finder({each.pk: each for each in schemes}, folded, min(limit, MAX_HITS), only_in)
    if not folded or not finder.schemes:
        return []
    words = finder.words
    hits = list(finder.beginning_with([words], tables=[_LABELS]))

    def are_too_few() -> bool:
        return len({hit.node.id for hit in hits}) < limit

    if are_too_few():
        hits += finder.beginning_with([words], tables=[_WORDS])
    if " " in words and are_too_few():
        hits += finder.with_all(words.split())
    if are_too_few() and not any(hit.rank == Rank.EXACT for hit in hits):
        hits += finder.near_misses()
    place = {tag.partition("-")[0]: n for n, tag in reversed(list(enumerate(languages)))}

    def merit(hit: Hit) -> tuple[object, ...]:
        is_foreign = place.get(hit.language.partition("-")[0], len(place))
        near = hit.distance if hit.rank in (Rank.EXACT, Rank.NEAR) else 0
        ties = (hit.distance, hit.text, hit.scheme.slug, hit.node.uri, hit.language)
        return hit.rank, near, bool(hit.node.deprecated), is_foreign, hit.kind, *ties

    best: dict[int, Hit] = {}
    for hit in sorted(hits, key=merit):
        best.setdefault(hit.node.id, hit)
    return list(best.values())[:limit]


class _Finder:
    def __init__(
        self, schemes: dict[int, Published], folded: str, limit: int, only_in: str | None
    ) -> None:
        self.schemes, self.folded, self.words = schemes, folded, plain_words(folded)
        self.rows, self.only_in = 3 * limit + 20, only_in

    def beginning_with(
        self,
        texts: Sequence[str],
        rank: Rank | None = None,
        rows: int = 0,
        tables: Sequence[str] = (_LABELS, _WORDS),
    ) -> Iterator[Hit]:
        """Labels that begin with one of these texts, or have a word that does."""
        ids = list(self.schemes)
        language = "" if self.only_in is None else "AND (language IN (%s, '') OR language LIKE %s)"
        tags = [] if self.only_in is None else [self.only_in, f"{self.only_in}-%"]
        parts, parameters, keys = [], [], list(map(key_of, texts))
        for number, key in enumerate(keys):
            for table in tables:
                parts.append(
                    f"SELECT * FROM (SELECT {number} AS asked, {int(table == _WORDS)} AS is_inner, "
                    f"resource_id, kind, language, text, key FROM {table} "
                    "WHERE key >= %s AND key < %s "
                    f"AND {unindexed('scheme_id')} IN ({marks(ids)}) {language} "
                    "ORDER BY key, scheme_id, id LIMIT %s) AS part"
                )
                parameters += [key, key + b"\xff", *ids, *tags, rows or self.rows]
        sql = (
            f"SELECT asked, is_inner, l.kind, l.language, l.text, l.key, {COLUMNS} "
            f"FROM ({' UNION ALL '.join(parts)}) AS l CROSS JOIN {TABLE} "
            "WHERE r.id = l.resource_id AND r.kind IN ('concept', 'collection')"
        )
        for row in fetch(sql, parameters) if parts else ():
            asked, is_inner, kind, language, text = row[:5]
            node, found = Node._make(row[6:]), Rank.WORD if is_inner else Rank.PREFIX
            distance = abs(len(text) - len(self.folded))
            # A key is the text's beginning, so most rows need not be folded again.
            if rank == Rank.NEAR or row[5] == keys[asked]:
                folded = fold(text)
                plain = plain_words(folded)
                if texts[asked] not in plain:
                    continue
                found = Rank.EXACT if plain == self.words and not is_inner else found
                distance = OSA.distance(self.folded, folded)
            yield Hit(
                self.schemes[node.scheme_id], node, rank or found, distance, kind, language, text
            )

    def with_all(self, words: list[str], rank: Rank = Rank.WORD) -> Iterator[Hit]:
        """Labels with words that begin like these, in any order."""
        for hit in self.beginning_with([max(words, key=len)], rank, max(self.rows, 300)):
            spaced = f" {plain_words(fold(hit.text))}"
            if all(
                f" {word}" in spaced or (not word.isascii() and word in spaced) for word in words
            ):
                yield hit

    def near_misses(self) -> list[Hit]:
        schemes = self.schemes.values()
        if meant := [each for each in spelt_like(self.words, schemes) if each != self.words]:
            return list(self.beginning_with(meant[:_NEAR_MISSES], Rank.NEAR))
        words = self.words.split()[:8]
        mended = [next(iter(spelt_like(word, schemes)), word) for word in words]
        return list(self.with_all(mended, Rank.NEAR)) if words[1:] and mended != words else []
