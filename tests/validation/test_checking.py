import gzip
import io
import json
from pathlib import Path

import pyshacl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.formats.rdf.read import read_rdf
from concepts.formats.registry import FORMATS
from concepts.skos.graph import Graph
from concepts.validation import checking

from ..pages import visit
from ..vocabularies import EX, statements, turtle


def report_on(text):
    return checking.validate(io.BytesIO(turtle(text)), "data.ttl")


def passes_shacl(client, text):
    shapes = client.get("/shapes.ttl").content.decode()
    formats = {"data_graph_format": "turtle", "shacl_graph_format": "turtle"}
    return pyshacl.validate(turtle(text).decode(), shacl_graph=shapes, meta_shacl=True, **formats)[
        0
    ]


@pytest.mark.parametrize(
    ("value", "kind", "meant", "reason", "is_fixed"),
    [
        ('" cancion "@fr', "plain-text", ["song"], "label", True),
        (f'"{EX}song"', "plain-text", ["song"], "exact match", True),
        ('"Ditty"', "plain-text", ["song"], "label", True),
        ('"Lay"', "plain-text", ["song", "sonnet"], "label", False),
        ('"Sonet"', "plain-text", ["sonnet"], "spelling", False),
        ("12", "plain-text", [], None, False),
        (":old", "deprecated", ["song"], "successor", True),
        ("<http://other.org/ditty>", "deprecated", ["song"], "successor", True),
        (":gone", "deprecated", [], None, False),
        (":iamb", "other-scheme", [], None, False),
        (":air", "other-scheme", ["song"], "exact match", True),
        ("<https://www.wikidata.org/wiki/Q7>", "unknown", ["song"], "exact match", True),
        ("<http://other.org/tune>", "unknown", [], None, False),
        (":Lullaby", "unknown", ["lullaby"], "label", True),
        (':x . :x rdfs:label "Nana"', "unknown", ["lullaby"], "label", True),
        ("[]", "unknown", [], None, False),
    ],
)
def test_fault_is_named_with_the_concept_that_was_meant(value, kind, meant, reason, is_fixed):
    [fault] = report_on(f":a :form {value} .").faults
    assert (fault.kind, bool(fault.replacement)) == (kind, is_fixed)
    assert [(x.uri, x.reason) for x in fault.suggestions] == [(EX + x, reason) for x in meant]


@pytest.mark.parametrize(
    ("text", "is_valid"),
    [
        (":a :form :song, <http://other.org/air> ; :free 1 .", True),
        (":a :form :old .", False),
        (":a :form <http://other.org/ditty> .", False),
        (':a a :Other ; :form "Song" .', False),
        (":a :kind :song, :iamb .", True),
        (":a :kind :nothing .", False),
        ("[ :kind :iamb ; a :Line ] . [ :kind :song ; a :Work ] .", True),
        ("[ :kind :iamb ; a :Work ] .", False),
        (":a :kind :song ; a :Verse . :Verse rdfs:subClassOf :Line .", False),
        (":a :kind wd:Q7 ; a :Line, :Work .", True),
        (":a :kind :song ; a :Line, :Work .", False),
    ],
)
def test_shapes_and_our_check_agree(client, text, is_valid):
    assert (report_on(text).valid, passes_shacl(client, text)) == (is_valid, is_valid)


def test_faults_are_counted_and_the_rarest_only_counted(monkeypatch):
    monkeypatch.setattr(checking, "MAX_FAULTS_LISTED", 1)
    report = report_on(':a :form "Nana", :x, :x, :song . :b :form :x . :c <urn:x:form> 1 .')
    assert [(fault.value, fault.count) for fault in report.faults] == [(EX + "x", 2)]
    assert (report.checked, report.faulty, report.replaceable) == (4, 3, 1)
    assert report.remarks == [
        "1 rarer fault not listed.",
        f"<urn:x:form> is not bound, so it was not checked. <{EX}form> is.",
    ]


@pytest.mark.parametrize("suffix", FORMATS)
def test_fix_replaces_the_unambiguous_values_and_nothing_else(command, suffix):
    rest = r':b :form "Lay" ; :n "01"^^xsd:integer, "a\r\nb"^^xsd:string, "Nana"@en-GB .'
    given = Graph(statements(f'[] :form "Nana", :old . {rest}'))
    Path(f"in.{suffix}.gz").write_bytes(gzip.compress(FORMATS[suffix].write(given, "")))
    result = command(f"validate_data in.{suffix}.gz --fix -o out.{suffix}", 1)
    assert f"Wrote out.{suffix} with 2 values replaced; 1 left." in result.out
    written = read_rdf(Path(f"out.{suffix}").read_bytes(), "out", EX).graph
    assert written.statements == statements(f"[] :form :lullaby, :song . {rest}")


def test_command_gives_its_verdict_as_status_and_json(command):
    Path("good.ttl").write_bytes(turtle(":a :form :song ."))
    Path("broken.ttl").write_bytes(turtle("\n:a :form ."))
    assert json.loads(command("validate_data good.ttl --json").out)["valid"] is True
    assert "broken.ttl, line 2" in command("validate_data broken.ttl --fix -o out.ttl", 1).err
    assert not Path("out.ttl").exists()
    Path("empty.ttl").touch()
    assert "no statements" in command("validate_data empty.ttl", 1).err
    assert "go together" in command("validate_data good.ttl --fix", 1).err


def test_page_and_api_report_to_anybody_and_store_nothing(client, settings):
    data = turtle(':a :form "<b id=x>Nana" .')
    with CaptureQueriesContext(connection) as queries:
        page = visit(client, "/validate/").form("main form")
        page = page.submit(file=SimpleUploadedFile("a.ttl", data))
        as_field = client.post("/api/v1/validate/", {"file": SimpleUploadedFile("a.ttl", data)})
        as_body = client.post("/api/v1/validate/", data, content_type="text/turtle")
    assert '"<b id=x>Nana" is plain text' in page.text
    assert as_field.json()["faults"] == as_body.json()["faults"] != []
    assert all(query["sql"].strip().startswith("SELECT") for query in queries)
    broken = client.post("/api/v1/validate/", b"\n<a", content_type="text/turtle")
    assert (broken.status_code, "line 2" in broken.json()["error"]["message"]) == (400, True)
    settings.MAX_ANONYMOUS_UPLOAD = 10
    assert client.post("/api/v1/validate/", data, content_type="text/turtle").status_code == 413


def test_bindings_are_listed_and_a_scheme_says_where_it_is_used(client):
    assert visit(client, "/ontology/").texts("tbody b") == [
        "Line",
        "kind",
        "Work",
        "form",
        "Work",
        "kind",
    ]
    assert visit(client, "/scheme/metres.html").texts(".term b") == ["kind", "Line"]
