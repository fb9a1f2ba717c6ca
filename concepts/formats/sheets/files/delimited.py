"""Reads delimited text with any separator.

The `csv` module either refuses a space after a closing quote or lets an unclosed quote swallow the
rest of the file, and its limit on a field's length is one setting for the whole process.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from ....skos.messages import message
from ..report import CellError, located
from ..table import MAX_COLUMNS, Budget, Row, Table, check_length, too_much
from ..title_row import SEARCHED_ROWS, count_known_titles, find_title_row

_MAX_LINES = 4_000_000
_MAX_LINE_LENGTH = 20_000_000
_MAX_FIELDS = 30_000_000
_SEPARATORS = "\t;,|"
_RARE_SEPARATORS = ":~^¦§\x1f；，"
_DOUBLED_QUOTES_FIELD = r' *+"((?:[^"]++|"")*+)" *+'
_BACKSLASH_FIELD = r' *+"((?:[^"\\\n]++|\\.)*+)" *+'
_KEPT_AS_TEXT = re.compile(r'\A="(\d[^"]*)"\Z')
"""The form `="007"`, with which programs stop Excel from dropping zeros."""
_SEP_LINE = re.compile(r'\A"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_MARKDOWN_FENCE = re.compile(r"\A\s*```\w*\n(.*\n)```\s*\Z", re.DOTALL)


def read_delimited(text: str) -> Table:
    """Reads CSV or the like. The separator is guessed, unless a `sep=` line states it."""
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if fenced := _MARKDOWN_FENCE.match(text):
        text = fenced[1]
    if stated := _SEP_LINE.match(text):
        separator, text = stated[1], text[stated.end() :]
    else:
        separator = _guess_separator(text[:200_000])
    if text.count("\n") > _MAX_LINES:
        raise too_much(_MAX_LINES, message("unit_lines", "lines"))
    if text.count(separator) > _MAX_FIELDS:
        raise too_much(_MAX_FIELDS, message("unit_cells", "cells"))
    return Table("", list(_rows(text, separator)))


def _guess_separator(head: str) -> str:
    """The separator that brings out the most known titles, or else the most rows of one width."""

    def score(separator: str) -> tuple[int, int]:
        rows: list[Row] = []
        with suppress(CellError):
            for row in islice(_rows(head, separator), SEARCHED_ROWS):
                rows.append(row)
        if titles := find_title_row(rows):
            return count_known_titles(titles), titles.width - 1 if separator in _SEPARATORS else 0
        widths = Counter(row.width for row in rows if row.width > 1)
        even = max(widths.values(), default=0)
        return 0, even if 2 * even > len(rows) and separator in _SEPARATORS else 0

    # A list of one column has no separator, whatever commas its terms have.
    return max(["\n", *(x for x in _SEPARATORS + _RARE_SEPARATORS if x in head)], key=score)


def _rows(text: str, separator: str) -> Iterator[Row]:
    end = re.escape(separator)
    field = re.compile(
        f"(?:{_DOUBLED_QUOTES_FIELD}|{_BACKSLASH_FIELD}|([^{end}\n]*+))([{end}\n]|\\Z)"
    )
    budget, position, number = Budget(), 0, 0
    while position < len(text):
        number += 1
        stop = text.find("\n", position)
        stop = stop if stop >= 0 else len(text)
        if stop - position > _MAX_LINE_LENGTH:
            raise too_much(
                _MAX_LINE_LENGTH, message("unit_characters_in_one_line", "characters in one line")
            )
        line = text[position:stop]
        if '"' in line:
            values, position = _quoted_fields(text, position, field, number)
        else:
            values, position = line.split(separator, MAX_COLUMNS), position + len(line) + 1
        if len(values) > MAX_COLUMNS:
            raise too_much(MAX_COLUMNS, message("unit_columns", "columns"))
        if cells := {n: value for n, value in enumerate(values) if value and not value.isspace()}:
            check_length(max(map(len, values)))
            budget.spend(rows=1, cells=len(cells))
            yield Row(number, cells, len(values))


def _quoted_fields(
    text: str, start: int, field: re.Pattern[str], row: int
) -> tuple[list[str], int]:
    """The fields of a row that has quotation marks, and the position of the next row."""
    values: list[str] = []
    for found in field.finditer(text, start):
        check_length(found.end() - found.start())
        doubled, escaped, bare, end = found.groups()
        if bare and bare.lstrip().startswith('"') and bare.count('"') % 2:
            cause = message(
                "cell_unclosed_quote",
                "a quotation mark opens the cell and none ends it. "
                'Close it, and write a mark inside the text twice ("").',
            )
            raise CellError(located(cause, Table("").place(row, len(values))))
        if escaped:
            value = re.sub(r'\\(["\\])', r"\1", escaped)
        else:
            value = bare or (doubled or "").replace('""', '"')
        values.append(_KEPT_AS_TEXT.sub(r"\1", value) if value[:1] == "=" else value)
        if end in ("\n", "") or len(values) > MAX_COLUMNS:
            break
    return values, found.end()
