"""The URIs of concepts before their first release: how they are made, corrected and followed."""

import re

import pytest

from concepts.curation.reshaping import retiring
from concepts.curation.undoing import restore, undo
from concepts.models import Scheme
from concepts.publication.publishing import publish
from concepts.publication.withdrawing import withdraw

from ...vocabularies import EX, imported, published
from .clients import BASE

OWN = f"{BASE}/scheme/forms/"
NUMBERED = """<http://example.org/forms> a skos:ConceptScheme .
:term0009 a skos:Concept ; skos:prefLabel "Poem"@en .
:term0107 a skos:Concept ; skos:prefLabel "Song"@en ."""


def create(api, label, slug="forms", **more):
    return api.post(f"schemes/{slug}/concepts/", prefLabel={"en": label}, **more)


def change(api, concept, **body):
    return api.send("patch", concept["url"], body, "*")


def faults(response):
    assert response.status_code == 400
    return {each["field"]: each["message"] for each in response.json()["error"]["fields"]}


def set_up(scheme, **settings):
    Scheme.objects.filter(pk=scheme.pk).update(**settings)


def test_a_program_goes_on_with_the_first_uri_after_the_label_moved_it(editor, forms):
    first = create(editor, "Oed").json()
    assert change(editor, first, prefLabel={"en": "Ode"}).json()["uri"] == OWN + "ode"
    assert change(editor, first, uri=first["uri"], prefLabel={"en": "Hymn"}).status_code == 200
    assert editor.read(first["url"])["uri"] == OWN + "hymn"
    child = create(editor, "Oed", broader=[first["uri"]]).json()
    assert (child["uri"], child["broader"]) == (OWN + "oed-2", [OWN + "hymn"])
    history = editor.read("schemes/forms/changes/", uri=first["uri"])["results"]
    assert [each["code"] for each in history] == ["edited", "edited", "added"]
    assert change(editor, first, prefLabel={"en": "Oed"}).json()["uri"] == OWN + "oed"
    assert editor.send("delete", first["url"], None, "*").status_code == 204
    assert editor.get(first["url"]).status_code == 404


def test_a_corrected_uri_takes_its_links_along_and_follows_no_label(editor, forms):
    ode = create(editor, "Ode").json()
    child = create(editor, "Epinikion", broader=[ode["uri"]]).json()
    assert change(editor, ode, uri=OWN + "ode-2").json()["uri"] == OWN + "ode-2"
    assert editor.read(child["url"])["broader"] == [OWN + "ode-2"]
    assert change(editor, ode, prefLabel={"en": "Hymn"}).json()["uri"] == OWN + "ode-2"


def test_a_counter_continues_the_imported_pattern_and_never_goes_back(administrator):
    scheme = published(NUMBERED)
    set_up(scheme, identifiers="counter", namespace=EX)

    def next_name(label):
        return create(administrator, label).json()["uri"].removeprefix(EX)

    assert next_name("Deleted") == "term0108"
    retiring.delete(scheme, [scheme.concept_set.get(label="Deleted")], "ana")
    assert next_name("Undone") == "term0109"
    undo(scheme.changes.first(), "ana")
    assert next_name("Restored away") == "term0110"
    restore(scheme, scheme.releases.get(), "ana")
    assert next_name("Corrected") == "term0111"
    assert administrator.patch("term0111", uri=EX + "other").status_code == 200
    assert next_name("Last") == "term0112"
    assert administrator.upload(NUMBERED, scheme="forms", replace=True).status_code == 200
    assert next_name("After the replacement") == "term0113"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (NUMBERED, "term0108"),
        (NUMBERED + ":term0120 dct:isReplacedBy :term0009 .", "term0121"),
        (":c99 a skos:Concept . :c100 a skos:Concept . :c7x a skos:Concept .", "c101"),
        (":41 a skos:Concept . :7 a skos:Concept .", "42"),
        (':psalm-23 a skos:Concept ; skos:prefLabel "Psalm 23"@en .', "c1"),
        (":c_4f3a12 a skos:Concept . :c_9b0e77 a skos:Concept .", "c1"),
    ],
)
def test_without_a_namespace_a_counter_counts_under_this_server(administrator, text, expected):
    set_up(imported(text), identifiers="counter")
    assert create(administrator, "Ode").json()["uri"] == OWN + expected


def test_a_random_id_owes_nothing_to_the_label(editor, forms):
    set_up(forms, identifiers="random")
    ode = create(editor, "Ode").json()
    assert re.fullmatch("c_[0-9a-f]{10}", ode["uri"].removeprefix(OWN))
    assert change(editor, ode, prefLabel={"en": "Hymn"}).json()["uri"] == ode["uri"]


def test_a_uri_from_a_notation_needs_one_that_is_free(editor, forms):
    set_up(forms, identifiers="notation")
    editor.patch("song", notations=[{"text": "7"}])
    made = create(editor, "Ode", notations=[{"text": "A 1/2"}])
    assert made.json()["uri"] == OWN + "A%201%2F2"
    assert "Give a notation" in faults(create(editor, "Hymn"))["notations"]
    for notation, cause in [("A 1/2", '"Ode" has'), ("7", '"Song" has'), ("poem", "is taken")]:
        assert cause in faults(create(editor, "Hymn", notations=[{"text": notation}]))["notations"]


def test_only_a_draft_uri_made_from_that_label_follows_it(administrator, forms):
    set_up(forms, namespace=EX)
    create(administrator, "Released")
    publish(forms, "pia")
    create(administrator, "Given", uri=EX + "given")
    imported(':imported a skos:Concept ; skos:prefLabel "Imported"@en .')
    for name in ("released", "given", "imported"):
        assert administrator.patch(name, prefLabel={"en": f"{name} x"}).json()["uri"] == EX + name
    administrator.post("schemes/forms/concepts/", prefLabel={"es": "Oda"})
    assert administrator.patch("oda", prefLabel={"en": "Ode"}).json()["uri"] == EX + "oda"
    assert administrator.patch("oda", prefLabel={"es": "Song"}).json()["uri"] == EX + "song-2"


@pytest.mark.parametrize(
    ("uri", "cause"),
    [
        (EX + "song", "is taken"),
        (OWN + "song", "is taken"),
        ("ode", "is not a URI"),
        ("", "is not a URI"),
        (BASE + "/admin/", "and then a name"),
        (OWN + "a#b", "and then a name"),
        (OWN + "../other/ode", "and then a name"),
    ],
)
def test_a_correction_that_cannot_be_is_refused_whole(editor, forms, uri, cause):
    ode = create(editor, "Ode").json()
    assert cause in faults(change(editor, ode, uri=uri, altLabel={"en": ["Song of praise"]}))["uri"]
    assert editor.read(ode["url"]) == ode


def test_a_uri_that_was_published_stays_even_after_a_withdrawal(editor, forms):
    assert "has been published" in faults(editor.patch("song", uri=EX + "chant"))["uri"]
    withdraw(forms, None, "A mistake", "root")
    assert "has been published" in faults(editor.patch("song", uri=EX + "chant"))["uri"]


def test_the_etag_of_a_draft_outlasts_the_new_uri_of_its_parent(editor, forms):
    ode = create(editor, "Oed").json()
    child = create(editor, "Epinikion", broader=[ode["uri"]]).json()
    change(editor, ode, prefLabel={"en": "Ode"})
    sent_back = editor.send("patch", child["url"], child | {"deprecated": True}, child["etag"])
    assert sent_back.json()["broader"] == [OWN + "ode"]


def test_links_from_another_scheme_follow_if_the_author_may_edit_it(editor, administrator):
    ode = create(editor, "Oed").json()
    imported("<urn:x:s> a skos:ConceptScheme . <urn:x:a> a skos:Concept .", "other")
    linking = create(administrator, "Oda", "other", exactMatch=[ode["uri"]]).json()
    assert "no role" in faults(change(editor, ode, uri=OWN + "ode"))["uri"]
    change(administrator, ode, prefLabel={"en": "Ode"})
    assert administrator.read(linking["url"])["exactMatch"] == [OWN + "ode"]
    assert change(editor, ode, prefLabel={"en": "Hymn"}).json()["uri"] == OWN + "ode"
    late = create(administrator, "Himno", "other", closeMatch=[ode["uri"]]).json()
    assert late["closeMatch"] == [OWN + "ode"]
