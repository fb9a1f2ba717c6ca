"""What somebody searches for, and which labels match it. Case and accents never count."""

import re
from dataclasses import dataclass
from enum import IntEnum

from rapidfuzz.distance import OSA

from ..skos.text import fold
from .keys import key_of, key_range, plain_words

MAX_PATTERN = 1000
_MAX_QUERY = 300


class Rank(IntEnum):
    """How a label matches a query, the best first."""

    EXACT = 0
    PREFIX = 1
    WORD = 2
    NEAR = 3
    NOTE = 4
    """No label matches, but a definition or note does."""


class Query:
    """Words that were typed into a search box. Punctuation does not count either."""

    def __init__(self, text: str) -> None:
        self.folded = fold(text[:_MAX_QUERY])
        self.plain = plain_words(self.folded)
        self.words = self.plain.split()
        self.longest_word = max(self.words, key=len, default="")
        # From Arabic on, the scripts of Unicode have words that need not follow a space.
        self._beginnings = [x if max(x) >= "\u0600" else f" {x}" for x in self.words]

    def rank_of(self, label: str) -> Rank | None:
        """Whether the label is the query, begins with it, or has words that begin like its own."""
        plain = plain_words(fold(label))
        if plain.startswith(self.plain):
            return Rank.EXACT if plain == self.plain else Rank.PREFIX
        return Rank.WORD if all(map(f" {plain}".__contains__, self._beginnings)) else None

    def distance_to(self, label: str) -> int:
        """The number of letters to add, drop, change or swap to get the label."""
        return OSA.distance(self.folded, fold(label))

    def similarity_to(self, label: str) -> float:
        """The share of letters that need no change to get the label, from 0 to 1."""
        return OSA.normalized_similarity(self.folded, fold(label))


@dataclass(frozen=True)
class Pattern:
    """A whole label, in which `*` stands for anything."""

    parts: tuple[str, ...]
    """The folded texts between the wildcards."""

    @classmethod
    def with_wildcards(cls, text: str) -> "Pattern":
        return cls(tuple(re.split(r"\*+", fold(text))))

    @classmethod
    def exactly(cls, text: str) -> "Pattern":
        return cls((fold(text),))

    @property
    def like(self) -> str:
        """The pattern for SQL's `LIKE`, with `!` as its escape character."""
        return "%".join(re.sub("[!%_]", r"!\g<0>", part) for part in self.parts)

    @property
    def keys(self) -> tuple[bytes, bytes] | None:
        """The first and last key that a match can have, unless it can have any."""
        beginning = plain_words(self.parts[0])
        if len(self.parts) == 1:
            return key_of(beginning), key_of(beginning)
        # A key leaves out the punctuation that its label begins with.
        return key_range(beginning) if any(map(str.isalnum, self.parts[0])) else None
