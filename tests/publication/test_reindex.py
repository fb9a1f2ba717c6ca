"""`reindex` mends whatever is derived, and touches nothing else."""

import pytest
from django.db import connection

from concepts.curation.changes import apply
from concepts.curation.stored_findings import count_findings
from concepts.models import Concept, PublishedLabel, PublishedResource, Scheme
from concepts.publication import reindexing
from concepts.publication.publishing import publish
from concepts.publication.withdrawing import withdraw
from concepts.skos.difference import Difference

from ..installations import everything
from ..vocabularies import EX, FORMS, imported, published, statements
from .derived_rows import derived_rows

MORE = """
:set a skos:Collection ; skos:prefLabel "Fixed forms"@en ; skos:member :sonnet .
:song skos:altLabel "Evening air"@en ; skos:exactMatch wd:Q7 .
:rondel a skos:Concept ; skos:prefLabel "Rondel"@en ; owl:deprecated true .
"""
DRAFT = ':draft a skos:Concept ; skos:prefLabel "Draft"@en . :poem skos:altLabel "Secret"@en .'
INDEXES = ("concept", "collection")
READ_ROWS = ("publishedresource", "publishedlabel", "publishedword", "publishedlink")
DAMAGE = {
    **{f"no {table}": [f"DELETE FROM concepts_{table}"] for table in (*READ_ROWS, *INDEXES)},
    "all emptied": [f"DELETE FROM concepts_{table}" for table in (*READ_ROWS, *INDEXES)],
    "stale behind a right digest": [
        "UPDATE concepts_publishedresource SET label = 'x', names = '{}', deprecated = false",
        "UPDATE concepts_publishedlabel SET text = 'x', letter = 'X'",
        "UPDATE concepts_publishedlink SET target = 'x'",
    ],
    "surplus words": [
        "INSERT INTO concepts_publishedword (resource_id, scheme_id, kind, language, text, key) "
        f"SELECT resource_id + {offset}, scheme_id, kind, language, text, key "
        "FROM concepts_publishedlabel"
        for offset in (0, 1_000_000)
    ],
    "rows of URIs that are not there": [
        f"UPDATE concepts_{table} SET uri = 'urn:x' WHERE uri = '{EX}song'"
        for table in ("publishedresource", "concept")
    ],
    "stale index": [
        "UPDATE concepts_concept SET label = 'x', sort_key = 'x', search_text = 'x', "
        "languages = ' la ', defined = ' la ', deprecated = true, is_root = NOT is_root",
        "UPDATE concepts_scheme SET title = 'x', search_text = 'x', counts = '{\"concepts\": 99}'",
    ],
    "no lexicon": ["DELETE FROM concepts_releasefile WHERE suffix = 'lexicon'"],
    "lexicon of another release": [
        "UPDATE concepts_releasefile SET release_id = (SELECT min(id) FROM concepts_release) "
        "WHERE suffix = 'lexicon'"
    ],
}


@pytest.fixture
def in_use(forms):
    """Two releases, and a draft."""
    published(FORMS + MORE)
    return imported(FORMS + DRAFT)


def execute(*commands):
    with connection.cursor() as cursor:
        for each in commands:
            cursor.execute(each)


def names():
    return dict(PublishedResource.objects.values_list("uri", "name"))


@pytest.mark.parametrize("damage", DAMAGE)
def test_damaged_rows_become_what_editing_and_publishing_had_made(in_use, damage):
    before = derived_rows()
    execute(*DAMAGE[damage])
    assert derived_rows() != before
    reindexing.reindex()
    assert derived_rows() == before


def test_statements_history_releases_and_the_ids_of_rows_stay(in_use, command):
    def lasting():
        tables = everything()
        files = tables["concepts.ReleaseFile"]
        tables["concepts.ReleaseFile"] = [row for row in files if "lexicon" not in row]
        for name in ("PublishedLabel", "PublishedWord", "PublishedLink", "Scheme"):
            del tables[f"concepts.{name}"]
        return tables, [*Scheme.objects.values("revision", "published_revision", "latest_release")]

    before = lasting()
    assert command("reindex").out == "Reindexed 1 scheme.\n"
    assert lasting() == before


def test_lost_rows_get_the_names_and_uris_that_earlier_releases_gave(forms):
    # The outside concept comes first, and so has the name that :ode would get in a fresh start.
    outside, inner = "http://example.net/ode", ':guild skos:inScheme :x ; rdfs:label "Guild" .'
    published(f'{FORMS} <{outside}> a skos:Concept ; skos:prefLabel "Outer ode"@en . {inner}')
    edit = Difference(
        statements(":guild skos:inScheme :x ."),
        statements(':ode a skos:Concept ; skos:prefLabel "Ode"@en .'),
    )
    apply(forms, edit, "ana", "Edited")
    publish(forms, "ana")
    before = names()
    assert (before[outside], before[f"{EX}guild"]) == ("ode", "guild")
    execute(*DAMAGE["all emptied"])
    reindexing.reindex()
    assert names() == before


@pytest.mark.parametrize("numbers", [[2], None])
def test_what_was_withdrawn_stays_withdrawn(in_use, client, numbers):
    withdraw(in_use, numbers, "Wrong", "ana")
    before = derived_rows()
    execute(*DAMAGE["all emptied"])
    reindexing.reindex()
    assert derived_rows() == before
    assert client.get("/scheme/forms/rondel.ttl").status_code == 410


def test_findings_are_outdated_afterwards(in_use):
    count_findings([in_use])
    assert Scheme.objects.get().finding_counts is not None
    reindexing.reindex()
    assert Scheme.objects.get().finding_counts is None


def test_the_sparql_store_is_loaded_anew(forms, client, settings, tmp_path):
    settings.HOME = tmp_path

    def ask():
        return client.get("/sparql", {"query": f"ASK {{ <{EX}song> ?p ?o }}"}).json()["boolean"]

    assert ask()
    (store,) = (tmp_path / "sparql-cache").glob("oxigraph-*")
    reindexing.reindex(["forms"])
    assert not store.exists()
    assert ask()


def test_only_the_named_schemes_are_reindexed_and_none_if_one_is_unknown(forms, command):
    imported(slug="other")
    Concept.objects.update(label="x")
    assert 'There is no scheme "nope"' in command("reindex forms nope", 1).err
    assert not Concept.objects.exclude(label="x").exists()
    command("reindex other")
    assert set(Concept.objects.filter(label="x").values_list("scheme__slug")) == {("forms",)}


def test_a_failure_leaves_the_scheme_as_it_was(forms, monkeypatch):
    PublishedLabel.objects.update(text="x")
    before = everything()
    monkeypatch.setattr(reindexing, "lexicon", lambda _pk: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        reindexing.reindex()
    assert everything() == before


def test_a_running_server_forgets_what_it_had_cached(forms, client):
    def letters():
        return client.get("/rest/v1/forms/index/?lang=en").json()["indexLetters"]

    PublishedLabel.objects.update(letter="X")
    assert letters() == ["X"]
    reindexing.reindex()
    assert letters() == ["L", "P", "S"]
