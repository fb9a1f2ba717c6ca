"""The options and results of reading a sheet, and the gathering of its faults and remarks."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ...skos.errors import ReadError, VocabError
from ...skos.graph import Graph
from ...skos.messages import Message, joined, message, plural
from ...skos.terms import Statement
from ..naming import Naming

MAX_FAULTS = 50
_MAX_EXAMPLES = 5

Place = str | Callable[[], str]
"""A message such as `row 3, column B`, or a function that makes it.

Loops over all cells pass a function, since few cells are ever reported.
"""


@dataclass(frozen=True)
class SheetOptions:
    """What the user and the target scheme contribute to reading a sheet."""

    namespace: str
    """The namespace in which new URIs are minted."""
    language: str = ""
    """The language of labels and notes whose column names none."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The meanings that the user chose, by title or `Column.key`."""
    encoding: str = ""
    existing: Graph = field(default_factory=Graph)
    """The working copy that the sheet goes into."""
    naming: Naming = field(default_factory=Naming)
    find_scheme: Callable[[str], Graph | None] | None = None
    """Gives another scheme's working copy by its URI, for a field that takes its concepts."""


@dataclass(frozen=True)
class Column:
    """How one column was understood, for the import preview."""

    sheet: str
    letter: str
    title: str
    key: str
    """The title, with the position if titles repeat: `Label [C]`."""
    meaning: str
    example: str


@dataclass(frozen=True)
class SheetDocument:
    """The result of reading a sheet. Its remarks are messages."""

    graph: Graph
    remarks: list[str]
    columns: list[Column]
    superseded: frozenset[Statement] = frozenset()
    """The stored statements that edited cells of our own export replace."""


class SheetError(ReadError):
    """All the faults of a file as messages, and its columns as far as they were found."""

    def __init__(self, file: str, faults: Sequence[str], columns: Sequence[Column] = ()) -> None:
        self.faults, self.columns = list(faults), list(columns)
        heading = message("sheet_faults", "it has these faults:")
        cause = faults[0] if len(faults) == 1 else joined([heading, *faults], "\n  ")
        super().__init__(file, cause)


class CellError(VocabError):
    """Why a cell or a title cannot be read. Whoever catches it knows the place."""


class Report:
    """Gathers the faults and remarks of one file, so that the user gets them all at once."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.columns: list[Column] = []
        self.encoding_remarks: list[str] = []
        self._faults: dict[str, None] = {}
        self._unlisted_faults = 0
        self._places: dict[str, list[str]] = {}
        self._example_counts: Counter[str] = Counter()

    def fault(self, cause: str, place: Place = "") -> None:
        """Records why the file cannot be imported. Beyond `MAX_FAULTS`, faults are only counted."""
        if len(self._faults) < MAX_FAULTS:
            self._faults[located(cause, place)] = None
        else:
            self._unlisted_faults += 1

    def remark(self, text: str, *places: Place) -> None:
        """Records what the user should know. The same text for many places makes one remark."""
        self._places.setdefault(text, []).extend(map(worded, places))

    def example(self, text: str, place: Place, value: str = "") -> None:
        """Records a remark on something that loses nothing, and lists only its first places."""
        self._example_counts[text] += 1
        if self._example_counts[text] > _MAX_EXAMPLES:
            return
        if value:
            place = message(
                "value_in_place", "%(value)s in %(place)s", value=quoted(value), place=worded(place)
            )
        self.remark(text, place)

    @property
    def remarks(self) -> list[str]:
        return [*self.encoding_remarks, *map(self._with_places, self._places)]

    def _with_places(self, text: str) -> Message:
        places = list(dict.fromkeys(self._places[text]))
        if (unlisted := self._example_counts[text] - _MAX_EXAMPLES) > 0:
            places.append(message("more_places", "and %(count)s more", count=unlisted))
        if not places:
            return as_sentence(text)
        return message(
            "remark_with_places",
            "%(remark)s: %(places)s.",
            remark=text,
            places=joined(places, "; "),
        )

    def stop_at_faults(self) -> None:
        """Raises a `SheetError` if any fault was recorded."""
        faults = list(self._faults)
        if count := self._unlisted_faults:
            faults.append(
                plural(
                    "more_faults", "And %(count)s more fault.", "And %(count)s more faults.", count
                )
            )
        if faults:
            raise SheetError(self.file, faults, self.columns)


def worded(place: Place) -> str:
    """The message for a place, which is made now if it was put off."""
    return place if isinstance(place, str) else place()


def located(cause: str, place: Place) -> str:
    """A cause after its place, if it has one: `row 3, column B: it is empty.`"""
    if not (name := worded(place)):
        return cause
    return message("fault_in_place", "%(place)s: %(cause)s", place=name, cause=cause)


def as_sentence(clause: str) -> Message:
    """A clause with a full stop."""
    return joined([clause, "."], "")


def with_aside(text: str, aside: str) -> Message:
    """A text with another in brackets: `row 7 (row 2)`."""
    return joined([text, " (", aside, ")"], "")


def joined_by_and(parts: Iterable[str]) -> Message:
    """`A and B and C`, for parts such as places, which have commas of their own."""
    conjunction = message("and", "and")
    return joined([word for part in parts for word in (conjunction, part)][1:], " ")


def shortened(text: str) -> str:
    """A cell's text on one line of at most 80 characters."""
    text = " ".join(text[:200].split())
    return text if len(text) <= 80 else f"{text[:79]}…"


def quoted(text: str) -> Message:
    """A cell's shortened text in the quotation marks of the reader's language."""
    return message("quoted", '"%(text)s"', text=shortened(text))
