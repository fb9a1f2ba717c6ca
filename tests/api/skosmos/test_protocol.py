import json
from itertools import product

import jsonschema
import pytest
import rdflib
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.api.skosmos import calls
from concepts.curation import changes
from concepts.models import Installation
from concepts.publication.publishing import publish
from concepts.skos.difference import Difference

from ...vocabularies import EX, imported, statements
from .verse import names

USUAL = {"lang": "en", "query": "so*", "label": "Song", "uri": EX + "song"}


@pytest.fixture
def swagger(corpus):
    return json.loads((corpus.parent / "specs" / "skosmos-swagger.json").read_text())


def operations(swagger):
    for template, item in swagger["paths"].items():
        path = template.format(vocid="verse", letter="S").lstrip("/")
        usual = USUAL | ({"uri": EX + "all"} if path.endswith("groupMembers") else {})
        yield path, item["get"], usual


def test_every_path_answers_as_the_specification_says_and_writes_nothing(api, swagger):
    definitions = swagger["definitions"]
    # Where the specification differs from Skosmos itself, clients rely on Skosmos.
    definitions["IndexConcepts"]["required"] = ["uri", "indexConcepts"]
    definitions["ConceptMapping"]["required"] = definitions["ConceptMappings"].pop("required")
    definitions["ConceptMapping"]["properties"]["notation"]["type"] = ["string", "null"]
    listed = {"type": "array", "items": {"$ref": "#/definitions/ConceptMapping"}, "minItems": 1}
    definitions["ConceptMappings"]["properties"]["mappings"] = listed
    for name in ("BroaderTransitiveResult", "NarrowerTransitiveResult", "Hierarchy"):
        [keyed] = (x for x in definitions[name]["properties"].values() if x["type"] == "array")
        keyed.update(type="object", additionalProperties=keyed.pop("items"))
    assert len(swagger["paths"]) == 28
    for path, operation, usual in operations(swagger):
        with CaptureQueriesContext(connection) as queries:
            response = api.response(path, **usual)
        assert (response.status_code, response["Access-Control-Allow-Origin"]) == (200, "*"), path
        assert {each["sql"].split()[0] for each in queries} <= {"SELECT", "WITH"}
        if schema := operation["responses"]["200"].get("schema"):
            jsonschema.Draft4Validator({**schema, "definitions": definitions}).validate(
                response.json()
            )


def test_answers_are_json_ld(api):
    answer = api.response("verse/broaderTransitive", uri=EX + "song", lang="es").content
    assert set(rdflib.Graph().parse(data=answer, format="json-ld")) >= {
        (rdflib.URIRef(EX + "song"), rdflib.SKOS.broader, rdflib.URIRef(EX + "poem")),
        (rdflib.URIRef(EX + "poem"), rdflib.SKOS.prefLabel, rdflib.Literal("Poema", "es")),
    }


def test_no_value_of_any_parameter_breaks_the_server(api, swagger):
    values = ("", "a\0", "-1", "9" * 10, "9" * 5000, "²", "*%_\\!'", "ß\n\U0001f600", "x-a")
    for path, operation, usual in operations(swagger):
        own = [each["name"] for each in operation["parameters"] if each["in"] == "query"]
        for name, value in product(own, values):
            status = api.response(path, **usual | {name: value}).status_code
            assert status in (200, 302, 400, 404, 406), (path, name, value)
    for path in ("%00/", "%00", "verse/index/%00", "verse/index/%23", "%0A", "a/b/c/d"):
        assert api.response(path).status_code in (200, 404), path


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("vocabularies", "400 Bad Request : lang parameter missing"),
        ("types", "400 Bad Request : lang parameter missing"),
        ("search?query=+", "400 Bad Request : query parameter missing"),
        ("search?query=a&maxhits=-1", "400 Bad Request : maxhits parameter is invalid"),
        ("search?query=a&offset=x", "400 Bad Request : offset parameter is invalid"),
        ("verse/?lang=e%25", "400 Bad Request : lang parameter is invalid"),
        ("verse/?callback=alert(1)", "400 Bad Request : callback parameter is invalid"),
        ("verse/broader", "400 Bad Request : uri parameter missing"),
        ("data", "400 Bad Request : uri parameter missing"),
        ("prose/search", "404 Not Found : Vocabulary id 'prose' not found."),
        ("search?query=a&vocab=verse+prose", "404 Not Found : Vocabulary id 'prose' not found."),
        ("verse/lookup?label=Epic", "404 Not Found : Could not find label 'Epic'"),
        (f"music/label?uri={EX}song", f"404 Not Found : Could not find concept <{EX}song>"),
        (f"verse/children?uri={EX}all", f"404 Not Found : Could not find concept <{EX}all>"),
        (f"verse/groupMembers?uri={EX}song", f"404 Not Found : Could not find group <{EX}song>"),
        ("verse/data?format=text/html", "406 Not Acceptable : Unsupported format. Supported"),
        ("verse/nothing", "404 Not Found : No such method."),
    ],
)
def test_errors_are_plain_text(api, path, message):
    response = api.client.get(f"/rest/v1/{path}", headers={"Accept": "text/html"})
    assert (response.status_code, response.text[: len(message)]) == (int(message[:3]), message)
    assert response["Content-Type"] == "text/plain; charset=utf-8"
    assert response["Access-Control-Allow-Origin"] == "*"


def test_only_releases_show_and_a_new_one_shows_at_once(api, verse):
    imported()
    assert api.response("forms/").status_code == 404
    tag = {"If-None-Match": api.response("verse/vocabularyStatistics")["ETag"]}
    ode = statements(':ode a skos:Concept ; skos:prefLabel "Ode"@en .')
    changes.apply(verse, Difference.of(added=ode), "ana", "Added")
    assert api("search", query="ode")["results"] == []
    assert api.client.get("/rest/v1/verse/vocabularyStatistics", headers=tag).status_code == 304
    publish(verse, "ana")
    assert names(api("search", query="ode")["results"]) == ["ode"]
    assert api("verse/vocabularyStatistics")["concepts"]["count"] == 7


def test_a_list_that_is_cut_links_to_its_next_page(api, monkeypatch):
    monkeypatch.setattr(calls, "MAX_ITEMS", 1)
    first = api.response("verse/topConcepts", limit=9)
    assert first["Link"] == '<?limit=9&offset=1>; rel="next"'
    last = api.response("verse/topConcepts", limit=9, offset=1)
    assert names(first.json()["topconcepts"] + last.json()["topconcepts"]) == ["night", "poem"]
    assert "Link" not in last


def test_media_types_and_jsonp(api):
    assert api.response("verse/")["Content-Type"] == "application/json; charset=utf-8"
    linked = api.client.get("/rest/v1/verse/", headers={"Accept": "application/ld+json"})
    assert linked["Content-Type"] == "application/ld+json; charset=utf-8"
    script = api.response("verse/", callback="jQuery_1.done")
    assert script["Content-Type"] == "application/javascript; charset=utf-8"
    assert script.text == f"jQuery_1.done({linked.text});"


def test_addresses_do_not_come_from_the_host_header(api, settings):
    settings.ALLOWED_HOSTS = ["*"]
    response = api.client.get("/rest/v1/verse?lang=es", headers={"Host": "other.example"})
    assert response["Location"] == "/rest/v1/verse/?lang=es"
    answer = api.client.get(response["Location"], headers={"Host": "other.example"}).json()
    assert answer["@context"]["@base"] == f"{Installation.base()}/rest/v1/verse/"
