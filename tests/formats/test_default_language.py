"""`--language` tags what is words in a language, and nothing else."""

import pytest

from ..vocabularies import statements, turtle
from .test_messages import read

DECLARED = """
:nickname rdfs:subPropertyOf :name . :name rdfs:subPropertyOf skos:altLabel .
:caption rdfs:subPropertyOf rdfs:label . :aside rdfs:subPropertyOf skos:note .
:code rdfs:subPropertyOf rdfs:label, skos:notation .
:siglum rdfs:subPropertyOf skos:altLabel .
:shape sh:path :siglum ; <http://schema.org/rangeIncludes> <http://schema.org/Text> .
"""
XKOS = "http://rdf-vocabulary.ddialliance.org/xkos#"


@pytest.mark.parametrize(
    "text",
    [
        ':a rdfs:label "A" ; rdfs:comment "A" ; dct:title "A" ; dc:description "A" .',
        ':a :nickname "A" ; :caption "A" ; :aside "A" .',
        f':a <{XKOS}inclusionNote> "A", :n . :n <{XKOS}plainText> "A" .',
        ':a :aside :n . :n rdf:value "A" ; dct:date "2020" ; dct:creator "Ana" .',
        ':a skos:notation "7" ; dct:identifier "7" ; dct:created "2020" ; :code "7" ; :other "7" .',
        ':a :siglum "7" ; :weight :w . :w rdf:value "7" .',
        ':a rdfs:comment "<b>7</b>"^^rdf:HTML, "Siete"@es .',
    ],
)
def test_labels_titles_and_notes_are_tagged_but_no_codes_or_dates(text):
    graph = read(turtle(DECLARED + text), language="en").graph
    assert graph.statements == statements(DECLARED + text.replace('"A"', '"A"@en'))
