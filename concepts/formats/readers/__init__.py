"""One module for each kind of file that can be imported, and what they all take and return."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from ...skos.graph import Graph
from ...skos.terms import Statement
from ..naming import Naming

if TYPE_CHECKING:
    from ..sheets import Column
    from ..turtle_repair import Slip


@dataclass(frozen=True)
class ReadOptions:
    """What the user says about how a file is to be read."""

    language: str = ""
    """The tag for the labels and notes that have none."""
    encoding: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The meanings of a sheet's columns, by their titles."""
    repair: bool = False
    """Whether slips in Turtle are mended."""


@dataclass(frozen=True)
class Destination:
    """The scheme that a file goes into."""

    base: str
    """Relative IRIs are taken to be under this URI."""
    namespace: str
    """Concepts that the file gives no URI get one in this namespace."""
    existing: Graph
    """The working copy, in which such concepts are looked for first."""
    naming: Naming = field(default_factory=Naming)
    find_scheme: Callable[[str], Graph | None] | None = None
    """Gives another scheme's working copy by its URI, for a field that takes its concepts."""


@dataclass
class Contents:
    """What a file states, and what the user should know about how it was read."""

    graph: Graph
    remarks: list[str]
    superseded: frozenset[Statement] = frozenset()
    """Statements of the working copy whose places the file takes."""
    columns: list["Column"] = field(default_factory=list)
    slips: list["Slip"] = field(default_factory=list)
    mended: str | None = None
    """The text of a Turtle file after its slips were mended."""
    valid_at: tuple[str, int] | None = None
    """A scheme's slug and revision, if the URIs that were minted are free only at that."""


@dataclass(frozen=True)
class Reader:
    """A kind of file that can be imported. Its functions first take the file's bytes and name."""

    suffixes: tuple[str, ...]
    """The endings by which such a file is picked out of a zip archive."""
    recognises: Callable[[bytes, str], bool]
    read: Callable[[bytes, str, ReadOptions, Destination], Contents]
    depends_on_scheme: bool = False
    """Whether `read` uses the destination's `namespace` or `existing`."""
