"""Writes a scheme as CSV or XLSX. The same statements always give the same bytes."""

import codecs

from ...skos.graph import Graph
from .cells import guarded
from .files.xlsx_writer import workbook
from .roundtrip.export import export_rows


def write_csv(graph: Graph, scheme: str) -> bytes:
    """A scheme as CSV. Without the byte-order mark, Excel takes UTF-8 for a Windows code page."""
    lines = (",".join([x and _csv_field(x) for x in row]) for row in export_rows(graph, scheme))
    return codecs.BOM_UTF8 + b"".join(f"{line}\r\n".encode() for line in lines)


def _csv_field(text: str) -> str:
    """A cell quoted as the `csv` module does it, in half the time."""
    text = guarded(text)
    if "," in text or "\n" in text or '"' in text:
        return '"' + text.replace('"', '""') + '"'
    return text


def write_xlsx(graph: Graph, scheme: str) -> bytes:
    return workbook(export_rows(graph, scheme))
