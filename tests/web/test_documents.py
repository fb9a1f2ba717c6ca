from hashlib import sha256
from urllib.parse import quote

import pytest
from rdflib import SKOS, Graph, Namespace, URIRef

from concepts.models.scheme import address_of

from ..vocabularies import EX, FORMS, imported, published

F = Namespace(EX)
PARSERS = {"ttl": "turtle", "rdf": "xml", "jsonld": "json-ld", "nt": "nt"}
ODE = ':ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem .'


def graph(response, suffix="ttl"):
    assert response.status_code == 200, response.text
    return Graph().parse(data=response.content, format=PARSERS[suffix])


def described(response):
    """The URIs of the concepts and collections that a document is about."""
    found = graph(response)
    kinds = (SKOS.Concept, SKOS.Collection)
    return {str(uri) for kind in kinds for uri in found.subjects(None, kind)}


def concepts(*uris):
    return "".join(f'<{uri}> a skos:Concept ; skos:prefLabel "{uri}"@en .' for uri in uris)


@pytest.mark.parametrize("stem", ["/scheme/forms", "/scheme/forms/song", "/release/forms/1"])
def test_the_four_formats_say_the_same(client, forms, stem):
    turtle, *others = (set(graph(client.get(f"{stem}.{each}"), each)) for each in PARSERS)
    assert (F.song, SKOS.narrower, F.lullaby) in turtle
    assert others == [turtle] * 3


def test_a_concept_comes_with_the_labels_of_its_neighbours_only(client, forms):
    labels = graph(client.get("/scheme/forms/song.ttl")).objects(None, SKOS.prefLabel)
    assert set(map(str, labels)) == {"Song", "Canción", "Poem", "Poema", "Lullaby", "Nana"}


def test_a_collection_answers_like_a_concept(client, db):
    published(FORMS + ':sung a skos:Collection ; skos:prefLabel "Sung"@en ; skos:member :song .')
    found = graph(client.get("/scheme/forms/sung", follow=True))
    assert (F.sung, SKOS.member, F.song) in found


def test_an_old_release_keeps_its_bytes(client, forms):
    first = client.get("/scheme/forms.ttl").content
    latest = published(FORMS + ODE).latest_release
    assert client.get("/release/forms/1.ttl").content == first
    for path in ("/scheme/forms.ttl", "/release/forms/2.ttl"):
        assert F.ode in graph(client.get(path)).subjects()
        assert sha256(client.get(path).content).hexdigest() == latest.sha256


def test_unpublished_work_shows_nowhere(client, forms):
    paths = ["/", "/scheme/forms.ttl", "/scheme/forms/poem.ttl", "/scheme/forms/poem.html"]
    before = [client.get(path).content for path in paths]
    imported(FORMS + ODE)
    imported(slug="draft")
    assert [client.get(path).content for path in paths] == before


@pytest.mark.parametrize(
    "path",
    [
        "/scheme/draft",
        "/scheme/draft.ttl",
        "/scheme/draft/song",
        "/scheme/forms/ode",
        "/scheme/forms/ode.ttl",
        f"/resolve?uri={EX}ode",
        f"/resolve?uri={EX}song&scheme=draft",
        "/scheme/none.html",
        "/scheme/forms.pdf",
        "/scheme/forms/Song",
        "/scheme/forms/song.pdf",
        "/scheme/forms/.ttl",
        "/scheme/forms/%00%ff",
        "/resolve?uri=%00%ff",
        "/release/draft/1.ttl",
        "/release/forms/2.ttl",
        f"/release/forms/{'9' * 30}.ttl",
    ],
)
def test_drafts_and_unknown_names_are_404(client, forms, path):
    imported(FORMS + ODE)
    imported(slug="draft")
    for accept in ("*/*", "text/html"):
        assert client.get(path, headers={"Accept": accept}).status_code == 404


def test_any_name_answers_at_its_own_uri(client, db):
    names = ["1.2", "a/b/c", "a/", "canción", "شعر", "俳句", "a%20b", "100%25", "a+b", "a:b"]
    names += ["x", "x.ttl", "x.ttl.ttl", "y.html", "ttl", "search", "admin"]
    base = address_of("names")
    published(concepts(*(f"{base}/{name}" for name in names)), "names")
    for name in names:
        path = "/scheme/names/" + quote(name, safe="/%+:")
        assert client.get(path).status_code == 303, name
        assert described(client.get(path, follow=True)) == {f"{base}/{name}"}
        page = client.get(path, headers={"Accept": "text/html"}, follow=True)
        assert f">{base}/{name}<" in page.text


def test_resolve_answers_for_any_kind_of_uri(client, db):
    uris = [
        "http://example.org/themes#song",
        "http://example.org/other#song",
        "urn:example:forms:song",
        "http://example.org/index.php?tema=1&b=2",
        "http://example.org/poesía",
        "http://example.org/canci%C3%B3n",
        "http://example.org/c++",
        "http://example.org/folder/",
    ]
    published(concepts(*uris))
    for uri in uris:
        assert described(client.get("/resolve", {"uri": uri}, follow=True)) == {uri}


@pytest.mark.parametrize(
    ("held", "sent"),
    [
        ("c++", "c++"),
        ("song", "song%20"),
        ("a%20b", "a%20b"),
        ("poesía", "poes%25C3%25ADa"),
        ("canci%C3%B3n", "canci%C3%B3n"),
    ],
)
def test_resolve_forgives_too_little_or_too_much_encoding(client, db, held, sent):
    published(concepts(EX + held))
    assert described(client.get(f"/resolve?uri={EX}{sent}", follow=True)) == {EX + held}


def test_a_borrowed_uri_leads_to_its_own_scheme_once_that_is_here(client, db):
    def location(**more):
        return client.get("/resolve", {"uri": F.song, **more})["Location"]

    published("<urn:example:mine> a skos:ConceptScheme ." + concepts(F.song), "borrower")
    assert location() == "/scheme/borrower/song.ttl"
    published()
    assert location() == "/scheme/forms/song.ttl"
    assert location(scheme="borrower") == "/scheme/borrower/song.ttl"


def test_resolve_without_a_uri_says_how_to_ask(client, db):
    response = client.get("/resolve")
    assert response.status_code == 400
    assert "/resolve?uri=" in response.text


def test_a_deprecated_concept_still_answers_and_names_its_successor(client, forms):
    published(FORMS + ":sonnet owl:deprecated true ; dct:isReplacedBy :song .")
    found = graph(client.get("/scheme/forms/sonnet", follow=True))
    assert (F.sonnet, URIRef("http://purl.org/dc/terms/isReplacedBy"), F.song) in found
    page = client.get("/scheme/forms/sonnet.html").text
    assert "deprecated" in page
    assert 'href="/scheme/forms/song.html"' in page


@pytest.mark.parametrize("stem", ["/scheme/forms", "/scheme/forms/song"])
def test_a_format_that_cannot_express_the_data_gives_way_to_the_others(client, db, stem):
    published(FORMS + ':song <http://example.org/1> "no XML name ends this property" .')
    response = client.get(f"{stem}.rdf")
    assert response.status_code == 406
    assert f"{stem}.ttl" in response.text
    assert f"{stem}.rdf" not in response.text


def test_a_scheme_is_not_negotiated_into_a_format_that_it_lacks(client, db):
    published(FORMS + ':song <http://example.org/1> "no XML name ends this property" .')
    accept = {"Accept": "application/rdf+xml, text/turtle;q=0.5"}
    for uri in ("/scheme/forms", "/release/forms/1", "/resolve?uri=http://example.org/forms"):
        assert client.get(uri, headers=accept)["Location"].endswith(".ttl"), uri
