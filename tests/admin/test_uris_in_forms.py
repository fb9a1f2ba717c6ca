"""Choosing how URIs are made, and correcting them, in the admin."""

from concepts.models import Concept, Scheme

from ..pages import visit
from ..vocabularies import EX, SCHEME, imported
from .steps import add_form, form_of, form_page

OWN = "http://127.0.0.1:8000/scheme/forms/"


def test_a_draft_follows_its_label_and_is_corrected_at_the_same_address(admin_client, forms):
    add_form(admin_client, forms).submit(**{"labels-0-text": "Oed"})
    row = Concept.objects.get(label="Oed")
    form_of(admin_client, forms, OWN + "oed").submit(**{"labels-0-text": "Ode"})
    assert Concept.objects.get(pk=row.pk).uri == OWN + "ode"
    refused = form_of(admin_client, forms, OWN + "oed").submit(given_uri=EX + "song")
    assert "is taken" in refused.texts("#field-given_uri .errorlist")[0]
    page = form_of(admin_client, forms, OWN + "ode").submit(given_uri=OWN + "lyric-ode")
    assert 'Corrected the URI of "Ode"' in page.text
    assert (
        OWN + "lyric-ode" in visit(admin_client, f"/admin/concepts/concept/{row.pk}/change/").text
    )
    assert not form_page(admin_client, forms, "song").texts("#field-given_uri")


def test_the_suggested_counter_is_chosen_in_the_form_of_the_scheme(admin_client):
    scheme = imported(
        f"<{SCHEME}> a skos:ConceptScheme . :t8 a skos:Concept . :t9 a skos:Concept ."
    )
    assert OWN + "t10" in form_page(admin_client, scheme, SCHEME).texts("#counter-hint")[0]
    page = form_of(admin_client, scheme, SCHEME).submit(identifiers="counter", order="label")
    assert page.texts("#counter-hint") == [f"The next URI is {OWN}t10"]
    assert scheme.changes.first().settings == {
        "identifiers": ["label", "counter"],
        "order": ["auto", "label"],
    }
    add_form(admin_client, scheme).submit(**{"labels-0-text": "Ode"})
    assert Concept.objects.get(label="Ode").uri == OWN + "t10"


def test_a_missing_notation_is_refused_beside_the_notations(admin_client, forms):
    Scheme.objects.update(identifiers="notation")
    refused = add_form(admin_client, forms).submit(**{"labels-0-text": "Ode"})
    assert "Give a notation" in refused.texts("#notations .errorlist")[0]
    refused.form("#editor").submit(**{"notations-0-text": "4.1"})
    assert Concept.objects.get(label="Ode").uri == OWN + "4.1"


def test_the_translation_grid_goes_on_with_the_uri_that_it_showed(admin_client, forms):
    add_form(admin_client, forms).submit(**{"labels-0-text": "Oed"})
    for language, original, text in [("en", '"Oed"@en', "Ode"), ("es", "", "Oda")]:
        cell = {"kind": "label", "language": language, "original": original, "text": text}
        address = f"/admin/concepts/scheme/{forms.pk}/translate/"
        assert admin_client.post(address, {"uri": OWN + "oed", **cell}).status_code == 200
    assert Concept.objects.get(uri=OWN + "ode").languages.split() == ["en", "es"]
