"""What the panel of a concept shows at once, folds and hides, and what that costs."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.admin.pages import concept_url
from concepts.curation import working_copy
from concepts.curation.fields.defining import define_field
from concepts.publication.withdrawing import withdraw
from concepts.skos.fields.field import Field, Kind

from ..pages import Page, visit
from ..vocabularies import EX, FORMS, imported, published
from .steps import difference, form_of, form_page, last_difference

POLYGLOT = """:ode a skos:Concept ; skos:broader :lullaby ; skos:scopeNote "Nur Lob"@de ;
    skos:prefLabel "Ode"@en, "Oda"@es, "Ode"@de, "Ode"@fr ; skos:hiddenLabel "Ohde"@de ."""
VERSE = ':v a skos:Concept ; skos:prefLabel "Secret sonnet"@en .'
FROM_THE_PANEL = {"HX-Request": "true"}


def test_own_languages_come_first_and_the_rest_are_folded(admin_client, db):
    scheme = imported(FORMS + POLYGLOT)
    response = admin_client.get(
        concept_url(scheme, EX + "song"), headers={"Accept-Language": "en, fr"}
    )
    page = Page(admin_client, response)
    for part in ("#prefLabel", "#definition"):
        assert page.texts(f"{part} > .line > .name") == ["English", "French"]
        assert page.texts(f"{part} > .fold:not([open]) > summary") == ["2 more languages"]
    page.form("#editor").submit(**{_name(page, "Preferred label (French)"): "Chanson"})
    assert last_difference(scheme) == difference(added=':song skos:prefLabel "Chanson"@fr .')


def _name(page, label):
    return page.soup.select_one(f'[aria-label="{label}"]')["name"]


def test_empty_fields_are_hidden_unless_required_and_a_filled_one_never(admin_client, db):
    scheme = imported(FORMS + POLYGLOT)
    for name, required in (("Lines", True), ("Rhyme", False)):
        define_field(scheme, Field(EX + name, Kind.STRING, {"en": name}, required=required), "ana")
    page = form_page(admin_client, scheme, "ode")
    assert page.texts(".values:not([hidden]) > legend") == ["Lines (required)"]
    assert page.texts(".empty-fields button")[:3] == ["Rhyme", "Example", "Related concept"]
    assert page.texts("#scopeNote:not([hidden]) > .line textarea.text") == ["Nur Lob"]
    assert "Public once it is published" in page.texts("#editorialNote > legend")[0]


def test_path_and_suggestions_are_in_the_language_of_the_interface(admin_client, db):
    scheme = imported(FORMS + POLYGLOT)
    admin_client.defaults["HTTP_ACCEPT_LANGUAGE"] = "es"
    page = form_page(admin_client, scheme, "ode")
    assert page.texts(".resource-heading nav a") == ["Poema", "Canción", "Nana"]
    query = {"scheme": "forms", "among": "concepts", "term": "lull"}
    answer = admin_client.get("/admin/concepts/scheme/suggest/", query).json()
    assert answer["results"] == [{"id": EX + "lullaby", "text": "Nana", "hint": "Canción"}]


def test_path_ends_where_a_cycle_closes(admin_client, db):
    page = form_page(admin_client, imported(FORMS + ":poem skos:broader :lullaby ."), "song")
    assert page.texts(".resource-heading nav a") == ["Lullaby", "Poem"]


def test_new_concept_begins_with_the_label_and_parent_of_its_address(admin_client, forms):
    page = visit(
        admin_client, "/admin/scheme/forms/", new="concept", broader=EX + "song", label="Lay"
    )
    page.form("#editor").submit()
    assert last_difference(forms) == difference(
        added="""<http://127.0.0.1:8000/scheme/forms/lay> a skos:Concept ;
            skos:prefLabel "Lay"@en ; skos:broader :song ."""
    )


def test_link_that_a_refining_field_repeats_is_shown_once_and_kept(admin_client, db):
    scheme = imported(FORMS + ":sonnet isothes:broaderGeneric :poem .")
    page = form_page(admin_client, scheme, "sonnet")
    assert page.texts("#relations .chip:not([hidden]) a") == ["Poem"]
    assert "Nothing was changed" in page.form("#editor").submit().text


def test_form_goes_on_after_its_save_but_not_over_somebody_elses(admin_client, sign_in, forms):
    form = form_of(admin_client, forms, "song")

    def save(old, new):
        form.change_row(old, text=new)
        return admin_client.post(form.action, form, headers=FROM_THE_PANEL)

    form.update(save("Song", "Air").json()["inputs"])
    form.update(save("Air", "Lay").json()["inputs"])
    assert last_difference(forms) == difference(
        ':song skos:prefLabel "Air"@en .', ':song skos:prefLabel "Lay"@en .'
    )
    form_of(sign_in("ben", forms), forms, "song").change_row("Canción", text="Canto").submit()
    assert "somebody else changed this" in save("Lay", "Tune").text


def test_only_the_schemes_editors_open_and_save_a_panel(admin_client, sign_in, forms):
    form = form_of(admin_client, forms, "song").change_row("Song", text="Air")
    stranger = sign_in("stranger", imported(VERSE, "verse"))
    assert stranger.get(form.action, headers=FROM_THE_PANEL).status_code == 404
    assert stranger.post(form.action, form, headers=FROM_THE_PANEL).status_code == 404
    assert forms.changes.count() == 1


def test_withdrawn_scheme_is_neither_searched_nor_named_without_a_role_in_it(sign_in, db):
    scheme, verse = imported(FORMS + ":sonnet skos:exactMatch :v ."), published(VERSE, "verse")
    ana, search = sign_in("ana", scheme), {"scheme": "forms", "source": "here", "q": "secret"}

    def seen():
        found = ana.post("/admin/concepts/scheme/candidates/", search).json()["results"]
        chip = form_page(ana, scheme, "sonnet").texts(".match-chip bdi")
        return [each["label"] for each in found], chip

    assert seen() == (["Secret sonnet"], ["Secret sonnet"])
    withdraw(verse, None, "Private", "root")
    assert seen() == ([], ["v"])
    by_key = {**search, "source": f"release-{verse.pk}"}
    assert ana.post("/admin/concepts/scheme/candidates/", by_key).status_code == 404


def test_concept_with_thousands_of_children_is_opened_and_saved_without_them(admin_client, db):
    children = (
        f":c{n} a skos:Concept ; skos:broader :song ." for n in range(working_copy.MANY + 1)
    )
    scheme = imported(FORMS + " ".join(children))
    with CaptureQueriesContext(connection) as queries:
        page = form_of(admin_client, scheme, "song").change_row("Song", text="Air").submit()
    assert "Too many to list here" in page.text
    reads = [each["sql"] for each in queries if each["sql"].lstrip().startswith(("SELECT", "WITH"))]
    with connection.cursor() as cursor:
        for sql in reads:
            cursor.execute(sql)
            assert len(cursor.fetchall()) < 100, sql


@pytest.mark.parametrize("members", ["skos:member {commas}", "skos:memberList ({spaces})"])
def test_a_large_collection_shows_its_first_members_and_saves_all(admin_client, db, members):
    names = [f":m{n:03}" for n in range(501)]
    concepts = "".join(f'{x} a skos:Concept ; skos:prefLabel "{x[1:]}"@en .' for x in names)
    members = members.format(commas=", ".join(names), spaces=" ".join(names))
    big = f':big a skos:Collection ; skos:prefLabel "Big"@en ; {members} .'
    scheme = imported(FORMS + concepts + big)

    page = form_page(admin_client, scheme, "big")
    assert page.texts("#field-members ol .chip a") == [x[1:] for x in names[:100]]
    assert len(page.follow("Show all members").texts("#field-members ol .chip a")) == 501
    page.form("#editor").submit(**{_name(page, "Preferred label (Spanish)"): "Grande"})

    assert last_difference(scheme) == difference(added=':big skos:prefLabel "Grande"@es .')
