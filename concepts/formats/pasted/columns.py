"""Several columns of cells, which hold the levels of a branch or the texts of its concepts."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.messages import message
from ...skos.text import trimmed
from ..sheets.meanings import IGNORE, LEVEL, Meaning
from ..sheets.titles import guess
from .entries import Entry, repeated, same_text

Row = tuple[int, list[str]]
"""A line's number, and its cells."""

READINGS = ("levels", "languages", "definitions")
"""What columns without titles can be said to hold."""
_HEADING_ROWS = 8
_TAKEN = (LEVEL, ns.NOTATION, *ns.LABELS, *ns.NOTES)


class UnclearColumnsError(VocabError):
    """Neither titles nor values tell what the columns hold. The editor can choose a reading."""

    def __init__(self, width: int, languages: Sequence[str]) -> None:
        super().__init__(
            message("pasted_unclear", "Nothing is added yet. What do the columns hold?")
        )
        fits = {"levels": True, "languages": width <= len(languages), "definitions": width == 2}
        self.readings = [name for name in READINGS if fits[name]]
        self.width = width


def read_columns(rows: list[Row], languages: Sequence[str], reading: str) -> list[Entry]:
    """The branch of these rows. `reading` is one of `READINGS`, or empty to tell from the cells."""
    width = max(len(cells) for _, cells in rows)
    if len(rows) > 1 and are_titles(rows[0][1]):
        return _entries(rows[1:], _meanings(rows[0][1]), _levels_in_order(rows[0][1]))
    below_a_heading = rows[1:_HEADING_ROWS] if sum(map(bool, rows[0][1])) < width else []
    if line := next((line for line, cells in below_a_heading if are_titles(cells)), 0):
        raise VocabError(
            message(
                "pasted_heading",
                "Line %(line)s has the titles of the columns. Paste again from that line on.",
                line=str(line),
            )
        )
    if reading == "languages" and width <= len(languages):
        return _entries(rows, [Meaning(ns.PREF_LABEL, tag) for tag in languages[:width]])
    if reading == "definitions" and width == 2:
        return _entries(rows, [Meaning(ns.PREF_LABEL), Meaning(ns.DEFINITION)])
    if reading == "levels" or _look_like_levels(rows):
        return _entries(rows, [Meaning(LEVEL)] * width, range(width))
    raise UnclearColumnsError(width, languages)


def are_titles(cells: Sequence[str]) -> bool:
    """Whether at least two cells, and half of them, are titles that a column is known by."""
    known = sum(guess(cell[:200]).meaning.target != IGNORE for cell in cells)
    return known >= max(2, len(cells) / 2)


def _levels_in_order(titles: list[str]) -> list[int]:
    """The columns of the levels, from the top down. Numbers in their titles count before places."""
    levels = [n for n, title in enumerate(titles) if guess(title[:200]).meaning.target == LEVEL]
    numbers = {n: found[0] for n in levels if (found := re.search(r"[0-9]{1,3}", titles[n]))}
    return sorted(levels, key=lambda n: int(numbers[n])) if len(numbers) == len(levels) else levels


def _meanings(titles: list[str]) -> list[Meaning]:
    meanings = [guess(title[:200]).meaning for title in titles]
    for title, meaning in zip(titles, meanings, strict=True):
        if meaning.target not in _TAKEN:
            raise _for_import(title)
    if not any(each.target in (LEVEL, ns.PREF_LABEL) for each in meanings):
        raise _for_import(titles[0])
    return meanings


def _for_import(title: str) -> VocabError:
    return VocabError(
        message(
            "pasted_column",
            'The column "%(title)s" cannot be pasted here. Paste only levels, labels, notes and '
            "notations, or import the sheet under Settings.",
            title=title.strip(),
        )
    )


def _look_like_levels(rows: list[Row]) -> bool:
    """Whether a parent is repeated or left out for a further child, and no level is skipped."""
    firsts = [cells[0].strip() for _, cells in rows]
    filled = ("".join("x" if cell.strip() else " " for cell in cells) for _, cells in rows)
    shares_parents = "" in firsts or len(set(firsts)) < len(firsts)
    return shares_parents and not any(" " in each.strip() for each in filled)


def _entries(rows: list[Row], meanings: list[Meaning], levels: Sequence[int] = ()) -> list[Entry]:
    """A row is about the last concept in it. An empty level is as in the row above."""
    naming = levels or [next(n for n, x in enumerate(meanings) if x.target == ns.PREF_LABEL)]
    top = Entry("")
    above: list[Entry | None] = [None] * len(naming)
    for line, given in rows:
        if len(given) > len(meanings):
            raise _for_import(given[-1])
        cells = [cell for cell, _ in zip_longest(given, meanings, fillvalue="")]
        labels = [_one_line(cells[n], line) for n in naming]
        if not any(labels):
            raise VocabError(
                message(
                    "pasted_no_label",
                    "Line %(line)s has no label in the first column for labels.",
                    line=str(line),
                )
            )
        first = next(n for n, label in enumerate(labels) if label)
        entry = next(filter(None, reversed(above[:first])), top)
        for n, label in list(enumerate(labels))[first:]:
            if label:
                entry = _child(entry, label, line, meanings[naming[n]], may_repeat=bool(levels))
            above[n] = entry if label else None
        for n, (cell, meaning) in enumerate(zip(cells, meanings, strict=True)):
            if n not in naming and cell.strip():
                entry.values += _values(cell, meaning, line)
    return top.children


def _child(parent: Entry, label: str, line: int, meaning: Meaning, may_repeat: bool) -> Entry:
    if twin := next(
        (each for each in parent.children if same_text(each.label) == same_text(label)), None
    ):
        if not may_repeat:
            raise repeated(twin, line)
        return twin
    parent.children.append(Entry(label, line, meaning.language or None))
    return parent.children[-1]


def _values(cell: str, meaning: Meaning, line: int) -> list[tuple[str, str | None, str]]:
    if meaning.target in ns.NOTES:
        texts = [trimmed(cell)]
    elif meaning.target in (ns.ALT_LABEL, ns.HIDDEN_LABEL):
        texts = cell.replace(meaning.separator or "|", "\n").splitlines()
    else:
        texts = [_one_line(cell, line)]
    language = "" if meaning.target == ns.NOTATION else meaning.language or None
    return [(meaning.target, language, trimmed(text)) for text in texts if text.strip()]


def _one_line(cell: str, line: int) -> str:
    if "\n" in cell.strip():
        raise VocabError(
            message(
                "pasted_line_break",
                'Line %(line)s has several lines in one cell: "%(text)s". A label has one.',
                line=str(line),
                text=" / ".join(cell.strip().splitlines())[:80],
            )
        )
    return " ".join(cell.split())
