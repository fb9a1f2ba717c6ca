"""Bodies in chunks, sent to a real server."""

import json
from urllib.parse import urlencode

import pytest

from ..faults.sessions import administrator, api_of, client, send_file
from ..vocabularies import EX

FORM = "application/x-www-form-urlencoded"
ASK = f"ASK {{ <{EX}song> ?p ?o }}"


@pytest.fixture(scope="module")
def post(server):
    send_file(api_of(server.url, administrator(server).new_token())).raise_for_status()

    def in_chunks(path, body, media_type):
        data = body.encode()
        headers = {"Content-Type": media_type, "Accept": "application/json"}
        response = client(server.url).post(
            path, content=iter([data[:9], data[9:]]), headers=headers
        )
        assert response.request.headers["Transfer-Encoding"] == "chunked"
        return response

    return in_chunks


def test_sparql_reads_a_query_or_a_form(post):
    assert post("/sparql", ASK, "application/sparql-query").json()["boolean"] is True
    assert post("/sparql", urlencode({"query": ASK}), FORM).json()["boolean"] is True


def test_reconciliation_reads_its_queries(post):
    form = urlencode({"queries": json.dumps({"q": {"query": "Nana"}})})
    assert post("/reconcile/forms", form, FORM).json()["q"]["result"][0]["id"] == EX + "lullaby"


@pytest.mark.parametrize("path", ["/sparql", "/reconcile/forms"])
def test_each_routes_own_limit_holds(post, path):
    assert post(path, "query=" + "a" * 600_000, FORM).status_code == 413


def test_a_server_that_leaves_the_chunks_to_us_asks_for_the_length(client, db):
    response = client.generic("POST", "/sparql", HTTP_TRANSFER_ENCODING="chunked")
    assert response.status_code == 411
