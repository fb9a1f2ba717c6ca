"""The labels and words that are spelt nearly like a text."""

from collections import defaultdict
from collections.abc import Iterable

from rapidfuzz import process
from rapidfuzz.distance import OSA

_SHORT = 5

Lexicon = dict[tuple[int, str], list[str]]
"""Folded texts, grouped by their length and by each of their ends, so that few are compared."""


def lexicon_of(texts: Iterable[str]) -> Lexicon:
    groups = defaultdict(list)
    for text in texts:
        for end in ["", *_ends(text)] if len(text) <= _SHORT else _ends(text):
            groups[len(text), end].append(text)
    return dict(groups)


def near_misses(text: str, lexicons: Iterable[Lexicon], slips: int = 0) -> list[tuple[int, str]]:
    """The entries near a folded text, each after its distance, the nearest first.

    One letter may be wrong in a short text and two in a longer one, or `slips` if that is more.
    Only entries that begin or end like the text are compared, which one slip cannot prevent.
    """
    allowed = max(slips, 0 if len(text) < 3 else 1 if len(text) < 8 else 2)
    lengths = range(len(text) - allowed, len(text) + allowed + 1)
    ends = [""] if len(text) < _SHORT else _ends(text)
    groups = [(length, end) for length in lengths for end in ends]
    known = [x for lexicon in lexicons for group in groups for x in lexicon.get(group, ())]
    found = process.extract(text, known, scorer=OSA.distance, score_cutoff=allowed, limit=None)
    return sorted({(distance, entry) for entry, distance, _ in found})


def _ends(text: str) -> list[str]:
    return [text[:2], f"…{text[-2:]}"]
