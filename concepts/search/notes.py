"""Definitions and notes as they are searched: by the beginnings of their words, in any order."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.labels import texts
from ..skos.languages import best_language
from ..skos.markup import plain_text
from ..skos.terms import parse_literal
from .keys import note_words

_DEFINING = tuple(dict.fromkeys([ns.DEFINITION, ns.SCOPE_NOTE, *ns.DESCRIPTIONS]))
_KINDS = {predicate: n for n, predicate in enumerate(dict.fromkeys([*_DEFINING, *ns.NOTES]))}
DEFINING_KINDS = len(_DEFINING)
"""The kinds below this number say what a concept means."""
_EXCERPT = 240
_BEFORE_MATCH = 60
_MAX_QUERY = 300
_MAX_WORDS = 8


class Note(NamedTuple):
    kind: int
    """0 for a definition. The higher it is, the less the note counts."""
    language: str
    text: str
    """On one line, and without markup."""


def notes_of(graph: Graph, uri: str) -> list[Note]:
    """A resource's definitions, descriptions and notes, by kind."""
    found = []
    for predicate in filter(_KINDS.__contains__, graph.properties(uri)):
        for value in map(parse_literal, texts(graph, uri, predicate)):
            if text := " ".join(plain_text(value).replace("\0", " ").split()):
                found.append(Note(_KINDS[predicate], value.language, text))
    return sorted(found)


def query_words(query: str) -> list[str]:
    """The words of a query that must each begin a word of the notes. Of many, the longest."""
    return sorted(dict.fromkeys(note_words(query[:_MAX_QUERY])), key=len, reverse=True)[:_MAX_WORDS]


def definition_among(notes: Iterable[Note], languages: Sequence[str]) -> Note | None:
    """The definition in the best language, or else a scope note or a description."""
    defining = [each for each in notes if each.kind < DEFINING_KINDS]
    return _in_best_language(defining, languages) if defining else None


def best_match(notes: Sequence[Note], query: str, languages: Sequence[str]) -> Note:
    """The note that has most of a query's words."""
    if len(notes) == 1:
        return notes[0]
    wanted = query_words(query)
    counts = [_count_found(wanted, each.text) for each in notes]
    best = [each for each, count in zip(notes, counts, strict=True) if count == max(counts)]
    return _in_best_language(best, languages)


def excerpt(text: str, query: str = "") -> str:
    """A few lines of a text: its beginning, unless only a later part has a word of the query."""
    if len(text) <= _EXCERPT:
        return text
    wanted, start = query_words(query), 0
    if wanted and not _count_found(wanted, text[: _EXCERPT - _BEFORE_MATCH // 2]):
        # The parts overlap, so that no word is cut in both.
        starts = range(_BEFORE_MATCH, len(text), _BEFORE_MATCH)
        parts = ((n, text[n : n + 2 * _BEFORE_MATCH]) for n in starts)
        start = next((n for n, part in parts if _count_found(wanted, part)), 0)
        start = text.rfind(" ", max(start - 30, 0), start) + 1 or start
    end = start + _EXCERPT
    if end < len(text) and (space := text.rfind(" ", end - 30, end)) > 0:
        end = space
    return f"{'…' if start else ''}{text[start:end]}{'…' if end < len(text) else ''}"


def _count_found(wanted: Iterable[str], text: str) -> int:
    words = f" {' '.join(note_words(text))}"
    return sum(f" {each}" in words for each in wanted)


def _in_best_language(notes: Sequence[Note], languages: Sequence[str]) -> Note:
    language = best_language((each.language for each in notes), languages)
    return min(each for each in notes if each.language == language)
