"""The shipped vocabularies and bindings, and the worked example in the manual."""

import io
import re
import subprocess
import sys
from pathlib import Path

import pyshacl
import pytest
from django.db import transaction

from concepts.curation.bindings import import_ontology
from concepts.curation.checking import findings
from concepts.management.first_start import load_fixtures
from concepts.models import Scheme
from concepts.skos import namespaces as ns
from concepts.skos.terms import language_of, split_iri
from concepts.validation.checking import validate

from .servers import ROOT
from .vocabularies import stored

pytestmark = pytest.mark.django_db
MANUAL = (ROOT / "docs" / "ontology.md").read_text()
[HERRERA] = re.findall("```turtle\n(.*?)```", MANUAL, re.DOTALL)
MESSAGES = re.findall("```text\n(.*?)\n```", MANUAL)
AT_LEAST = {
    "genre": 63,
    "poeticType": 2,
    "EducationLevelScheme": 4,
    "typeOfDesignation": 4,
    "typeOfTextualElement": 5,
    "gender": 5,
    "literaryPeriod": 9,
    "socialStatus": 11,
    "religiousAffiliation": 13,
    "roleFunction": 8,
    "typeOfCharacter": 7,
    "certainty": 5,
}


@pytest.fixture(scope="module", autouse=True)
def shipped(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        yield {scheme.slug: scheme for scheme in load_fixtures()}
        transaction.set_rollback(True)


def test_thirty_schemes_are_published_without_errors(shipped):
    assert len(shipped) == 30
    for slug, scheme in shipped.items():
        assert [each for each in findings(scheme) if each.severity == "error"] == []
        assert scheme.latest_release.concept_count >= AT_LEAST.get(slug, 2 * (slug != "school"))
    assert not Scheme.objects.filter(slug="genre").get().has_unpublished_changes


def test_the_skosify_command_is_silent_on_every_shipped_scheme(shipped, client, tmp_path):
    def printed(slug):
        line = [Path(sys.executable).with_name("skosify"), f"{slug}.ttl", "-o", "out.ttl"]
        done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    for slug in shipped:
        content = client.get(f"/scheme/{slug}.ttl").content
        assert f"owl:versionIRI <http://127.0.0.1:8000/release/{slug}/1>" in content.decode()
        (tmp_path / f"{slug}.ttl").write_bytes(content)
    assert {slug: printed(slug) for slug in shipped} == dict.fromkeys(shipped, (0, ""))


def test_every_concept_has_english_and_spanish_and_a_uri_that_resolves(shipped, client):
    for scheme in shipped.values():
        graph = stored(scheme)
        for uri in graph.concepts:
            for predicate in (ns.PREF_LABEL, ns.DEFINITION):
                assert {"en", "es"} <= set(map(language_of, graph.objects(uri, predicate))), uri
            assert client.get(uri.removeprefix("http://127.0.0.1:8000")).status_code == 303


def test_school_is_empty_and_deprecated_in_favour_of_literary_period(shipped):
    graph, uri = stored(shipped["school"]), shipped["school"].uri
    assert (graph.concepts, graph.is_deprecated(uri)) == ({}, True)
    assert graph.objects(uri, ns.REPLACED_BY) == [shipped["literaryPeriod"].uri]


@pytest.mark.parametrize(
    ("period", "messages"),
    [
        ("<literaryPeriod/renaissance>", []),
        ('"Renacimiento"', MESSAGES[:1]),
        ("<genre/sonnet>", MESSAGES[1:]),
    ],
)
def test_the_manuals_example_gets_the_same_verdict_from_us_and_pyshacl(client, period, messages):
    data = HERRERA.replace("<literaryPeriod/renaissance>", period)
    report = validate(io.BytesIO(data.encode()), "herrera.ttl")
    assert (report.checked, [fault.message for fault in report.faults]) == (10, messages)
    shapes = client.get("/shapes.ttl").content.decode()
    formats = {"data_graph_format": "turtle", "shacl_graph_format": "turtle"}
    assert pyshacl.validate(data, shacl_graph=shapes, **formats)[0] == (not messages)


@pytest.mark.parametrize(
    ("file", "declared", "drifted"),
    [
        ("ontopoetry-core.ttl", 15, {"EducationLevelScheme"}),
        ("postdata-core-v1.ttl", 13, set()),
        (
            "ontopoetry-poetic-analysis.ttl",
            24,
            {
                *("clausulaSchemeType", "rhymeDispositionType"),
                *("typeOfRhymeMatching", "typeOfStanzaEdition"),
            },
        ),
    ],
)
def test_postdatas_ontologies_declare_what_is_shipped(corpus, file, declared, drifted):
    data = (corpus / "ontologies" / file).read_bytes()
    report = import_ontology(data, file, "test", Scheme.objects.all())
    assert len(report.outcomes) == declared
    assert not any(each.is_new for each in report.bound)
    assert drifted == {
        each.scheme.slug
        for each in report.not_found
        if each.declaration.property in [binding.property for binding in each.scheme.bound]
    }


def test_postdatas_sample_data_gets_useful_reports(corpus):
    found = {}
    for path in (corpus / "ontologies").glob("data-*.ttl"):
        for fault in validate(io.BytesIO(path.read_bytes()), path.name).faults:
            [meant] = fault.suggestions or fault.found_in
            found[split_iri(fault.value)[1]] = (fault.count, meant.scheme, meant.label)
    assert found == {
        "FeminineRhyme": (1, "clausulaSchemeType", "Feminine rhyme"),
        "Consonant": (1, "typeOfRhymeMatching", "Consonant rhyme"),
        "Cuarteto": (2, "metricalType", "Quatrain"),
    }
