"""What pasted or typed text says: a branch of concepts to add."""

import unicodedata
from dataclasses import dataclass, field

from ...skos.errors import VocabError
from ...skos.messages import message


@dataclass
class Entry:
    """One concept, with those that stand beneath it."""

    label: str
    line: int = 1
    language: str | None = None
    """That of the label, where the text names one."""
    values: list[tuple[str, str | None, str]] = field(default_factory=list)
    """Its other texts and its notation, each as property, language and text."""
    children: list["Entry"] = field(default_factory=list)


def same_text(label: str) -> str:
    """What two spellings of a label share, when their accents are composed and decomposed."""
    return unicodedata.normalize("NFC", label)


def repeated(first: Entry, line: int) -> VocabError:
    return VocabError(
        message(
            "pasted_twice",
            'Lines %(first)s and %(second)s both have "%(label)s" at the same place. '
            "Remove one, or tell them apart.",
            first=str(first.line),
            second=str(line),
            label=first.label,
        )
    )
