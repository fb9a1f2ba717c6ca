"""Extra fields in sheets, both ways, through whole imports."""

import pytest
from django.utils import translation

from concepts.curation.fields.defining import define_field
from concepts.curation.importing import ImportOptions, import_file
from concepts.formats.sheets import SheetError, write_csv, write_xlsx
from concepts.skos.derive import complete
from concepts.skos.fields.field import Field, Kind

from ...vocabularies import EX, SCHEME, imported, statements, stored
from .samples import as_csv, as_xlsx, rows_of

pytestmark = pytest.mark.django_db

START = f"<{SCHEME}> a skos:ConceptScheme ."
FORMS = f"""{START}
:ode a skos:Concept ; skos:prefLabel "Ode"@en, "Oda"@es ; :lines 14 ; :since "-0043"^^xsd:gYear ;
    :motto "=Sing"@en ; :sung true ; :weight 2e0 ; :size 3 .
:song a skos:Concept ; skos:prefLabel "Song"@en, "Canción"@es ; :lines 8 .
:weight rdfs:label "Weight"@en .
"""
FIELDS = [
    Field(EX + "lines", Kind.NUMBER, {"en": "Lines", "es": "Número de versos"}, False, True),
    Field(EX + "since", Kind.DATE, {"en": "Since"}),
    Field(EX + "motto", Kind.TEXT, {"en": "Motto"}, many=False),
    Field(EX + "sung", Kind.BOOLEAN, {"en": "Sung"}, many=False),
    Field(EX + "like", Kind.CONCEPT, {"en": "Like"}),
    Field(EX + "picture", Kind.IMAGE, {"en": "Picture"}),
    Field(EX + "code", Kind.STRING, {"en": "Code"}),
]


@pytest.fixture
def scheme():
    made = imported(FORMS)
    for field in FIELDS:
        define_field(made, field, "ana")
    return made


def exported(scheme, write=write_csv):
    return write(complete(stored(scheme), scheme.uri), scheme.uri)


def edited(scheme, name, title, text):
    titles, *rows = rows_of(exported(scheme))
    index = next(n for n, each in enumerate(titles) if each.startswith(title))
    next(row for row in rows if row[0] == EX + name)[index] = text
    return as_csv([titles, *rows])


def brought(sheet, slug="forms", **options):
    data = sheet.encode() if isinstance(sheet, str) else sheet
    return import_file(data, "a.csv", "ana", slug, ImportOptions(**options)).schemes[0]


def change(sheet, **options):
    difference = brought(sheet, **options).difference()
    return difference.removed, difference.added


def faults(sheet, slug="forms"):
    with pytest.raises(SheetError) as caught:
        brought(sheet, slug)
    return caught.value.faults


def elsewhere(scheme, sheet):
    """The statements that a sheet gives in an installation that does not have its scheme."""
    type(scheme).objects.update(uri=SCHEME + "-other")
    return complete(stored(brought(sheet, "copy").scheme), SCHEME).statements


def test_export_has_readable_columns_whoever_publishes(scheme):
    with translation.override("es"):
        titles, ode, *_ = rows_of(exported(scheme, write_xlsx))
    cells = {title.partition(" [")[0]: cell for title, cell in zip(titles, ode, strict=True)}
    assert f"Motto (es) [text: <{EX}motto>@es]" in titles
    shown = ("Lines", "Since", "Sung", "Motto (en)", "Motto (es)", "Picture", "Weight")
    assert [cells[each] for each in shown] == ["14", "44 BCE", "yes", "=Sing", "", "", "2e0"]
    assert b",'=Sing," in exported(scheme)


@pytest.mark.parametrize("write", [write_csv, write_xlsx])
def test_unedited_export_changes_nothing_and_carries_the_definitions(scheme, write):
    sheet, whole = exported(scheme, write), complete(stored(scheme), SCHEME).statements
    assert brought(sheet).change is None
    assert brought(sheet, replace=True).change is None
    assert brought(as_csv(row[:-1] for row in rows_of(sheet))).change is None
    assert elsewhere(scheme, sheet) == whole


@pytest.mark.parametrize(
    ("title", "text", "old", "new"),
    [
        ("Lines", "2,5", ":lines 14", ":lines 2.5"),
        ("Lines", "\uff11\uff16.0", ":lines 14", ":lines 16"),
        ("Since", "44 BCE\n1605-01-16", "", ':since "1605-01-16"^^xsd:date'),
        ("Since", "1200 a. C.", ':since "-0043"^^xsd:gYear', ':since "-1199"^^xsd:gYear'),
        ("Motto (es)", "Canta ¶ ya", "", r':motto "Canta\nya"@es'),
        ("Sung", "FALSE", ":sung true", ":sung false"),
        ("Sung", "", ":sung true", ""),
        ("Like", "Song", "", ":like :song"),
        ("Code", "007", "", ':code "007"'),
        ("Weight", "2.5", ":weight 2e0", ':weight "2.5"^^xsd:double'),
    ],
)
def test_edited_cell_has_the_fields_kind_here_and_elsewhere(scheme, title, text, old, new):
    sheet = edited(scheme, "ode", title, text)
    assert change(sheet) == tuple(statements(x and f":ode {x} .") for x in (old, new))
    assert brought(sheet).change is None
    assert elsewhere(scheme, sheet) == complete(stored(scheme), SCHEME).statements


@pytest.mark.parametrize(
    ("title", "text", "cause"),
    [
        ("Lines", "many", "is not a number"),
        ("Lines", "1,200", "is not a number"),
        ("Lines", "14\n16", "only one value"),
        ("Since", "soon", "is not a year"),
        ("Sung", "perhaps", "neither yes nor no"),
        ("Picture", "a.png", "not the address of an image"),
        ("Like", EX + "nothing", "is not a concept"),
        ("Like", "Nothing", "no concept is called"),
    ],
)
def test_wrong_value_is_refused_with_its_cell_here_and_elsewhere(scheme, title, text, cause):
    sheet = edited(scheme, "ode", title, text)
    for slug in ("forms", "copy"):
        [fault] = faults(sheet, slug)
        assert fault.startswith("row 2, column ")
        assert cause in fault


def test_required_value_cannot_be_taken_away(scheme):
    assert "needs a value" in faults(edited(scheme, "ode", "Lines", ""))[0]


def test_field_that_nobody_has_named_or_defined_keeps_its_title_and_has_its_kind(scheme):
    title = f"<{EX}size>^^xsd:integer"
    assert "is not a number" in faults(edited(scheme, "ode", title, "big"))[0]
    assert change(edited(scheme, "ode", title, "3.5"))[1] == statements(":ode :size 3.5 .")


@pytest.mark.parametrize(
    "title", ["Lines", "NUMERO DE VERSOS", EX + "lines", f"<{EX}lines>", f"<{EX}lines>".upper()]
)
def test_hand_made_column_is_the_field_that_it_names(scheme, title):
    assert change(f"Label (en),{title}\nSong,12\n") == (
        statements(":song :lines 8 ."),
        statements(":song :lines 12 ."),
    )
    assert faults(f"Label (en),{title}\nSong,12; 14\n") == [
        "row 2, column B: This field takes only one value."
    ]


def test_hand_made_values_are_read_as_people_type_them(scheme):
    rows = [
        ["Label (en)", "Motto\uff08es\uff09", "Since", "Sung", "Like", "Code", "size", "Other"],
        ["Song", "  Canta\nya", "25/02/1605", "x", "Ode; Song", "a; b|c", 4, "1; -2"],
        ["Ode", "-", "", "n/a"],
    ]
    assert change(as_xlsx(S=rows), columns={"Other": "Weight"})[1] == statements(
        r':song :motto "  Canta\nya"@es ; :since "1605-02-25"^^xsd:date ; :sung true ;'
        ' :like :ode, :song ; :code "a; b", "c" ; :size 4 ; :weight 1, -2 .'
    )


def test_field_does_not_take_the_only_column_of_labels(scheme):
    define_field(scheme, Field(EX + "name", Kind.STRING, {"en": "Name"}), "ana")
    assert brought("Name\nHymn\n").concepts == 1
    assert change("Name,Term (en)\nAir,Song\n")[1] == statements(':song :name "Air" .')


def test_concepts_of_another_scheme_are_found_and_checked_there(scheme):
    imported(f'<{SCHEME}2> a skos:ConceptScheme . :i a skos:Concept ; skos:prefLabel "Iamb" .', "f")
    foot = Field(EX + "foot", Kind.CONCEPT, {"en": "Foot"}, scheme=SCHEME + "2")
    define_field(scheme, foot, "ana")
    assert "is not a concept" in faults(edited(scheme, "ode", "Foot", EX + "song"))[0]
    assert change("Label (en),Foot\nOde,Iamb\n")[1] == statements(":ode :foot :i .")
    unaimed = change(edited(scheme, "song", "Foot", "Iamb"), slug=None)
    assert unaimed[1] == statements(":song :foot :i .")


def test_verse_keeps_its_indents_when_typed_and_when_edited():
    scheme = imported(FORMS)
    added = change('Label (en),Example (es)\nOde,"  Uno\ndos\n    tres"\n')[1]
    assert added == statements(r':ode skos:example "  Uno\ndos\n    tres"@es .')
    added = change(edited(scheme, "ode", "skos:example", "Una ¶ dos ¶ y tres"))[1]
    assert added == statements(r':ode skos:example "  Una\ndos\n    y tres"@es .')


TWINS = f"""{START} :short rdfs:subPropertyOf skos:altLabel .
:fish a skos:Concept ; skos:prefLabel "Fish"@en .
:beast a skos:Concept ; skos:prefLabel "Beast"@en .
:whale a skos:Concept ; skos:prefLabel "Whale"@en ; skos:altLabel "Cete"@en ; :short "W"@en ; %s .
"""


@pytest.mark.parametrize(
    ("link", "title", "text", "gone", "come"),
    [
        (
            "broader",
            "skos:altLabel@en",
            "Cete\nWh",
            '"W"',
            ':short "Wh"@en ; skos:altLabel "Wh"@en',
        ),
        ("broader", "skos:altLabel@en", "Cete", '"W"', 'skos:altLabel "Cete"@en'),
        ("broader", f"<{EX}short>", "Wh", '"W"', ':short "Wh"@en ; skos:altLabel "Wh"@en'),
        ("broaderTransitive", "skos:broader", "Beast", "fish", "skos:broaderTransitive :beast"),
        ("broaderTransitive", "skos:broader", "", "fish", "a skos:Concept"),
        (
            "isothes:broaderGeneric",
            "skos:broader",
            "Beast",
            "fish",
            "isothes:broaderGeneric :beast",
        ),
        ("isothes:broaderGeneric", "isothes:", "Beast", "fish", "skos:broader :beast"),
    ],
)
def test_edited_cell_wins_over_its_twin_here_and_elsewhere(link, title, text, gone, come):
    scheme = imported(TWINS % f"{link if ':' in link else 'skos:' + link} :fish")
    assert brought(exported(scheme)).change is None
    sheet = edited(scheme, "whale", title, text)
    brought(sheet)
    here = complete(stored(scheme), SCHEME)
    assert not [each for each in here.about(EX + "whale") if gone in each[2]]
    assert statements(f":whale {come} .") <= here.statements
    assert brought(sheet).change is None
    assert elsewhere(scheme, sheet) == here.statements


def test_concept_that_a_cell_moves_leaves_its_old_parents_array():
    scheme = imported(
        TWINS
        % "skos:broader :fish"
        + ":cod a skos:Concept ; skos:broader :fish . :fish isothes:subordinateArray :all ."
        " :all a isothes:ThesaurusArray ; skos:memberList (:whale :cod) ."
    )
    brought(edited(scheme, "whale", "skos:broader", "Beast"))
    assert stored(scheme).members(EX + "all") == [EX + "cod"]


def test_older_export_without_the_plain_twins_changes_nothing():
    imported(TWINS % "isothes:broaderGeneric :fish")
    titles = f"URI,skos:altLabel@en,skos:broader,isothes:broaderGeneric,<{EX}short>@en"
    last = f"Other statements of <{SCHEME}> (do not edit)"
    assert brought(f"{titles},{last}\n{EX}whale,Cete,,{EX}fish,W,\n").change is None


def test_what_is_only_mentioned_has_no_row_and_stays_so():
    scheme = imported(
        f'{START} :ode a skos:Concept ; skos:inScheme <{SCHEME}> ; skos:prefLabel "Ode"@en ;'
        ' skos:exactMatch wd:Q1 ; skos:related wd:Q1 ; skos:note [ rdf:value "N"@en ] .'
        ' wd:Q1 a skos:Concept ; skos:prefLabel "ode"@en ; skos:inScheme wd:Q2 .'
    )
    sheet, whole = exported(scheme), complete(stored(scheme), SCHEME).statements
    assert [row[0] for row in rows_of(sheet) if row[0]] == ["URI", EX + "ode"]
    assert brought(sheet).change is None
    assert brought(sheet, replace=True).change is None
    assert elsewhere(scheme, sheet) == whole


def test_values_that_nobody_may_type_so_come_back_from_an_export():
    odd = ':song :mass 2.500 ; :due "36519"^^xsd:gYear .'
    scheme = imported(FORMS + odd)
    define_field(scheme, Field(EX + "mass", Kind.NUMBER, {"en": "Mass"}), "ana")
    define_field(scheme, Field(EX + "due", Kind.DATE, {"en": "Due"}), "ana")
    assert statements(odd) <= elsewhere(scheme, exported(scheme))
