"""What follows from an edit: refined links, transitive links, statuses and dates."""

from datetime import UTC, datetime

import pytest

from concepts.curation import checking, editing
from concepts.curation.order import moving
from concepts.curation.reshaping import merging, retiring
from concepts.curation.undoing import ConflictError, undo
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, SCHEME, imported, statements, stored

pytestmark = pytest.mark.django_db

CLOSURE = """
:song skos:broaderTransitive :poem . :sonnet skos:broaderTransitive :poem .
:lullaby skos:broaderTransitive :song, :poem . :song skos:narrowerTransitive :lullaby .
:poem skos:narrowerTransitive :song, :sonnet, :lullaby .
:music a skos:Concept ; skos:prefLabel "Music"@en .
"""
SHORT = ':short rdfs:subPropertyOf skos:altLabel . :sonnet :short "Son."@en .'
EU = "<http://publications.europa.eu/resource/authority/concept-status/%s>"
STATUS = "<http://publications.europa.eu/ontology/euvoc#status>"
DATED = f"""<{SCHEME}> dct:modified "2001-02-03T04:05:06Z"^^xsd:dateTime .
    :song dct:modified "2001-02-03"^^xsd:date . :sonnet dct:modified "2001-02-03"^^xsd:date ."""


def edit(scheme, removed="", added=""):
    difference = Difference.of(statements(removed), statements(added))
    return editing.edit(scheme, difference, "ana", "An edit")


def made(change):
    return change.difference().removed, change.difference().added


def concept(scheme, name):
    return scheme.concept_set.get(uri=EX + name)


def dates(scheme):
    return {s.removeprefix(EX): o.split('"')[1] for s, _, o in stored(scheme).having(ns.MODIFIED)}


@pytest.fixture
def today(monkeypatch):
    def set_to(day):
        monkeypatch.setattr("django.utils.timezone.now", lambda: datetime(2030, 1, day, tzinfo=UTC))

    return set_to


def test_a_moved_branch_takes_its_transitive_and_refined_links_along():
    refined = ":song isothes:broaderGeneric :poem . :poem isothes:narrowerGeneric :song ."
    scheme = imported(FORMS + CLOSURE + refined)
    change = moving.move(scheme, EX + "song", EX + "poem", EX + "music", "ana")
    links = """:song skos:broader :X ; isothes:broaderGeneric :X ; skos:broaderTransitive :X .
        :lullaby skos:broaderTransitive :X .
        :X isothes:narrowerGeneric :song ; skos:narrowerTransitive :song, :lullaby ."""
    assert made(change) == tuple(statements(links.replace("X", x)) for x in ("poem", "music"))
    assert edit(scheme, added=":lullaby skos:related :poem .")


def test_an_ancestor_that_is_reached_another_way_stays():
    scheme = imported(FORMS + CLOSURE + ":lullaby skos:broader :sonnet .")
    moving.move(scheme, EX + "song", EX + "poem", "", "ana")
    assert statements(":lullaby skos:broaderTransitive :poem .") <= stored(scheme).statements


def test_a_scheme_without_transitive_links_gets_none():
    change = moving.move(imported(), EX + "song", EX + "poem", EX + "sonnet", "ana")
    assert made(change)[1] == statements(":song skos:broader :sonnet .")


def test_a_deletion_takes_what_was_below_out_of_what_was_above():
    scheme = imported(FORMS + CLOSURE)
    retiring.delete(scheme, [concept(scheme, "song")], "ana")
    links = stored(scheme).having(*ns.TRANSITIVE)
    assert {each for each in links if EX + "lullaby" in each} == set()


def test_undoing_a_move_takes_along_what_was_put_into_the_branch_since():
    scheme = imported(FORMS + CLOSURE)
    move = moving.move(scheme, EX + "song", EX + "poem", EX + "music", "ana")
    edit(scheme, added=":hymn a skos:Concept ; skos:broader :song .")
    undo(move, "ana")
    above = stored(scheme).objects(EX + "hymn", ns.BROADER_TRANSITIVE)
    assert above == [EX + "poem", EX + "song"]


@pytest.mark.parametrize(
    ("removed", "added", "also_removed", "also_added"),
    [
        ("", ':song :short "S."@en .', "", ':song skos:altLabel "S."@en .'),
        (':sonnet :short "Son."@en .', "", ':sonnet skos:altLabel "Son."@en .', ""),
        (':sonnet skos:altLabel "Son."@en .', "", ':sonnet :short "Son."@en .', ""),
        (
            ':sonnet skos:altLabel "Son."@en .',
            ':sonnet skos:altLabel "Sn."@en .',
            ':sonnet :short "Son."@en .',
            ':sonnet :short "Sn."@en .',
        ),
    ],
)
def test_a_refined_value_and_its_plain_one_come_and_go_together(
    removed, added, also_removed, also_added
):
    change = edit(imported(FORMS + SHORT), removed, added)
    assert made(change) == (statements(removed + also_removed), statements(added + also_added))


def test_a_refined_link_is_checked_as_the_plain_one_is():
    with pytest.raises(editing.BlockedError, match="broader than itself"):
        edit(imported(), added=":poem isothes:broaderPartitive :lullaby .")


def test_a_repair_takes_the_refined_link_too():
    scheme = imported(FORMS + ":poem isothes:broaderGeneric :lullaby .")
    checking.repair_errors(scheme, "ana")
    graph = stored(scheme)
    refined = {(s, ns.BROADER, o) for s, _, o in graph.having(ns.ISOTHES + "broaderGeneric")}
    assert len(graph.having(ns.BROADER)) == 3
    assert refined <= graph.statements


def test_a_link_cannot_be_undone_from_under_a_later_refinement():
    scheme = imported()
    linking = edit(scheme, added=":lullaby skos:broader :sonnet .")
    edit(scheme, added=":lullaby isothes:broaderGeneric :sonnet .")
    with pytest.raises(ConflictError):
        undo(linking, "ana")


def test_a_status_and_the_deprecation_never_disagree():
    current, deprecated = (f":song {STATUS} {EU % word} ." for word in ("CURRENT", "DEPRECATED"))
    flag = ":song owl:deprecated true ."
    scheme = imported(FORMS + current)
    change = retiring.deprecate(scheme, [concept(scheme, "song")], "ana")
    assert made(change) == (statements(current), statements(deprecated + flag))
    assert made(edit(scheme, removed=flag)) == (statements(deprecated + flag), statements(current))
    assert made(edit(scheme, current, deprecated))[1] == statements(deprecated + flag)
    assert made(edit(scheme, deprecated, current))[0] == statements(deprecated + flag)


def test_a_merge_of_concepts_moves_what_the_schemes_own_fields_link():
    own = """:echoes rdfs:subPropertyOf skos:related . :lullaby :echoes :hymn ; :like :hymn .
        :hymn a skos:Concept . :psalm a skos:Concept ."""
    scheme = imported(FORMS + own)
    merging.merge(concept(scheme, "hymn"), concept(scheme, "psalm"), "ana")
    said = stored(scheme).properties(EX + "lullaby")
    assert [said[EX + "echoes"], said[EX + "like"], said[ns.RELATED]] == [[EX + "psalm"]] * 3


def test_an_edit_moves_the_dates_that_there_are_and_undo_moves_them_back(today):
    scheme = imported(FORMS + DATED)
    before = dates(scheme)
    today(5)
    change = edit(scheme, added=':song skos:altLabel "Air"@en . :poem skos:altLabel "Verse"@en .')
    assert dates(scheme) == {**before, SCHEME: "2030-01-05T00:00:00Z", "song": "2030-01-05"}
    today(6)
    undo(change, "ana")
    assert dates(scheme) == before


def test_dates_do_not_stand_in_the_way_of_undoing_an_earlier_change(today):
    scheme = imported(FORMS + DATED)
    today(5)
    first = edit(scheme, added=':song skos:altLabel "Air"@en .')
    today(6)
    edit(scheme, added=':sonnet skos:altLabel "Quatorzain"@en .')
    today(7)
    undo(first, "ana")
    expected = {SCHEME: "2030-01-07T00:00:00Z", "song": "2001-02-03", "sonnet": "2030-01-06"}
    assert dates(scheme) == expected
    with pytest.raises(editing.VocabError, match="undone already"):
        undo(first, "ana")


def test_an_edit_of_a_label_resource_dates_it_and_its_concept(today):
    label = ':song skosxl:altLabel :air . :air skosxl:literalForm "Aria" ; dct:modified "2001" .'
    scheme = imported(FORMS + DATED + label)
    today(5)
    edit(scheme, ':air skosxl:literalForm "Aria" .', ':air skosxl:literalForm "Air" .')
    assert (dates(scheme)["air"], dates(scheme)["song"]) == ("2030-01-05", "2030-01-05")


def test_an_edit_that_changes_nothing_moves_no_date():
    assert edit(imported(FORMS + DATED), added=":song skos:broader :poem .") is None


def test_the_schemes_date_is_no_change_to_its_own_form():
    change = edit(imported(FORMS + DATED), added=':song skos:altLabel "Air"@en .')
    assert [each.uri for each in change.touches.all()] == [EX + "song"]
