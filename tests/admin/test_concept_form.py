import pytest

from concepts.curation.reshaping import retiring
from concepts.models import Concept
from concepts.skos import namespaces as ns

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published, stored
from .steps import add_form, difference, form_of, form_page, last_difference

MINTED = "http://127.0.0.1:8000/scheme/forms/"
AWKWARD = r"""
:odd a skos:Concept, :Special ; :colour "red" ; skos:broader :poem, <urn:x:outside>, [ :p 1 ] ;
    skos:prefLabel " Odd\none "@en-GB, "raro"^^xsd:string, "x\u0000y"@qqq-zzzzzzz ;
    skos:altLabel ""@en ; skos:notation "007"^^:code, "A"@en ;
    skos:definition "\ntwo\r\nlines\r"@en, [ rdf:value "A note that is a resource" ] ;
    skos:exactMatch "not a URI", <skos:odd> ; dct:isReplacedBy :song ; owl:deprecated "1" ;
    skosxl:hiddenLabel :l . :l skosxl:literalForm "od"@en ; dct:created "2001" .
"""


def test_new_concept_gets_a_uri_from_its_label_and_one_change(admin_client, forms):
    form = add_form(admin_client, forms)
    form.update({"labels-1-text": "Canción de cuna ", "broader": EX + "song"})
    form.add_row("labels", kind=ns.ALT_LABEL, text="Berceuse", language="French")
    form.add_row("mappings", kind=ns.EXACT_MATCH, text="http://example.org/other/1")
    form.add_row("notations", kind=ns.NOTATION, text="007", datatype="xsd:token")
    page = form.submit()
    assert 'Added "Canción de cuna"' in page.text
    assert last_difference(forms) == difference(
        added=f"""<{MINTED}cancion-de-cuna> a skos:Concept ; skos:prefLabel "Canción de cuna"@es ;
        skos:altLabel "Berceuse"@fr ; skos:broader :song ; skos:notation "007"^^xsd:token ;
        skos:exactMatch <http://example.org/other/1> ."""
    )
    assert forms.changes.first().author == "admin"


def test_new_concept_needs_a_preferred_label_and_a_free_uri(admin_client, forms):
    assert "at least one preferred label" in add_form(admin_client, forms).submit().text
    taken = add_form(admin_client, forms).submit(**{"labels-0-text": "X", "given_uri": EX + "song"})
    assert "Something else in this scheme has the URI" in taken.text
    assert forms.changes.count() == 1


def test_relabelling_keeps_the_uri(admin_client, forms):
    form_of(admin_client, forms, "song").change_row("Song", text="Air").submit()
    assert last_difference(forms) == difference(
        ':song skos:prefLabel "Song"@en .', ':song skos:prefLabel "Air"@en .'
    )
    assert Concept.objects.get(uri=EX + "song").label == "Air"


def test_saving_an_untouched_form_changes_nothing(admin_client, db):
    scheme = imported(FORMS + AWKWARD)
    assert "Nothing was changed" in form_of(admin_client, scheme, "odd").submit().text
    assert scheme.changes.count() == 1


def test_saving_keeps_all_that_was_not_touched(admin_client, db):
    scheme = imported(FORMS + AWKWARD)
    form_of(admin_client, scheme, "odd").change_row("raro", text="rara").submit()
    assert last_difference(scheme) == difference(
        ':odd skos:prefLabel "raro"^^xsd:string .', ':odd skos:prefLabel "rara"^^xsd:string .'
    )


def test_xl_label_is_edited_as_a_label_and_stays_xl(admin_client, db):
    scheme = imported(FORMS + AWKWARD)
    form_of(admin_client, scheme, "odd").change_row("od", text="ode").submit()
    assert last_difference(scheme) == difference(
        ':l skosxl:literalForm "od"@en .', ':l skosxl:literalForm "ode"@en .'
    )


def test_other_statements_are_shown_and_go_only_when_ticked(admin_client, db):
    scheme = imported(FORMS + AWKWARD)
    page = form_page(admin_client, scheme, "odd")
    assert f"type: {EX}Special" in page.texts(".others label")
    page.form("#editor").submit(unwanted=f"{ns.TYPE} {EX}Special")
    assert last_difference(scheme) == difference(":odd a :Special .")


@pytest.mark.parametrize(
    ("name", "field", "values", "message"),
    [
        ("poem", "broader", ["lullaby"], "is broader than itself"),
        ("poem", "broader", ["poem"], "is broader than itself"),
        ("lullaby", "related", ["poem"], "which is also above it"),
        ("poem", "related", ["lullaby"], "which is also above it"),
        ("song", "successors", ["song"], "replaced by itself"),
        ("song", "related", ["no such uri"], "is not a URI"),
    ],
)
def test_bad_link_is_refused_beside_its_field(admin_client, forms, name, field, values, message):
    page = form_of(admin_client, forms, name).submit(**{field: [EX + each for each in values]})
    assert message in page.texts(f"#field-{field} .errorlist")[0]
    assert forms.changes.count() == 1


@pytest.mark.parametrize(
    ("section", "rows", "message"),
    [
        ("labels", [(ns.PREF_LABEL, "Air", "en")], "two preferred labels in English"),
        ("labels", [(ns.ALT_LABEL, "Song", "EN")], "both as preferred label and as alternative"),
        ("labels", [(ns.ALT_LABEL, "Air", "engrish")], '"engrish" is not a language'),
        ("mappings", [(ns.EXACT_MATCH, "sonnet", "")], '"sonnet" is not a URI'),
        (
            "mappings",
            [(ns.EXACT_MATCH, "http://e.org/1", ""), (ns.BROAD_MATCH, "http://e.org/1", "")],
            "both as exact match and as broad match",
        ),
    ],
)
def test_bad_row_is_refused_beside_it_and_kept(admin_client, forms, section, rows, message):
    form = form_of(admin_client, forms, "song")
    for kind, text, language in rows:
        form.add_row(section, kind=kind, text=text, language=language)
    page = form.submit()
    [row] = page.soup.select(f"#{section} .row.errors")
    assert message in row.get_text()
    assert row.select_one(".text")["value"] == rows[-1][1]
    assert forms.changes.count() == 1


def test_an_imported_error_does_not_block_other_edits_and_can_be_mended(admin_client, db):
    scheme = imported(FORMS + ':song skos:prefLabel "Air"@en .')
    form_of(admin_client, scheme, "song").change_row("Canción", text="Canto").submit()
    form_of(admin_client, scheme, "song").change_row("Air", kind=ns.ALT_LABEL).submit()
    assert scheme.changes.count() == 3
    assert stored(scheme).objects(EX + "song", ns.PREF_LABEL) == ['"Canto"@es', '"Song"@en']


def test_related_shows_and_is_removed_on_either_concept(admin_client, forms):
    form_of(admin_client, forms, "song").submit(related=EX + "sonnet")
    form = form_of(admin_client, forms, "sonnet")
    assert form["related"] == [EX + "song"]
    form.submit(related=None)
    assert not stored(forms).having(ns.RELATED)


def test_deprecation_names_a_successor(admin_client, forms):
    refused = form_of(admin_client, forms, "lullaby").submit(successors=EX + "song")
    assert refused.texts("#field-deprecated .errorlist")
    refused.form("#editor").submit(deprecated="on")
    assert last_difference(forms) == difference(
        added=":lullaby owl:deprecated true ; dct:isReplacedBy :song ."
    )


def test_save_and_publish_makes_the_edit_public(admin_client, forms):
    page = form_of(admin_client, forms, "song").change_row("Song", text="Air").submit("_publish")
    assert "Published release 2" in page.text
    assert b'"Air"@en' in admin_client.get("/scheme/forms.ttl").content


def test_save_and_publish_saves_but_does_not_publish_past_an_error(admin_client, db):
    scheme = imported(FORMS + ":poem skos:broader :lullaby .")
    page = form_of(admin_client, scheme, "sonnet").change_row("Soneto", text="S").submit("_publish")
    assert "1 error stands in the way" in page.text
    assert (scheme.changes.count(), scheme.releases.count()) == (2, 0)


def test_save_and_publish_does_not_publish_what_the_form_did_not_list(admin_client, sign_in, forms):
    mine = form_of(admin_client, forms, "song")
    form_of(sign_in("other", forms), forms, "poem").change_row("Poem", text="Rhyme").submit()
    page = mine.change_row("Song", text="Air").submit("_publish")
    assert "was changed after you read it" in page.text
    assert (forms.changes.count(), forms.releases.count()) == (3, 1)


def test_save_over_a_newer_change_is_stopped_shows_it_and_keeps_the_typing(sign_in, forms):
    first, second = (form_of(sign_in(name, forms), forms, "song") for name in ("first", "second"))
    first.change_row("Song", text="Air").submit(related=EX + "sonnet")
    second.change_row("Song", text="Lay").change_row("Canción", text="Canto")
    page = second.submit(broader=None)
    assert "+preferred labelAir en" in page.texts(".notice .lines li")
    assert forms.changes.count() == 2
    form = page.form("#editor")
    assert ("broader" in form, form["related"]) == (False, [EX + "sonnet"])
    form.submit()
    assert last_difference(forms) == difference(
        ':song skos:prefLabel "Air"@en, "Canción"@es ; skos:broader :poem .',
        ':song skos:prefLabel "Lay"@en, "Canto"@es .',
    )


def test_ordered_collection_keeps_its_order_and_can_be_reordered(admin_client, forms):
    members = [EX + "sonnet", EX + "poem", EX + "song"]
    form = add_form(admin_client, forms, "collection")
    form.submit(**{"labels-0-text": "Canon"}, members=members, ordered="on")
    form = form_of(admin_client, forms, MINTED + "canon")
    assert form["members"] == members
    form.submit(members=members[::-1])
    assert stored(forms).members(MINTED + "canon") == members[::-1]
    assert "In collections Canon" in form_page(admin_client, forms, "poem").text


def test_markup_in_a_label_stays_text(admin_client, db):
    scheme = published(
        FORMS + ':x a skos:Concept ; skos:prefLabel "<b id=x>"@en ; skos:broader :song .'
    )
    saved = form_of(admin_client, scheme, "x").submit(related=EX + "sonnet")
    pages = [saved, form_page(admin_client, scheme, "song")]
    pages += [saved.follow("Publish"), saved.follow("History").follow("Edited")]
    for page in pages:
        assert "<b id=x>" in page.text
        assert not page.soup.select("b#x")


@pytest.mark.parametrize(
    "damage", [{"shown": '{"broader": 3}'}, {"revision": None}, {"labels-0-original": "x"}]
)
def test_damaged_form_saves_nothing(admin_client, forms, damage):
    page = form_of(admin_client, forms, "song").submit(related=EX + "sonnet", **damage)
    assert "Nothing was saved" in page.text
    assert forms.changes.count() == 1


def test_picker_suggests_the_best_match_first_whatever_its_accents(admin_client, forms):
    imported(':other a skos:Concept ; skos:prefLabel "Cancionero"@es .', "other")
    url = "/admin/concepts/scheme/suggest/"

    def suggested(term, among="concepts"):
        query = {"scheme": "forms", "term": term, "among": among}
        return [each["text"] for each in admin_client.get(url, query).json()["results"]]

    assert suggested("CANCION") == ["Song"]
    assert suggested("cancion", "successors") == ["Song", "Cancionero"]
    assert suggested("n") == ["Lullaby", "Song", "Sonnet"]
    assert visit(admin_client, url, term="\0").status == 200


def test_form_sent_twice_adds_one_concept_but_a_namesake_can_be_added(admin_client, forms):
    form = add_form(admin_client, forms)
    form["labels-0-text"] = "Ode"
    form.submit("_publish")
    assert "sent this form already" in form.submit("_publish").text
    again = add_form(admin_client, forms).submit(**{"labels-0-text": "Ode"})
    assert "Another concept has the same label" in again.text
    assert [x for x in stored(forms).concepts if "ode" in x] == [MINTED + "ode", MINTED + "ode-2"]


def test_typed_uri_cannot_take_an_address_of_this_server(admin_client, forms):
    typed = {"labels-0-text": "X", "given_uri": MINTED + "song.ttl"}
    assert add_form(admin_client, forms).submit(**typed).texts("#field-given_uri .errorlist")


def test_own_edit_in_another_window_stops_a_save_only_of_the_same_row(admin_client, forms):
    first, second, third = (form_of(admin_client, forms, "song") for _ in range(3))
    first.change_row("Song", text="Air").submit()
    assert "Nothing was saved" in second.change_row("Song", text="Lay").submit().text
    third.change_row("Canción", text="Canto").submit()
    assert stored(forms).objects(EX + "song", ns.PREF_LABEL) == ['"Air"@en', '"Canto"@es']


def test_note_that_is_a_resource_is_edited_in_place(admin_client, db):
    scheme = imported(FORMS + ':song skos:definition :d . :d rdf:value "Sung" ; dct:date "1" .')
    form_of(admin_client, scheme, "song").change_row("Sung", text="Chanted").submit()
    assert last_difference(scheme) == difference(
        ':d rdf:value "Sung" .', ':d rdf:value "Chanted" .'
    )


@pytest.mark.parametrize(
    ("pasted", "uri"),
    [
        ("https://www.wikidata.org/wiki/Q7#sitelinks", "http://www.wikidata.org/entity/Q7"),
        ("Q7", "http://www.wikidata.org/entity/Q7"),
        ("https://e.org/v/en/page/?uri=http%3A%2F%2Fe.org%2Fc%231", "http://e.org/c#1"),
        ("https://e.org/wiki/Q7", "https://e.org/wiki/Q7"),
    ],
)
def test_pasted_page_address_becomes_the_concepts_uri(admin_client, forms, pasted, uri):
    form_of(admin_client, forms, "song").submit(**{"mappings-0-text": pasted})
    assert stored(forms).objects(EX + "song", ns.EXACT_MATCH) == [uri]


@pytest.mark.parametrize(("typed", "tag"), [("fre", "fr"), ("pt_br", "pt-BR"), ("grc", "grc")])
def test_language_is_stored_as_its_usual_tag(admin_client, forms, typed, tag):
    form_of(admin_client, forms, "song").change_row("Canción", language=typed).submit()
    assert f'"Canción"@{tag}' in stored(forms).objects(EX + "song", ns.PREF_LABEL)


def test_children_of_a_deprecated_concept_can_still_be_reached(admin_client, forms):
    form_of(admin_client, forms, "poem").submit("_publish", deprecated="on")
    turtle = admin_client.get("/scheme/forms.ttl").content.decode()
    assert "skos:hasTopConcept :song,\n        :sonnet" in turtle


def test_save_and_add_another_keeps_the_parent(admin_client, forms):
    page = form_of(admin_client, forms, "lullaby").submit("_addanother")
    page.form("#editor").submit(**{"labels-0-text": "Carol"})
    assert stored(forms).objects(MINTED + "carol", ns.BROADER) == [EX + "song"]


def test_saving_a_concept_that_was_deleted_meanwhile_offers_it_as_a_new_one(admin_client):
    scheme = imported()
    form = form_of(admin_client, scheme, "sonnet").change_row("Sonnet", text="Little song")
    retiring.delete(scheme, [scheme.concept_set.get(uri=EX + "sonnet")], "ben")
    page = form.submit()
    assert "was deleted while you were editing" in page.text
    page.form("#editor").submit()
    assert last_difference(scheme) == difference(
        added=f"""<{MINTED}little-song> a skos:Concept ; skos:broader :poem ;
            skos:prefLabel "Little song"@en, "Soneto"@es ."""
    )
