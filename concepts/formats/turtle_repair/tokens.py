"""The tokens that a Turtle file is cut into."""

from dataclasses import dataclass
from enum import Enum, auto

from ...skos.errors import VocabError

# The start of a prefixed name, for telling Turtle from prose.
NAME = r"(?<![\w.:-])(?:[^\W\d_][\w.-]*+)?:\w"
SPACE = r"[^\S\r\n]"
LINE_END = r"(?=[\r\n]|\Z)"


class Kind(Enum):
    NAME = auto()
    IRI = auto()
    BLANK = auto()
    LIST = auto()
    TEXT = auto()
    NUMBER = auto()
    MARK = auto()
    DIRECTIVE = auto()
    UNREAD = auto()


@dataclass(slots=True)
class Token:
    """A term, mark or directive, with its place in the text.

    `value` is a mark, a text, a directive's prefix, or a name and, once resolved, its IRI.
    """

    kind: Kind
    start: int
    end: int
    value: str = ""
    language: str = ""
    # A literal's datatype, or a directive's IRI.
    iri: "Token | None" = None
    # Its end was inferred from the mark after it, so that mark cannot be doubted too.
    open_ended: bool = False


class UnclearError(VocabError):
    """A piece of the file has more than one reading. The message says what to do."""
