import json
from urllib.parse import urlencode

import pytest
from bs4 import BeautifulSoup
from django.test import Client
from jsonschema import Draft7Validator
from referencing import Registry, Resource
from referencing.jsonschema import DRAFT7

from concepts.skos import namespaces as ns
from tests.vocabularies import EX, published

from .openrefine import link_for

pytestmark = pytest.mark.usefixtures("scheme")

SERVICE = "/reconcile/forms"


@pytest.fixture
def valid(corpus):
    """Check an answer against a schema of the specification, and give it back."""
    folder = corpus.parent / "specs" / "reconciliation-0.2"
    schemas = {file.stem: json.loads(file.read_text()) for file in folder.glob("*.json")}
    registry = Registry().with_resources(
        (schema["$id"], Resource(schema, DRAFT7)) for schema in schemas.values()
    )

    def check(name, response):
        assert response.status_code == 200, response.content
        assert response["Access-Control-Allow-Origin"] == "*"
        Draft7Validator(schemas[name], registry=registry).validate(response.json())
        return response.json()

    return check


def address(part):
    return part["service_url"] + part["service_path"]


@pytest.mark.parametrize("path", [SERVICE, f"{SERVICE}/"])
def test_openrefines_whole_conversation_is_valid(valid, path):
    client = Client(enforce_csrf_checks=True)
    manifest = valid("manifest", client.get(path))
    kind = manifest["defaultTypes"][0]["id"]

    cells = [
        "Sonnet",
        "Canción",
        "Romance",
        "Berceuse",
        "Lulaby",
        "Lay",
        "Ditty",
        "x",
        "F14",
        "zzz",
    ]
    batch = {
        f"q{n}": {"query": x, "type": kind, "type_strict": "should"} for n, x in enumerate(cells)
    }
    form = urlencode({"queries": json.dumps(batch)})
    posted = client.post(path, form, "application/x-www-form-urlencoded; charset=UTF-8")
    answers = valid("reconciliation-result-batch", posted)
    assert client.get(f"{path}?{form}").json() == answers
    assert list(answers) == list(batch)
    firsts = [each["result"][0] for each in answers.values() if each["result"]]
    ids = [each["id"] for each in firsts if each["match"]]
    assert ids == [f"{EX}sonnet", f"{EX}song", f"{EX}lullaby"]

    for name, prefix, first in [
        ("entity", "lul", f"{EX}lullaby"),
        ("property", "exact", "skos:exactMatch"),
        ("type", "coll", ns.COLLECTION),
    ]:
        response = client.get(address(manifest["suggest"][name]), {"prefix": prefix})
        assert valid("suggest-entities-response", response)["result"][0]["id"] == first

    response = client.get(address(manifest["extend"]["propose_properties"]), {"type": kind})
    proposed = valid("data-extension-property-proposal", response)["properties"]
    extend = json.dumps({"ids": ids, "properties": [{"id": each["id"]} for each in proposed]})
    extension = valid("data-extension-response", client.post(path, {"extend": extend}))
    assert extension["meta"] == proposed

    for name in ("view", "preview"):
        page = client.get(link_for(manifest[name]["url"], ids[0]), follow=True)
        assert "Fourteen lines." in page.text


def test_extension_gives_labels_mappings_and_relations(client):
    expected = {
        "skos:prefLabel": [{"str": "Soneto"}, {"str": "Sonnet"}],
        "skos:prefLabel@es": [{"str": "Soneto"}],
        "skos:altLabel@es": [],
        ns.EXACT_MATCH: [{"str": "http://www.wikidata.org/entity/Q80056"}],
        "skos:broader": [{"id": f"{EX}poem", "name": "Poem"}],
        "uri": [{"str": f"{EX}sonnet"}],
    }
    extend = {"ids": [f"{EX}sonnet", "unknown"], "properties": [{"id": x} for x in expected]}
    rows = client.get(SERVICE, {"extend": json.dumps(extend)}).json()["rows"]
    assert rows == {f"{EX}sonnet": expected, "unknown": {name: [] for name in expected}}


def test_extension_offers_the_schemes_own_fields_but_no_hidden_labels(client):
    published(
        ':sonnet a skos:Concept ; :lines 14 ; :typo "Sonit"@en . :lines rdfs:label "Length"@en .'
        " :typo rdfs:subPropertyOf skos:hiddenLabel ."
    )
    offered = client.get(f"{SERVICE}/properties").json()["properties"]
    assert [x for x in offered if x["id"].startswith(EX)] == [
        {"id": EX + "lines", "name": "Length"}
    ]
    extend = {"ids": [f"{EX}sonnet"], "properties": [{"id": EX + "lines"}]}
    rows = client.get(SERVICE, {"extend": json.dumps(extend)}).json()["rows"]
    assert rows == {f"{EX}sonnet": {EX + "lines": [{"str": "14"}]}}


def test_suggestions_page_by_cursor_and_lead_to_successors(client):
    def suggested(**asked):
        found = client.get(f"{SERVICE}/suggest/entity", asked).json()["result"]
        return [each["id"] for each in found]

    assert suggested(prefix="berc") == [f"{EX}lullaby"]
    assert suggested(prefix="so", cursor=1) == suggested(prefix="so")[1:] != []


def test_preview_can_be_framed_and_keeps_text_as_text(client):
    response = client.get(f"{SERVICE}/preview", {"id": f"{EX}markup"})
    assert "X-Frame-Options" not in response
    assert "frame-ancestors" not in response["Content-Security-Policy"]
    page = BeautifulSoup(response.text, "html.parser")
    assert not page.select("script, img")
    assert page.h1.text == page.title.text == "<script>alert(1)</script>"
    assert page.p.text == "<img src=x onerror=alert(1)>"
    assert client.get(f"{SERVICE}/preview", {"id": "unknown"}).status_code == 404


def test_manifest_keeps_the_language_and_ignores_the_host(client):
    response = client.get(SERVICE, {"lang": "es"}, headers={"Host": "elsewhere.example"})
    assert "elsewhere" not in response.text
    assert response.json()["name"] == "Formas (es)"
    assert response.json()["preview"]["url"].endswith("/preview?lang=es&id={{id}}")


def test_other_origins_may_post(client):
    response = client.options(SERVICE)
    assert "POST" in response["Access-Control-Allow-Methods"]
    assert client.put(SERVICE).status_code == 405


def test_jsonp_takes_only_a_name(client):
    assert client.get(SERVICE, {"callback": "jQuery1_2"}).text.startswith("/**/jQuery1_2({")
    assert client.get(SERVICE, {"callback": "alert(1)//"}).json()["versions"] == ["0.2"]
