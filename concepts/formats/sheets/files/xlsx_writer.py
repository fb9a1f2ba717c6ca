"""Writes rows of texts as an XLSX file.

Every publication writes one, and openpyxl, with an object for each cell, takes ten times as long as
writing the XML directly.
"""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence

from ..cells import guarded
from ..roundtrip.export import Rows
from ..table import letter

_ROWS_AT_ONCE = 1_000
_LIKE_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")

_PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINKS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SHEET = "xl/worksheets/sheet1.xml"

_TITLE_STYLE, _VALUE_STYLE, _ROUNDTRIP_STYLE = 1, 2, 3
"""The positions of the three cell styles in `cellXfs`."""
# The number format 49 is text. Columns have it too, so that a `007` typed later stays as it is.
_TEXT = 'numFmtId="49" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"'
_FONT = '<sz val="11"/>{}<name val="Calibri"/>'
_GREY = '<color rgb="FF808080"/>'
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="3"><font>{_FONT.format("")}</font>'
    f"<font><b/>{_FONT.format('')}</font><font>{_FONT.format(_GREY)}</font></fonts>"
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    f'<xf {_TEXT} fontId="1"/>'
    f'<xf {_TEXT} fontId="0" applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>'
    f'<xf {_TEXT} fontId="2" applyAlignment="1"><alignment vertical="top"/></xf></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)


def _relationships_xml(**targets: str) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_LINKS}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'


_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/{_SHEET}" ContentType="{_TYPE}.worksheet+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>',
    "_rels/.rels": _relationships_xml(officeDocument="xl/workbook.xml"),
    "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_LINKS}">'
    "<bookViews><workbookView/></bookViews>"
    '<sheets><sheet name="Concepts" sheetId="1" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels": _relationships_xml(
        worksheet="worksheets/sheet1.xml", styles="styles.xml"
    ),
    "xl/styles.xml": _STYLES,
}


def workbook(rows: Rows) -> bytes:
    """An XLSX file of text cells, with titles in the first row and without any timestamp."""
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        parts = {name: [text] for name, text in _PARTS.items()}
        for name, pieces in (*parts.items(), (_SHEET, _sheet_xml(rows))):
            with book.open(name, "w") as part:
                part.write(_PROLOG.encode())
                part.writelines(piece.encode() for piece in pieces)
            book.getinfo(name).create_system = 0
    return data.getvalue()


def _sheet_xml(rows: Rows) -> Iterator[str]:
    styles = [*[_VALUE_STYLE] * (len(rows[0]) - 1), _ROUNDTRIP_STYLE]
    columns = "".join(
        f'<col min="{n}" max="{n}" width="{_column_width(cells)}" style="{style}" customWidth="1"/>'
        for n, (style, *cells) in enumerate(zip(styles, *rows[:_ROWS_AT_ONCE], strict=True), 1)
    )
    yield (
        f'<worksheet {_MAIN}><dimension ref="A1:{letter(len(styles) - 1)}{len(rows)}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{columns}</cols><sheetData>"
    )
    yield _rows_xml(rows[:1], 1, [_TITLE_STYLE] * len(styles))
    for start in range(1, len(rows), _ROWS_AT_ONCE):
        yield _rows_xml(rows[start : start + _ROWS_AT_ONCE], start + 1, styles)
    yield "</sheetData></worksheet>"


def _column_width(cells: Sequence[str]) -> int:
    return min(max(len(cell.partition("\n")[0]) for cell in cells) + 3, 60)


def _rows_xml(rows: Rows, first: int, styles: Sequence[int]) -> str:
    starts = [f'<c s="{style}" t="inlineStr" r="{letter(n)}' for n, style in enumerate(styles)]
    pieces = []
    for number, row in enumerate(rows, first):
        pieces.append(f'<row r="{number}">')
        middle = f'{number}"><is><t xml:space="preserve">'
        pieces += [
            f"{start}{middle}{_escaped(text)}</t></is></c>"
            for start, text in zip(starts, row, strict=True)
            if text
        ]
        pieces.append("</row>")
    return _LIKE_ESCAPE.sub("_x005F_", "".join(pieces))


def _escaped(text: str) -> str:
    """A cell's text as XML. Only a leading apostrophe is guarded, as text cells never run."""
    text = guarded(text) if text[0] == "'" else text
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
