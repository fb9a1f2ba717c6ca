"""Every fault and remark of a sheet can be stored, and worded later in another language."""

import ast
import json
import re
import zipfile
from io import BytesIO
from pathlib import Path

import pytest

from concepts.formats import decode, sheets
from concepts.formats.naming import Naming
from concepts.formats.sheets import SheetError, SheetOptions, read_sheet, table
from concepts.formats.sheets.files import delimited, detect, xlsx, zipped_xml
from concepts.skos.fields.definitions import as_statements
from concepts.skos.fields.field import Field, Kind
from concepts.skos.graph import Graph
from concepts.skos.messages import Message, from_json, to_json

from ...vocabularies import EX, SCHEME
from .samples import as_xlsx, raw_xlsx, stored, zipped

LAST_TITLE = f"Other statements of <{SCHEME}> (do not edit)"
# The users' own words are in Greek, so that any word in Latin letters must be ours.
SHEETS = [
    "",
    "Label,Parent\n",
    "Label\nPoème\n".encode("windows-1252"),
    "α;β\nγ;δ\nε;ζ\n",
    'Label,Note\nα,"β\n',
    "Label,Note\nα,β,γ\n,δ\n",
    "ID,Label\n1,α\n1,β\n",
    "ID,Label\n2,γ\n2,γ\n",
    f"URI,Label\n{EX}1,α\n{EX}1,β\nγ,δ\n<ε:ζ η>,θ\n",
    "Label,Language\nα,β\n",
    "Label,skos:exactMatch,Deprecated,Note\nα,β,γ,#N/A\n",
    "Label,Parent,Note\nα,,1\nα,,2\nβ,α,\n",
    "Label,Note\nα,1\nα,2\n",
    "Label,Parent\n" + "".join(f"α{n},β\n" for n in range(60)),
    "Label,Parent\n" + "".join(f"α{n},-\n" for n in range(9)) + "β,β\nLabel,Parent\n# γ\n",
    "Label,Parent label,Parent ID,ID\nα,,,1\nβ,,,2\nγ,α,2,3\nδ,ω,2,4\n",
    'Label,Synonyms,Created,Modified,skosxl:altLabel\nÃ¨,"β, γ",25/02/2024,δ,ε\n',
    "Term,USE,Note\nα,,\nβ,α,γ\n",
    "Label,Wikidata,Match type\nα,Q1,β\n",
    f"Label,Wikidata id,Wikidata URL,Exact match\nα,Q1,{EX}1,https://www.wikidata.org/wiki/Q2\n",
    "Level,Term\n1,α\n,β\n",
    "Level 1,Level 2\n,α\n",
    "L1,L2\nα,γ\nβ,γ\n",
    "Category,Subcategory,Term\nα,β,γ\n,,δ\n",
    "Level 1\n" + "α > " * 100 + "α",
    ",".join(f"L{n}" for n in range(101)) + "\nα\n",
    f"URI,rdf:type,skos:member\n{EX}1,skos:Concept,{EX}2\n",
    "Label,β:γ,skos:δ,skos:note@ωω,skos:note(ε=1),\nα,,,,,ζ\n,η\n",
    f"URI,skos:prefLabel,{LAST_TITLE}\n{EX}1,α,β\n",
    "URI,skos:prefLabel,Other statements of <α> (do not edit)\n",
    f"URI,skos:prefLabel,{LAST_TITLE}\n{EX}1,α,part 1 of 2 of 0 [β]\n",
    as_xlsx(Φ=[["α"], [], ["Label", "Note"], ["β"]], Ψ=[], Ω=[["γ"]], Hidden=[["Label"], ["δ"]]),
    as_xlsx(Φ=[["Label", "Note"], ["α", "=1+1"], [None, "β"]]),
    b"\xd0\xcf\x11\xe0",
    zipped({"α": ""}),
    raw_xlsx("")[:-30],
    raw_xlsx("").replace(b"xl/s.xml", b"xl/z.xml"),
    raw_xlsx("", prolog="<!DOCTYPE a>"),
    raw_xlsx("<a>" * 200),
    raw_xlsx("".join(f"<a{n}/>" for n in range(5001))),
]


def concepts_called(label, count):
    return stored("".join(f':{n} a skos:Concept; skos:prefLabel "{label}".' for n in range(count)))


def packed_with_bzip2():
    with zipfile.ZipFile(data := BytesIO(), "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("content.xml", "<a/>")
    return data.getvalue()


def with_field(kind):
    return Graph(as_statements(Field(EX + "β", kind, {"el": "β"}), SCHEME))


CASES = [
    (f"Label,β\nα,{EX}1\n", {"existing": with_field(Kind.CONCEPT)}),
    ("Label,β\nα,γ\n", {"existing": with_field(Kind.TEXT)}),
    ("Label,Notation\nα,\nβ,1\nγ,1\n", {"naming": Naming(from_notation=True)}),
    *((sheet, {}) for sheet in SHEETS),
    (packed_with_bzip2(), {}),
    ("Label,β,γ\nα,1,2\n", {"columns": {"β": "id", "γ": "id", "δ": "id", "Label": "ε"}}),
    ("Label\nα\n", {"namespace": "β"}),
    ("Label\nα\n", {"existing": concepts_called("α", 3)}),
    ("Label\nα\n", {"existing": concepts_called("α", 201)}),
    (
        f"URI,skos:notation,{LAST_TITLE}\n{EX}1,7,\n",
        {"existing": stored(':1 a skos:Concept; skos:notation "007" .')},
    ),
]
SMALL_CSV, SMALL_XLSX = "Label,Note\nα,β\n", raw_xlsx('<row><c t="s"><v>0</v></c></row>')
LIMITS = [
    *((table, name, SMALL_CSV) for name in ("MAX_ROWS", "MAX_CELLS", "MAX_CELL_LENGTH")),
    *((delimited, name, SMALL_CSV) for name in ("_MAX_LINES", "_MAX_FIELDS", "_MAX_LINE_LENGTH")),
    (table, "MAX_FILLED_COLUMNS", SMALL_CSV),
    (delimited, "MAX_COLUMNS", SMALL_CSV),
    (detect, "MAX_CHARACTERS", SMALL_CSV),
    (table, "MAX_SHEETS", SMALL_XLSX),
    (table, "MAX_CHARACTERS", SMALL_XLSX),
    (xlsx, "MAX_CELLS", SMALL_XLSX),
    (decode, "MAX_BYTES", SMALL_XLSX),
    (zipped_xml, "_MAX_TAGS", SMALL_XLSX),
]
# What is the same in every language: URIs, technical names, and the samples' Latin words.
NOT_OURS = re.compile(
    r"http\S+|skos:\w*|\S+\.xml|#N/A|boolean|windows-\d+"
    r"|\b(ID|Label|Hidden|Category|Subcategory|Po.me)\b"
)


def messages_of(sheet, namespace=EX, **options):
    data = sheet.encode() if isinstance(sheet, str) else sheet
    try:
        return read_sheet(data, "φ", SheetOptions(namespace, **options)).remarks
    except SheetError as error:
        return [*error.faults, error.message]


@pytest.fixture(scope="module")
def messages():
    found = [each for sheet, options in CASES for each in messages_of(sheet, **options)]
    for module, limit, sheet in LIMITS:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(module, limit, 0)
            found += messages_of(sheet)
    return found


def with_parts(value):
    """A value, and the data of all messages in it."""
    yield value
    parts = value.data.values() if isinstance(value, Message) else ()
    for part in value if isinstance(value, list) else parts:
        yield from with_parts(part)


def pseudo_translated(message):
    """The stored message, worded by templates that have nothing but their placeholders."""

    def without_words(stored):
        if "templates" in stored:
            placeholders = (re.findall(r"%\(\w+\)s", each) for each in stored["templates"])
            stored["templates"] = list(map(" ".join, placeholders))
        return stored

    return from_json(json.loads(json.dumps(to_json(message)), object_hook=without_words))


def assert_survives_storing(message):
    assert isinstance(message, Message), message
    again = from_json(json.loads(json.dumps(to_json(message))))
    assert (again, again.code, again.data) == (message, message.code, message.data)


def test_the_samples_bring_out_every_message_of_the_package(messages):
    calls = [
        node
        for module in Path(sheets.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(module.read_bytes()))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("message", "plural")
    ]
    seen = {each.code for each in with_parts(messages) if isinstance(each, Message)}
    assert len(calls) > 90
    assert {call.args[0].value for call in calls} - seen == set()


def test_every_fault_and_remark_survives_being_stored(messages):
    for each in messages:
        assert_survives_storing(each)


def test_a_translation_leaves_no_english_behind(messages):
    texts = {NOT_OURS.sub("", pseudo_translated(each)) for each in messages}
    assert {text for text in texts if re.search("[A-Za-z]{2}", text)} == set()


def test_rows_without_faults_cost_no_messages(monkeypatch):
    made = []
    monkeypatch.setattr("concepts.skos.messages.present_language", lambda: made.append(1))

    def messages_made(rows):
        made.clear()
        lines = "".join(f"α{n},α0,β,Q1,exact\n" for n in range(1, rows))
        assert messages_of(f"Label,Parent,Note,Wikidata,Match type\nα0\n{lines}") == []
        return len(made)

    assert messages_made(300) == messages_made(200)


def test_real_lists_get_messages_with_no_words_but_their_own(corpus):
    paths = [*corpus.glob("lists/*.[ct]sv"), *corpus.glob("sheets/*.[ct]sv")]
    assert paths
    for path in paths:
        text = "\n".join(path.read_text("utf-8", "replace").splitlines()[:500])
        for each in messages_of(text):
            assert_survives_storing(each)
            words = re.findall("[A-Za-z]{3,}", NOT_OURS.sub("", pseudo_translated(each)))
            assert [word for word in words if word not in text] == [], each
    for path in corpus.glob("*/*.xlsx"):
        for each in messages_of(path.read_bytes()):
            assert_survives_storing(each)
