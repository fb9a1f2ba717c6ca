from contextlib import suppress

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from concepts.curation import editing
from concepts.curation.bindings import rebind
from concepts.curation.changes import apply
from concepts.curation.checking import repair_errors
from concepts.curation.order import moving
from concepts.curation.reshaping import retiring
from concepts.curation.reshaping.merging import merge
from concepts.curation.schemes import delete_scheme
from concepts.curation.undoing import ConflictError, restore, undo
from concepts.models import Binding, Concept, Scheme
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError
from concepts.skos.graph import reachable
from concepts.skos.labels import text_in

from ..vocabularies import EX, FORMS, SCHEME, imported, statements, stored

pytestmark = pytest.mark.django_db
RICH = """
:poem skos:topConceptOf <http://example.org/forms> ; skos:exactMatch wd:Q7 .
:song skos:related :sonnet ; skosxl:altLabel :l . :l skosxl:literalForm "Air"@en .
:canon a skos:OrderedCollection ; skos:memberList (:sonnet :song) .
"""
NAMES = st.sampled_from([EX + name for name in ("poem", "song", "lullaby", "sonnet", "ode")])


def change(scheme, removed="", added="", summary="Edited"):
    return apply(scheme, Difference.of(statements(removed), statements(added)), "ana", summary)


def row(uri):
    return Concept.objects.get(uri=uri)


def relabel(scheme, one, other):
    old = text_in(stored(scheme), one, ns.PREF_LABEL, "fr")
    editing.translate(scheme, one, ns.PREF_LABEL, "fr", old, other[-3:], "ana")


def move(scheme, one, other):
    old = next(iter(stored(scheme).objects(one, ns.BROADER)), "")
    moving.move(scheme, one, old, other, "ana")


EDITS = {
    "relabel": relabel,
    "move": move,
    "merge": lambda scheme, one, other: merge(row(one), row(other), "ana"),
    "delete": lambda scheme, one, _: retiring.delete(scheme, [row(one)], "ana"),
    "deprecate": lambda scheme, one, _: retiring.deprecate(scheme, [row(one)], "ana"),
    "import": lambda _, a, b: imported(
        f"<{a}> a skos:Concept ; skos:broader <{b}> ; :p [ :q 1 ] ."
    ),
    "repair": lambda scheme, *_: repair_errors(scheme, "ana"),
    "bind": lambda scheme, one, _: rebind(scheme, [], [Binding(one)], "ana", "Bound"),
    "undo": lambda scheme, *_: scheme.changes.count() > 2 and undo(scheme.changes.all()[1], "ana"),
}


def state(scheme):
    scheme.refresh_from_db()
    rows = Concept.objects.values_list("uri", "label", "languages", "deprecated", "is_root")
    return stored(scheme).statements, set(rows), scheme.counts, scheme.languages, scheme.bindings


@settings(suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(st.sampled_from(sorted(EDITS)), NAMES, NAMES), min_size=3, max_size=8))
def test_any_run_of_edits_undone_gives_back_the_first_graph(edits):
    with transaction.atomic():
        scheme = imported(FORMS + RICH)
        first = state(scheme)
        for name, one, other in edits:
            scheme.refresh_from_db()
            with suppress(VocabError, Concept.DoesNotExist):
                EDITS[name](scheme, one, other)
            graph = stored(scheme)
            roots = Concept.objects.filter(is_root=True).values_list("uri", flat=True)
            in_tree = reachable(roots, lambda x, g=graph: g.subjects(ns.BROADER, x))
            assert in_tree.keys() >= graph.concepts.keys()
        for made in list(scheme.changes.all())[:-1]:
            undo(made, "ana")
        assert state(scheme) == first
        transaction.set_rollback(True)


def test_an_older_change_is_undone_and_later_ones_stay(forms):
    first = change(forms, ':song skos:prefLabel "Song"@en .', ':song skos:prefLabel "Air"@en .')
    change(forms, added=':song skos:altLabel "Lay"@en .')
    assert undo(first, "ben").difference() == first.difference().inverse()
    assert stored(forms).objects(EX + "song", ns.ALT_LABEL) == ['"Lay"@en']


@pytest.mark.parametrize(
    ("first", "later"),
    [
        (("", ':song skos:altLabel "A" .'), (':song skos:altLabel "A" .', "")),
        (("", ":ode a skos:Concept ."), ("", ":song skos:related :ode .")),
        ((':song skos:prefLabel "Song"@en .', ""), ("", ':song skos:prefLabel "Air"@en .')),
        ((":song skos:broader :poem .", ""), ("", ":poem skos:broader :lullaby .")),
        ((":lullaby skos:broader :song .", ""), (":song a skos:Concept .", "")),
    ],
)
def test_conflict_names_just_the_later_changes_in_the_way(first, later):
    scheme = imported()
    undone, in_the_way = change(scheme, *first), change(scheme, *later)
    change(scheme, added=':sonnet skos:note "Unrelated" .')
    with pytest.raises(ConflictError) as caught:
        undo(undone, "ana")
    assert (caught.value.changes, scheme.changes.count()) == ([in_the_way], 4)
    undo(in_the_way, "ana")
    assert undo(undone, "ana").difference() == undone.difference().inverse()


def test_undoing_the_first_import_leaves_an_empty_scheme():
    scheme = imported()
    undo(scheme.changes.get(), "ana")
    assert stored(scheme).statements == {(SCHEME, ns.TYPE, ns.CONCEPT_SCHEME)}


def test_going_back_deprecates_what_has_been_published_since(forms):
    first, release = stored(forms).statements, forms.releases.get()
    added = change(forms, added=':ode a skos:Concept ; skos:prefLabel "Ode" ; skos:broader :poem .')
    publish(forms, "ana")
    kept = statements(':ode a skos:Concept ; skos:prefLabel "Ode" ; owl:deprecated true .')
    undo(undo(added, "ana"), "ana")
    change(forms, ':song skos:prefLabel "Song"@en .', ":draft a skos:Concept .")
    restore(forms, release, "ana")
    assert stored(forms).statements == first | kept


def test_deleted_scheme_comes_back_whole():
    scheme = imported(FORMS + RICH)
    before = state(scheme)
    undo(delete_scheme(scheme, "ana"), "ana")
    assert state(Scheme.objects.get(slug="forms")) == before


def test_what_has_been_taken_back_is_not_named_as_in_the_way():
    scheme = imported()
    first = change(scheme, added=":ode a skos:Concept .")
    link = change(scheme, added=":song skos:related :ode .")
    undo(link, "ana")
    again = change(scheme, added=":song skos:related :ode .")
    with pytest.raises(ConflictError) as caught:
        undo(first, "ana")
    assert caught.value.changes == [again]
    with pytest.raises(VocabError, match="undone already"):
        undo(link, "ana")
