"""A sheet's filled cells as texts, whatever the file format, and the limits on their number."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ...skos.messages import joined, message
from .report import CellError

MAX_ROWS = 250_000
MAX_COLUMNS = 16_384
MAX_CELLS = 2_000_000
MAX_CHARACTERS = 100_000_000
MAX_SHEETS = 1_000
MAX_FILLED_COLUMNS = 2_000
MAX_CELL_LENGTH = 1_000_000

UNCALCULATED = "#UNCALCULATED!"
"""The text that stands for a formula that was saved without its result."""


class Converted(str):
    """The text of a cell that a spreadsheet program holds as a number, a date or a truth value."""


class Row(NamedTuple):
    """A row that has text: its number as the user sees it, and its cells by column index."""

    number: int
    cells: dict[int, str]
    width: int = MAX_COLUMNS
    """The number of fields in a row of delimited text, counting empty ones."""


@dataclass
class Table:
    """One sheet of a workbook, or a whole file of delimited text."""

    name: str
    """The sheet's name, which is empty for delimited text."""
    rows: list[Row] = field(default_factory=list)
    is_hidden: bool = False

    def place(self, row: int | None = None, column: int | None = None) -> str:
        """Names a part of the table for a message: `sheet "Forms", row 4, column B`."""
        parts = []
        if self.name:
            parts.append(message("sheet", 'sheet "%(name)s"', name=self.name))
        if row is not None:
            parts.append(message("row", "row %(row)s", row=str(row)))
        if column is not None:
            parts.append(message("column", "column %(column)s", column=letter(column)))
        return parts[0] if len(parts) == 1 else joined(parts)

    def check_width(self) -> None:
        if len({column for row in self.rows for column in row.cells}) > MAX_FILLED_COLUMNS:
            raise too_much(MAX_FILLED_COLUMNS, message("unit_filled_columns", "filled columns"))


def letter(column: int) -> str:
    """The letters of a column index: `A` for 0, `AA` for 26."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


class Budget:
    """Counts a file's contents while it is read, and raises `CellError` at a limit."""

    def __init__(self) -> None:
        self.sheets = self.rows = self.cells = self.characters = 0

    def spend(self, *, sheets: int = 0, rows: int = 0, cells: int = 0, characters: int = 0) -> None:
        self.sheets += sheets
        self.rows += rows
        self.cells += cells
        self.characters += characters
        if self.sheets > MAX_SHEETS:
            raise too_much(MAX_SHEETS, message("unit_sheets", "sheets"))
        if self.rows > MAX_ROWS:
            raise too_much(MAX_ROWS, message("unit_filled_rows", "filled rows"))
        if self.cells > MAX_CELLS:
            raise too_much(MAX_CELLS, message("unit_filled_cells", "filled cells"))
        if self.characters > MAX_CHARACTERS:
            raise too_much(MAX_CHARACTERS, message("unit_characters", "characters"))


def check_length(length: int) -> None:
    if length > MAX_CELL_LENGTH:
        raise too_much(
            MAX_CELL_LENGTH, message("unit_characters_in_one_cell", "characters in one cell")
        )


def too_much(limit: int, things: str) -> CellError:
    """The error for a file that is over a limit. `things` names what was counted."""
    return CellError(
        message(
            "sheet_too_large",
            "it holds more than %(limit)s %(things)s. Split it up.",
            limit=limit,
            things=things,
        )
    )
