import pytest

from concepts.curation.actions import StaleError
from concepts.curation.fields.defining import define_field
from concepts.curation.reshaping.plans import ChoiceError
from concepts.curation.reshaping.splitting import split
from concepts.curation.undoing import undo
from concepts.models import Scheme
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.errors import VocabError
from concepts.skos.fields.details import details_of
from concepts.skos.fields.field import Field, Kind
from concepts.skos.labels import texts
from concepts.skos.reshaping.belongings import Belonging, NewConcept

from ...vocabularies import EX, published, stored
from .steps import arrays, deprecated, is_undone_exactly, links, name, state_of, with_more

BOTH, HYMN, ODE = EX + "both", EX + "hymns", EX + "odes"
NEW = [NewConcept({"en": "Hymns", "es": "Himnos"}), NewConcept({"en": "Odes"})]
POEMS = """
<http://example.org/forms> a skos:ConceptScheme ; dct:title "Forms"@en .
:poem a skos:Concept ; skos:prefLabel "Poem"@en .
:music a skos:Concept ; skos:prefLabel "Music"@en .
:both a skos:Concept ; skos:prefLabel "Praise"@en, "Alabanza"@es, "Louange"@fr ;
    skos:broader :poem ; skos:related :music ; skos:exactMatch wd:Q1 ; skos:broadMatch wd:Q2 ;
    skos:altLabel "Church hymn"@en, "Éloge"@fr ; skosxl:altLabel :label ; skos:definition :note .
:label skosxl:literalForm "Odes"@en ; dct:source "Pindar" .
:note rdf:value "A poem of praise."@en ; dct:source "A dictionary" .
:psalm a skos:Concept ; skos:prefLabel "Psalm"@en ; skos:broader :both .
:horatian a skos:Concept ; skos:prefLabel "Horatian ode"@en ; skos:broader :both .
:anthem a skos:Concept ; skos:prefLabel "Anthem"@en ; skos:broader :both .
:canon a skos:OrderedCollection ; skos:memberList (:music :both :poem) .
"""


@pytest.fixture
def poems(db):
    scheme = published(POEMS)
    Scheme.objects.update(namespace=EX)
    scheme.refresh_from_db()
    return scheme


def key(predicate, value, is_incoming=False):
    return Belonging(predicate, value, is_incoming).key


def test_the_original_is_deprecated_and_the_new_concepts_take_its_place(poems):
    before = state_of(poems)

    change, uris = split(poems, BOTH, NEW, "ana")

    assert (change.summary, uris) == ('Split "Praise" into "Hymns" and "Odes"', [HYMN, ODE])
    assert (deprecated(poems), links(poems, ns.REPLACED_BY)) == (
        {"both"},
        {"both hymns", "both odes"},
    )
    assert links(poems) == {
        *("both poem", "hymns poem", "odes poem"),
        *("psalm hymns", "anthem hymns", "horatian odes"),
    }
    assert links(poems, ns.RELATED) == {"hymns music", "music odes"}
    assert stored(poems).members(EX + "canon") == [EX + "music", HYMN, ODE, EX + "poem"]
    assert is_undone_exactly(change, before)


def test_what_describes_the_whole_is_neither_copied_nor_lost(poems):
    split(poems, BOTH, NEW, "ana")
    graph = stored(poems)

    assert texts(graph, HYMN, ns.PREF_LABEL) == ['"Himnos"@es', '"Hymns"@en']
    assert texts(graph, HYMN, ns.ALT_LABEL) == ['"Church hymn"@en']
    assert texts(graph, BOTH, ns.ALT_LABEL) == ['"Éloge"@fr']
    assert len(texts(graph, BOTH, ns.PREF_LABEL)) == 3
    assert [x for x in (BOTH, HYMN, ODE) if texts(graph, x, ns.DEFINITION)] == [BOTH]
    assert links(poems, ns.EXACT_MATCH) == {"both Q1"}
    assert links(poems, ns.BROAD_MATCH) == {"both Q2", "hymns Q2", "odes Q2"}


def test_an_alternative_label_that_names_a_new_concept_keeps_its_source(poems):
    split(poems, BOTH, NEW, "ana")
    graph = stored(poems)

    assert details_of(graph, ODE, (ns.PREF_LABEL, '"Odes"@en')) == [(ns.SOURCE, '"Pindar"')]
    assert texts(graph, ODE, ns.ALT_LABEL) == []


def test_a_note_for_several_concepts_is_a_resource_of_each(poems):
    note = '"A poem of praise."@en'
    split(poems, BOTH, NEW, "ana", {key(ns.DEFINITION, note): [1, 2]})
    graph = stored(poems)

    assert links(poems, ns.DEFINITION) == {"hymns note", "odes odes_note"}
    assert details_of(graph, ODE, (ns.DEFINITION, note)) == [(ns.SOURCE, '"A dictionary"')]


def test_a_concept_that_stays_in_use_keeps_what_is_not_dealt_out(poems):
    change, _ = split(poems, BOTH, NEW[1:], "ana", keeps_original=True)

    assert (change.summary, deprecated(poems)) == ('Split "Odes" off from "Praise"', set())
    assert links(poems) == {"both poem", "odes poem", "psalm both", "anthem both", "horatian odes"}
    assert (links(poems, ns.RELATED), links(poems, ns.REPLACED_BY)) == ({"both music"}, set())


def test_a_refined_link_goes_with_its_plain_one(poems):
    with_more(poems, ":psalm isothes:broaderGeneric :both .")
    split(poems, BOTH, NEW, "ana", {key(ns.BROADER, EX + "psalm", True): [2]})
    assert links(poems, ns.ISOTHES + "broaderGeneric") == {"psalm odes"}


def test_orders_and_guide_terms_follow(poems):
    array = "a isothes:ThesaurusArray, skos:OrderedCollection ; isothes:superOrdinate"
    with_more(
        poems,
        f"""[] {array} :both ; skos:memberList (:psalm :horatian :anthem) .
        :epic a skos:Concept ; skos:broader :poem .
        [] {array} :poem ; skos:memberList (:both :epic) .
        :by-poet {array} :both ; skos:prefLabel "by poet"@en ; skos:memberList (:horatian) .""",
    )
    split(poems, BOTH, NEW, "ana")

    assert arrays(poems, HYMN) == {("", "psalm anthem")}
    assert arrays(poems, ODE) == {("by poet", "horatian")}
    assert arrays(poems, EX + "poem") == {("", "both hymns odes epic")}
    assert arrays(poems, BOTH) == set()


@pytest.mark.parametrize(("identifiers", "names"), [("notation", "7.1 7.2"), ("counter", "c1 c2")])
def test_uris_are_minted_as_the_scheme_says(poems, identifiers, names):
    Scheme.objects.update(identifiers=identifiers)
    new = [NewConcept({"en": "Hymns"}, "7.1"), NewConcept({"en": "Odes"}, "7.2")]
    assert " ".join(map(name, split(poems, BOTH, new, "ana")[1])) == names


@pytest.mark.parametrize(
    ("new", "shares", "part"),
    [
        (NEW[:1], {}, "new"),
        ([NEW[0], NewConcept({"en": "HYMNS"}, "2")], {}, "label-2"),
        ([NEW[0], NewConcept({"en": "\u200b"}, "2")], {}, "label-2"),
        (NEW, {key(ns.RELATED, EX + "music"): []}, key(ns.RELATED, EX + "music")),
        (NEW, {key(ns.RELATED, EX + "music"): [3]}, key(ns.RELATED, EX + "music")),
    ],
)
def test_a_choice_that_cannot_be_is_named(poems, new, shares, part):
    with pytest.raises(ChoiceError) as refusal:
        split(poems, BOTH, new, "ana", shares)
    assert refusal.value.part == part


def test_a_required_field_is_handed_on_or_must_be_given(poems):
    lines = Field(EX + "lines", Kind.STRING, {"en": "Lines"}, required=True)
    define_field(poems, lines, "ana")
    with pytest.raises(VocabError, match=r'"Hymns".*Lines: This field needs a value'):
        split(poems, BOTH, NEW, "ana")

    split(with_more(poems, ':both :lines "any" .'), BOTH, NEW, "ana")

    assert stored(poems).subjects(EX + "lines", '"any"') == [BOTH, HYMN, ODE]


def test_a_child_that_the_editor_has_not_seen_stops_it(poems):
    seen = poems.revision
    with_more(poems, ":carol a skos:Concept ; skos:broader :both .")
    with pytest.raises(StaleError):
        split(poems, BOTH, NEW, "ana", seen=seen)


def test_undone_after_a_release_the_new_uris_lead_back_to_the_original(poems):
    change, _ = split(poems, BOTH, NEW, "ana")
    publish(poems, "ana")

    undo(change, "ana")

    assert deprecated(poems) == {"hymns", "odes"}
    assert links(poems, ns.REPLACED_BY) == {"hymns both", "odes both"}
