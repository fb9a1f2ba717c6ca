"""Small sheets, made in the tests."""

import csv
import io
import zipfile

import openpyxl
import pytest

from concepts.formats.sheets import SheetError, SheetOptions, read_sheet
from concepts.skos.derive import complete, condense
from concepts.skos.graph import Graph

from ...vocabularies import EX, SCHEME, statements


def read(sheet, **options):
    data = sheet.encode() if isinstance(sheet, str) else sheet
    return read_sheet(data, "test.csv", SheetOptions(EX, **options))


def faults(sheet, **options):
    with pytest.raises(SheetError) as caught:
        read(sheet, **options)
    return caught.value.faults


def stored(turtle):
    return Graph(condense(statements(turtle), SCHEME))


def merged(existing, document, scheme=SCHEME):
    """The complete graph after an import."""
    kept = existing.statements - document.superseded
    return complete(Graph(condense(kept | document.graph.statements, scheme)), scheme).statements


def rows_of(data):
    if data.startswith(b"PK"):
        sheet = openpyxl.load_workbook(io.BytesIO(data)).active
        return [[value or "" for value in row] for row in sheet.values]
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline="")))


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()


def as_xlsx(**sheets):
    """A cell is a value, or a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name == "Hidden" else "visible"
        for number, row in enumerate(rows, 1):
            for index, given in enumerate(row, 1):
                value, code = given if isinstance(given, tuple) else (given, None)
                cell = sheet.cell(number, index, value)
                cell.number_format = code or cell.number_format
    book.save(data := io.BytesIO())
    return data.getvalue()


def zipped(parts):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return data.getvalue()


def raw_xlsx(rows, strings="", prolog=""):
    return zipped(
        {
            "xl/workbook.xml": '<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="s.xml"/>'
            '<Relationship Id="b" Type="x/sharedStrings" Target="/xl/t.xml"/></Relationships>',
            "xl/s.xml": f"{prolog}<worksheet><sheetData>{rows}</sheetData></worksheet>",
            "xl/t.xml": f"<sst><si><t>Label</t></si>{strings}</sst>",
        }
    )


def raw_ods(rows):
    return zipped({"content.xml": f'<o:body><t:table t:name="S">{rows}</t:table></o:body>'})
