"""Imports of files that say things in other ways than plain SKOS, and of their later editions."""

import csv
import io

import pytest

from concepts.catalogue import lookup
from concepts.curation import editing
from concepts.curation.fields.defining import define_field
from concepts.curation.importing import ImportOptions, import_file
from concepts.curation.undoing import restore
from concepts.formats.registry import DOWNLOADS, FORMATS
from concepts.models import PublishedResource, Scheme
from concepts.publication.publishing import publish
from concepts.publication.reindexing import rebuild_outdated
from concepts.skos import namespaces as ns
from concepts.skos.derive import complete
from concepts.skos.difference import Difference
from concepts.skos.fields.field import Field, Kind
from concepts.skos.understanding.inference import Understanding

from ..vocabularies import EX, FORMS, SCHEME, imported, published, statements, stored, turtle

pytestmark = pytest.mark.django_db

FAR = "http://far.example.net/"
STUB = f""":song skos:exactMatch <{FAR}1> .
    <{FAR}1> a skos:Concept ; skos:prefLabel "Chant"@fr ; skos:broader <{FAR}2> .
    <{FAR}2> a skos:Concept ; skos:narrower <{FAR}3> . <{FAR}3> a skos:Concept ."""
OWN_TERMS = """:Form rdfs:subClassOf skos:Concept . :kindOf rdfs:subPropertyOf skos:broader .
    :ode a :Form ; skos:prefLabel "Ode"@en ; :kindOf :poem ;
        skos:note [ rdf:value "Lofty."@en ] ."""
UNTYPED = ':hymn skos:prefLabel "Hymn"@en ; skos:broader :song .'
TWO = """:lyric a skos:ConceptScheme ; dct:title "Lyric" . :epic a skos:ConceptScheme .
    :ode a skos:Concept ; skos:inScheme :lyric . :saga a skos:Concept ; skos:inScheme :epic .
    :ballad a skos:Concept ; skos:prefLabel "Ballad"@en ; skos:inScheme :%s ."""


def public(scheme):
    return complete(stored(scheme), scheme.uri).statements


def about_others(said):
    return {each for each in said if each[0].startswith(FAR)}


def import_and_publish(text, **options):
    report = import_file(turtle(text), "forms.ttl", "ana", None, ImportOptions(**options))
    for each in report.schemes:
        publish(each.scheme, "ana")
    return report


def test_the_report_says_what_is_published_as_plain_skos_too():
    report = import_and_publish(FORMS + OWN_TERMS)
    plain = ':ode a skos:Concept ; skos:broader :poem ; skos:note "Lofty."@en .'
    assert statements(plain) <= public(report.schemes[0].scheme)
    assert report.schemes[0].concepts == 5
    assert report.remarks == [
        "These are kept, and published as plain SKOS too: "
        "Form as skos:Concept (1), kindOf as skos:broader (1)."
    ]


def test_what_is_only_mentioned_comes_out_as_written_and_goes_without_a_trace():
    scheme = published(FORMS + STUB)
    assert about_others(public(scheme)) == about_others(statements(STUB))
    assert (scheme.concept_count, lookup.find(FAR + "1")) == (4, None)
    import_and_publish(FORMS, replace=True)
    assert about_others(public(scheme)) == set()


def test_a_later_file_is_read_by_the_schemes_declarations_and_its_own_apply_to_the_scheme():
    scheme = imported(FORMS + OWN_TERMS + ':ode :nick "O."@en .')
    imported(":hymn a :Form ; :kindOf :ode . :nick rdfs:subPropertyOf skos:altLabel .")
    plain = ':hymn a skos:Concept ; skos:broader :ode . :ode skos:altLabel "O."@en .'
    assert statements(plain) <= public(scheme)


def test_a_later_file_can_take_in_what_was_only_mentioned():
    scheme = imported(FORMS + STUB)
    imported(f'<{FAR}2> a skos:Concept ; skos:prefLabel "Musique"@fr .')
    assert len(stored(scheme).concepts) == 4
    imported(f"<{FAR}1> a skos:Concept ; skos:inScheme <{SCHEME}> .")
    assert FAR + "1" in stored(scheme).concepts


@pytest.mark.parametrize("replace", [False, True])
def test_the_file_and_our_export_of_it_say_the_same(replace):
    refined_note = ':hint rdfs:subPropertyOf skos:note . :song :hint [ rdf:value "Sung." ] .'
    text = FORMS + OWN_TERMS + STUB + refined_note + UNTYPED
    export = FORMATS["ttl"].write(complete(stored(imported(text)), SCHEME), SCHEME)
    for data in (export, turtle(text)):
        again = import_file(data, "forms.ttl", "ana", None, ImportOptions(replace=replace))
        assert again.schemes[0].change is None


@pytest.mark.parametrize(
    ("first", "second", "gone"),
    [
        (':song dct:modified "2001" .', ':song dct:modified "2002" .', ""),
        (":song owl:deprecated true .", ":song owl:deprecated false .", ""),
        (
            ':song isothes:status "retired" .',
            ':song isothes:status "valid" .',
            ":song owl:deprecated true .",
        ),
        (':rank a owl:FunctionalProperty . :song :rank "A" .', ':song :rank "B" .', None),
        (":song :lines 3 .", ":song :lines 4 .", None),
        (
            ':song skosxl:altLabel :l ; skos:altLabel "Aer"@en . :l skosxl:literalForm "Aer"@en .',
            ':l skosxl:literalForm "Air"@en .',
            None,
        ),
    ],
)
def test_a_merge_replaces_the_value_of_a_field_that_has_only_one(first, second, gone):
    scheme = imported(FORMS + first)
    imported(FORMS + second)
    staying = statements(":rank a owl:FunctionalProperty . :song skosxl:altLabel :l .")
    assert public(scheme) & statements(first + (gone or "")) <= staying
    assert statements(second) <= public(scheme)


def test_a_merge_keeps_both_values_of_any_other_field():
    scheme = imported(FORMS + ':song :tune "A" ; :rank 1 . :poem :rank 1, 2 .')
    imported(FORMS + ':song :tune "B" ; :rank 2 .')
    assert statements(':song :tune "A", "B" ; :rank 1, 2 .') <= public(scheme)


def test_a_merge_replaces_the_schemes_title_in_its_language():
    scheme = imported()
    imported(f'<{SCHEME}> a skos:ConceptScheme ; dct:title "Verse forms"@en .')
    assert stored(scheme).objects(SCHEME, ns.TITLE) == ['"Formas"@es', '"Verse forms"@en']


def test_a_merge_does_not_date_a_concept_before_an_edit_that_stays():
    dated = FORMS + ':song dct:modified "%s" . :poem dct:modified "%s" .'
    scheme = imported(dated % ("2001", "2005"))
    editing.edit(scheme, Difference(added=statements(':song skos:altLabel "Air" .')), "ana", "Edit")
    edited = stored(scheme).objects(EX + "song", ns.MODIFIED)
    imported(dated % ("2002", "2002"))
    assert stored(scheme).objects(EX + "song", ns.MODIFIED) == edited
    assert stored(scheme).objects(EX + "poem", ns.MODIFIED) == ['"2002"']


def test_a_merge_replaces_a_list_of_members():
    listed = FORMS + ":g a skos:OrderedCollection ; skos:memberList ( %s ) ."
    scheme = imported(listed % ":song :poem :sonnet")
    imported(listed % ":poem :song")
    graph = stored(scheme)
    assert graph.members(EX + "g") == [EX + "poem", EX + "song"]
    assert len(graph.having(ns.FIRST)) == 2


@pytest.mark.parametrize("replace", [False, True])
def test_a_concept_that_moves_between_a_files_schemes_is_moved_and_can_move_back(replace):
    import_and_publish(TWO % "lyric")
    for home, other in (("epic", "lyric"), ("lyric", "epic")):
        import_and_publish(TWO % home, replace=replace)
        holder, node = lookup.find(EX + "ballad")
        assert (holder.slug, node.kind, node.deprecated) == (home, "concept", False)
        left = {x for x in public(Scheme.objects.get(slug=other)) if x[0] == EX + "ballad"}
        assert left == statements(f":ballad skos:inScheme :{home} .")
        assert PublishedResource.objects.filter(uri=EX + "ballad").count() == 2
        assert stored(holder.scheme).objects(EX + "ballad", ns.IN_SCHEME) == ()
        again = import_and_publish(TWO % home, replace=replace)
        assert [each.change for each in again.schemes] == [None, None]


def test_a_moved_concept_takes_local_work_along():
    import_and_publish(TWO % "lyric")
    local = statements(':ballad skos:altLabel "Lay"@en .')
    editing.edit(Scheme.objects.get(slug="lyric"), Difference(added=local), "ana", "An edit")
    import_and_publish(TWO % "epic")
    assert local <= public(Scheme.objects.get(slug="epic"))


def test_an_edited_cell_wins_over_the_refined_and_transitive_links_that_a_sheet_carries():
    more = ":song isothes:broaderGeneric :poem . :lullaby skos:broaderTransitive :poem ."
    scheme = imported(FORMS + more + ':sonnet dct:modified "2001-01-01"^^xsd:date .')
    sheet = DOWNLOADS["csv"].write(complete(stored(scheme), SCHEME), SCHEME).decode()
    header, *rows = csv.reader(io.StringIO(sheet))
    broader = next(n for n, title in enumerate(header) if "broader" in title.lower())
    for row in rows:
        if row[0] in (EX + "song", EX + "sonnet"):
            row[broader] = ""
    edited = io.StringIO()
    csv.writer(edited).writerows([header, *rows])
    import_file(edited.getvalue().encode(), "forms.csv", "ana", "forms")
    graph = stored(scheme)
    assert [each for each in graph if each[2] == EX + "poem"] == []
    assert graph.objects(EX + "sonnet", ns.MODIFIED)[0] > '"2002'
    assert (
        import_file(edited.getvalue().encode(), "forms.csv", "ana", "forms").schemes[0].change
        is None
    )


def test_a_list_that_replaces_the_concepts_is_read_by_the_fields_that_stay():
    scheme = imported()
    define_field(
        scheme, Field(EX + "short", Kind.TEXT, {"en": "Short"}, refines=ns.ALT_LABEL), "ana"
    )
    sheet = f"URI,Label (en),Short (en)\n{EX}song,Song,S.\n".encode()
    for _ in range(2):
        import_file(sheet, "list.csv", "ana", "forms", ImportOptions(replace=True))
        assert statements(':song :short "S."@en ; skos:altLabel "S."@en .') <= public(scheme)


@pytest.fixture
def as_released(monkeypatch):
    """Publishes a file as a vocabserver did that understood only plain SKOS."""

    def publish_file(text):
        with monkeypatch.context() as patch:
            patch.setattr("concepts.curation.importing.understand", lambda *_: Understanding())
            scheme = published(text)
        Scheme.objects.update(draft_fields=None)
        return scheme

    return publish_file


def test_an_older_working_copy_is_understood_and_loses_nothing(as_released):
    borrowed = f"<{FAR}9> a skos:Concept ; skos:inScheme <{SCHEME}>, <{FAR}> ."
    scheme = as_released(FORMS + OWN_TERMS + STUB + borrowed)
    before, answering = stored(scheme).statements, set(PublishedResource.objects.values_list("uri"))
    told = []
    rebuild_outdated(told.append)
    rebuild_outdated(pytest.fail)
    scheme.refresh_from_db()
    assert len(told) == 1
    assert before < stored(scheme).statements
    assert EX + "kindOf" in scheme.fields
    assert {FAR + "1", FAR + "2"} <= stored(scheme).mentioned
    assert {EX + "ode", FAR + "9"} <= stored(scheme).concepts.keys()
    assert publish(scheme, "ana").number == 2
    import_and_publish(FORMS, replace=True)
    assert answering <= set(PublishedResource.objects.values_list("uri"))
    assert not stored(scheme).is_deprecated(FAR + "1")


def test_an_older_release_is_understood_when_it_is_restored(as_released):
    scheme = as_released(FORMS + OWN_TERMS + UNTYPED)
    second = publish(scheme, "ana")
    restore(scheme, second.previous(), "ana")
    assert {EX + "ode", EX + "hymn"} <= stored(scheme).in_use.keys()
