import pytest

from concepts.catalogue.draft_search import filter_drafts, search_drafts
from concepts.catalogue.schemes import published as published_schemes
from concepts.catalogue.search import search
from concepts.models import Concept, Scheme

from ..vocabularies import EX, imported, published

pytestmark = pytest.mark.django_db

LABELS = ["Short sonnet", "Sonnet cycle", "Sonnets", "Sonnet", "Bonnet", "E-learning", "Epode"]
VERSE = "<http://example.org/forms> a skos:ConceptScheme . " + " ".join(
    f':c{n} a skos:Concept ; skos:prefLabel "{label}"@en .' for n, label in enumerate(LABELS)
)
VERSE += """
    :ode a skos:Concept ; skos:prefLabel "Ode"@en, "Oda"@es .
    :odeon a skos:Concept ; skos:prefLabel "Odeon"@en ; owl:deprecated true .
    :odalisque a skos:Concept ; skos:prefLabel "Odalisque"@en .
    :poem a skos:Concept ; skos:prefLabel "Poem"@en, "Odaje"@es .
    :odelet a skos:Concept ; skos:prefLabel "Odelette"@en .
"""


@pytest.fixture(params=[False, True], ids=["small", "large"])
def any_size(request, monkeypatch):
    monkeypatch.setattr(Scheme, "is_large", request.param)


def offered(text):
    hits = search_drafts(text, Concept.objects.all(), list(Scheme.objects.all()), 20)
    return [hit.label for hit in hits]


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("sonnet", ["Sonnet", "Sonnets", "Sonnet cycle", "Short sonnet"]),
        ("cycle sonn", ["Sonnet cycle"]),
        ("e learning", ["E-learning"]),
        ("odel", ["Odelette", "Ode", "Odeon"]),
        ("oda", ["Ode", "Odalisque", "Poem"]),
        ("sonet", ["Sonnet", "Sonnets", "Short sonnet", "Sonnet cycle"]),
        ("cylce sonet", ["Sonnet cycle"]),
    ],
)
def test_drafts_and_releases_rank_alike(any_size, text, labels):
    published(VERSE)
    scheme = published_schemes()["forms"]
    english = scheme.languages_for("en")
    public = [hit.node.label(english).text for hit in search(text, [scheme], english.order)]
    assert public == labels
    assert offered(text) == labels


def test_a_slip_is_forgiven_in_what_is_not_published_yet(any_size):
    imported(VERSE)
    assert offered("bonet") == ["Bonnet"]
    published(VERSE)
    imported(':b a skos:Concept ; skos:prefLabel "Ballad"@en .')
    assert offered("balad") == ["Ballad"]


def test_a_renamed_concept_is_not_found_by_its_published_label(any_size):
    published(VERSE)
    Concept.objects.filter(label="Bonnet").update(label="Hat", search_text="\nhat\nc4\n")
    assert "Hat" not in offered("bonet") + offered("bonnet")


def test_a_uri_and_the_inside_of_a_word_come_after_what_the_public_search_finds():
    published(VERSE)
    assert offered("ode") == ["Ode", "Odelette", "Odeon", "Epode"]
    assert offered(EX + "poem") == ["Poem"]


@pytest.mark.parametrize(("is_large", "labels"), [(False, ["Epode"]), (True, [])])
def test_a_list_of_a_large_scheme_reads_only_what_the_index_finds(monkeypatch, is_large, labels):
    scheme = published(VERSE)
    monkeypatch.setattr(Scheme, "is_large", is_large)
    assert [each.label for each in filter_drafts(Concept.objects.all(), "pode", scheme)] == labels
    assert [each.label for each in filter_drafts(Concept.objects.all(), "epo", scheme)] == ["Epode"]
