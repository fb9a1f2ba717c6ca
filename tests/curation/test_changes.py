import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.curation import working_copy
from concepts.curation.changes import apply
from concepts.curation.checking import file_findings, findings, repair_errors
from concepts.curation.index import PublishedUriError
from concepts.curation.reshaping import retiring
from concepts.curation.schemes import delete_scheme
from concepts.models import Change, Concept, Scheme
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, imported, statements, stored, turtle

pytestmark = pytest.mark.django_db


def change(scheme, removed="", added="", **settings):
    difference = Difference(statements(removed), statements(added))
    return apply(scheme, difference, "ana", "Edited", settings)


def labels(rows=Concept.objects):
    return list(rows.values_list("label", flat=True))


def test_the_recorded_changes_add_up_to_the_working_copy(forms):
    imported(':a a skos:Concept ; skos:prefLabel "A"@en . :song skos:related :poem .')
    repair_errors(forms, "bea")
    retiring.deprecate(forms, [Concept.objects.get(label="Sonnet")], "carl")
    retiring.delete(forms, [Concept.objects.get(label="A")], "dora")
    history = forms.changes.order_by("pk")
    assert [(each.author, each.summary) for each in history] == [
        ("importer", "Imported forms.ttl"),
        ("importer", "Imported forms.ttl"),
        ("bea", "Repaired 1 error"),
        ("carl", 'Deprecated "Sonnet"'),
        ("dora", 'Deleted "A"'),
    ]
    replayed = frozenset()
    for each in history:
        replayed = each.difference().applied_to(replayed)
    assert replayed == stored(forms).statements


def test_only_what_really_changes_is_recorded(forms):
    assert change(forms, ":no :such :thing .", FORMS, languages=["en", "es"]) is None
    recorded = change(forms, ":no :such :thing .", FORMS + ":song :p :q .")
    assert recorded.difference() == Difference(added=statements(":song :p :q ."))


def test_a_published_concept_cannot_be_deleted_by_any_difference(forms):
    with pytest.raises(PublishedUriError, match="Deprecate it instead"):
        change(forms, ":song a skos:Concept .")
    assert (stored(forms).statements, Change.objects.count()) == (statements(FORMS), 1)


def test_reverting_an_edit_makes_the_scheme_published_again(forms):
    edit = change(forms, added=":song skos:related :sonnet .")
    assert forms.has_unpublished_changes
    assert labels(Concept.objects.unpublished()) == ["Song", "Sonnet"]
    apply(forms, edit.difference().inverse(), "ana", "Undone")
    assert not forms.has_unpublished_changes
    assert labels(Concept.objects.unpublished()) == []


def test_reverting_one_of_two_edits_leaves_the_scheme_unpublished(forms):
    change(forms, added=":song :p :q .")
    change(forms, added=":poem :p :q .")
    change(forms, ":song :p :q .")
    assert forms.has_unpublished_changes


@pytest.mark.parametrize("many", [working_copy.MANY, 0])
def test_a_change_to_an_xl_label_reaches_its_concept(monkeypatch, many):
    scheme = imported(':a a skos:Concept ; skosxl:prefLabel :l . :l skosxl:literalForm "Air" .')
    monkeypatch.setattr(working_copy, "MANY", many)
    edit = change(scheme, ':l skosxl:literalForm "Air" .', ':l skosxl:literalForm "Ária" .')
    assert [touch.uri for touch in edit.touches.all()] == [EX + "a"]
    assert labels(Concept.objects.matching("ARIA")) == ["Ária"]
    change(scheme, ':l skosxl:literalForm "Ária" .')
    assert labels() == [EX + "a"]


def test_another_first_language_relabels_the_lists(forms):
    assert change(forms, languages=["es"]).settings == {"languages": [["en", "es"], ["es"]]}
    assert (forms.title, labels()) == ("Formas", ["Canción", "Nana", "Poema", "Soneto"])


def test_a_further_language_relabels_what_has_no_label_in_an_earlier_one(forms):
    change(forms, added=':ode a skos:Concept ; skos:prefLabel "Ode"@de, "Odo"@eo .')

    change(forms, languages=["en", "es", "eo"])

    assert labels() == ["Lullaby", "Odo", "Poem", "Song", "Sonnet"]


def test_neither_a_further_language_nor_the_last_source_has_all_concepts_read(forms, monkeypatch):
    change(forms, added=':song dct:source "A book" .')
    monkeypatch.delattr(working_copy, "whole")

    with CaptureQueriesContext(connection) as queries:
        change(forms, ':song dct:source "A book" .', languages=["en", "es", "eo"])

    assert not any("sonnet" in query["sql"] for query in queries)


def test_a_writer_with_an_old_copy_of_the_scheme_undoes_nothing(forms):
    old = Scheme.objects.get()
    change(forms, namespace=EX)
    change(old, added=":song :p :q .")
    assert Scheme.objects.get().namespace == EX


def test_a_file_is_checked_as_it_would_be_once_imported():
    text = FORMS + ":lullaby skos:narrower :poem ."
    found = file_findings(turtle(text), "forms.ttl")
    assert ([x.rule for x in found if x.severity == "error"], Scheme.objects.count()) == (
        ["cycle"],
        0,
    )
    assert findings(imported(text)) == found


def test_a_deleted_scheme_leaves_all_it_held_in_the_history():
    deletion = delete_scheme(imported(), "ana")
    assert deletion.difference() == Difference(statements(FORMS))
    assert (Scheme.objects.count(), Change.objects.count()) == (0, 2)


def test_a_published_scheme_cannot_be_deleted(forms):
    with pytest.raises(PublishedUriError):
        delete_scheme(forms, "ana")
