"""The user's text, with the edits and slips gathered so far."""

import re
from bisect import bisect_right
from functools import cached_property

from .slips import Slip

MAX_SLIPS = 1000


def shown(text: str) -> str:
    """A piece of the file, short enough for a message."""
    short = text if len(text) <= 100 else f"{text[:45]}…{text[-45:]}"
    return " ".join(short.split()).encode(errors="replace").decode()


class Draft:
    def __init__(self, text: str) -> None:
        self.text = text
        self.refusals: list[tuple[int, str, None]] = []
        self._mends: list[tuple[int, str, str]] = []
        self._edits: list[tuple[int, int, str]] = []

    @cached_property
    def languages(self) -> tuple[str, ...]:
        return tuple(set(re.findall(r"[\"”'’»]@([a-z]{2})\b", self.text)))

    def mend(self, start: int, end: int, new: str, cause: str, remedy: str) -> None:
        self.edit(start, end, new)
        self.note(start, cause, remedy)

    def edit(self, start: int, end: int, new: str) -> None:
        self._edits.append((start, end, new))

    def note(self, position: int, cause: str, remedy: str) -> None:
        self._mends.append((position, cause, remedy))

    def refuse(self, position: int, cause: str) -> None:
        self.refusals.append((position, cause, None))

    def mended(self) -> str:
        pieces, done = [], 0
        for start, end, new in sorted(self._edits, key=lambda edit: edit[:2]):
            pieces += [self.text[done:start], new]
            done = end
        return "".join(pieces) + self.text[done:]

    def slips(self, left: Slip | None) -> list[Slip]:
        """By line. Past the cap, those that need a person come first and the rest are counted."""
        breaks = [found.end() for found in re.finditer(r"\r\n?|\n", self.text)]
        found = [*sorted(self.refusals), *sorted(self._mends)]
        listed, rest = sorted(found[:MAX_SLIPS], key=lambda slip: slip[0]), found[MAX_SLIPS:]
        slips = [Slip(bisect_right(breaks, at) + 1, cause, remedy) for at, cause, remedy in listed]
        slips = sorted([*slips, left], key=lambda slip: slip.line) if left else slips
        if rest:
            cause = f"{len(rest):,} more faults are not listed."
            if len(self.refusals) > MAX_SLIPS:
                slips.append(Slip(slips[-1].line, f"{cause} Correct these first.", None))
            else:
                slips.append(Slip(slips[-1].line, cause, "Mended them too."))
        return slips
