"""Importing a spreadsheet: CSV, TSV, XLSX or ODS."""

from ..archives import SHEET_SUFFIXES
from ..sheets import SheetOptions, is_sheet, read_sheet
from . import Contents, Destination, Reader, ReadOptions


def _read(data: bytes, file: str, options: ReadOptions, destination: Destination) -> Contents:
    sheet_options = SheetOptions(
        namespace=destination.namespace,
        language=options.language,
        columns=options.columns,
        encoding=options.encoding,
        existing=destination.existing,
        naming=destination.naming,
        find_scheme=destination.find_scheme,
    )
    sheet = read_sheet(data, file, sheet_options)
    return Contents(sheet.graph, sheet.remarks, sheet.superseded, sheet.columns)


READER = Reader(
    suffixes=SHEET_SUFFIXES,
    recognises=is_sheet,
    read=_read,
    depends_on_scheme=True,
)
