"""The old addresses of a concept that has moved from one scheme here to another."""

import pytest

from concepts.curation.importing import ImportOptions, import_file
from concepts.models import Installation
from concepts.publication.publishing import publish
from concepts.static_site import export_site

from ..pages import visit
from ..vocabularies import EX, turtle

FILE = """
:plants a skos:ConceptScheme ; dct:title "Plants"@en .
:wild a skos:ConceptScheme ; dct:title "Wild fungi"@en .
:oak a skos:Concept ; skos:prefLabel "Oak"@en ; skos:inScheme :plants ; skos:related <{uri}> .
:morel a skos:Concept ; skos:prefLabel "Morel"@en ; skos:inScheme :wild .
<{uri}> a skos:Concept ; skos:prefLabel "Truffle"@en ; skos:inScheme :{scheme} .
"""


def move(uri, then_publish):
    for home, slugs in (("plants", ("plants", "wild")), ("wild", then_publish)):
        data = turtle(FILE.format(uri=uri, scheme=home))
        report = import_file(data, "life.ttl", "ana", options=ImportOptions(replace=True))
        for each in report.schemes:
            if each.scheme.slug in slugs:
                publish(each.scheme, "ana")


@pytest.mark.parametrize("is_under_the_old_address", [False, True])
def test_old_addresses_lead_to_the_scheme_that_has_it_now(client, db, is_under_the_old_address):
    uri = (f"{Installation.base()}/scheme/plants/" if is_under_the_old_address else EX) + "truffle"
    move(uri, ("plants", "wild"))
    for old, new in (("", ".ttl"), (".rdf", ".rdf"), (".html?lang=es", ".html?lang=es")):
        answer = client.get(f"/scheme/plants/truffle{old}")
        assert (answer.status_code, answer["Location"]) == (303, f"/scheme/wild/truffle{new}")
    assert visit(client, "/scheme/plants/oak.html").soup.select("dd [href*='wild/truffle']")
    assert "Truffle" in visit(client, "/browse/plants/news").texts("main a")
    for path in ("schemes/plants/concepts/truffle", f"lookup/?scheme=plants&uri={uri}"):
        answer = client.get(f"/api/v1/{path}").json()
        assert (answer["scheme"], answer["label"]) == ("wild", "Truffle")
    assert client.get("/rest/v1/plants/label", {"uri": uri}).json()["prefLabel"] == "Truffle"


def test_until_the_new_scheme_has_published_it_they_say_where_it_went(client, db):
    move(EX + "truffle", ("plants",))
    page = visit(client, "/scheme/plants/truffle.html")
    assert page.texts(".notice") == ["This is now in another scheme: Wild fungi"]
    assert f"<{EX}wild>" in client.get("/scheme/plants/truffle.nt").text
    assert client.get("/api/v1/schemes/plants/concepts/truffle").json()["movedTo"] == [EX + "wild"]
    assert "wild" in client.get("/rest/v1/plants/data", {"uri": EX + "truffle"}).text


@pytest.mark.django_db(transaction=True)
def test_a_static_site_has_its_present_documents_at_the_old_address(tmp_path):
    move(EX + "truffle", ("plants", "wild"))
    export_site(tmp_path / "site")
    for suffix in ("html", "ttl"):
        assert "Truffle" in (tmp_path / f"site/scheme/plants/truffle.{suffix}").read_text()
