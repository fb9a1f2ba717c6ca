"""Another URI for a draft: what goes with it, and how it is undone."""

import pytest

from concepts.curation import editing
from concepts.curation.comparing import story_of
from concepts.curation.importing import ImportOptions, import_file
from concepts.curation.undoing import undo
from concepts.curation.uris.renaming import RenamingError
from concepts.models import Candidate, Concept, Rejection
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, imported, statements, stored, turtle

pytestmark = pytest.mark.django_db

LINKED = """<http://example.org/forms> a skos:ConceptScheme .
:poem a skos:Concept ; skos:prefLabel "Poem"@en .
:NAME a skos:Concept ; skos:broader :poem ; skos:related :m ; skosxl:prefLabel :NAME_en ;
    skosxl:altLabel :label7 ; skos:definition [ rdf:value "Sung"@en ] .
:NAME_en skosxl:literalForm "Ode"@en . :label7 skosxl:literalForm "Lay"@en .
:m a skos:Concept ; skos:prefLabel "Music"@en ; dct:references :NAME .
:paean a skos:Concept ; skos:prefLabel "Paean"@en ; skos:broader :NAME .
:list a skos:Collection, skos:OrderedCollection ; skos:memberList ( :m :NAME ) ."""


def correct(scheme, old, new):
    return editing.save_resource(scheme, EX + old, Difference(), "ana", corrected_uri=EX + new)


def relabel(scheme, uri, old, new):
    editing.translate(scheme, uri, ns.PREF_LABEL, "en", f'"{old}"@en', new, "ana", True)
    return scheme.changes.first()


def add(scheme, name, label):
    scheme.namespace = EX
    scheme.save()
    said = statements(f':{name} a skos:Concept ; skos:prefLabel "{label}"@en .')
    return editing.save_resource(scheme, EX + name, Difference(added=said), "ana")


def test_links_lists_and_parts_go_with_it_and_come_back_with_an_undo():
    scheme = imported(LINKED.replace("NAME", "a"))
    before, row = stored(scheme), Concept.objects.get(label="Ode")
    change = correct(scheme, "a", "z")
    after = stored(scheme)
    assert not {EX + "a", EX + "a_en"} & {term for each in after for term in each}
    assert after.statements >= statements(
        """:z skos:broader :poem ; skosxl:prefLabel :z_en ; skosxl:altLabel :label7 .
        :z_en skosxl:literalForm "Ode"@en . :paean skos:broader :z .
        :m skos:related :z ; dct:references :z ."""
    )
    assert (len(after), after.members(EX + "list")) == (len(before), [EX + "m", EX + "z"])
    assert Concept.objects.get(pk=row.pk).uri == EX + "z"
    undo(change, "ana")
    assert stored(scheme).statements == before.statements
    assert (Concept.objects.get(pk=row.pk).uri, scheme.concept_count) == (EX + "a", 4)


def test_its_history_stays_with_it_and_earlier_changes_can_be_undone():
    scheme = imported()
    note = Difference(added=statements(':song skos:note "Sung"@en .'))
    noted = editing.save_resource(scheme, EX + "song", note, "ana")
    correct(scheme, "song", "chant")
    story = story_of(scheme, EX + "chant", list(scheme.changes.filter(touches__uri=EX + "chant")))
    assert [list(map(str, each.lines)) for _, each in story[:2]] == [
        [f"- URI: {EX}song", f"+ URI: {EX}chant"],
        ["+ note: Sung (en)"],
    ]
    undo(noted, "ana")
    assert not stored(scheme).having(ns.SKOS + "note")
    assert EX + "chant" in stored(scheme).concepts


def test_undoing_a_new_label_takes_the_uri_back_until_it_is_published():
    scheme = imported()
    add(scheme, "oed", "Oed")
    undo(relabel(scheme, EX + "oed", "Oed", "Ode"), "ana")
    assert Concept.objects.get(label="Oed").uri == EX + "oed"
    change = relabel(scheme, EX + "oed", "Oed", "Hymn")
    publish(scheme, "pia")
    undo(change, "ana")
    assert Concept.objects.get(label="Oed").uri == EX + "hymn"


def test_a_correction_that_has_been_published_is_not_undone():
    scheme = imported()
    change = correct(scheme, "song", "chant")
    publish(scheme, "pia")
    with pytest.raises(RenamingError, match="has been published"):
        undo(change, "ana")


def test_the_match_queue_and_other_schemes_go_with_it_both_ways():
    scheme, wikidata = imported(), "http://www.wikidata.org/entity/Q1"
    other = imported("<urn:x:a> a skos:Concept ; skos:exactMatch :song .", "other")
    scheme.queues.create(source="x").candidates.create(concept=EX + "song", target="t", score=1)
    scheme.rejections.create(concept=EX + "song", target=wikidata)

    def uris():
        rows = {
            *Candidate.objects.values_list("concept"),
            *Rejection.objects.values_list("concept"),
        }
        return {uri for (uri,) in rows}.union(stored(other).objects("urn:x:a", ns.EXACT_MATCH))

    change = correct(scheme, "song", "chant")
    assert uris() == {EX + "chant"}
    undo(change, "ana")
    assert uris() == {EX + "song"}


def test_another_scheme_that_holds_the_same_concept_keeps_it():
    scheme, copy = imported(), imported(slug="copy")
    publish(copy, "pia")
    correct(scheme, "song", "chant")
    assert copy.changes.count() == 1


def test_a_concept_that_was_published_before_it_moved_here_keeps_its_uri():
    text = """:one a skos:ConceptScheme . :two a skos:ConceptScheme .
    :a a skos:Concept ; skos:inScheme :one . :b a skos:Concept ; skos:inScheme :two .
    :moved a skos:Concept ; skos:inScheme :{} ."""
    one, two = (x.scheme for x in import_file(turtle(text.format("one")), "a.ttl", "ana").schemes)
    publish(one, "pia")
    import_file(turtle(text.format("two")), "a.ttl", "ana", options=ImportOptions(replace=True))
    with pytest.raises(RenamingError, match="has been published"):
        correct(two, "moved", "other")


@pytest.mark.parametrize("slug", ["forms", None])
def test_the_file_that_brought_it_does_not_bring_the_old_uri_back(slug):
    text = LINKED.replace("NAME", "a")
    correct(imported(text), "a", "z")
    report = import_file(turtle(text), "forms.ttl", "ana", slug)
    assert report.schemes[0].change is None
    assert f"{EX}a is read as {EX}z" in " ".join(report.remarks)


def test_a_sheet_with_the_former_uri_edits_the_same_concept():
    scheme = imported()
    correct(scheme, "song", "chant")
    sheet = f"URI,Label@en,Label@es\n{EX}song,Song,Canto\n"
    import_file(sheet.encode(), "forms.csv", "ana", "forms")
    assert scheme.concept_set.count() == 4
    assert set(stored(scheme).objects(EX + "chant", ns.PREF_LABEL)) == {'"Song"@en', '"Canto"@es'}


def test_a_file_can_give_a_corrected_uri_to_something_else():
    scheme = imported(FORMS)
    correct(scheme, "song", "chant")
    imported(':song a skos:Concept ; skos:prefLabel "Birdsong"@en .')
    assert {EX + "song", EX + "chant"} <= stored(scheme).concepts.keys()
