"""The user's text, with the edits and slips gathered so far."""

import re
from bisect import bisect_right
from functools import cached_property
from operator import itemgetter

from ...skos.messages import Message, message
from .slips import Slip

MAX_SLIPS = 1000


def shown(text: str) -> str:
    """A piece of the file, short enough for a message."""
    short = text if len(text) <= 100 else f"{text[:45]}…{text[-45:]}"
    return " ".join(short.split()).encode(errors="replace").decode()


def wrote(text: str) -> Message:
    """The remedy of a slip that is mended by writing this text."""
    return message("mend_wrote", "Wrote %(text)s.", text=text)


def removed() -> Message:
    """The remedy of a slip that is mended by removing it."""
    return message("mend_removed", "Removed it.")


class Draft:
    """Gathers edits and slips by their positions in `text`, which itself never changes."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.refusals: list[tuple[int, str, None]] = []
        self._mends: list[tuple[int, str, str]] = []
        self._edits: list[tuple[int, int, str]] = []

    @cached_property
    def languages(self) -> tuple[str, ...]:
        """The two-letter language tags that the text uses."""
        return tuple(set(re.findall(r"[\"”'’»]@([a-z]{2})\b", self.text)))

    def mend(self, start: int, end: int, new: str, cause: str, remedy: str) -> None:
        """Replace a stretch of the text, and record the slip that this mends."""
        self.edit(start, end, new)
        self.note(start, cause, remedy)

    def edit(self, start: int, end: int, new: str) -> None:
        """Replace a stretch of the text without recording a slip."""
        self._edits.append((start, end, new))

    def note(self, position: int, cause: str, remedy: str) -> None:
        """Record a slip that a separate `edit` mends."""
        self._mends.append((position, cause, remedy))

    def refuse(self, position: int, cause: str) -> None:
        """Record a slip that only the user can mend."""
        self.refusals.append((position, cause, None))

    def mended(self) -> str:
        """The text with all edits made."""
        pieces, done = [], 0
        for start, end, new in sorted(self._edits, key=lambda edit: edit[:2]):
            pieces += [self.text[done:start], new]
            done = end
        return "".join(pieces) + self.text[done:]

    def slips(self, left: Slip | None) -> list[Slip]:
        """The slips by line, with `left`, a fault that the parser still finds in the mended text.

        Past `MAX_SLIPS`, those that only the user can mend are kept, and the rest are counted.
        """
        breaks = [found.end() for found in re.finditer(r"\r\n?|\n", self.text)]
        position = itemgetter(0)
        found = [*sorted(self.refusals, key=position), *sorted(self._mends, key=position)]
        listed, rest = sorted(found[:MAX_SLIPS], key=position), found[MAX_SLIPS:]
        slips = [Slip(bisect_right(breaks, at) + 1, cause, remedy) for at, cause, remedy in listed]
        slips = sorted([*slips, left], key=lambda slip: slip.line) if left else slips
        if rest:
            slips.append(self._unlisted(len(rest), slips[-1].line))
        return slips

    def _unlisted(self, count: int, line: int) -> Slip:
        """One slip that stands for all those past `MAX_SLIPS`."""
        cause = message("slips_not_listed", "%(more)s more faults are not listed.", more=count)
        if len(self.refusals) <= MAX_SLIPS:
            return Slip(line, cause, message("mend_unlisted", "Mended them too."))
        cause = message("refusals_not_listed", "%(cause)s Correct these first.", cause=cause)
        return Slip(line, cause, None)
