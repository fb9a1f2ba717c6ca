"""The column beside a concept's form."""

import pytest

from concepts.curation import stored_findings, working_copy
from concepts.curation.checking import switch_warning
from concepts.curation.editing import move, save_resource
from concepts.curation.order.arranging import Spot
from concepts.curation.outlining import add_branch
from concepts.formats.pasted.entries import Entry
from concepts.models import scheme as scheme_model
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.checks import RULES

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, statements, stored
from .steps import difference

BESIDE = "/admin/scheme/forms/beside/"


def beside(client, name):
    return visit(client, BESIDE, concept=EX + name)


def save(scheme, name, removed="", added="", author="ana"):
    return save_resource(scheme, EX + name, difference(removed, added), author)


def press(page, text):
    button = next(x for x in page.soup.select("button") if x.get_text() == text)
    url, values = button.get("data-post") or button["data-undo"], button.get("data-values", "")
    return page.client.post(url, values, "application/x-www-form-urlencoded")


@pytest.fixture
def as_if_large(monkeypatch):
    """Makes every scheme large, and fails a request that reads all of one."""

    def refuse(scheme):
        raise AssertionError("The whole scheme was read.")

    def begin():
        monkeypatch.setattr(scheme_model, "_MANY_CONCEPTS", 0)
        monkeypatch.setattr(stored_findings, "_CONCEPTS_AT_ONCE", 0)
        monkeypatch.setattr(working_copy, "whole", refuse)

    return begin


def test_a_warning_shows_right_after_a_save_and_is_repaired(admin_client, forms, as_if_large):
    before = stored(forms).statements
    as_if_large()
    save(forms, "song", added=':song skos:altLabel "Air "@en .')
    page = beside(admin_client, "song")
    assert "has a space at its end" in page.texts(".finding")[0]
    answer = press(page, "Repair").json()
    assert answer["message"] == 'Repaired "Song": Stray spaces in labels.'
    assert working_copy.stored(forms).as_set() - before == statements(
        ':song skos:altLabel "Air"@en .'
    )
    assert "Somebody may have dealt with it" in press(page, "Repair").json()["message"]
    admin_client.post(answer["undo"])
    assert "has a space at its end" in beside(admin_client, "song").text


def test_a_repair_does_not_overwrite_a_later_edit(admin_client, forms):
    save(forms, "song", added=':song skos:altLabel "Air "@en .')
    page = beside(admin_client, "song")
    latest = save(
        forms, "song", ':song skos:altLabel "Air "@en .', ':song skos:altLabel "Lay "@en .'
    )
    press(page, "Repair")
    assert forms.changes.first() == latest


def test_only_those_with_a_role_see_or_repair(admin_client, sign_in, forms):
    latest = save(forms, "song", added=':song skos:altLabel "Air "@en .')
    page = beside(admin_client, "song")
    page.client = sign_in("out", imported(slug="other"))
    assert beside(page.client, "song").status == press(page, "Repair").status_code == 404
    assert forms.changes.first() == latest


def test_a_repair_of_an_unknown_rule_is_refused(admin_client, forms):
    answer = admin_client.post("/admin/scheme/forms/repair/?rule=tidy&concept=%00")
    assert 'There is no rule "tidy"' in answer.json()["message"]


def test_an_error_comes_first_at_both_of_its_concepts(admin_client, db):
    imported(FORMS + ":lullaby skos:related :poem .")
    for name in ("lullaby", "poem"):
        assert "stands in the way" in beside(admin_client, name).texts(".finding")[0]


def test_a_warning_that_is_switched_off_is_not_shown(admin_client, forms):
    assert "has no definition" in beside(admin_client, "song").text
    switch_warning(forms, RULES["no-definition"], False, "ana")
    assert "Nothing was found here" in beside(admin_client, "song").text


def test_what_all_of_many_concepts_lack_is_not_told_at_each(admin_client, db):
    imported("".join(f':c{n} a skos:Concept ; skos:prefLabel "C{n}"@en .' for n in range(30)))
    assert beside(admin_client, "c1").texts(".finding") == []


def test_a_finding_that_needs_the_whole_says_that_it_is_old(admin_client, db, as_if_large):
    scheme = imported(FORMS + ':song skos:defintion "Sung."@en .')
    assert "From the last check" not in beside(admin_client, "song").text
    as_if_large()
    save(scheme, "poem", added=':poem skos:altLabel "Verse"@en .')
    fresh, old = beside(admin_client, "song").texts(".finding")
    assert "From the last check" not in fresh
    assert "is not part of SKOS" in old
    assert "From the last check" in old


def test_an_outdated_translation_is_confirmed(admin_client, forms):
    save(forms, "song", ':song skos:prefLabel "Song"@en .', ':song skos:prefLabel "Air"@en .')
    page = beside(admin_client, "song")
    assert "The English preferred label changed after the Spanish one was written" in page.text
    assert page.texts(".outdated dd") == ["Song", "Air", "Canción"]
    assert press(page, "Still right").status_code == 200
    assert beside(admin_client, "song").texts(".outdated") == []


def test_history_tells_who_did_what_and_whether_it_is_public(admin_client, forms):
    move(forms, EX + "lullaby", EX + "song", EX + "poem", "ana")
    publish(forms, "ana")
    save(forms, "lullaby", added=':lullaby skos:definition "<b>"@en .', author="ben")
    page = beside(admin_client, "lullaby")
    assert page.texts("#latest-changes li") == [
        "ben added definition (English) today · unpublished · Undo",
        "ana put it under Poem today · release 2",
        "importer: Imported forms.ttl today · release 1",
    ]
    assert press(page, "Undo").status_code == 200
    assert beside(admin_client, "lullaby").texts("#latest-changes li")[1].endswith("· undone")
    assert "Imported forms.ttl" in page.follow("All its changes").text


def test_an_undo_beside_a_parent_names_the_child_that_it_would_delete(admin_client, forms):
    forms.order = "manual"
    forms.save()
    spot = Spot(EX + "song", beside=EX + "lullaby")
    for label in ("Ballad", "Hymn"):
        added = add_branch(forms, [Entry(label)], spot, ["en"], "ana")
    assert beside(admin_client, "song").texts("#latest-changes li")[0] == (
        'ana: Added "Hymn" today · unpublished · Undo'
    )
    child = visit(admin_client, BESIDE, concept=added.uris[0])
    assert child.texts("#latest-changes li > a") == ["ana added it"]


def test_an_edit_of_another_concept_is_not_told_as_one_of_this(admin_client, forms):
    save(forms, "sonnet", added=':sonnet skos:related :lullaby ; skos:altLabel "Sonetto"@en .')
    assert beside(admin_client, "lullaby").texts("#latest-changes li > a")[0] == (
        'ana: Edited "Sonnet"'
    )


@pytest.mark.parametrize(
    ("link", "text", "name"),
    [
        (ns.DEFINITION, ns.VALUE, "definition"),
        (ns.XL_LINKS[ns.ALT_LABEL], ns.LITERAL_FORM, "alternative label"),
    ],
)
def test_a_text_that_is_a_resource_is_named_as_the_form_does(admin_client, db, link, text, name):
    old, new = (f':part <{text}> "{each}"@en .' for each in ("Air", "Lay"))
    scheme = imported(f"{FORMS} :song <{link}> :part . {old}")
    save(scheme, "song", old, new)
    assert beside(admin_client, "song").texts("#latest-changes li > a")[0] == (
        f"ana changed {name} (English)"
    )
