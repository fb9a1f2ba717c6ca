import io
from datetime import date

import openpyxl
import pytest
from openpyxl.styles import Alignment

from concepts.formats import decode
from concepts.formats.sheets import is_sheet
from concepts.skos import namespaces as ns
from concepts.skos.terms import text_of

from ...vocabularies import EX
from .samples import as_xlsx, faults, raw_ods, raw_xlsx, read, zipped

TITLE = '<row><c t="s"><v>0</v></c></row>'
CELL = "<t:table-cell {}><x:p>{}</x:p></t:table-cell>"


def values(data, predicate):
    return [text_of(value) for _, _, value in read(data).graph.having(predicate)]


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("007", "007"),
        ((7, "000"), "007"),
        ((1.1, "0.00"), "1.10"),
        ((1.234, "0.0"), "1.234"),
        ((123, r"00\-00"), "01-23"),
        ((5, '"A"00'), "A05"),
        (12345678901234, "12345678901234"),
        (0.1 + 0.2, "0.3"),
        (date(2024, 1, 31), "2024-01-31"),
        (True, "true"),
    ],
)
def test_a_number_is_read_as_it_is_shown(cell, text):
    assert values(as_xlsx(S=[["Label", "Notation"], ["Ode", cell]]), ns.NOTATION) == [text]


def test_a_formula_without_a_result_is_not_taken_for_an_empty_cell():
    assert "no result" in faults(as_xlsx(S=[["Label", "Notation"], ["Ode", "=1+1"]]))[0]


def test_rich_text_is_joined_without_its_phonetic_guide():
    strings = "<si><r><t>短</t></r><r><t>歌_x0021_</t></r><rPh><t>タンカ</t></rPh></si>"
    data = raw_xlsx(TITLE + '<row><c t="s"><v>1</v></c></row>', strings)
    assert values(data, ns.PREF_LABEL) == ["短歌!"]


def test_a_cell_s_indent_can_show_the_hierarchy():
    book = openpyxl.Workbook()
    for row, (term, indent) in enumerate([("Term", 0), ("Poem", 0), ("Ode", 1), ("Song", 1)], 1):
        book.active.cell(row, 1, term).alignment = Alignment(indent=indent)
    book.save(data := io.BytesIO())
    assert values(data.getvalue(), ns.BROADER) == [EX + "poem"] * 2


def test_ods_gives_the_shown_text_without_comments():
    comment = "<o:annotation><x:p>Check</x:p></o:annotation>"
    gap = '<t:table-cell t:number-columns-repeated="9"/>'
    rows = [
        CELL.format("", "Label") + gap + CELL.format("", "Notation"),
        f"<t:table-cell>{comment}<x:p>Sea<x:s/><x:span>song</x:span></x:p></t:table-cell>{gap}"
        + CELL.format('o:value-type="float" o:value="7"', "007"),
    ]
    rest = f'<t:table-row t:number-rows-repeated="1048570">{gap}</t:table-row>'
    data = raw_ods("".join(f"<t:table-row>{row}</t:table-row>" for row in rows) + rest)
    assert values(data, ns.PREF_LABEL) + values(data, ns.NOTATION) == ["Sea song", "007"]


def test_a_far_away_cell_costs_nothing():
    far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    assert "column XFD" in read(raw_xlsx(TITLE + "<row><c><v>1</v></c></row>" + far)).remarks[0]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: raw_xlsx(TITLE, prolog='<!DOCTYPE a [<!ENTITY e "e">]>'), "entities"),
        (lambda: raw_xlsx("<a>" * 200), "nested"),
        (lambda: raw_xlsx(TITLE * 4000 + "<a b='" + "c" * 10_000_000), "no end"),
        (lambda: raw_xlsx(TITLE)[:-30], "damaged"),
        (lambda: raw_xlsx('<row><c t="s"><v>9</v></c></row>'), "damaged"),
        (
            lambda: raw_xlsx('<c t="s"><v>1</v></c>' * 4000, f"<si><t>{'a' * 32000}</t></si>"),
            "characters",
        ),
        (
            lambda: raw_ods(
                '<t:table-row t:number-rows-repeated="1000000">'
                + CELL.format('t:number-columns-repeated="16000"', "a")
            ),
            "filled cells",
        ),
        (lambda: raw_xlsx(TITLE, f"<si><t>{'a' * 1_000_001}</t></si>"), "in one cell"),
        (lambda: raw_ods(CELL.format("", "a" * 1_000_001)), "in one cell"),
        (lambda: 'Label\n"' + "a\n" * 500_001 + '"', "in one cell"),
        (lambda: "Label," * 2001, "filled columns"),
        (lambda: "Level 1\n" + "a > " * 100 + "a", "100 levels"),
        (lambda: b"\xd0\xcf\x11\xe0", "Save it as a plain XLSX"),
    ],
)
def test_a_damaged_or_boundless_workbook_is_refused(make, cause):
    assert cause in faults(make())[0]


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(decode, "MAX_BYTES", 1 << 20)
    assert "1 MB when unpacked" in faults(raw_xlsx(" " * (2 << 20)))[0]


@pytest.mark.parametrize(
    ("data", "file", "expected"),
    [
        (raw_xlsx(""), "a.ttl", True),
        (raw_ods(""), "a", True),
        (zipped({"a.ttl": ""}), "a.zip", False),
        ("Label\tParent\nA\t\n".encode("utf-16"), "a.txt", True),
        (b"PREFIX,f,http://example.org/\nURI,skos:prefLabel\n", "a.ttl", True),
        (b"Wort;Sprache\nHund;de\nChien;fr\n", "a", True),
        (b"anything", "A.CSV", True),
        (b"# Label, Parent\n@prefix : <http://example.org/> .", "a.csv", False),
        (b":a a skos:Concept ;\n skos:prefLabel 'a' ;\n skos:broader :b ;\n", "a.ttl", False),
        (b'{"@id": "a",\n"b": 1,\n"c": 2,\n}', "a.csv", False),
        (b"", "a.ttl", False),
    ],
    ids=range(11),
)
def test_a_sheet_is_known_by_its_content_and_then_by_its_name(data, file, expected):
    assert is_sheet(data, file) is expected
