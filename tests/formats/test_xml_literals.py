"""Markup in RDF/XML stays as it was written, and well formed."""

from xml.etree import ElementTree

import pytest

from concepts.formats.registry import FORMATS
from concepts.skos import namespaces as ns
from concepts.skos.errors import ReadError
from concepts.skos.terms import Literal, parse_literal

from .test_read import LABEL, SONG, read, xml

XHTML = "http://www.w3.org/1999/xhtml"
BOLD = f'A <b xmlns="{XHTML}">hard <i>grey</i></b> stone'
CASES = [
    ("", BOLD, BOLD),
    (f'xmlns="{XHTML}"', "A <b>hard <i>grey</i></b> stone", BOLD),
    ("", "<p>a<br/>b</p>", "<p>a<br></br>b</p>"),
    ('xml:lang="en"', "1 &lt; 2 <![CDATA[& 3]]><!-- why -->", "1 &lt; 2 &amp; 3<!-- why -->"),
    (
        'xmlns:h="urn:h" xmlns:k="urn:k" xmlns:unused="urn:u"',
        """<h:a k:z="1" title='"&amp;' xml:lang="en"><h:b/></h:a><h:c/>""",
        '<h:a xmlns:h="urn:h" xmlns:k="urn:k" title="&quot;&amp;" xml:lang="en" k:z="1">'
        '<h:b></h:b></h:a><h:c xmlns:h="urn:h"></h:c>',
    ),
    ("", '<a xmlns="urn:a"><b xmlns="">c</b></a>', '<a xmlns="urn:a"><b xmlns="">c</b></a>'),
    (
        "",
        '<skos:note rdf:parseType="Literal">a</skos:note>',
        f'<skos:note xmlns:rdf="{ns.RDF}" xmlns:skos="{ns.SKOS}" rdf:parseType="Literal">'
        "a</skos:note>",
    ),
    ("", "\n <p>a</p>\n", "\n <p>a</p>\n"),
    ("", "", ""),
]


def note(attributes, content):
    return f'<skos:note {attributes} rdf:parseType="Literal">{content}</skos:note>'


@pytest.mark.parametrize(("attributes", "content", "expected"), CASES)
def test_an_xml_literal_has_just_the_namespaces_that_it_uses(attributes, content, expected):
    graph = read(xml(note(attributes, content) + LABEL)).graph
    [(subject, _, term)] = graph.statements - SONG
    assert parse_literal(term) == Literal(expected, "", ns.RDF + "XMLLiteral")
    ElementTree.fromstring(f"<root>{expected}</root>")
    for each in FORMATS.values():
        assert read(each.write(graph, subject)).graph.statements == graph.statements


def test_a_fault_after_an_xml_literal_has_its_own_line():
    with pytest.raises(ReadError) as caught:
        read(xml(note("", '<p\nid="a">b\n</p>') + '\n<skos:note rdf:nodeID="1"/>'))
    assert caught.value.line == 6
