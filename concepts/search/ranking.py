"""The one ranked search. A `Source` brings it labels, from releases or from working copies."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Generic, NamedTuple, Protocol, TypeVar

from .near_misses import Lexicon, near_misses
from .query import Query, Rank

MANY_LABELS = 300
"""How many labels a source brings for one word, if they are to be sifted by other words."""
_MAX_CORRECTIONS = 8


class Labelled(Protocol):
    """What the ranking reads of a concept or collection."""

    @property
    def id(self) -> int: ...
    @property
    def scheme_id(self) -> int: ...
    @property
    def uri(self) -> str: ...
    @property
    def deprecated(self) -> bool: ...


R = TypeVar("R", bound=Labelled)


class Match(NamedTuple, Generic[R]):
    """A label or notation that was found, with its concept or collection."""

    node: R
    kind: int
    """0 for a preferred label. The higher it is, the less the label counts."""
    language: str
    text: str


class Ranked(NamedTuple, Generic[R]):
    match: Match[R]
    rank: Rank
    distance: int
    """From the query to the label in letters or, for a part of a label, in length."""


class Source(Protocol[R]):
    """Labels to choose from. It may bring some that do not match, and need not bring all."""

    @property
    def slugs(self) -> Mapping[int, str]:
        """The slug of each scheme that it holds, by the scheme's id."""

    def candidates(self, query: Query) -> Iterator[Iterable[Match[R]]]:
        """Batches of labels for a query, the likeliest first. Not all batches may be asked for."""

    def beginning_with(self, texts: Sequence[str], many: bool = False) -> Iterable[Match[R]]:
        """Labels that begin with one of the texts or have a word that does. See `MANY_LABELS`."""

    def lexicons(self) -> Sequence[Lexicon]:
        """The labels and their words, for correcting slips."""


def best_matches(
    query: Query, source: Source[R], languages: Sequence[str], limit: int
) -> list[Ranked[R]]:
    """Each resource once, by its best label, the best first. `languages` break ties."""
    if not query.words or not source.slugs:
        return []
    found: list[Ranked[R]] = []
    for batch in source.candidates(query):
        found += _ranked(query, batch)
        if len({each.match.node.id for each in found}) >= limit:
            break
    else:
        if not any(each.rank == Rank.EXACT for each in found):
            near = _corrected_matches(query, source)
            found += [Ranked(match, Rank.NEAR, query.distance_to(match.text)) for match in near]
    places = {tag.partition("-")[0]: n for n, tag in reversed(list(enumerate(languages)))}

    def merit(each: Ranked[R]) -> tuple[object, ...]:
        (node, kind, language, text), rank, distance = each
        slips = distance if rank in (Rank.EXACT, Rank.NEAR) else 0
        place = places.get(language.partition("-")[0], len(places))
        ties = distance, text, source.slugs[node.scheme_id], node.uri, language
        return rank, slips, bool(node.deprecated), place, kind, *ties

    best: dict[int, Ranked[R]] = {}
    for each in sorted(found, key=merit):
        best.setdefault(each.match.node.id, each)
    return list(best.values())[:limit]


def _ranked(query: Query, matches: Iterable[Match[R]]) -> Iterator[Ranked[R]]:
    for match in matches:
        if (rank := query.rank_of(match.text)) == Rank.EXACT:
            yield Ranked(match, Rank.EXACT, query.distance_to(match.text))
        elif rank is not None:
            yield Ranked(match, rank, abs(len(match.text) - len(query.folded)))


def _corrected_matches(query: Query, source: Source[R]) -> list[Match[R]]:
    """The matches of the query once it is corrected as a whole or, failing that, word by word."""
    lexicons = source.lexicons()
    if texts := [text for distance, text in near_misses(query.plain, lexicons) if distance]:
        meant = list(map(Query, texts[:_MAX_CORRECTIONS]))
        matches = source.beginning_with(texts[:_MAX_CORRECTIONS])
    else:
        typed = query.words[:_MAX_CORRECTIONS]
        words = [next((x for _, x in near_misses(word, lexicons)), word) for word in typed]
        if len(words) == 1 or words == typed:
            return []
        meant = [Query(" ".join(words))]
        matches = source.beginning_with([meant[0].longest_word], many=True)
    return [match for match in matches if any(x.rank_of(match.text) is not None for x in meant)]
