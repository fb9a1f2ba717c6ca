"""Reads the cells of an OpenDocument spreadsheet, each as the text that it shows."""

from ....skos.messages import message
from ..table import MAX_COLUMNS, Budget, Converted, Row, Table, check_length, too_much
from .zipped_xml import Attributes, Package, PartReader, attribute

CONTENT = "content.xml"

_CELLS = ("table-cell", "covered-table-cell")
_SKIPPED_ELEMENTS = ("annotation", "frame", "custom-shape", "ruby-text", "shapes")
_SPACES = {"s": " ", "tab": "\t", "line-break": "\n"}


def read_ods(package: Package) -> list[Table]:
    reader = _CellReader()
    package.read(CONTENT, reader)
    return reader.tables


class _CellReader(PartReader):
    """Builds tables from `content.xml`, skipping comments and drawings."""

    def __init__(self) -> None:
        self.tables: list[Table] = []
        self.budget, self.text_budget = Budget(), Budget()
        self.row, self.column, self.row_repeats = 1, 0, 1
        self.cells: dict[int, str] = {}
        self.cell: Attributes = {}
        self.pieces: list[str] = []
        self.characters_before_cell = 0
        self.skipped_depth, self.in_paragraph = 0, False
        self.style, self.hidden_styles = "", set[str]()

    def start(self, name: str, attributes: Attributes) -> None:
        self.skipped_depth += name in _SKIPPED_ELEMENTS
        if self.skipped_depth:
            return
        if name in _CELLS:
            self.cell, self.pieces, self.characters_before_cell = (
                attributes,
                [],
                self.text_budget.characters,
            )
        elif name == "p":
            self.in_paragraph = True
            self.text("\n" if self.pieces else "")
        elif name in _SPACES:
            self.text(_SPACES[name] * min(_repeat_count(attributes, "c"), 1000))
        elif name == "table-row":
            self.cells, self.column = {}, 0
            self.row_repeats = _repeat_count(attributes, "number-rows-repeated")
        elif name == "table":
            self.budget.spend(sheets=1)
            is_hidden = attribute(attributes, "style-name") in self.hidden_styles
            self.tables.append(Table(attribute(attributes, "name") or "?", [], is_hidden))
            self.row = 1
        elif name == "style":
            self.style = attribute(attributes, "name")
        elif name == "table-properties" and attribute(attributes, "display") == "false":
            self.budget.spend(cells=1, characters=len(self.style))
            self.hidden_styles.add(self.style)

    def text(self, text: str) -> None:
        if self.in_paragraph and not self.skipped_depth:
            self.text_budget.spend(characters=len(text))
            self.pieces.append(text)
            check_length(self.text_budget.characters - self.characters_before_cell)

    def end(self, name: str) -> None:
        if self.skipped_depth:
            self.skipped_depth -= name in _SKIPPED_ELEMENTS
        elif name == "p":
            self.in_paragraph = False
        elif name in _CELLS:
            self._end_cell()
        elif name == "table-row":
            if self.cells:
                self.budget.spend(rows=self.row_repeats)
                numbers = range(self.row, self.row + self.row_repeats)
                self.tables[-1].rows += [Row(number, self.cells) for number in numbers]
            self.row += self.row_repeats

    def _end_cell(self) -> None:
        repeats = _repeat_count(self.cell, "number-columns-repeated")
        if (value := self._value()).strip():
            if self.column + repeats > MAX_COLUMNS:
                raise too_much(MAX_COLUMNS, message("unit_columns", "columns"))
            copies = repeats * self.row_repeats
            self.budget.spend(cells=copies, characters=copies * len(value))
            self.cells |= dict.fromkeys(range(self.column, self.column + repeats), value)
        self.column += repeats

    def _value(self) -> str:
        shown, kind = "".join(self.pieces), attribute(self.cell, "value-type", "string")
        if kind in ("date", "boolean"):
            return Converted(attribute(self.cell, f"{kind}-value", shown).removesuffix("T00:00:00"))
        if kind == "string":
            return shown or attribute(self.cell, "string-value")
        return Converted(shown or attribute(self.cell, "value"))


def _repeat_count(attributes: Attributes, name: str) -> int:
    return max(1, int(attribute(attributes, name, "1")))
