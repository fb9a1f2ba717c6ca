import gzip

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from ..pages import visit
from ..vocabularies import FORMS, published

DOCUMENTS = [
    "/",
    "/scheme/forms.ttl",
    "/scheme/forms.html",
    "/scheme/forms/song.jsonld",
    "/scheme/forms/song.html",
    "/release/forms/1.nt",
]
EVERY_ANSWER = [*DOCUMENTS, "/scheme/forms/song", "/scheme/forms/none", "/resolve"]
GZIP = {"Accept-Encoding": "br, gzip"}


@pytest.mark.parametrize("path", DOCUMENTS)
def test_a_known_etag_gets_304_with_the_caching_headers(client, forms, path):
    first = client.get(path)
    for known in (first["ETag"], f'"other", W/{first["ETag"]}'):
        again = client.get(path, headers={"If-None-Match": known})
        assert (again.status_code, again.content) == (304, b"")
        for header in ("ETag", "Vary", "Cache-Control"):
            assert again[header] == first[header]
    assert client.get(path, headers={"If-None-Match": '"other"'}).status_code == 200


def test_a_release_changes_the_etags_only_of_what_it_changes(client, forms):
    expected = {
        "/scheme/forms.ttl": 200,
        "/scheme/forms/sonnet.ttl": 200,
        "/scheme/forms/lullaby.ttl": 304,
        "/release/forms/1.ttl": 304,
    }
    known = {path: {"If-None-Match": client.get(path)["ETag"]} for path in expected}
    published(FORMS + ':sonnet skos:definition "Fourteen lines."@en .')
    assert {path: client.get(path, headers=known[path]).status_code for path in known} == expected


@pytest.mark.parametrize(
    ("path", "caching"),
    [
        ("/release/forms/1.ttl", "public, max-age=31536000, immutable"),
        ("/scheme/forms.ttl", "public, no-cache"),
        ("/scheme/forms/song.ttl", "public, no-cache"),
    ],
)
def test_only_a_numbered_release_is_cached_for_ever(client, forms, path, caching):
    assert client.get(path)["Cache-Control"] == caching


@pytest.mark.parametrize("path", DOCUMENTS)
def test_gzip_holds_the_same_bytes_under_another_etag(client, forms, path):
    plain, packed = client.get(path), client.get(path, headers=GZIP)
    assert gzip.decompress(packed.content) == plain.content
    assert (plain.get("Content-Encoding"), packed["Content-Encoding"]) == (None, "gzip")
    assert plain["Vary"] == packed["Vary"]
    assert plain["Vary"].startswith("Accept-Encoding")
    assert plain["ETag"] != packed["ETag"]


@pytest.mark.parametrize(
    ("accepted", "encoding"), [("*", "gzip"), ("gzip;q=0, *", None), ("br", None)]
)
def test_gzip_is_sent_only_when_accepted(client, forms, accepted, encoding):
    response = client.get("/scheme/forms.ttl", headers={"Accept-Encoding": accepted})
    assert response.get("Content-Encoding") == encoding


@pytest.mark.parametrize("headers", [{}, GZIP])
def test_head_has_the_status_and_headers_of_get(client, forms, headers):
    for path in EVERY_ANSWER:
        get, head = client.get(path, headers=headers), client.head(path, headers=headers)
        assert (head.status_code, head.headers) == (get.status_code, get.headers)


def test_any_origin_may_read_and_nobody_may_write(client, forms):
    for path in EVERY_ANSWER:
        response, preflight = client.get(path), client.options(path)
        assert response["Access-Control-Allow-Origin"] == "*"
        assert "ETag" in response["Access-Control-Expose-Headers"]
        assert (preflight.status_code, preflight["Access-Control-Allow-Origin"]) == (204, "*")
        assert preflight["Access-Control-Allow-Headers"] == "*"
        assert {client.post(path).status_code, client.delete(path).status_code} == {405}


def test_only_an_editor_gets_an_edit_link_and_that_page_is_private(client, admin_client, forms):
    public, editors = (visit(each, "/scheme/forms/song.html") for each in (client, admin_client))
    assert (public.texts(".uri a"), editors.texts(".uri a")) == ([], ["Edit"])
    assert editors.response["Cache-Control"] == "private, no-cache"
    assert editors.follow("Edit").texts("#content h1") == ["Song"]


def test_an_editor_gets_the_public_answer_and_no_cookie(client, admin_client, forms):
    for path in (each for each in EVERY_ANSWER if not each.endswith(".html")):
        public, editors = (
            each.get(path, headers={"Accept": "text/html"}) for each in (client, admin_client)
        )
        assert (editors.content, editors.headers) == (public.content, public.headers)
        assert not editors.cookies


def test_answers_do_not_depend_on_the_host_header(client, forms):
    for path in EVERY_ANSWER:
        usual, other = client.get(path), client.get(path, headers={"Host": "other.example"})
        assert (other.content, other.headers) == (usual.content, usual.headers)


@pytest.mark.parametrize("more", [0, 200])
def test_a_read_is_a_fixed_number_of_selects(client, forms, more):
    narrower = (
        f':c{n} a skos:Concept ; skos:prefLabel "{n}" ; skos:broader :song .' for n in range(more)
    )
    published(FORMS + "".join(narrower))
    for number in range(more // 50):
        published(slug=f"other{number}")
    expected = {
        "/": 2,
        "/scheme/forms": 2,
        "/scheme/forms.ttl": 3,
        "/scheme/forms.html": 3,
        "/scheme/forms/song": 1,
        "/scheme/forms/song.ttl": 1,
        "/scheme/forms/song.html": 5,
        "/resolve?uri=http://example.org/forms/song": 3,
        "/release/forms/1.ttl": 2,
        "/search?q=song": 6,
    }
    for path, count in expected.items():
        client.get(path)
        with CaptureQueriesContext(connection) as queries:
            client.get(path)
        verbs = [query["sql"].split()[0].replace("WITH", "SELECT") for query in queries]
        assert verbs == ["SELECT"] * count, path


def test_304_does_not_fetch_the_stored_file(client, forms, django_assert_num_queries):
    etag = client.get("/scheme/forms.ttl")["ETag"]
    with django_assert_num_queries(2):
        client.get("/scheme/forms.ttl", headers={"If-None-Match": etag})
