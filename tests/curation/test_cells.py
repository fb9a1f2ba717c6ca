"""What a cell holds, and what retyping it does to the statements."""

import pytest
from django.contrib.auth.models import User

from concepts.curation.actions import NotAllowedError
from concepts.curation.cell_editing import CellEdit, save_cells
from concepts.curation.cells import (
    CellError,
    cell_text,
    column_for,
    graph_for,
    values_in,
)
from concepts.curation.fields.defining import define_field
from concepts.curation.undoing import undo
from concepts.skos import namespaces as ns
from concepts.skos.fields.field import Field, Kind
from concepts.skos.fields.listing import Fields

from ..admin.steps import difference
from ..vocabularies import EX, FORMS, imported, stored


def cell(scheme, name, key, *values):
    scheme.refresh_from_db()
    column, uri = column_for(scheme.fields, key), EX + name
    return CellEdit(uri, column, column.terms(graph_for(scheme, [uri], [column]), uri), values)


def saved(scheme, *cell_parts):
    return save_cells(scheme, [cell(scheme, *cell_parts)], "ana").difference()


@pytest.mark.parametrize(
    ("more", "typed", "removed", "added"),
    [
        (
            ':song skosxl:altLabel :l . :l skosxl:literalForm "Dity"@en ; dct:source "OED" .',
            ("altLabel@en", "Air", "Ditty"),
            ':l skosxl:literalForm "Dity"@en .',
            ':l skosxl:literalForm "Ditty"@en . :song skos:altLabel "Air"@en .',
        ),
        (
            ':song skos:definition :d . :d rdf:value "Sung"@en ; dct:source "OED" .',
            ("definition@en", "Sung aloud"),
            ':d rdf:value "Sung"@en .',
            ':d rdf:value "Sung aloud"@en .',
        ),
        (
            ':song skos:definition "<p>Sung</p>"^^rdf:HTML , "Cantada"@es .',
            ("definition@", "<p>Said</p>"),
            ':song skos:definition "<p>Sung</p>"^^rdf:HTML .',
            ':song skos:definition "<p>Said</p>"^^rdf:HTML .',
        ),
        (
            ':song skos:notation "1"^^:code .',
            ("notation", "2"),
            ':song skos:notation "1"^^:code .',
            ':song skos:notation "2"^^:code .',
        ),
        (
            ':song skos:altLabel " Air "@en , "Aire"@es .',
            ("altLabel@en", "Air", "Lay"),
            "",
            ':song skos:altLabel "Lay"@en .',
        ),
        (
            ":air a skos:Concept ; skos:related :song .",
            ("related",),
            ":air skos:related :song .",
            "",
        ),
        (
            "",
            ("narrower", EX + "sonnet"),
            ":lullaby skos:broader :song .",
            ":sonnet skos:broader :song .",
        ),
    ],
    ids=["xl label", "note", "html", "datatype", "untouched", "related", "narrower"],
)
def test_retyping_a_cell_changes_only_what_was_retyped(db, more, typed, removed, added):
    assert saved(imported(FORMS + more), "song", *typed) == difference(removed, added)


def test_a_block_is_one_change_that_can_be_undone(forms):
    before = stored(forms).statements
    cells = [cell(forms, "song", "prefLabel@fr", "Chant"), cell(forms, "poem", "notation", "1")]
    change = save_cells(forms, [*cells, cell(forms, "poem", "prefLabel@en", "Poem")], "ana")
    assert (change.summary, forms.languages) == ("Edited 2 cells", ["en", "es", "fr"])
    undo(change, "ana")
    assert stored(forms).statements == before


@pytest.mark.parametrize(
    ("faulty", "reason"),
    [
        (("song", "altLabel@en", "Song"), "both as preferred"),
        (("poem", "broader", EX + "lullaby"), "Lullaby"),
        (("song", "prefLabel@en", "Song", "Air"), "preferred labels"),
        (("song", "exactMatch", "Q7366"), "is not a URI"),
        (("song", "dct:isReplacedBy", EX + "poem"), "Only what is deprecated"),
        (("song", EX + "lines", "many"), "is not a number"),
        (("song", EX + "lines", "4", "5"), "only one value"),
    ],
)
def test_one_faulty_cell_is_named_and_nothing_is_saved(forms, faulty, reason):
    define_field(forms, Field(EX + "lines", Kind.NUMBER, {"en": "Lines"}, many=False), "ana")
    before, culprit = stored(forms).statements, cell(forms, *faulty)
    sound = [cell(forms, name, "definition@en", "Verse") for name in ("poem", "song")]
    with pytest.raises(CellError, match=reason) as refusal:
        save_cells(forms, [sound[0], culprit, sound[1]], "ana")
    assert (refusal.value.uri, refusal.value.column) == (culprit.uri, culprit.column)
    assert stored(forms).statements == before


def test_the_last_preferred_label_cannot_be_cleared_even_in_a_block(forms):
    with pytest.raises(CellError, match="only preferred label"):
        save_cells(forms, [cell(forms, "song", f"prefLabel@{x}") for x in ("en", "es")], "ana")


def test_a_refining_field_and_its_plain_label_change_together(forms):
    field = Field(EX + "acronym", Kind.TEXT, {"en": "Acronym"}, refines=ns.ALT_LABEL)
    define_field(forms, field, "ana")
    saved(forms, "song", f"{EX}acronym@en", "SG")
    assert saved(forms, "song", "altLabel@en", "SNG") == difference(
        ':song :acronym "SG"@en ; skos:altLabel "SG"@en .',
        ':song :acronym "SNG"@en ; skos:altLabel "SNG"@en .',
    )


def test_only_a_change_of_the_same_cell_stops_a_save(forms):
    english, spanish = (cell(forms, "song", f"prefLabel@{x}", "Aire") for x in ("en", "es"))
    saved(forms, "song", "prefLabel@es", "Canto")
    assert save_cells(forms, [english], "ben")
    with pytest.raises(CellError, match="has changed this in the meantime"):
        save_cells(forms, [spanish], "ben")


def test_an_account_without_a_role_saves_no_cell(forms):
    with pytest.raises(NotAllowedError):
        save_cells(forms, [cell(forms, "song", "notation", "1")], User.objects.create_user("out"))


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("altLabel@en", " Air|Lay | | Air ", ["Air", "Lay"]),
        ("altLabel@en", "Air\r\nLay", ["Air", "Lay"]),
        ("example@en", "  One line\r\nand another | More", ["  One line\nand another", "More"]),
        ("notation", r"-+\|-+ | 2", ["-+|-+", "2"]),
        ("definition@en", " \u200b", []),
    ],
)
def test_values_stand_between_bars(key, text, values):
    assert values_in(text, column_for(Fields(), key)) == values


def test_a_cells_text_gives_its_values_back():
    values = ["  a | b\nc", "ends in \\", r"has \| in it", " indented\nverse"]
    assert values_in(cell_text(values), column_for(Fields(), "example@en")) == values


@pytest.mark.parametrize("key", ["prefLabel", "prefLabel@e n", "notation@en", "owl:deprecated", ""])
def test_a_key_that_names_no_column_gives_none(key):
    assert column_for(Fields(), key) is None
