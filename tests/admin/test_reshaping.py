"""The panels that deprecate, delete, merge, split and transfer concepts."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.curation import working_copy
from concepts.curation.fields.defining import define_field
from concepts.models import Role, Scheme
from concepts.skos import namespaces as ns
from concepts.skos.fields.field import Field, Kind
from concepts.skos.labels import texts

from ..curation.reshaping.steps import deprecated, links, with_more
from ..pages import Page, after_the_job, visit
from ..vocabularies import EX, FORMS, imported, published, stored

SONG, SONNET, LULLABY = EX + "song", EX + "sonnet", EX + "lullaby"
DRAFT = ':air a skos:Concept ; skos:prefLabel "Air"@en ; skos:broader :song .'
PANELS = ("deprecate", "delete", "merge", "split", "transfer")


def panel(client, name, concept=SONG, slug="forms", **query):
    return visit(client, f"/admin/scheme/{slug}/{name}/", concept=concept, **query)


def form_in(page):
    return page.form("form.reshaping")


@pytest.fixture
def music(db):
    return imported(
        """<http://example.org/music> a skos:ConceptScheme ; dct:title "Music"@en .
        <http://example.org/music/vocal> a skos:Concept ; skos:prefLabel "Vocal"@en .""",
        "music",
    )


def test_deprecating_says_what_will_happen_and_then_does_it(admin_client, forms):
    page = panel(admin_client, "deprecate")
    assert '"Lullaby" goes under "Poem".' in page.texts(".outcome li")
    choices = {"successors": [SONNET], "children": "successor"}
    assert '"Lullaby" goes under "Sonnet".' in form_in(page).submit("_preview", **choices).text
    assert deprecated(forms) == set()

    done = form_in(page).submit("_confirm", **choices)

    assert (deprecated(forms), links(forms, ns.REPLACED_BY)) == ({"song"}, {"song sonnet"})
    assert "lullaby sonnet" in links(forms)
    assert done.soup.select("[data-undo]")


def test_a_split_takes_two_steps_and_keeps_the_editors_ticks(admin_client, forms):
    names = {"label-1": "Hymn", "label-1-es": "Himno", "label-2": "Ballad"}
    dealing = form_in(panel(admin_client, "split")).submit("_deal", **names)
    assert "Not every new concept has a label in Spanish" in dealing.text
    lullaby = next(x for x in dealing.soup.select(".dealing tr") if "Lullaby" in x.text)

    form_in(dealing).submit("_confirm", **{lullaby.input["name"]: "2"})

    assert {"lullaby ballad", "hymn poem", "ballad poem"} < links(forms)
    hymn = forms.concept_set.get(label="Hymn").uri
    assert texts(stored(forms), hymn, ns.PREF_LABEL) == ['"Himno"@es', '"Hymn"@en']


def test_a_moved_branch_opens_in_its_new_scheme(admin_client, forms, music):
    page = form_in(panel(admin_client, "transfer")).submit("_retarget", target="music")
    assert 'Publish "Music" first' in page.text

    done = form_in(page).submit("_confirm", under=["http://example.org/music/vocal"])

    assert done.url.startswith("/admin/scheme/music/?concept=")
    assert links(music) == {"song vocal", "lullaby song"}


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [("/admin/?from=table", "/admin/?from=table"), ("//example.org/", "/admin/scheme/forms/?")],
)
def test_a_posted_selection_is_asked_about_and_leads_back_safely(
    admin_client, forms, wanted, reached
):
    selection = {"concept": [SONG, SONNET], "next": wanted}
    page = Page(admin_client, admin_client.post("/admin/scheme/forms/deprecate/", selection))
    assert (page.texts(".reshaping h1"), deprecated(forms)) == (["Deprecate 2 concepts"], set())

    assert form_in(page).submit("_confirm").url.startswith(reached)
    assert deprecated(forms) == {"song", "sonnet"}


def test_deleting_offers_to_deprecate_what_is_published(admin_client, forms):
    with_more(forms, DRAFT)
    page = panel(admin_client, "delete", [EX + "air", SONNET])
    assert "What is published cannot be deleted" in page.text

    form_in(page).submit("_confirm")

    assert (deprecated(forms), forms.concept_set.count()) == ({"sonnet"}, 4)


@pytest.mark.parametrize(
    ("name", "button", "choices", "field", "words"),
    [
        ("deprecate", "_confirm", {"children": "under"}, "under", "Choose the concept"),
        ("deprecate", "_confirm", {"children": "successor"}, "children", "exactly one"),
        ("deprecate", "_confirm", {"children": "sideways"}, "children", "valid choice"),
        ("deprecate", "_confirm", {"successors": ["no uri"]}, "successors", "not a URI"),
        ("deprecate", "_confirm", {"successors": [SONG]}, "successors", "Choose another"),
        ("merge", "_confirm", {}, "into", "Choose the concept"),
        ("merge", "_confirm", {"into": [SONG]}, "into", "another concept"),
        ("split", "_deal", {"label-2": "Hymn"}, "label-1", "at least two"),
        ("split", "_deal", {"label-1": "Hymn", "label-2": "hymn"}, "label-2", "same label"),
        ("transfer", "_confirm", {}, "target", "Choose the scheme"),
        ("transfer", "_confirm", {"target": "mu\0sic"}, "target", "Null characters"),
        ("transfer", "_confirm", {"target": "music", "under": [SONG]}, "under", "not a concept"),
    ],
)
def test_a_bad_choice_is_named_beside_its_field(
    admin_client, forms, music, name, button, choices, field, words
):
    revision = forms.changes.first()
    page = form_in(panel(admin_client, name)).submit(button, **choices)
    assert words in page.texts(f"#field-{field} .errorlist")[0]
    assert forms.changes.first() == revision


def test_a_required_field_and_a_notation_are_asked_for(admin_client, forms):
    define_field(forms, Field(EX + "lines", Kind.NUMBER, {"en": "Lines"}, required=True), "ana")
    Scheme.objects.update(identifiers="notation")
    form = form_in(panel(admin_client, "split"))
    form.update({"original": "kept", "label-1": "Hymn"})
    lines = f"value-1-{EX}lines"
    assert "Give a notation" in form.submit("_deal").text
    form["notation-1"] = "4.1"
    assert "needs a value" in form.submit("_deal").text
    assert "is not a number" in form.submit("_deal", **{lines: "many"}).text

    form_in(form.submit("_deal", **{lines: "12"})).submit("_confirm")

    assert [uri[-4:] for uri, _, _ in stored(forms).having(EX + "lines")] == ["/4.1"]


def test_a_split_keeps_the_language_that_its_labels_were_typed_in(admin_client, forms):
    names = {"label-1": "Hymn", "label-2": "Ballad"}
    form = form_in(form_in(panel(admin_client, "split")).submit("_deal", **names))
    Scheme.objects.update(languages=["es"])

    form.submit("_confirm")

    assert forms.concept_set.get(label="Hymn").names == {"en": "Hymn"}


def test_what_another_editor_did_meanwhile_is_shown_before_it_goes_on(admin_client, forms):
    form = form_in(panel(admin_client, "deprecate"))
    with_more(forms, DRAFT)

    again = form.submit("_confirm", children="too")

    assert "importer made a change after you opened this" in again.text
    assert '"Air", "Lullaby" and "Song" are deprecated' in again.text
    assert deprecated(forms) == set()
    form_in(again).submit("_confirm")
    assert deprecated(forms) == {"song", "lullaby", "air"}


def test_a_scheme_without_a_role_is_neither_offered_nor_reached(sign_in, forms, music):
    client = sign_in("ana", forms)
    page = panel(client, "transfer")
    assert "no role in another scheme" in page.text

    refused = form_in(page).submit("_confirm", target="music")

    assert ("Music" in refused.text, deprecated(forms)) == (False, set())
    Role.objects.update(scheme=music)
    assert {panel(client, name).status for name in PANELS} <= {403, 404}


@pytest.mark.parametrize("name", PANELS)
def test_a_concept_that_is_gone_leads_to_the_outline(admin_client, forms, name):
    page = panel(admin_client, name, EX + "nothing")
    assert (page.url, "may have been deleted" in page.text) == ("/admin/scheme/forms/", True)


def test_the_former_merge_address_leads_to_the_panel_and_still_merges(admin_client, forms):
    old = f"/admin/concepts/scheme/{forms.pk}/merge/?uri={SONG}&into={SONNET}"
    assert '"Sonnet" gets the labels' in visit(admin_client, old).text

    admin_client.post(old, {"seen": forms.revision})

    assert links(forms, ns.REPLACED_BY) == {"song sonnet"}


def test_the_former_delete_address_leads_to_the_panel_and_still_deletes(admin_client, forms):
    air, song = (with_more(forms, DRAFT).concept_set.get(label=x).pk for x in ("Air", "Song"))
    old = "/admin/concepts/concept/{}/delete/"
    assert visit(admin_client, old.format(air)).texts(".reshaping h1") == ['Delete "Air"']

    for pk in (air, song):
        admin_client.post(old.format(pk), {"post": "1"})

    assert sorted(map(str, forms.concept_set.all())) == ["Lullaby", "Poem", "Song", "Sonnet"]


@pytest.mark.parametrize(
    ("name", "choices"), [("deprecate", {"children": "too"}), ("transfer", {"target": "music"})]
)
def test_a_long_branch_is_a_job(admin_client, forms, music, monkeypatch, name, choices):
    monkeypatch.setattr(working_copy, "MANY", 1)
    monkeypatch.setattr(Scheme, "is_large", True)

    done = after_the_job(form_in(panel(admin_client, name)).submit("_confirm", **choices))

    assert (deprecated(forms), bool(done.soup.select("[data-undo]"))) == ({"song", "lullaby"}, True)


@pytest.mark.parametrize("name", PANELS)
def test_a_panel_asks_no_more_of_a_larger_scheme(admin_client, music, name):
    for size, slug in ((2, "small"), (150, "large")):
        more = (f":c{n} a skos:Concept ; skos:broader :sonnet ." for n in range(size))
        published(FORMS + " ".join(more), slug)

    def queries(slug):
        query = {"concept": SONG, "into": LULLABY, "target": "music"}
        with CaptureQueriesContext(connection) as asked:
            admin_client.get(f"/admin/scheme/{slug}/{name}/", query, headers={"HX-Request": "true"})
        return len(asked)

    assert queries("small") == queries("large")
