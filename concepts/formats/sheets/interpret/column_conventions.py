"""Conventions that can only be seen from a whole column, such as the order of day and month."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import date

from ....skos import namespaces as ns
from ....skos.fields.field import Kind
from ....skos.messages import message
from ..meanings import DATES, ID, IGNORE
from ..report import Report, quoted
from .known_fields import KnownFields
from .layout import Field, Layout

_DATE = re.compile(r"(\d\d?)([-/. ]+)(\d\d?|[A-Za-z]{3,9})[-/. ]+(\d{4})")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_INTEGER_AS_FLOAT = re.compile(r"\d+\.0")
_MISDECODED = re.compile("Ã[\xa1-\xbf]|â€")


def apply_column_conventions(
    layout: Layout, report: Report, known: KnownFields | None = None
) -> None:
    """Rewrites dates and identifiers like `12.0` in standard form, and reports garbled texts."""
    for column in layout.fields:
        target, datatype = column.meaning.target, column.meaning.datatype
        standard: Mapping[str, str] = {}
        field = known.by_uri.get(target) if known else None
        holds_dates = target in DATES or Kind.DATE in (column.meaning.kind, field and field.kind)
        if datatype == ns.XSD + "date" or (holds_dates and not datatype):
            standard = _iso_dates(column.values)
        elif target == ID and all(_INTEGER_AS_FLOAT.fullmatch(x.strip()) for x in column.values):
            standard = {text: text.strip().removesuffix(".0") for text in column.values}
        if standard:
            _rewrite(layout, column, standard, report)
        if target != IGNORE and (text := next(filter(_MISDECODED.search, column.values), "")):
            remark = message("texts_misdecoded", "Texts that were once saved in the wrong encoding")
            report.example(remark, layout.table.place(column=column.index), text)


def _rewrite(layout: Layout, column: Field, standard: Mapping[str, str], report: Report) -> None:
    for row in layout.rows:
        if text := standard.get(row.cells.get(column.index, "")):
            row.cells[column.index] = text
    old, new = next(iter(standard.items()))
    place = message(
        "old_as_new_in_place",
        "%(old)s as %(new)s in %(place)s",
        old=quoted(old),
        new=new,
        place=layout.table.place(column=column.index),
    )
    report.remark(
        message("columns_standardised", "Columns that are read in a standard form"), place
    )


def _iso_dates(values: Sequence[str]) -> Mapping[str, str]:
    """Maps a column's dates to ISO 8601. Empty if the order of day and month is unclear."""
    dates = {text: found for text in values if (found := _DATE.fullmatch(text.strip()))}
    readings = []
    for is_day_first in (True, False):
        with suppress(ValueError):
            readings.append({text: _iso_date(x, is_day_first) for text, x in dates.items()})
    return readings[0] if readings and readings[0] == readings[-1] else {}


def _iso_date(found: re.Match[str], is_day_first: bool) -> str:
    day, between, month, year = found.groups()
    if month.isalpha():
        month = _MONTHS.index(month[:3].lower()) + 1
    elif not is_day_first and "." not in between:
        day, month = month, day
    return date(int(year), int(month), int(day)).isoformat()
