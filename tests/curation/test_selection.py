import pytest
from django.contrib.auth.models import User

from concepts.curation import editing
from concepts.curation.actions import NotAllowedError, StaleError
from concepts.curation.bulk.selection import (
    add_to_collection,
    add_to_new_collection,
    change_field,
    move_selection,
)
from concepts.curation.reshaping import retiring
from concepts.curation.undoing import undo
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError

from ..vocabularies import EX, FORMS, imported, statements, stored

pytestmark = pytest.mark.django_db

TWO = [EX + "lullaby", EX + "sonnet"]
NOTED = FORMS + ':sonnet skos:scopeNote "Old"@en, "Vieja"@es .'
GROUP = ':group a skos:Collection ; skos:prefLabel "Group"@en ; skos:member :sonnet .'
CALLS = {
    "field": lambda scheme, by: change_field(scheme, TWO, "note@en", "set", ["A"], 0, by),
    "move": lambda scheme, by: move_selection(scheme, TWO, "", scheme.revision, by),
    "collection": lambda scheme, by: add_to_collection(scheme, TWO, EX + "group", by),
    "new collection": lambda scheme, by: add_to_new_collection(scheme, TWO, "New", "en", by),
}


def difference(removed="", added=""):
    return Difference.of(statements(removed), statements(added))


@pytest.mark.parametrize(
    ("way", "value", "removed", "added", "summary"),
    [
        ("set", "New", ["sonnet"], ["lullaby", "sonnet"], "Set the {} of 2 concepts"),
        ("add", "New", [], ["lullaby", "sonnet"], "Added to the {} of 2 concepts"),
        ("remove", "Old", ["sonnet"], [], "Removed from the {} of 1 concept"),
        ("clear", "", ["sonnet"], [], "Cleared the {} of 1 concept"),
    ],
)
def test_a_field_is_changed_in_one_language_only(way, value, removed, added, summary):
    scheme = imported(NOTED)

    change = change_field(scheme, TWO, "scopeNote@en", way, [value], scheme.revision, "ana")

    assert change.message == summary.format("scope note in English")
    assert change.difference() == difference(
        " ".join(f':{name} skos:scopeNote "Old"@en .' for name in removed),
        " ".join(f':{name} skos:scopeNote "New"@en .' for name in added),
    )


@pytest.mark.parametrize("call", CALLS)
def test_each_is_one_change_that_needs_a_role_and_can_be_undone(call):
    scheme = imported(FORMS + GROUP)
    before = stored(scheme).statements

    with pytest.raises(NotAllowedError):
        CALLS[call](scheme, User.objects.create(username="bea"))
    change = CALLS[call](scheme, "ana")

    assert (scheme.changes.count(), stored(scheme).statements != before) == (2, True)
    undo(change, "ana")
    assert stored(scheme).statements == before


@pytest.mark.parametrize("call", CALLS)
def test_nothing_is_changed_if_a_concept_has_been_deleted(call):
    scheme = imported(FORMS + GROUP)
    retiring.delete(scheme, [scheme.concept_set.get(label="Lullaby")], "bea")

    with pytest.raises(VocabError, match="lullaby is not a concept"):
        CALLS[call](scheme, "ana")


@pytest.mark.parametrize(
    ("column", "way", "value", "cause"),
    [
        ("prefLabel@en", "clear", "", '"Ode": This is its only preferred label'),
        ("altLabel@en", "add", "Ode", '"Ode" has "Ode" .* both as preferred label'),
        ("related", "add", EX + "poem", '"Sonnet" is related to "Poem"'),
    ],
)
def test_one_refusal_stops_all_and_names_the_concept_and_the_cause(column, way, value, cause):
    scheme = imported(FORMS + ':ode a skos:Concept ; skos:prefLabel "Ode"@en .')
    uris = [EX + "sonnet", EX + "ode"]

    with pytest.raises(VocabError, match=cause):
        change_field(scheme, uris, column, way, [value], scheme.revision, "ana")

    assert scheme.changes.count() == 1


def test_what_somebody_else_has_written_since_is_not_overwritten():
    scheme = imported()
    seen = scheme.revision
    editing.translate(scheme, EX + "sonnet", ns.DEFINITION, "en", "", "Short", "bea")

    with pytest.raises(StaleError, match='bea has given "Sonnet" the value "Short"'):
        change_field(scheme, TWO, "definition@en", "set", ["Long"], seen, "ana")

    assert change_field(scheme, TWO, "definition@es", "set", ["Largo"], seen, "ana")
    assert change_field(scheme, TWO, "definition@en", "clear", [], seen, "bea")


def test_a_move_leaves_all_parents_but_none_that_somebody_else_has_given_since():
    scheme = imported(FORMS + ":ode a skos:Concept .")
    seen = scheme.revision
    editing.edit(scheme, difference(added=":sonnet skos:broader :song ."), "bea", "Moved")

    with pytest.raises(StaleError, match='bea has given "Sonnet" the value "Song"'):
        move_selection(scheme, TWO, EX + "ode", seen, "ana")
    change = move_selection(scheme, TWO, EX + "ode", scheme.revision, "ana")

    assert change.difference() == difference(
        ":lullaby skos:broader :song . :sonnet skos:broader :song, :poem .",
        ":lullaby skos:broader :ode . :sonnet skos:broader :ode .",
    )


def test_new_members_of_an_ordered_collection_come_last():
    scheme = imported(FORMS + ":group a skos:OrderedCollection ; skos:memberList (:sonnet :poem) .")

    change = add_to_collection(scheme, TWO, EX + "group", "ana")

    assert stored(scheme).members(EX + "group") == [EX + "sonnet", EX + "poem", EX + "lullaby"]
    assert change.data["count"] == 1


def test_a_guide_term_takes_only_the_concepts_under_its_parent():
    scheme = imported(f"{FORMS} {GROUP} :group <{ns.SUPER_ORDINATE}> :poem .")

    with pytest.raises(VocabError, match='"Lullaby" is not directly under'):
        add_to_collection(scheme, TWO, EX + "group", "ana")
