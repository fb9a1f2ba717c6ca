"""What a reader of sheets is given, and what it answers."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...skos.errors import ReadError
from ...skos.graph import Graph
from ...skos.terms import Statement
from ...skos.text import counted

MAX_FAULTS = 50


@dataclass(frozen=True)
class SheetOptions:
    namespace: str
    """Where URIs are minted."""
    language: str = ""
    """For labels and notes whose column names none."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """From a title or a `Column.key` to a meaning."""
    encoding: str = ""
    existing: Graph = field(default_factory=Graph)
    """The working copy that the sheet goes into."""


@dataclass(frozen=True)
class Column:
    sheet: str
    letter: str
    title: str
    key: str
    meaning: str
    example: str


@dataclass(frozen=True)
class SheetDocument:
    graph: Graph
    remarks: list[str]
    columns: list[Column]
    superseded: frozenset[Statement] = frozenset()
    """The stored statements that edited cells of our own export replace."""


class SheetError(ReadError):
    """All that is wrong with a file, and its columns as far as they were found."""

    def __init__(self, file: str, faults: Sequence[str], columns: Sequence[Column] = ()) -> None:
        self.faults, self.columns = list(faults), list(columns)
        listed = "\n  ".join(["it has these faults:", *faults])
        super().__init__(file, faults[0] if len(faults) == 1 else listed)


class CellError(Exception):
    """Why a cell or a title cannot be read. Whoever catches it knows the place."""


class Report:
    """Gathers faults and remarks, so that all are told at once."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.columns: list[Column] = []
        self._faults: dict[str, None] = {}
        self._untold = 0
        self._places: dict[str, list[str]] = {}
        self._counts: Counter[str] = Counter()

    def fault(self, cause: str, place: str = "") -> None:
        if len(self._faults) < MAX_FAULTS:
            self._faults[f"{place}: {cause}" if place else cause] = None
        else:
            self._untold += 1

    def remark(self, text: str, *places: str) -> None:
        """The same text for many places makes one remark."""
        self._places.setdefault(text, []).extend(places)

    @property
    def remarks(self) -> list[str]:
        return [
            f"{text}: {'; '.join(dict.fromkeys(places))}." if places else f"{text}."
            for text, places in self._places.items()
        ]

    def example(self, text: str, place: str) -> None:
        """A remark on something that loses nothing, for which the first places are enough."""
        self._counts[text] += 1
        if self._counts[text] <= 5:
            self.remark(text, place)
        else:
            self._places[text][5:] = [f"and {self._counts[text] - 5:,} more"]

    def stop_at_faults(self) -> None:
        if self._faults:
            more = [f"And {counted(self._untold, 'more fault')}."] if self._untold else []
            raise SheetError(self.file, [*self._faults, *more], self.columns)


def quoted(text: str) -> str:
    text = " ".join(text[:200].split())
    return f'"{text}"' if len(text) <= 80 else f'"{text[:79]}…"'
