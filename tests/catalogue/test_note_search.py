"""Definitions and notes are searched after labels, on the site, by REST and in the admin."""

import re

import pytest

from concepts.catalogue.draft_search import filter_drafts
from concepts.models import Concept, Scheme
from concepts.search.notes import excerpt

from ..pages import visit
from ..vocabularies import imported, published

pytestmark = pytest.mark.django_db

KILNS = """
<http://example.org/forms> a skos:ConceptScheme ; dct:description "All about ovens"@en .
:oven a skos:Concept ; skos:prefLabel "Oven"@en, "Horno"@es ; skos:definition "An oven."@en .
:bread a skos:Concept ; skos:prefLabel "Bread"@en ; skos:definition "Baked <dough>."@en ;
    skos:historyNote "Older than the oven."@en .
:hearth a skos:Concept ; skos:prefLabel "Hearth"@en ; skos:definition "An open oven."@en ;
    owl:deprecated true .
:kiln a skos:Concept ; skos:prefLabel "Kiln"@en ;
    skos:definition [ rdf:value "An oven for clay."@en ], "Para cocer cerámica."@es ;
    skos:scopeNote "粘土を焼く設備"@ja, "فرن الفخار"@ar .
:slip a skos:Concept ; skos:prefLabel "Slip"@en ;
    skos:definition "<p>Liquid <strong>clay</strong> &amp; water</p>"^^rdf:HTML .
"""
QUERIES = [
    ("oven", ["Oven", "Kiln", "Bread", "Hearth"]),
    ("CLAY, ove", ["Kiln"]),
    ("ceramica", ["Kiln"]),
    ("焼く", ["Kiln"]),
    ("فخار", ["Kiln"]),
    ("liquid clay", ["Slip"]),
    ("dough clay", []),
    ("iquid", []),
    ("strong", []),
    ("about", []),
    ("%", []),
]


def found(client, query, **more):
    return visit(client, "/search", q=query, **more).texts(".hits li > a")


def by_rest(client, query, **more):
    return client.get("/api/v1/search/", {"q": query, **more}).json()["results"]


def test_notes_are_found_after_labels_by_the_beginnings_of_their_words(client):
    published(KILNS)
    for query, labels in QUERIES:
        assert found(client, query) == labels, query
        assert [each["label"] for each in by_rest(client, query, notes="true")] == labels


def test_a_result_shows_the_definition_and_the_note_that_matched(client):
    published(KILNS)
    assert visit(client, "/search", q="oven").texts(".excerpt") == [
        "An oven.",
        "An oven for clay.",
        "Baked <dough>.",
        "Older than the oven.",
        "An open oven.",
    ]
    assert visit(client, "/search", q="kiln", lang="es").texts(".excerpt") == [
        "Para cocer cerámica."
    ]
    [slip] = by_rest(client, "water", notes="true")
    assert (slip["rank"], slip["definition"]) == ("note", "Liquid clay & water")


def test_other_searches_leave_notes_out(client):
    published(KILNS)
    [oven] = by_rest(client, "oven")
    assert "definition" not in oven
    assert by_rest(client, "oven", notes="false") == [oven]
    assert client.get("/api/v1/search/?q=oven&notes=maybe").status_code == 400
    assert client.get("/suggest", {"q": "oven"}).text.count("<li>") == 1
    assert client.get("/rest/v1/search", {"query": "*clay*"}).json()["results"] == []
    assert list(filter_drafts(Concept.objects.all(), "clay", None)) == []


@pytest.mark.parametrize("is_large", [False, True])
def test_the_admin_finds_notes_after_labels_also_unpublished_ones(
    admin_client, monkeypatch, is_large
):
    published(KILNS)
    imported(':slip a skos:Concept ; skos:example "Barbotine"@en .')
    monkeypatch.setattr(Scheme, "is_large", is_large)

    def listed(query):
        page = admin_client.get("/admin/scheme/forms/table/", {"q": query})
        return [each.label for each in page.context["rows"]]

    assert listed("oven") == ["Oven", "Bread", "Hearth", "Kiln"]
    assert listed("barbot") == ["Slip"]
    for query, labels in QUERIES[1:]:
        assert listed(query) == labels, query


def test_a_change_inside_a_note_resource_is_found_after_the_next_release(client):
    published(KILNS + ':jug a skos:Concept ; skos:prefLabel "Jug"@en ; skos:note :n .')
    published(':oven a skos:Concept . :n rdf:value "For pouring"@en .')
    assert found(client, "pouring") == ["Jug"]


def test_pages_of_notes_neither_skip_nor_repeat(client):
    published(
        "".join(
            f':c{n} a skos:Concept ; skos:prefLabel "C{n}"@en ; skos:note "Glaze{n % 7} glazed" .'
            for n in range(130)
        )
    )
    pages = [found(client, "glaze", page=page) for page in range(1, 8)]
    assert sorted(x for page in pages for x in page) == sorted(f"C{n}" for n in range(130))


def test_a_long_note_is_cut_between_words_around_the_match():
    text = "word " * 200 + "Cerámica " + "more " * 200
    assert excerpt(text) == "word " * 47 + "word…"
    shown = excerpt(text, "ceramica")
    assert re.fullmatch("…(word )+Cerámica( more)+…", shown)


def test_a_word_in_a_note_comes_before_a_guess_at_a_misspelt_label(client):
    published(KILNS + ':play a skos:Concept ; skos:prefLabel "Play"@en .')
    assert found(client, "clay") == ["Kiln", "Slip", "Play"]
