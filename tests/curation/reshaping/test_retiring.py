import pytest

from concepts.curation.actions import StaleError
from concepts.curation.reshaping.plans import ChoiceError
from concepts.curation.reshaping.retiring import retire
from concepts.skos import namespaces as ns

from ...vocabularies import EX, stored
from .steps import arrays, deprecated, is_undone_exactly, links, state_of, with_more

SONG, SONNET, LULLABY, POEM = (EX + each for each in ("song", "sonnet", "lullaby", "poem"))
GUIDE_TERM = """
:hymn a skos:Concept ; skos:broader :song .
:by-use a skos:Collection, isothes:ThesaurusArray ; skos:prefLabel "by use"@en ;
    isothes:superOrdinate :song ; skos:member :hymn, :lullaby .
"""


@pytest.mark.parametrize(
    ("children", "under", "lullaby", "retired"),
    [
        ("up", "", "lullaby poem", {"song"}),
        ("under", SONNET, "lullaby sonnet", {"song"}),
        ("too", "", "lullaby song", {"song", "lullaby"}),
        ("stay", "", "lullaby song", {"song"}),
    ],
)
def test_children_go_where_the_editor_says_in_one_change(forms, children, under, lullaby, retired):
    before = state_of(forms)

    change = retire(forms, [SONG], "ana", successors=[SONNET], children=children, under=under)

    assert links(forms) == {"song poem", "sonnet poem", lullaby}
    assert (deprecated(forms), links(forms, ns.REPLACED_BY)) == (retired, {"song sonnet"})
    assert is_undone_exactly(change, before)


def test_children_move_up_past_all_that_is_retired(forms):
    with_more(forms, ":nana a skos:Concept ; skos:broader :lullaby .")
    retire(forms, [SONG, LULLABY], "ana", children="up")
    assert stored(forms).objects(EX + "nana", ns.BROADER) == [POEM]


def test_a_child_gets_no_link_to_what_is_above_it_already(forms):
    with_more(forms, ":lullaby skos:broader :sonnet .")
    retire(forms, [SONG], "ana", children="up")
    assert stored(forms).objects(LULLABY, ns.BROADER) == [SONNET]


def test_no_link_is_left_that_the_new_parent_makes_redundant(forms):
    with_more(forms, ":nana a skos:Concept ; skos:broader :lullaby, :sonnet .")
    retire(forms, [SONG], "ana", children="under", under=SONNET)
    assert stored(forms).objects(EX + "nana", ns.BROADER) == [LULLABY]


def test_a_child_that_becomes_the_parent_of_its_siblings_moves_up(forms):
    retire(forms, [POEM], "ana", children="under", under=SONG)
    assert links(forms) == {"sonnet song", "lullaby song"}


def test_a_descendant_with_another_parent_stays_in_use_under_that_one(forms):
    with_more(forms, ":lullaby skos:broader :sonnet .")
    retire(forms, [SONG], "ana", children="too")
    assert (deprecated(forms), stored(forms).objects(LULLABY, ns.BROADER)) == ({"song"}, [SONNET])


def test_a_relation_to_the_new_parent_gives_way(forms):
    with_more(forms, ":lullaby skos:related :sonnet .")
    retire(forms, [SONG], "ana", children="under", under=SONNET)
    assert "lullaby sonnet" in links(forms) - links(forms, ns.RELATED)


@pytest.mark.parametrize(("children", "under"), [("up", POEM), ("under", SONNET)])
def test_a_guide_term_follows_the_children(forms, children, under):
    with_more(forms, GUIDE_TERM)
    retire(forms, [SONG], "ana", successors=[SONNET], children=children, under=under)
    assert (arrays(forms, under), arrays(forms, SONG)) == ({("by use", "hymn lullaby")}, set())


def test_deleting_deprecates_what_was_published(forms):
    with_more(forms, ':air a skos:Concept ; skos:prefLabel "Air"@en . :sonnet skos:broader :air .')
    with_more(forms, ":aria a skos:Concept ; skos:broader :air .")
    before = state_of(forms)

    change = retire(forms, [EX + "air", LULLABY], "ana", deleting=True, children="too")

    assert change.summary == 'Deprecated "Lullaby" and deleted 2 concepts'
    assert links(forms) == {"song poem", "sonnet poem", "lullaby song"}
    assert (deprecated(forms), forms.concept_set.count()) == ({"lullaby"}, 4)
    assert is_undone_exactly(change, before)


@pytest.mark.parametrize(
    ("choices", "part"),
    [
        ({"successors": [SONG]}, "successors"),
        ({"successors": [LULLABY], "children": "too"}, "successors"),
        ({"successors": [EX + "old"]}, "successors"),
        ({"children": "under"}, "under"),
        ({"children": "under", "under": SONG}, "under"),
        ({"children": "under", "under": EX + "old"}, "under"),
        ({"children": "under", "under": EX + "nothing"}, "under"),
    ],
)
def test_a_choice_that_cannot_be_is_named(forms, choices, part):
    with_more(forms, ":old a skos:Concept ; owl:deprecated true .")
    with pytest.raises(ChoiceError) as refusal:
        retire(forms, [SONG], "ana", **choices)
    assert refusal.value.part == part


def test_a_child_that_the_editor_has_not_seen_stops_it_and_other_changes_do_not(forms):
    seen = forms.revision
    with_more(forms, ":hymn a skos:Concept ; skos:broader :song .")

    with pytest.raises(StaleError, match="importer made a change"):
        retire(forms, [SONG], "ana", children="too", seen=seen)
    assert retire(forms, [SONNET], "ana", seen=seen)
