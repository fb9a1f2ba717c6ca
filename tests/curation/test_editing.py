import pytest
from django.db import transaction
from hypothesis import given
from hypothesis import strategies as st

from concepts.curation import editing, working_copy
from concepts.curation.index import PublishedUriError
from concepts.curation.reshaping import retiring
from concepts.curation.uris import minting
from concepts.models import Concept
from concepts.models.scheme import address_of
from concepts.skos import namespaces as ns
from concepts.skos.checks import ERRORS, BlockedError, check
from concepts.skos.derive import relation
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, SCHEME, imported, statements, stored

pytestmark = pytest.mark.django_db


def refusals(scheme, difference):
    """The rules that refuse an edit. It is either stored whole or not at all."""
    before = stored(scheme).statements
    try:
        editing.edit(scheme, difference, "ana", "Edited")
    except BlockedError as error:
        rules = [finding.rule for finding in error.findings]
    else:
        rules = []
    assert stored(scheme).statements == (before if rules else difference.applied_to(before))
    return rules


def concepts(*names):
    return [Concept.objects.get(uri=EX + name) for name in names]


@pytest.mark.parametrize(
    ("present", "added", "rule"),
    [
        ("", ":poem skos:broader :lullaby .", "cycle"),
        ("", ":poem skos:broader :poem .", "cycle"),
        ("", ":lullaby skos:related :poem .", "S27"),
        (":a skos:related :poem .", ":a skos:broader :lullaby .", "S27"),
        (":lullaby skos:related :z .", ":poem skos:broader :z .", "S27"),
        (":a skos:related :lullaby . :b skos:broader :a .", ":poem skos:broader :b .", "S27"),
        (
            ":a skos:related :lullaby ; skos:narrowMatch :b . :b skos:narrowMatch :c .",
            *(":poem skos:broader :c .", "S27"),
        ),
        (":a skos:related :z . :lullaby skos:narrowMatch :a .", ":poem skos:broader :z .", "S27"),
        ("", ':song skos:prefLabel "Air"@en .', "S14"),
        ("", ':song skos:hiddenLabel "Song"@en .', "S13"),
        (":song skosxl:altLabel :l .", ':l skosxl:literalForm "Song"@en .', "S13"),
        (':l skosxl:literalForm "Air"@en .', ":song skosxl:prefLabel :l .", "S14"),
        ("", f":poem skos:broader <{SCHEME}> .", "S9"),
        ("", ":sonnet a skos:ConceptScheme .", "S9"),
        (":g a skos:Collection .", ":song skos:broader :g .", "S37"),
        ("", ":song a skos:Collection .", "S37"),
        (":song skos:broader :g .", ":g a skos:Collection .", "S37"),
        (":g a skos:ConceptScheme .", ":g a skos:Collection .", "S37"),
        (":song skos:exactMatch wd:Q1 .", ":song skos:broadMatch wd:Q1 .", "S46"),
        (":a skos:relatedMatch :song .", ":song skos:exactMatch :a .", "S46"),
    ],
)
def test_an_edit_that_makes_an_error_is_refused(present, added, rule):
    scheme = imported(FORMS + present)
    assert refusals(scheme, Difference(added=statements(added))) == [rule]


@pytest.mark.parametrize(
    ("present", "removed", "added"),
    [
        ("", ":song skos:broader :poem .", ":poem skos:broader :song ."),
        ("", ':song skos:prefLabel "Song"@en .', ':song skos:altLabel "Song"@en .'),
        (":poem skos:broader :song .", "", ":sonnet skos:broader :song ."),
        (":lullaby skos:related :poem .", "", ":lullaby skos:broader :a ."),
        (':song skos:prefLabel "Air"@en .', "", ':song skos:prefLabel "Lied"@de .'),
        (":g a skos:OrderedCollection ; skos:broader :poem .", "", ":g a skos:Collection ."),
    ],
)
def test_neither_old_errors_nor_what_an_edit_removes_stand_in_its_way(present, removed, added):
    scheme = imported(FORMS + present)
    assert refusals(scheme, Difference(statements(removed), statements(added))) == []


LINKS = [*[ns.BROADER] * 4, *[ns.RELATED] * 2, ns.NARROWER_TRANSITIVE, *ns.MAPPINGS]
nodes = st.sampled_from([EX + name for name in "abcdefg"])
labels = st.sampled_from([EX + "l", EX + "m"])
words = st.sampled_from(['"A"@en', '"B"@en'])
links = st.builds(relation, nodes, st.sampled_from(LINKS), nodes)
others = (
    st.tuples(nodes, st.sampled_from(ns.LABELS), words)
    | st.tuples(nodes, st.sampled_from(list(ns.XL_LINKS.values())), labels)
    | st.tuples(labels, st.just(ns.LITERAL_FORM), words)
    | st.tuples(nodes, st.just(ns.TYPE), st.sampled_from([ns.CONCEPT, ns.COLLECTION]))
)


@given(st.lists(links, min_size=8, max_size=16), st.lists(others, max_size=8), st.randoms())
def test_an_edit_is_refused_exactly_when_the_whole_scheme_would_have_an_error(some, more, random):
    with transaction.atomic():
        scheme = imported(f"<{SCHEME}> a skos:ConceptScheme .")
        for statement in random.sample(some + more, len(some + more)):
            difference = Difference.of(added=[statement])
            errors = check(working_copy.whole(scheme).after(difference), ERRORS)
            assert set(refusals(scheme, difference)) == {error.rule for error in errors}
        transaction.set_rollback(True)


def test_a_stated_top_concept_that_gets_a_parent_leaves_the_top():
    scheme = imported(f"{FORMS} :a a skos:Concept ; skos:topConceptOf <{SCHEME}> .")
    editing.edit(scheme, Difference(added=statements(":a skos:broader :poem .")), "ana", "Moved")
    assert stored(scheme).statements == statements(
        FORMS + ":a a skos:Concept ; skos:broader :poem ."
    )


@pytest.mark.parametrize(
    ("label", "name"),
    [("Canción de cuna", "cancion-de-cuna"), ("Song", "song-3"), ("?", "concept")],
)
def test_a_minted_uri_is_one_that_nothing_has_or_names(label, name):
    scheme = imported(FORMS + ":poem rdfs:seeAlso :song-2 .")
    scheme.namespace = EX
    assert minting.mint(scheme, label) == EX + name


def test_without_a_namespace_uris_are_minted_under_the_installation(forms):
    assert minting.mint(forms, "Ode") == address_of("forms") + "/ode"


def test_a_minted_uri_is_not_the_page_of_a_published_concept(forms):
    assert minting.mint(forms, "Song") == address_of("forms") + "/song-2"


def test_a_draft_is_deleted_with_its_parts_its_links_and_its_place_in_lists(forms):
    group = ":g a skos:Collection, skos:OrderedCollection ; skos:member :song, :poem ; "
    imported(f"""{group} skos:memberList ( :song :a :poem ) . :sonnet skos:broader :a .
        :a a skos:Concept ; skosxl:prefLabel :l ; skos:note [ rdf:value "n" ] .
        :l skosxl:literalForm "Air" .""")
    assert retiring.delete(forms, concepts("a"), "ana").summary == 'Deleted "Air"'
    expected = f"{FORMS} {group} skos:memberList ( :song :poem ) ."
    assert stored(forms).statements == statements(expected)


def test_one_published_concept_stops_a_whole_deletion(forms):
    imported(":a a skos:Concept .")
    with pytest.raises(PublishedUriError, match=r'^"Song" is published'):
        retiring.delete(forms, concepts("a", "song"), "ana")
    assert stored(forms).statements == statements(FORMS + ":a a skos:Concept .")


def test_deprecating_adds_the_flag_once(forms):
    chosen = concepts("song", "sonnet")
    assert retiring.deprecate(forms, chosen, "ana").summary == "Deprecated 2 concepts"
    assert retiring.deprecate(forms, chosen, "ana") is None
    flags = ":song owl:deprecated true . :sonnet owl:deprecated true ."
    assert stored(forms).statements == statements(FORMS + flags)
    assert list(Concept.objects.filter(deprecated=True)) == chosen
