"""A character that XML cannot carry, such as Word's line break, harms nothing but that format."""

from xml.etree.ElementTree import fromstring

import pytest

from concepts.publication.publishing import publish
from concepts.static_site import export_site

from ..vocabularies import SCHEME, imported

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.mark.parametrize("escape", [r"\u000B", r"\u0000", r"\u001F", r"\uFFFF"])
def test_documents_about_all_schemes_and_the_static_site_are_still_made(client, tmp_path, escape):
    text = f'"one{escape}two"@en'
    scheme = imported(f"""
        <{SCHEME}> a skos:ConceptScheme ; dct:title {text} ; dct:description {text} ;
            dct:creator {text} ; dct:rights {text} .
        :a a skos:Concept ; skos:prefLabel {text} ; skos:definition {text} .
    """)
    publish(scheme, "bea", "one\vtwo")
    for path in ("/catalog.rdf", "/release/forms.atom"):
        assert "one two" in "".join(fromstring(client.get(path).content).itertext()), path
    for path in ("/", "/catalog.ttl", "/scheme/forms.xlsx", "/scheme/forms/a.html"):
        assert client.get(path).status_code == 200, path
    for path in ("/scheme/forms.rdf", "/scheme/forms/a.rdf"):
        assert client.get(path).status_code == 406, path
    xml = {"Accept": "application/rdf+xml"}
    for path in ("/rest/v1/forms/data", "/sparql?query=DESCRIBE ?s { ?s ?p ?o }"):
        response = client.get(path, headers=xml, follow=True)
        assert response.status_code < 500, path
    export_site(tmp_path / "site")
    assert (tmp_path / "site/catalog.rdf").read_bytes() == client.get("/catalog.rdf").content
