"""Previews and links for a plain HTTP client. tests/browser has the same for a browser."""

import json
from urllib.parse import unquote, urldefrag

import pytest
from bs4 import BeautifulSoup

from concepts.api.reconciliation import pages
from concepts.curation import changes
from concepts.publication.publishing import publish
from concepts.skos.difference import Difference
from tests.vocabularies import published, statements

from .openrefine import AWKWARD, HASH, NUMBERS, SHARING, WHOLE, link_for

SERVICE = "/reconcile/odd"


@pytest.fixture(autouse=True)
def odd(db):
    return published(AWKWARD, "odd")


def shown(client, name, uri, service=SERVICE):
    """The part of the answer that OpenRefine's link names."""
    address, fragment = urldefrag(link_for(client.get(service).json()[name]["url"], uri))
    response = client.get(address, follow=True)
    assert response.status_code == 200, uri
    page = BeautifulSoup(response.text, "html.parser")
    return page.find(id=unquote(fragment)) or page.select_one(".unnamed") or page.main


@pytest.mark.parametrize("name", ["preview", "view"])
@pytest.mark.parametrize(("query", "word"), [("", "Term"), ("?lang=es", "Término")])
def test_openrefines_link_shows_the_concept_in_the_services_language(client, name, query, word):
    # The link to this one leads a client that is no browser to its parent.
    uris = [uri for uri in NUMBERS if name == "preview" or not uri.endswith("parent#part")]
    headings = {uri: shown(client, name, uri, SERVICE + query).h1.text.strip() for uri in uris}
    assert headings == {uri: f"{word} {NUMBERS[uri]}" for uri in uris}


def test_view_redirects_wherever_the_link_tells_the_concept(client):
    template = client.get(SERVICE).json()["view"]["url"]
    for uri in [*WHOLE, "http://example.org/parent"]:
        assert client.get(link_for(template, uri)).status_code == 303, uri


def test_an_id_is_the_uri_and_can_be_extended(client, reconcile):
    ids = [reconcile(f"Term {n}", SERVICE)[0]["id"] for n in NUMBERS.values()]
    assert ids == list(NUMBERS)
    extend = json.dumps({"ids": ids, "properties": [{"id": "uri"}]})
    rows = client.post(SERVICE, {"extend": extend}).json()["rows"]
    assert rows == {uri: {"uri": [{"str": uri}]} for uri in NUMBERS}


def test_an_encoded_id_names_one_concept_wherever_lang_stands(client):
    for uri in [*WHOLE, *(each for each in SHARING if "#" in each)]:
        for query in ({"id": uri, "lang": "es"}, {"lang": "es", "id": uri}):
            page = BeautifulSoup(client.get(f"{SERVICE}/preview", query).text, "html.parser")
            assert [each.text for each in page.select("h1")] == [f"Término {NUMBERS[uri]}"]
            assert client.get(f"{SERVICE}/view", query)["Location"] == page.h1.a["href"]


def test_cards_need_no_script_and_can_be_framed(client):
    response = client.get(f"{SERVICE}/preview?id={HASH}010A")
    assert "X-Frame-Options" not in response
    assert "script-src" not in response["Content-Security-Policy"]
    assert "<script" not in response.text
    assert f"Meaning {NUMBERS[HASH + '010A']}." in shown(client, "preview", f"{HASH}010A").text


def test_very_many_cards_have_only_labels_and_uris(client, monkeypatch):
    monkeypatch.setattr(pages, "MAX_FULL_CARDS", 3)
    uri = f"{HASH}010A"
    assert shown(client, "preview", uri).text.split() == ["Term", str(NUMBERS[uri]), uri]


def test_cards_follow_a_new_release(client, odd):
    assert "Fresh" not in shown(client, "preview", f"{HASH}new").text
    added = statements(f'<{HASH}new> a skos:Concept ; skos:prefLabel "Fresh"@en .')
    changes.apply(odd, Difference.of(added=added), "editor", "Added a concept")
    publish(odd, "editor")
    assert shown(client, "preview", f"{HASH}new").h1.text == "Fresh"


def test_a_successor_in_another_scheme_has_its_card(client, forms):
    card = shown(client, "preview", f"{HASH}010A", "/reconcile/forms")
    assert card.h1.a["href"].startswith("/scheme/odd/")


@pytest.mark.parametrize("name", ["preview", "view"])
@pytest.mark.parametrize(
    "query", ["", "id=", "id=http://example.org/term", "id=http://example.org/terms%23no", "id=%00"]
)
def test_what_names_nothing_is_not_found(client, name, query):
    assert client.get(f"{SERVICE}/{name}?{query}").status_code == 404
