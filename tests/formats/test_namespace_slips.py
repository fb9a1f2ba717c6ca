"""A standard namespace that is slightly wrong is named, and mended on request."""

from io import BytesIO

import pytest

from concepts.formats.files import SlipsError
from concepts.skos import namespaces as ns
from concepts.validation.checking import validate

from ..vocabularies import EX, SCHEME, statements, turtle
from .test_messages import read, refusal
from .test_read import FILES, SONG
from .translatable import assert_translatable

HTTPS = "https://www.w3.org/2004/02/skos/core#"
WRONG = [
    HTTPS,
    "http://www.w3.org/2004/02/skos/core",
    "http://www.w3.org/2004/02/skos/core/",
    "http://w3.org/2004/02/skos/core#",
    "http://www.w3.org/2008/05/skos#",
]
A_SONG = ':song a skos:Concept ; skos:prefLabel "Canción"@es .'


@pytest.mark.parametrize("wrong", WRONG)
@pytest.mark.parametrize("syntax", FILES)
def test_a_wrong_skos_namespace_is_refused_by_name_and_mended(syntax, wrong):
    text = FILES[syntax].replace(ns.SKOS, wrong)
    error = refusal(text)
    assert isinstance(error, SlipsError)
    assert all(each in str(error) for each in (f"<{wrong}>", f"<{ns.SKOS}>", "--repair"))
    assert wrong in text.split("\n")[error.line - 1]
    assert_translatable(error.message, f"{text} {ns.SKOS} https")
    contents = read(text, repair=True)
    assert contents.graph.statements == read(contents.mended).graph.statements == SONG


def test_rdf_xml_with_a_wrong_namespace_for_rdf_itself_is_mended():
    text = FILES["rdf"].replace(ns.RDF, ns.RDF.replace("http:", "https:"))
    assert "RDF namespace is written with https://" in str(refusal(text))
    assert read(text, repair=True).graph.statements == SONG


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (f':song <{HTTPS}altLabel> "Air" .', ':song skos:altLabel "Air" .'),
        (':song <https://purl.org/dc/terms/source> "A" .', ':song dct:source "A" .'),
        (':song <http://purl.org/dc/elements/1.1title> "A" .', ':song dc:title "A" .'),
        (":song <https://www.w3.org/2002/07/owl#deprecated> true .", ":song owl:deprecated true ."),
        (
            ':song skosxl:altLabel [ <https://www.w3.org/2008/05/skos-xl#literalForm> "Air" ] .',
            ':song skosxl:altLabel [ skosxl:literalForm "Air" ] .',
        ),
        (f":p rdfs:subPropertyOf <{HTTPS}note> .", ":p rdfs:subPropertyOf skos:note ."),
        (':song :p "1"^^<https://www.w3.org/2001/XMLSchema#int> .', ':song :p "1"^^xsd:int .'),
    ],
)
def test_a_few_wrong_terms_are_kept_with_a_warning_unless_they_are_mended(written, meant):
    kept = read(turtle(A_SONG + written))
    assert kept.graph.statements == statements(A_SONG + written)
    assert [each.code for each in kept.remarks] == ["namespace_not_mended"]
    assert read(turtle(A_SONG + written), repair=True).graph.statements == statements(
        A_SONG + meant
    )


def test_a_file_is_refused_if_even_one_concept_would_be_lost():
    assert HTTPS in str(refusal(turtle(f"{A_SONG} :ode a <{HTTPS}Concept> .")))


def test_links_to_the_standards_are_no_slips():
    links = f":song rdfs:seeAlso <{HTTPS}Concept> ; owl:imports <{ns.SKOS[:-1]}> ."
    contents = read(turtle(A_SONG + links), repair=True)
    assert (contents.remarks, contents.slips) == ([], [])


def test_other_slips_are_listed_with_it_and_the_mended_file_keeps_its_comments():
    text = (
        f"# Mine\n@prefix skos: <{HTTPS}> .\n<song> a skos:Concept\n skos:prefLabel 'Canción'@es ."
    )
    assert [each.line for each in refusal(text).slips] == [2, 3]
    contents = read(text, repair=True)
    assert contents.graph.statements == SONG
    assert contents.mended.startswith(f"# Mine\n@prefix skos: <{ns.SKOS}> .")


def test_a_note_that_quotes_the_wrong_namespace_stays_as_it_is():
    text = f'<song> a <{HTTPS}Concept> ; <{HTTPS}note> "Not {HTTPS}" .'
    assert f'"Not {HTTPS}"' in read(text, repair=True).mended


def test_an_ontology_with_wrong_namespaces_still_binds(forms, command, tmp_path):
    ontology = turtle(f""":form rdfs:range
        [ owl:onProperty skos:inScheme ; owl:hasValue <{SCHEME}> ] .""")
    (tmp_path / "o.ttl").write_bytes(ontology.replace(b"http://www.w3", b"https://www.w3"))
    command(f"import_ontology {tmp_path}/o.ttl")
    forms.refresh_from_db()
    assert [each.property for each in forms.bound] == [EX + "form"]
    data = turtle(":a rdf:type :Poem ; :form :song .").replace(b"http://www.w3", b"https://www.w3")
    assert "RDF namespace is written with https://" in validate(BytesIO(data), "d.ttl").remarks[0]
