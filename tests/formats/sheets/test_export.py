import io
import zipfile

import openpyxl
import pytest

from concepts.formats.registry import DOWNLOADS
from concepts.formats.sheets import write_csv, write_xlsx
from concepts.skos import namespaces as ns
from concepts.skos.derive import complete
from concepts.skos.graph import Graph

from ...vocabularies import EX, SCHEME, statements
from .samples import as_csv, as_xlsx, faults, merged, read, rows_of, stored

FORMS = r"""
<http://example.org/forms> dct:title "Forms"@en .
:poem a skos:Concept ; skos:prefLabel "Poem"@en ; skos:altLabel "Verse"@en, " Lay"@en ;
    skos:notation "007" ; skos:definition "One.\nTwo."@en ; dct:created "2024-01-31"^^xsd:date .
:song a skos:Concept ; skos:prefLabel "=Song"@en ; skos:broader :poem ; skos:related :ode ;
    skos:definition [ rdf:value "Sung"@en ; dct:source "Ana" ] .
:ode a skos:Concept ; skosxl:prefLabel :label ; skos:topConceptOf <http://example.org/forms> .
:label skosxl:literalForm "Ode"@en ; dct:creator "Ana" .
:short a skos:OrderedCollection ; skos:memberList ( :song :ode ) .
"""
STORED = stored(FORMS)
COMPLETE = complete(STORED, SCHEME)
NOTE = 'skos:definition [ rdf:value "Sung"@en ; dct:source "Ana" ]'
TOP = "skos:topConceptOf <http://example.org/forms>"


def edited(name, title, text, write=write_csv):
    titles, *rows = rows_of(write(COMPLETE, SCHEME))
    next(row for row in rows if row[0] == EX + name)[titles.index(title)] = text
    return as_csv([titles, *rows])


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_export_then_import_changes_nothing(write):
    data = write(COMPLETE, SCHEME)
    for sheet in (data, as_csv(rows_of(data))):
        assert merged(Graph(), read(sheet)) == COMPLETE.statements
        document = read(sheet, existing=STORED, language="fr")
        assert document.graph.statements >= STORED.statements
        assert merged(STORED, document) == COMPLETE.statements
        assert not document.superseded
        assert not document.remarks


@pytest.mark.parametrize(
    ("name", "title", "text", "old", "new"),
    [
        ("poem", "skos:prefLabel@en", "Poems", '"Poem"', '"Poems"'),
        ("poem", "skos:altLabel@en", "Lay\nRhyme", '"Verse"', '"Rhyme"'),
        ("poem", "skos:altLabel@en", "Verse", ', " Lay"@en', ""),
        ("poem", "skos:definition@en", "One. ¶ Three.", "Two", "Three"),
        ("poem", "skos:notation", "008", "007", "008"),
        ("poem", "dct:created^^xsd:date", "2024-02-01", "01-31", "02-01"),
        ("poem", "skos:related", "Ode", '"007"', '"007" ; skos:related :ode'),
        ("song", "skos:broader", EX + "ode", "broader :poem", "broader :ode"),
        ("song", "skos:broader", "", "skos:broader :poem ;", ""),
        ("ode", "skos:broader", "Poem", TOP, "skos:broader :poem"),
        ("song", "skos:related", "", "skos:related :ode ;", ""),
        ("ode", "skos:related", "", "skos:related :ode ;", ""),
        ("ode", "skos:prefLabel@en", "Hymn", '"Ode"', '"Hymn"'),
        ("song", "skos:definition@en", "Chanted", "Sung", "Chanted"),
        ("song", "skos:definition@en", "", NOTE, ""),
    ],
)
def test_editing_one_cell_changes_that_statement(name, title, text, old, new):
    sheet, after = edited(name, title, text), stored(FORMS.replace(old, new))
    expected = complete(after, SCHEME).statements
    assert expected != COMPLETE.statements
    for existing in (STORED, after, Graph()):
        document = read(sheet, existing=existing)
        assert document.superseded <= existing.statements
        assert merged(existing, document) == expected
        assert merged(Graph(), document) == expected


def test_deleted_rows_and_columns_remove_nothing():
    rows = rows_of(write_csv(COMPLETE, SCHEME))
    sheets = [rows[:n] + rows[n + 1 :] for n in range(1, len(rows))]
    sheets += [[row[:n] + row[n + 1 :] for row in rows] for n in range(len(rows[0]))]
    for sheet in sheets:
        assert merged(STORED, read(as_csv(sheet), existing=STORED)) == COMPLETE.statements


def test_a_new_row_is_a_new_concept_once():
    sheet = write_csv(COMPLETE, SCHEME) + b",Hymn\r\n"
    after = merged(STORED, read(sheet, existing=STORED))
    assert (EX + "hymn", ns.PREF_LABEL, '"Hymn"@en') in after
    assert merged(Graph(after), read(sheet, existing=Graph(after))) == after


@pytest.mark.parametrize(
    ("title", "text"), [("skos:notation", "7"), ("dct:created^^xsd:date", "1/31/2024")]
)
def test_what_excel_rewrites_in_a_csv_file_is_not_an_edit(title, text):
    document = read(edited("poem", title, text))
    assert merged(Graph(), document) == COMPLETE.statements
    assert "rewritten" in document.remarks[0]


def test_a_text_cell_of_a_workbook_is_taken_as_typed():
    sheet = as_xlsx(S=rows_of(edited("poem", "skos:notation", "7")))
    assert read(sheet, existing=STORED).superseded == {(EX + "poem", ns.NOTATION, '"007"')}


def test_a_formula_is_text_in_both_formats():
    assert b",'=Song," in write_csv(COMPLETE, SCHEME)
    cell = openpyxl.load_workbook(io.BytesIO(write_xlsx(COMPLETE, SCHEME))).active["B2"]
    assert (cell.value, cell.data_type, cell.number_format) == ("=Song", "s", "@")


def test_both_formats_have_the_same_cells_however_many_rows():
    many = "".join(
        f':c{n} a skos:Concept ; skos:prefLabel "<{n}> & \\"b\\"" .' for n in range(1100)
    )
    graph = complete(stored(many), SCHEME)
    rows = rows_of(write_xlsx(graph, SCHEME))
    assert rows == rows_of(write_csv(graph, SCHEME))
    assert (len(rows), rows[1][:2]) == (1101, [EX + "c0", '<0> & "b"'])


def test_a_workbook_holds_no_time():
    data = write_xlsx(COMPLETE, SCHEME)
    assert data == write_xlsx(Graph(COMPLETE.statements), SCHEME)
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert {each.date_time[0] for each in archive.infolist()} == {1980}
    assert not any(name.startswith("docProps") for name in archive.namelist())


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_no_cell_is_too_long_for_excel(write):
    long = stored(f':a a skos:Concept ; skos:definition "{"🎵 a" * 20_000}"@en .')
    data = write(graph := complete(long, SCHEME), SCHEME)
    assert max(len(x.encode("utf-16-le")) for row in rows_of(data) for x in row) <= 2 * 32_767
    assert (
        merged(Graph(), read(data)) == merged(long, read(data, existing=long)) == graph.statements
    )


def test_a_changed_last_cell_is_a_fault():
    data = write_csv(COMPLETE, SCHEME).replace(b"dct:title", b"title")
    assert "not for editing" in faults(data)[0]


def test_an_ordered_collection_costs_as_much_as_it_is_long(monkeypatch):
    def look_ups(length):
        names = [f":c{number}" for number in range(length)]
        text = f":set a skos:OrderedCollection ; skos:memberList ({' '.join(names)}) ."
        graph = Graph(statements(text + "".join(f"{name} a skos:Concept ." for name in names)))
        asked.clear()
        for each in DOWNLOADS.values():
            each.write(complete(graph, SCHEME), SCHEME)
        return len(asked)

    asked, about = [], Graph.about
    monkeypatch.setattr(Graph, "about", lambda *given: asked.append(1) or about(*given))
    assert look_ups(400) < 15 * look_ups(40)
