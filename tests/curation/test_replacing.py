import pytest
from django.contrib.auth.models import User

from concepts.curation import editing
from concepts.curation.actions import NotAllowedError, StaleError
from concepts.curation.bulk import replacing
from concepts.curation.bulk.finding import Search
from concepts.curation.undoing import undo
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError
from concepts.skos.phrases import Substitution

from ..vocabularies import EX, FORMS, imported, statements, stored

pytestmark = pytest.mark.django_db

SONGS = """
:hymn a skos:Concept ; skos:prefLabel "Sacred song"@en ; skos:altLabel "Church song"@en, "Song"@de ;
    skos:definition "A song of praise."@en .
"""


def search(phrase="song", replacement="air", **where):
    return Search(Substitution(phrase, replacement), **where)


def shown(scheme, wanted):
    return replacing.preview(scheme, wanted, scheme.concept_set.all()).hits


def replace_all(scheme, wanted, author="ana"):
    return replacing.replace_texts(
        scheme, wanted, [x.hit.key for x in shown(scheme, wanted)], author
    )


def difference(removed="", added=""):
    return Difference.of(statements(removed), statements(added))


def test_all_labels_are_replaced_as_one_change_that_can_be_undone():
    scheme = imported(FORMS + SONGS)
    before = stored(scheme).statements

    change = replace_all(scheme, search())

    assert change.message == 'Replaced "song" with "air" in 4 texts'
    assert change.difference() == difference(
        """:song skos:prefLabel "Song"@en .
        :hymn skos:prefLabel "Sacred song"@en ; skos:altLabel "Church song"@en, "Song"@de .""",
        """:song skos:prefLabel "Air"@en .
        :hymn skos:prefLabel "Sacred air"@en ; skos:altLabel "Church air"@en, "Air"@de .""",
    )
    undo(change, "ana")
    assert stored(scheme).statements == before


def test_only_the_chosen_concepts_fields_languages_and_hits_are_replaced():
    scheme = imported(FORMS + SONGS)
    wanted = search(fields=[ns.PREF_LABEL, ns.ALT_LABEL, ns.DEFINITION], languages=["en"])

    hits = replacing.preview(scheme, wanted, scheme.concept_set.filter(uri=EX + "hymn")).hits
    change = replacing.replace_texts(scheme, wanted, [hits[2].hit.key], "ana")

    assert [x.hit.new for x in hits] == [
        '"Sacred air"@en',
        '"Church air"@en',
        '"A air of praise."@en',
    ]
    assert change.difference().removed == statements(
        ':hymn skos:definition "A song of praise."@en .'
    )


def test_nothing_is_replaced_if_a_hit_has_changed_since_it_was_shown():
    scheme = imported(FORMS + SONGS)
    keys = [each.hit.key for each in shown(scheme, search())]
    editing.translate(scheme, EX + "song", ns.PREF_LABEL, "en", '"Song"@en', "Folk song", "bea")
    before = stored(scheme).statements

    with pytest.raises(StaleError, match='"Folk song" has changed'):
        replacing.replace_texts(scheme, search(), keys, "ana")

    assert stored(scheme).statements == before


def test_a_text_that_was_added_after_the_preview_stays():
    scheme = imported()
    keys = [each.hit.key for each in shown(scheme, search())]
    editing.translate(scheme, EX + "song", ns.PREF_LABEL, "de", "", "Song", "bea")

    change = replacing.replace_texts(scheme, search(), keys, "ana")

    assert change.difference().added == statements(':song skos:prefLabel "Air"@en .')


def test_xl_labels_and_notes_keep_their_sources():
    scheme = imported("""
        :a a skos:Concept ; skosxl:prefLabel :label ; skos:definition :note .
        :label a skosxl:Label ; skosxl:literalForm "Love song"@en ; dct:source "A song book" .
        :note rdf:value "<p class='song'>A song</p>"^^rdf:HTML ; dct:source "A song book" .""")

    change = replace_all(scheme, search(fields=[ns.PREF_LABEL, ns.DEFINITION]))

    assert change.difference() == difference(
        """:label skosxl:literalForm "Love song"@en .
        :note rdf:value "<p class='song'>A song</p>"^^rdf:HTML .""",
        """:label skosxl:literalForm "Love air"@en .
        :note rdf:value "<p class='song'>A air</p>"^^rdf:HTML .""",
    )


@pytest.mark.parametrize("fields", [[ns.ALT_LABEL], [EX + "short"], [ns.ALT_LABEL, EX + "short"]])
def test_a_field_and_the_label_that_it_refines_are_one_hit(fields):
    scheme = imported("""
        :short rdfs:subPropertyOf skos:altLabel .
        :a a skos:Concept ; skos:prefLabel "A"@en ; :short "song 1"@en, "song 2"@en .""")

    change = replace_all(scheme, search(fields=fields))

    assert change.data["count"] == 2
    assert change.difference() == difference(
        ':a :short "song 1"@en, "song 2"@en ; skos:altLabel "song 1"@en, "song 2"@en .',
        ':a :short "air 1"@en, "air 2"@en ; skos:altLabel "air 1"@en, "air 2"@en .',
    )


@pytest.mark.parametrize(
    ("replacement", "cause"),
    [("", "cannot be left empty"), ("air", "would be its alternative label too")],
)
def test_what_would_be_refused_is_flagged_and_refused(replacement, cause):
    scheme = imported(FORMS + ':song skos:altLabel "Air"@en .')
    wanted = search("song", replacement)

    assert [cause in each.refusal for each in shown(scheme, wanted)] == [True]
    with pytest.raises(VocabError, match=f'because of "Song": .*{cause}'):
        replace_all(scheme, wanted)


def test_a_preferred_label_that_another_concept_has_is_pointed_out():
    scheme = imported(FORMS + SONGS)

    hits = shown(scheme, search("song", "poem", fields=[ns.PREF_LABEL]))

    assert {x.concept.label: x.has_namesake for x in hits} == {
        "Sacred song": False,
        "Song": True,
    }


def test_an_alternative_label_with_nothing_left_is_removed():
    change = replace_all(imported(FORMS + SONGS), search("church song", ""))

    assert change.difference() == difference(':hymn skos:altLabel "Church song"@en .')


def test_a_preview_of_too_many_concepts_says_that_it_is_not_whole(monkeypatch):
    monkeypatch.setattr(replacing, "MOST_CONCEPTS", 1)
    scheme = imported(FORMS + SONGS)

    found = replacing.preview(scheme, search(), scheme.concept_set.all())

    assert (len({each.concept for each in found.hits}), found.is_whole) == (1, False)


def test_replacing_needs_a_role(forms):
    with pytest.raises(NotAllowedError):
        replace_all(forms, search(), User.objects.create(username="ana"))
