"""Tells whether a file is a spreadsheet, and reads its tables with the reader for its format."""

import codecs
import re
from pathlib import PurePath

from ....skos.messages import message
from ... import decode
from ..report import CellError, Report
from ..table import MAX_CHARACTERS, Table, too_much
from ..title_row import count_known_titles, find_title_row
from .delimited import read_delimited
from .ods import CONTENT, read_ods
from .xlsx import WORKBOOK, read_xlsx
from .zipped_xml import Package, part_names

_SUFFIXES = (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods")
_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_RDF = re.compile(
    r"(?:\s++|#[^\r\n]*+)*+"
    r"(@(prefix|base)\s+\S*\s*<|(prefix +[\w.-]*:|base) *<|<[?!]|<[\w.:-]+\s|<[^>\s]*>\s|_:\w+\s"
    r'|\{\s*["}]|\[\s*[{\]])',
    re.IGNORECASE,
)
_TURTLE_LINE = re.compile(r"^\s*@prefix\s|\sa\s+\w*:\w+\s*[;.,]|>\s*\.\s*$", re.MULTILINE)


def is_sheet(data: bytes, file: str) -> bool:
    """Whether a file is a spreadsheet, by its content or, if that is unclear, by its suffix."""
    has_suffix = PurePath(file.lower().removesuffix(".gz")).suffix in _SUFFIXES
    if data.startswith(_ZIP):
        return has_suffix or not {WORKBOOK, CONTENT}.isdisjoint(part_names(data))
    if data.startswith(_OLD_EXCEL):
        return True
    head = _roughly_decoded(data[:65536])
    if _RDF.match(head):
        return False
    return has_suffix or (not _TURTLE_LINE.search(head) and _is_table(head))


def _roughly_decoded(head: bytes) -> str:
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return head.decode("utf-16", "replace").replace("\0", "")
    return head.decode("utf-8-sig", "replace").replace("\0", "")


def _is_table(head: str) -> bool:
    """Whether the start of a text has known titles, or several rows of one width."""
    for text in (head, *(("\n".join(head.splitlines()[:count])) for count in (20, 1))):
        try:
            rows = read_delimited(text).rows
        except CellError:
            continue
        if titles := find_title_row(rows):
            return titles is rows[0] or count_known_titles(titles) > 1
        widths = {row.width for row in rows[:-1]}
        return len(rows) > 2 and len(widths) == 1 and len(rows[0].cells) == min(widths) > 1
    return False


def tables_of(data: bytes, encoding: str, report: Report) -> list[Table]:
    """The tables of an XLSX, ODS or delimited file. Raises `CellError` if it cannot be read."""
    if data.startswith(_OLD_EXCEL):
        raise CellError(
            message(
                "workbook_old_or_encrypted",
                "this is an Excel 97 workbook, or one with a password. "
                "Save it as a plain XLSX file.",
            )
        )
    if data.startswith(_ZIP):
        if not part_names(data):
            raise CellError(
                message(
                    "workbook_cut_short", "the workbook is damaged or cut short. Save it again."
                )
            )
        package = Package(data)
        if WORKBOOK in package:
            return read_xlsx(package)
        if CONTENT in package:
            return read_ods(package)
        raise CellError(
            message(
                "zip_not_workbook",
                "this zip archive is not a workbook. Save it as XLSX, ODS or CSV.",
            )
        )
    if len(data) > MAX_CHARACTERS:
        raise too_much(MAX_CHARACTERS, message("unit_bytes_of_text", "bytes of text"))
    text, report.encoding_remarks = decode.text_of_bytes(data, report.file, encoding)
    return [read_delimited(text)]
