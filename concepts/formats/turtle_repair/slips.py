"""The result of mending a Turtle file."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Slip:
    """A fault in a Turtle file, and what was done about it.

    A fault with more than one reading has no remedy, and its cause says what to do.
    """

    line: int
    cause: str
    remedy: str | None


@dataclass(frozen=True)
class Mending:
    """A mended text with its slips. The text is valid Turtle if every slip has a remedy."""

    text: str
    slips: list[Slip]
