"""What mending a file gives."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Slip:
    """A fault. With more than one reading it has no remedy, and the cause says what to do."""

    line: int
    cause: str
    remedy: str | None


@dataclass(frozen=True)
class Mending:
    """The text is valid Turtle if every slip has a remedy."""

    text: str
    slips: list[Slip]
