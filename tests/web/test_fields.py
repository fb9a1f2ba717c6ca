"""A release's fields on its pages."""

import pytest

from concepts.curation.fields.defining import define_field, remove_field
from concepts.publication.publishing import publish
from concepts.skos.fields.field import Field, Kind

from ..pages import Page, visit
from ..vocabularies import FORMS, imported, published

SECRET = ':typo rdfs:subPropertyOf skos:hiddenLabel . :song :typo "Snog"@en .'


def facts(page, within="main"):
    return {
        group.dt.get_text(): [x.get_text() for x in group.find_all("dd", recursive=False)]
        for group in page.soup.select(f"{within} dl > div")
    }


def song(client, more, language="en"):
    published(FORMS + more)
    return Page(
        client, client.get("/scheme/forms/song.html", headers={"Accept-Language": language})
    )


@pytest.mark.parametrize(
    ("language", "lines", "yes"), [("en", "Lines", "yes"), ("es", "Versos", "sí")]
)
def test_values_stand_under_their_labels_in_the_readers_words(client, db, language, lines, yes):
    more = ':lines rdfs:label "lines"@en, "versos"@es . :song :lines 14 ; :isSung true .'
    assert facts(song(client, more, language), ".fields") == {lines: ["14"], "Is sung": [yes]}


def test_dates_are_written_as_people_count_years(client, db):
    page = song(
        client,
        """:song :known "-0043"^^xsd:gYear ; dct:created "2020-02-03T00:00:00"^^xsd:dateTime ;
            dct:modified "2021-02-03T10:20:30.4Z"^^xsd:dateTime .""",
    )
    assert page.texts(".fields dd, .dates dd") == ["44 BCE", "2020-02-03", "2021-02-03 10:20 UTC"]


def test_a_refining_field_stands_with_what_it_refines_and_its_value_is_shown_once(client, db):
    page = song(
        client,
        """:short rdfs:subPropertyOf skos:altLabel ; rdfs:label "acronym"@en .
        :usage rdfs:subPropertyOf skos:scopeNote .
        :song :short "SG"@en ; isothes:broaderGeneric :poem ; skos:broaderTransitive :poem ;
            :usage [ rdf:value "Not for hymns."@en ] ; skos:scopeNote "For all."@en .""",
    )
    assert page.texts(".labels td")[:2] == ["Song", "SG (acronym)"]
    assert facts(page) == {"Broader generic": ["Poem"], "Narrower concept": ["Lullaby"]}
    assert page.texts(".note") == ["Scope note For all.", "Usage Not for hymns."]


def test_a_field_that_refines_hidden_labels_is_on_no_page(client, forms):
    imported(FORMS + SECRET)
    publish(forms, "ana")
    assert "Snog" in client.get("/scheme/forms/song.ttl").text
    for path in ("/scheme/forms/song.html", "/release/forms/2.html"):
        assert "Snog" not in client.get(path).text


def test_a_concept_of_another_scheme_is_a_link_with_its_label(client, db):
    published(
        '<urn:x:m> a skos:ConceptScheme . <urn:x:i> a skos:Concept ; skos:prefLabel "Iamb"@en .',
        "m",
    )
    assert song(client, ":song :metre <urn:x:i> .").follow("Iamb").url == "/scheme/m/i.html"


def test_a_text_field_is_shown_in_the_readers_language_with_its_verse(client, db):
    page = song(client, r':song :opening "Hush"@en, "Duerme,\n  niño"@es .', "es")
    assert page.soup.select_one(".fields dd > p .lines").get_text() == "Duerme,\n  niño"
    assert page.texts(".fields details p") == ["Hush en"]


def test_only_what_has_no_form_is_among_the_other_statements(client, db):
    page = song(
        client,
        ':Air rdfs:subClassOf skos:Concept ; rdfs:label "air"@en . '
        ':song a :Air ; :tune [ :key "G" ] ; :lines 4 .',
    )
    assert facts(page, ".fields") == {"Lines": ["4"], "Type": ["air"]}
    assert "Other statementsTuneG" in page.texts("section")


def test_sources_are_shown_and_the_dates_of_labels_are_folded_away(client, db):
    page = song(
        client,
        """:song skos:definition "It is sung."@en,
            [ rdf:value "It is sung."@en ; dct:source "Grove" ] ;
        skosxl:altLabel [ skosxl:literalForm "Air"@en ; dct:source <https://a.example/> ],
            [ skosxl:literalForm "Tune"@en ; dct:created "2001-02-03"^^xsd:date ] .""",
    )
    assert page.texts(".note :is(p, dd)") == ["It is sung.", "Grove"]
    assert page.texts("section > .of-labels .said dd") == ["https://a.example/"]
    assert page.texts("details:not([open]) .said dd") == ["2001-02-03"]


def test_a_notation_shows_its_type_by_the_label_in_the_latest_release(client, db):
    page = song(client, ':song skos:notation "S"^^:shortCode, "7"^^xsd:token .')
    assert facts(page)["Notation"] == ["7", "S (short code)"]
    publish(imported(FORMS + ':shortCode rdfs:label "letter"@en .'), "ana")
    assert facts(visit(client, page.url))["Notation"] == ["7", "S (letter)"]


def test_a_fields_uri_answers_with_its_definition_and_is_never_listed_as_a_term(client, forms):
    field, _ = define_field(forms, Field("", Kind.NUMBER, {"en": "verses"}, many=False), "ana")
    publish(forms, "ana")
    page = visit(client, "/scheme/forms/field-verses.html")
    assert page.texts("h1") == ["verses field"]
    assert facts(page) == {
        "Labels": ["verses en"],
        "Kind of value": ["number"],
        "Values": ["one"],
        "Required": ["no"],
    }
    assert not visit(client, "/search?q=verses").texts(".hits a")
    remove_field(forms, field.uri, "ana")
    publish(forms, "ana")
    assert visit(client, page.url).texts(".notice") == ["Deprecated. It is no longer to be used."]
    assert not visit(client, "/browse/forms/news").texts("a.deprecated")
