"""Spreadsheets: CSV, TSV, XLSX and ODS in, CSV and XLSX out. See docs/spreadsheets.md."""

from .files.detect import is_sheet
from .meanings import MEANINGS
from .read import read_sheet
from .report import Column, SheetDocument, SheetError, SheetOptions
from .write import write_csv, write_xlsx

__all__ = [
    "MEANINGS",
    "Column",
    "SheetDocument",
    "SheetError",
    "SheetOptions",
    "is_sheet",
    "read_sheet",
    "write_csv",
    "write_xlsx",
]
