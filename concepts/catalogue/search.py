"""The ranked search in the latest releases."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ..search.near_misses import Lexicon
from ..search.notes import best_match, definition_among
from ..search.query import Query, Rank
from ..search.ranking import MANY_LABELS, Match, best_matches
from ..skos.terms import Literal
from . import label_index, note_index
from .label_index import LABELS, WORDS, Kind
from .nodes import Node
from .schemes import Languages, Published

MAX_HITS = 1000
_NOTE = len(Kind)
"""The `kind` of a hit in a note, which counts less than any label."""


class Hit(NamedTuple):
    scheme: Published
    node: Node
    rank: Rank
    distance: int
    """From the query to the label in letters or, for a part of a label, in length."""
    kind: int
    language: str
    text: str
    """The label or note that matched. Do not show it if it is hidden."""

    @property
    def is_hidden(self) -> bool:
        return self.kind == Kind.HIDDEN


def search(
    query: str,
    schemes: Iterable[Published],
    languages: Sequence[str] = (),
    limit: int = 20,
    only_in: str | None = None,
    notes: bool = False,
) -> list[Hit]:
    """Concepts and collections, the best first. `languages` break ties, and `only_in` filters.

    With `notes`, those that only a definition or note matches come after those that a label does,
    and before the guesses at a misspelt label.
    """
    source = _Releases(schemes, 3 * min(limit, MAX_HITS) + 20, only_in or "")
    hits = [
        Hit(source.schemes[match.node.scheme_id], match.node, rank, distance, *match[1:])
        for match, rank, distance in best_matches(Query(query), source, languages, limit)
    ]
    guesses = [hit for hit in hits if hit.rank == Rank.NEAR]
    if notes and len(hits) - len(guesses) < limit:
        hits = [hit for hit in hits if hit.rank != Rank.NEAR]
        seen = {hit.node.id for hit in hits}
        found = note_index.nodes_with_words(query, list(source.schemes), source.rows)
        nodes = [node for node in found if node.id not in seen][: limit - len(hits)]
        own = note_index.notes_by_id(nodes)
        for node in (each for each in nodes if each.id in own):
            _, language, text = best_match(own[node.id], query, languages)
            scheme = source.schemes[node.scheme_id]
            hits.append(Hit(scheme, node, Rank.NOTE, 0, _NOTE, language, text))
        hits += (hit for hit in guesses if hit.node.id not in own)
    return hits[:limit]


def definitions(
    hits: Sequence[Hit], languages_of: Callable[[Published], Languages]
) -> list[Literal | None]:
    """What each hit's concept means, in the best of the languages that its scheme is read in."""
    own = note_index.notes_by_id([hit.node for hit in hits], only_defining=True)
    found = (
        definition_among(own[x.node.id], languages_of(x.scheme).order) if x.node.id in own else None
        for x in hits
    )
    return [Literal(note.text, note.language) if note else None for note in found]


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
