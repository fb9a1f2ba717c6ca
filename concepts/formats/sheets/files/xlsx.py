"""Reads the cells of an XLSX workbook.

calamine drops number formats, so that `007` becomes 7, and reads an error as an empty cell. It and
openpyxl both take memory for the empty cells between filled ones.
"""

import posixpath
import re
from typing import NamedTuple

from ....skos.messages import message
from ..report import CellError
from ..table import MAX_CELLS, UNCALCULATED, Budget, Converted, Row, Table, check_length, too_much
from .numbers import shown_number
from .zipped_xml import Attributes, Package, PartReader, attribute

WORKBOOK = "xl/workbook.xml"

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_COLUMN = re.compile(r"[A-Z]{1,3}(?![A-Z])")


def read_xlsx(package: Package) -> list[Table]:
    book = _Elements(package, WORKBOOK, "sheet", "workbookPr")
    links = _Elements(package, "xl/_rels/workbook.xml.rels", "Relationship")["Relationship"]
    by_id = {link.get("Id"): _target_part(link) for link in links}
    by_type = {link.get("Type", "").rpartition("/")[2]: _target_part(link) for link in links}
    budget, strings = Budget(), _SharedStringsReader()
    if by_type.get("sharedStrings", "") in package:
        package.read(by_type["sharedStrings"], strings)
    styles = _styles(package, by_type.get("styles", ""))
    from_1904 = any(each.get("date1904") in ("1", "true") for each in book["workbookPr"])
    budget.spend(sheets=len(book["sheet"]))
    tables = []
    for sheet in book["sheet"]:
        table = Table(sheet.get("name") or "?", [], sheet.get("state", "visible") != "visible")
        if (part := by_id.get(attribute(sheet, "id"), "")) not in package:
            raise CellError(
                message(
                    "workbook_sheet_missing",
                    "the workbook is damaged: %(sheet)s is missing.",
                    sheet=table.place(),
                )
            )
        package.read(part, _CellReader(table, strings.found, styles, from_1904, budget))
        tables.append(table)
    return tables


def _target_part(link: Attributes) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")


class _Style(NamedTuple):
    number_format: str = ""
    indent: str = ""
    """The cell's indent as spaces, since it can show a hierarchy."""


def _styles(package: Package, part: str) -> list[_Style]:
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    if part not in package:
        return []
    styles = _Elements(package, part, "numFmts/numFmt", "cellXfs/xf")
    # The built-in formats with these numbers are dates in East Asian editions.
    codes = {str(number): "yyyy-mm-dd" for number in (*range(27, 37), *range(50, 59))}
    codes |= {str(number): code for number, code in BUILTIN_FORMATS.items()}
    for each in styles["numFmts/numFmt"]:
        codes[each.get("numFmtId", "")] = each.get("formatCode", "")[:255]
    return [
        _Style(codes.get(each.get("numFmtId", ""), ""), _indent(each.get("indent", "")))
        for each in styles["cellXfs/xf"]
    ]


def _indent(steps: str) -> str:
    return "  " * int(steps) if steps.isdecimal() else ""


class _Elements(PartReader):
    """Collects the attributes of a part's elements that match a `name` or a `parent/name`."""

    def __init__(self, package: Package, part: str, *names: str) -> None:
        self.found: dict[str, list[Attributes]] = {name: [] for name in names}
        self.path, self.budget = [""], Budget()
        self.latest: Attributes = {}
        package.read(part, self)

    def __getitem__(self, name: str) -> list[Attributes]:
        return self.found[name]

    def start(self, name: str, attributes: Attributes) -> None:
        if (found := self.found.get(name, self.found.get(f"{self.path[-1]}/{name}"))) is not None:
            size = sum(map(len, attributes.values()))
            self.budget.spend(rows=1, cells=len(attributes), characters=size)
            found.append(attributes)
            self.latest = attributes
        elif name == "alignment" and self.path[-2:] == ["cellXfs", "xf"]:
            self.latest["indent"] = attributes.get("indent", "")[:3]
        self.path.append(name)

    def end(self, name: str) -> None:
        self.path.pop()


class _TextReader(PartReader):
    """Gathers the runs of a text, without the phonetic guides of Japanese."""

    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.length = 0
        self.is_text = self.is_guide = False
        self.text_budget = Budget()

    def start(self, name: str, attributes: Attributes) -> None:
        self.is_guide |= name == "rPh"
        self.is_text = name in ("t", "v") and not self.is_guide

    def end(self, name: str) -> None:
        self.is_guide &= name != "rPh"
        self.is_text = False

    def text(self, text: str) -> None:
        if self.is_text:
            self.text_budget.spend(characters=len(text))
            self.pieces.append(text)
            self.length += len(text)
            check_length(self.length)

    def take(self) -> str:
        """Returns the gathered text, with escapes like `_x000D_` decoded, and starts anew."""
        text, self.pieces, self.length = "".join(self.pieces), [], 0
        if "_x" in text:
            text = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
            return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
        return text


class _SharedStringsReader(_TextReader):
    """Collects the workbook's table of texts, to which cells refer by number."""

    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []

    def end(self, name: str) -> None:
        super().end(name)
        if name == "si":
            self.found.append(self.take())
            if len(self.found) > MAX_CELLS:
                raise too_much(MAX_CELLS, message("unit_texts", "texts"))


class _CellReader(_TextReader):
    """Adds the filled cells of one worksheet to a table."""

    def __init__(
        self,
        table: Table,
        strings: list[str],
        styles: list[_Style],
        from_1904: bool,
        budget: Budget,
    ) -> None:
        super().__init__()
        self.rows, self.strings, self.styles = table.rows, strings, styles
        self.from_1904, self.budget = from_1904, budget
        self.row, self.column, self.has_formula = 0, -1, False
        self.cell: Attributes = {}

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            self.cell, self.has_formula, self.pieces = attributes, False, []
            letters = _COLUMN.match(attributes.get("r", ""))
            self.column = _column_index(letters[0]) if letters else self.column + 1
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), -1
        elif name == "f":
            self.has_formula = True
        else:
            super().start(name, attributes)

    def end(self, name: str) -> None:
        super().end(name)
        if name == "c" and (value := self._value()) and not value.isspace():
            is_new = not self.rows or self.rows[-1].number != self.row
            self.budget.spend(rows=is_new, cells=1, characters=len(value))
            if is_new:
                self.rows.append(Row(self.row, {}))
            self.rows[-1].cells[self.column] = value

    def _value(self) -> str:
        kind, text = self.cell.get("t", "n"), self.take()
        if not text:
            return UNCALCULATED if self.has_formula and kind != "str" else ""
        number = int(self.cell.get("s", 0))
        style = self.styles[number] if number < len(self.styles) else _Style()
        if kind == "s":
            return style.indent + self.strings[int(text)]
        if kind == "b":
            return Converted("true" if text in ("1", "true") else "false")
        if kind == "d":
            return Converted(text.removesuffix("T00:00:00"))
        if kind == "n":
            return Converted(shown_number(text, style.number_format, self.from_1904))
        return style.indent + text


def _column_index(letters: str) -> int:
    number = 0
    for each in letters:
        number = 26 * number + ord(each) - 64
    return number - 1
