"""The ranked search in the latest releases."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..search.near_misses import Lexicon
from ..search.query import Query, Rank
from ..search.ranking import MANY_LABELS, Match, best_matches
from . import label_index
from .label_index import LABELS, WORDS, Kind
from .nodes import Node
from .schemes import Published

MAX_HITS = 1000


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
    """Concepts and collections, the best first. `languages` break ties, and `only_in` filters."""
    source = _Releases(schemes, 3 * min(limit, MAX_HITS) + 20, only_in or "")
    return [
        Hit(source.schemes[match.node.scheme_id], match.node, rank, distance, *match[1:])
        for match, rank, distance in best_matches(Query(query), source, languages, limit)
    ]


class _Releases:
    """The `search.ranking.Source` of published labels."""

    def __init__(self, schemes: Iterable[Published], rows: int, language: str) -> None:
        self.schemes = {each.pk: each for each in schemes}
        self.slugs = {pk: each.slug for pk, each in self.schemes.items()}
        self.rows, self.language = rows, language

    def candidates(self, query: Query) -> Iterator[list[Match[Node]]]:
        for table in (LABELS, WORDS):
            yield self.beginning_with([query.plain], tables=[table])
        if len(query.words) > 1:
            yield self.beginning_with([query.longest_word], many=True)

    def beginning_with(
        self, texts: Sequence[str], many: bool = False, tables: Sequence[str] = (LABELS, WORDS)
    ) -> list[Match[Node]]:
        limit = max(self.rows, MANY_LABELS) if many else self.rows
        found = label_index.beginning_with(texts, list(self.schemes), limit, self.language, tables)
        return [match for _, match in found.rows() if match.node.kind in ("concept", "collection")]

    def lexicons(self) -> list[Lexicon]:
        return list(map(label_index.lexicon, self.schemes.values()))
