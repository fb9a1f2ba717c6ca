"""Saving typed and pasted cells, sent as the grid's script sends them."""

import json

import pytest
from bs4 import BeautifulSoup

from concepts.curation import editing
from concepts.curation.fields.defining import define_field
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference
from concepts.skos.fields.field import Field, Kind
from concepts.skos.terms import literal

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published, stored
from .steps import difference, last_difference


class Grid:
    """A page of the table as it was when it was opened."""

    def __init__(self, client, *columns, **query):
        self.client, self.columns = client, columns
        page = visit(client, "/admin/scheme/forms/table/", column=columns, **query)
        self.url = page.soup.select_one("#grid")["data-save"]
        rows = page.soup.select("#grid > tbody > tr")
        self.rows = {row.select_one("th > a").get_text(): row for row in rows}

    def post(self, labels, columns, **content):
        rows = [self.rows[label] for label in labels]
        seen = [[json.loads(x["data-seen"]) for x in row.select("[data-seen]")] for row in rows]
        sent = {
            "page": " ".join(row["data-id"] for row in self.rows.values()),
            "rows": " ".join(row["data-id"] for row in rows),
            "columns": " ".join(columns),
            "seen": json.dumps([[row[self.columns.index(x)] for x in columns] for row in seen]),
        }
        return self.client.post(self.url, sent | content)

    def type(self, label, text, column=None):
        return self.post([label], [column or self.columns[0]], text=text).json()

    def paste(self, label, block):
        labels = list(self.rows)
        return self.post(labels[labels.index(label) :], self.columns, block=block).json()


def test_a_pasted_block_is_one_change_with_undo(admin_client, forms):
    before = stored(forms).statements
    grid = Grid(admin_client, "altLabel@en", "example@en")
    answer = grid.paste("Song", 'Air | Lay\t"La, ""la""\r\nla"\r\nSonet\t\r\n')
    assert last_difference(forms) == difference(
        added=r':song skos:altLabel "Air"@en, "Lay"@en ; skos:example "La, \"la\"\nla"@en .'
        ':sonnet skos:altLabel "Sonet"@en .'
    )
    assert answer["message"] == "Edited 3 cells."
    admin_client.post(answer["undo"])
    assert stored(forms).statements == before


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ("a\nb\nc", "the block has 3 rows, and this page has 2 rows"),
        ("a\tPoem\tc", "the block has 3 columns, and the table has 2 columns"),
        ("a\tPoem\nb\tPome", 'Broader concept of "Sonnet": No concept has the label "Pome"'),
        ('"a\nb"\tPoem', 'Preferred label (English) of "Song": '),
        ("a\0", "null character"),
    ],
)
def test_a_block_that_cannot_be_saved_whole_is_refused(admin_client, forms, block, message):
    before = stored(forms).statements
    assert message in Grid(admin_client, "prefLabel@en", "broader").paste("Song", block)["message"]
    assert stored(forms).statements == before


def test_a_cell_that_somebody_else_changed_is_not_overwritten(sign_in, forms):
    ana, ben = (Grid(sign_in(name, forms), "prefLabel@es") for name in ("ana", "ben"))
    ana.type("Song", "Canto")
    reason = ben.type("Song", "Aire")["reason"]
    assert reason.startswith('ana has changed this in the meantime. It is now "Canto".')
    assert "ana has changed" in ben.paste("Song", "Canción\nSonetillo")["message"]
    assert forms.changes.first().author == "ana"


@pytest.mark.parametrize(
    ("typed", "parents"),
    [
        ("soneto", ["sonnet"]),
        ("Little song | Poem", ["poem", "sonnet"]),
        (f"{EX}air\nhttps://example.com/x", ["air", "https://example.com/x"]),
        ("Song | Sonnet", ["song", "sonnet"]),
        ("", []),
    ],
)
def test_concepts_are_typed_by_label_or_uri(admin_client, db, typed, parents):
    twin = (
        ':air a skos:Concept ; skos:prefLabel "Song"@en . :sonnet skos:altLabel "Little song"@en .'
    )
    scheme = imported(FORMS + twin)
    assert Grid(admin_client, "broader").type("Lullaby", typed)["undo"]
    found = stored(scheme).objects(EX + "lullaby", ns.BROADER)
    assert [each.removeprefix(EX) for each in found] == parents


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("Song", f'Several concepts have the label "Song". Give the URI of one: {EX}'),
        ("air", 'No concept has the label "air"'),
        (EX + "nothing", "is not among the concepts"),
    ],
)
def test_an_unknown_or_ambiguous_concept_is_refused(admin_client, db, typed, reason):
    imported(FORMS + ':air a skos:Concept ; skos:prefLabel "Song"@en .')
    assert reason in Grid(admin_client, "related").type("Sonnet", typed)["reason"]


def test_of_somebody_elses_scheme_only_what_is_published_can_be_typed(sign_in, forms):
    concept = '<urn:x:{0}> a skos:Concept ; skos:prefLabel "{0}"@en .'
    other = published("<urn:y> a skos:ConceptScheme ." + concept.format("Public"), "other")
    imported(concept.format("Secret"), "other")
    define_field(forms, Field(EX + "p", Kind.CONCEPT, {"en": "Theme"}, scheme=other.uri), "ana")
    grid = Grid(sign_in("ana", forms), EX + "p")
    assert "No concept" in grid.type("Song", "Secret")["reason"]
    assert "not among" in grid.type("Song", "urn:x:Secret")["reason"]
    assert 'data-text="Public"' in grid.type("Song", "public")["html"]


def test_a_uri_that_follows_its_label_breaks_no_row(admin_client, forms):
    uri = forms.minting_namespace() + "oed"
    new = [(uri, ns.TYPE, ns.CONCEPT), (uri, ns.PREF_LABEL, literal("Oed", "en"))]
    editing.save_resource(forms, uri, Difference.of(added=new), "ana")
    editing.move(forms, EX + "sonnet", "", uri, "ana")
    grid = Grid(admin_client, "prefLabel@en", "broader")
    rows = BeautifulSoup(grid.type("Oed", "Ode")["html"], "html.parser")
    assert rows.select(f'[value="{forms.minting_namespace()}ode"]')
    assert rows.select('[data-text="Ode | Poem"]')
    assert grid.type("Oed", "Song", "broader")["undo"]
    assert grid.type("Sonnet", "Poem", "broader")["undo"]


def test_the_next_page_skips_nothing_after_missing_cells_are_filled(admin_client, forms):
    grid = Grid(admin_client, "notation", missing="notation")
    assert grid.paste("Lullaby", "1\n2\n3")["next"].endswith("&start=1")


def test_a_row_of_another_scheme_or_a_deleted_one_is_not_saved(sign_in, forms):
    other = imported(':ode a skos:Concept ; skos:prefLabel "Secret"@en .', "other")
    grid, theirs = Grid(sign_in("ana", forms), "notation"), other.concept_set.get().pk
    refused = grid.post(["Song"], ["notation"], text="1", rows=theirs)
    assert (refused.status_code, other.changes.count()) == (409, 1)
    shown = grid.post(["Song"], ["notation"], text="1", page=theirs)
    assert "Secret" not in shown.json()["html"]
    grid.client = sign_in("out", other)
    assert grid.post(["Song"], ["notation"], text="2").status_code == 404


@pytest.mark.parametrize(
    "damage",
    [
        {"rows": "x"},
        {"rows": "1 1"},
        {"columns": "gone"},
        {"seen": "[[[1]]]"},
        {"seen": '[[["\\ud800"]]]'},
        {"seen": "[[]]"},
    ],
)
def test_a_damaged_request_is_refused(admin_client, forms, damage):
    grid = Grid(admin_client, "notation")
    sent = {"rows": grid.rows["Song"]["data-id"], "columns": "notation", "seen": "[[[]]]"}
    assert admin_client.post(grid.url, sent | damage).status_code == 400


def test_a_label_that_another_concept_has_is_saved_and_pointed_out(admin_client, forms):
    assert Grid(admin_client, "prefLabel@en").type("Lullaby", "Cradle song")["warning"] == ""
    answer = Grid(admin_client, "prefLabel@en").type("Song", "Sonnet")
    assert answer["undo"]
    assert answer["warning"] == 'Another concept has the same label: "Sonnet" exists, under "Poem".'
