"""What a published file says of its scheme and of its release."""

import subprocess
import sys
from pathlib import Path

import pytest
from django.utils import timezone
from rdflib import DCTERMS, OWL, RDFS, XSD, Literal, URIRef

from concepts.curation.changes import apply
from concepts.curation.importing import ImportOptions, import_file
from concepts.formats.registry import DOWNLOADS
from concepts.models import Installation, Scheme
from concepts.publication.publishing import publish
from concepts.publication.rebasing import rebase
from concepts.skos.difference import Difference

from ..admin.steps import difference, scheme_page
from ..pages import visit
from ..skos.judge import parsed
from ..vocabularies import FORMS, SCHEME, imported, published

pytestmark = pytest.mark.django_db
BASE = "http://127.0.0.1:8000"
OWN_VERSION = f'<{SCHEME}> owl:versionInfo "1", "beta" ; dct:issued "2001-02-03"^^xsd:date .'


def said(client, predicate, slug="forms", uri=SCHEME):
    graph = parsed(client.get(f"/scheme/{slug}.ttl").content, "ttl")
    return set(graph.objects(URIRef(uri), predicate))


def stamped(text=FORMS):
    scheme = imported(text)
    apply(scheme, Difference(), "ana", "Edited", {"stamps_releases": True})
    publish(scheme, "ana")
    return scheme


@pytest.mark.parametrize(
    ("about", "labels"),
    [
        ('dct:title "Forms"@en, "Formas"@es', {("Forms", "en"), ("Formas", "es")}),
        ('dc:title " Forms ", ""@en', {("Forms", None)}),
        ('dct:title "Forms"@en ; rdfs:label "F"@en', {("F", "en")}),
        ('dct:title "Forms"@en ; skos:prefLabel "F"@en', set()),
    ],
)
def test_a_title_is_a_label_too_unless_there_is_one(client, tmp_path, about, labels):
    published(f"<{SCHEME}> a skos:ConceptScheme ; {about} . :poem a skos:Concept .")
    assert {(str(x), x.language) for x in said(client, RDFS.label)} == labels
    (tmp_path / "forms.ttl").write_bytes(client.get("/scheme/forms.ttl").content)
    skosify = [Path(sys.executable).with_name("skosify"), "forms.ttl", "-o", "out.ttl"]
    assert subprocess.run(skosify, cwd=tmp_path, capture_output=True).stderr == b""


def test_the_label_follows_the_title_also_after_a_download_came_back(client, forms):
    import_file(client.get("/scheme/forms.ttl").content, "forms.ttl", "ana")
    titles = (f'<{SCHEME}> dct:title "{each}"@en .' for each in ("Forms", "Shapes"))
    apply(forms, difference(*titles), "ana", "Edited")
    publish(forms, "ana")
    assert said(client, RDFS.label) == {Literal("Shapes", "en"), Literal("Formas", "es")}


def test_a_stamp_stands_beside_what_the_scheme_states(client):
    scheme = stamped(FORMS + OWN_VERSION)
    apply(scheme, difference(added=':song skos:altLabel "Air"@en .'), "ana", "Edited")
    publish(scheme, "ana")
    assert said(client, OWL.versionIRI) == {URIRef(f"{BASE}/release/forms/2")}
    assert set(map(str, said(client, OWL.versionInfo))) == {"1", "2", "beta"}
    days = ("2001-02-03", timezone.now().date().isoformat())
    assert said(client, DCTERMS.issued) == {Literal(x, datatype=XSD.date) for x in days}


def test_an_imported_scheme_has_no_stamp(client, forms):
    assert said(client, OWL.versionIRI) == said(client, DCTERMS.issued) == set()


@pytest.mark.parametrize("replace", [False, True])
@pytest.mark.parametrize("text", [FORMS, FORMS + OWN_VERSION], ids=["plain", "own version"])
def test_a_stamped_file_comes_back_without_a_change(client, text, replace):
    Installation.settle_base(BASE)
    stamped(text)
    files = {x: client.get(f"/scheme/forms.{x}").content for x in DOWNLOADS}
    assert all(b"/release/forms/1" in files[x] for x in files.keys() - {"xlsx"})
    for has_moved in (False, True):
        if has_moved:
            rebase(BASE, "https://vocab.example.org", "ana")
        for suffix, content in files.items():
            options = ImportOptions(replace=replace)
            report = import_file(content, f"forms.{suffix}", "ana", None, options)
            assert [each.change for each in report.schemes] == [None], suffix


def test_a_stamp_alone_makes_no_further_release():
    scheme = stamped()
    apply(scheme, difference(added=f":poem skos:topConceptOf <{SCHEME}> ."), "ana", "Edited")
    assert publish(scheme, "ana") is None


def test_another_schemes_stamp_is_a_statement_like_any_other(client):
    stamped()
    report = import_file(client.get("/scheme/forms.ttl").content, "forms.ttl", "ana", "copy")
    publish(report.schemes[0].scheme, "ana")
    assert said(client, OWL.versionIRI, "copy") == {URIRef(f"{BASE}/release/forms/1")}


def test_the_admin_makes_stamped_schemes_and_switches_the_stamp(admin_client):
    visit(admin_client, "/admin/concepts/scheme/add/").form().submit(title="Metres")
    scheme = Scheme.objects.get()
    scheme_page(admin_client, scheme, "publish").form("#decision").submit("_publish")
    assert said(admin_client, OWL.versionInfo, "metres", scheme.uri) == {Literal("1")}
    scheme_page(admin_client, scheme, "change").form("#editor").submit(stamps_releases=None)
    page = scheme_page(admin_client, scheme, "publish")
    assert "will no longer say which release" in page.text
    assert "Published release 2" in page.form("#decision").submit("_publish").text
    assert said(admin_client, OWL.versionInfo, "metres", scheme.uri) == set()
    change = visit(admin_client, f"/admin/concepts/change/{scheme.changes.first().pk}/change/")
    assert change.texts(".lines .name") == ["stamps releases"] * 2
