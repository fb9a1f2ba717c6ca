"""Turns rows into entries: the concepts that they stand for, before all have URIs."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from ....skos import namespaces as ns
from ....skos.languages import tag_for
from ....skos.messages import message
from ....skos.terms import Literal, iri_fault
from ....skos.text import trimmed
from ..cells import as_uri, check_not_error, is_uri, lines_of, tidy, unguarded, with_language
from ..meanings import ID, IGNORE, LANGUAGE, LEVEL, OTHER_STATEMENTS, URI
from ..report import CellError, Report, quoted
from ..table import Row
from .layout import Field, Layout, is_prefix_row

_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)
_UNIT_OR_RULE = re.compile(r"\(.*\)|\[.*\]|:?[-=]+:?")
_FOOTER = re.compile(
    r"(total|source|note|fuente|nota|quelle)s? ?:|©|(exported|generated|updated) (on|by|from) ",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Entry:
    """A row's concept, or an implied one that is only named as an ancestor in level columns."""

    layout: Layout
    row: Row
    language: str
    """The language of the texts whose column names none."""
    uri: str = ""
    id: str = ""
    labels: list[Literal] = field(default_factory=list)
    parents: list["Entry"] = field(default_factory=list)
    is_implied: bool = False
    same_as: "Entry | None" = None
    """An earlier entry for the same concept."""

    @property
    def first(self) -> "Entry":
        """The earliest entry for the same concept, which may be this one."""
        return self.same_as or self

    def place(self, column: Field | None = None) -> str:
        return self.layout.table.place(self.row.number, column.index if column else None)

    def cell(self, column: Field) -> str:
        return "" if self.is_implied else unguarded(self.row.cells.get(column.index, "").strip())

    def verse(self, column: Field) -> str:
        """A cell's text with the indent of its first line, if it has several."""
        text = self.cell(column)
        return unguarded(trimmed(self.row.cells[column.index])) if "\n" in text else text

    def texts(self, *targets: str) -> list[str]:
        """The row's tidied texts in the columns with these meanings."""
        return [text for each in self.layout.having(*targets) if (text := tidy(self.cell(each)))]


def entries_of(
    layout: Layout, language: str, prefixes: Mapping[str, str], report: Report
) -> list[Entry]:
    """An entry for each row of data, with its URI, identifier, language and labels."""
    entries = []
    columns = layout.having(URI, ID, LANGUAGE) + layout.having(ns.PREF_LABEL)
    has_uris = any(is_uri(tidy(x), prefixes) for each in layout.having(URI) for x in each.values)
    for row in _data_rows(layout, report):
        entry, is_faultless = Entry(layout, row, language), True
        for column in columns:
            try:
                _read_naming_cell(entry, column, prefixes, has_uris)
            except CellError as error:
                report.fault(error.message, entry.place(column))
                is_faultless = False
        if entry.uri or entry.id or entry.labels or entry.texts(LEVEL):
            entries.append(entry)
        elif is_faultless:
            cause = message(
                "row_without_name",
                "it has values, but no label, URI or identifier to say whose they are.",
            )
            report.fault(cause, entry.place())
    return entries


def _data_rows(layout: Layout, report: Report) -> Iterator[Row]:
    """Yields the rows that hold a concept, and reports the others."""
    used = {
        each.index
        for each in layout.fields
        if each.meaning.target not in (IGNORE, OTHER_STATEMENTS)
    }
    roundtrip_indexes = {each.index for each in layout.having(OTHER_STATEMENTS)}
    for row in layout.rows:
        place = partial(layout.table.place, row.number)
        if max(row.cells) >= layout.titles.width:
            cause = message(
                "row_too_wide",
                "it has more cells than there are titles. Put quotation marks around a text "
                "that holds the separator, or add a title.",
            )
            report.fault(cause, place)
        elif row.cells == layout.titles.cells and len(row.cells) > 1:
            remark = message("rows_repeat_titles", "Rows that repeat the titles, and are not read")
            report.remark(remark, place)
        elif not layout.is_export and _is_annotation(layout, row):
            remark = message(
                "rows_of_annotations", "Rows of totals, units or comments, which are not read"
            )
            report.remark(remark, place)
        elif any(tidy(text) for index, text in row.cells.items() if index in used):
            if not is_prefix_row(row):
                yield row
        elif roundtrip_indexes.isdisjoint(row.cells):
            remark = message(
                "rows_without_values", "Rows with nothing in the columns that are used"
            )
            report.remark(remark, place)


def _is_annotation(layout: Layout, row: Row) -> bool:
    """Whether a row is a line of units, a comment, a footer or a total."""
    if row is layout.rows[0] and len(row.cells) > 1:
        return all(_UNIT_OR_RULE.fullmatch(text.strip()) for text in row.cells.values())
    if len(row.cells) == 1 < len(layout.fields) and row.cells.get(0, "").startswith("# "):
        return True
    if row is not layout.rows[-1]:
        return False
    first, *others = map(tidy, row.cells.values())
    if not others and len(layout.rows) > 1 and layout.rows[-2].number < row.number - 1:
        return bool(_FOOTER.match(first))
    are_sums = others and all(re.fullmatch(r"[-\d., ]+", text) for text in others)
    return bool(are_sums and _TOTAL.fullmatch(first))


def _read_naming_cell(
    entry: Entry, column: Field, prefixes: Mapping[str, str], has_uris: bool
) -> None:
    """Sets an entry's URI, identifier, language or label from its cell in one column."""
    if not (cell := entry.cell(column)) or not (text := tidy(cell)):
        return
    target, is_export = column.meaning.target, entry.layout.is_export
    if target == ns.PREF_LABEL:
        language = column.meaning.language or entry.language
        if is_export:
            entry.labels += [Literal(line, language) for line in lines_of(cell) if line]
        else:
            entry.labels.append(with_language(text, language))
        return
    check_not_error(text)
    if target == LANGUAGE:
        entry.language = (tag_for(text) if len(text) < 80 else None) or ""
        if not entry.language:
            raise CellError(
                message(
                    "cell_not_language",
                    "%(text)s is not a language. Write a tag such as en or en-GB.",
                    text=quoted(text),
                )
            )
    elif target == ID:
        entry.id = text
    elif is_export and not iri_fault(text):
        entry.uri = text
    elif uri := as_uri(text, prefixes):
        entry.uri = uri
    elif has_uris or ":" in text or text.startswith("www."):
        raise CellError(
            message(
                "row_uri_not_uri",
                "%(text)s is not a URI. Give it in full, declare its prefix in a PREFIX row, "
                "or empty the cell to have one minted.",
                text=quoted(text),
            )
        )
    else:
        entry.id = entry.id or text
