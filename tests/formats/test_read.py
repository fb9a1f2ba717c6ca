import gzip
import json
import socket

import pytest

from concepts.formats import archives
from concepts.formats.rdf.read import read_rdf
from concepts.skos import namespaces as ns
from concepts.skos.errors import ReadError
from concepts.skos.terms import Literal, parse_literal

from ..vocabularies import EX, statements, turtle


def xml(body, prologue=""):
    root = f'<rdf:RDF xmlns:rdf="{ns.RDF}" xmlns:skos="{ns.SKOS}">'
    concept = f'<skos:Concept rdf:about="{EX}song">\n{body}\n</skos:Concept>'
    return f"{prologue}{root}\n{concept}\n</rdf:RDF>\n"


def jsonld(**properties):
    node = {"@context": {"label": ns.PREF_LABEL}, "@id": EX + "song", "@type": ns.CONCEPT}
    return json.dumps(node | properties, ensure_ascii=False, indent=1)


def read(data):
    return read_rdf(data.encode() if isinstance(data, str) else data, "song", EX)


def labels(data):
    return [parse_literal(o) for _, _, o in read(data).graph.having(ns.PREF_LABEL)]


LABEL = '<skos:prefLabel xml:lang="es">Canción</skos:prefLabel>'
SONG = {(EX + "song", ns.TYPE, ns.CONCEPT), (EX + "song", ns.PREF_LABEL, '"Canción"@es')}
FILES = {
    "ttl": turtle(':song a skos:Concept ;\n skos:prefLabel "Canción"@es .').decode(),
    "nt": f'<{EX}song> <{ns.TYPE}> <{ns.CONCEPT}> .\n<{EX}song> <{ns.PREF_LABEL}> "Canción"@es .\n',
    "rdf": xml(LABEL, '<?xml version="1.0" encoding="utf-8"?>\n'),
    "jsonld": jsonld(label={"@value": "Canción", "@language": "es"}),
}
SAVED = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "bom": lambda text: text.encode("utf-8-sig"),
    "two boms": lambda text: ("\ufeff" + text).encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-le without bom": lambda text: text.encode("utf-16-le"),
    "utf-16-be without bom": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "gzipped utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "blank first line": lambda text: b"\n" + text.encode(),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("syntax", FILES)
def test_each_syntax_reads_the_same_however_it_was_saved(syntax, saved):
    document = read(SAVED[saved](FILES[syntax]))
    assert (document.graph.statements, document.remarks) == (SONG, [])


def test_xml_is_read_in_the_encoding_it_declares():
    data = xml(LABEL, '<?xml version="1.0" encoding="ISO-8859-1"?>').encode("latin-1")
    assert read(data).graph.statements == SONG


def test_xml_entities_are_expanded():
    prologue = f'<!DOCTYPE rdf:RDF [<!ENTITY ex "{EX}">]>'
    assert read(xml(LABEL, prologue).replace(f"{EX}song", "&ex;song")).graph.statements == SONG


def test_relative_uris_are_under_the_base():
    assert statements('<song> a skos:Concept ; skos:prefLabel "Canción"@es .') == SONG


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ('"01"^^xsd:integer', Literal("01", "", ns.XSD + "integer")),
        ("+1.50", Literal("+1.50", "", ns.XSD + "decimal")),
        ('"2020-01-01T00:00Z"^^xsd:date', Literal("2020-01-01T00:00Z", "", ns.XSD + "date")),
        ('"a"^^xsd:string', Literal("a", "", ns.XSD + "string")),
        ('"a"', Literal("a")),
        ('""@en', Literal("", "en")),
        ('" e\u0301 "@zh-Hant-TW', Literal(" e\u0301 ", "zh-Hant-TW")),
        (r'"\t\r\n\u0000\"\\"', Literal('\t\r\n\0"\\')),
        (f'"{ns.XSD}"', Literal(ns.XSD)),
    ],
)
def test_turtle_literals_are_kept_exactly(written, expected):
    assert labels(turtle(f":a skos:prefLabel {written} .")) == [expected]


@pytest.mark.parametrize(
    ("attribute", "content", "expected"),
    [
        ('xml:lang=""', "a", Literal("a")),
        ('xml:lang="en-gb"', " a\r\nb&#13; ", Literal(" a\nb\r ", "en-GB")),
        ("", "<![CDATA[<b>]]> &amp; c", Literal("<b> & c")),
        ("", "a<!-- why -->b", Literal("ab")),
        ("", "\n<![CDATA[<!--a-->]]><![CDATA[]]> ", Literal("\n<!--a--> ")),
        ("", " <!-- <![CDATA[\n --><?pi ?>a", Literal(" a")),
        ("", " \n", Literal(" \n")),
        ("", "", Literal("")),
        (f'rdf:datatype="{ns.XSD}string"', "a", Literal("a", "", ns.XSD + "string")),
    ],
)
def test_xml_literals_are_kept_exactly(attribute, content, expected):
    assert labels(xml(f"<skos:prefLabel {attribute}>{content}</skos:prefLabel>")) == [expected]


@pytest.mark.parametrize(
    ("data", "line", "cause"),
    [
        (turtle("\n:a :b :c .\n:a :b ."), 3, "not a valid RDF object"),
        (turtle("\n:a nope:b :c ."), 2, "nope: has not been declared"),
        (turtle("\n:a :b “c” ."), 2, "curly quotes"),
        (turtle("\n:a :b <c d> ."), 2, "IRI"),
        (turtle('\n:a :b "ñu", ') + b'"\xe9" .', 2, "0xE9 is not UTF-8"),
        (b"\xef\xbb\xbf#\n\n\xe9", 3, "0xE9 is not UTF-8"),
        (xml("<skos:note>a</skos:example>"), 3, "mismatched tag"),
        (xml(LABEL).removesuffix("</rdf:RDF>\n"), 5, "ends before its last closing tag"),
        (xml('<skos:broader rdf:resource="http://example.org/a b"/>'), 3, "not a valid URI"),
        (xml('<skos:note xml:lang="en_GB">a</skos:note>'), 3, "not a language tag"),
        (xml('<skos:note rdf:nodeID="1"/>'), 3, "nodeID"),
        (xml('<!--\n\n-->\n<skos:note rdf:nodeID="1"/>'), 6, "nodeID"),
        (xml("", '<!DOCTYPE x [<!ENTITY e SYSTEM "other.xml">]>'), 1, "never read"),
        (xml("", '<?xml version="1.0" encoding="nope"?>'), 1, "encoding nope is unknown"),
        ('{\n"@id": "a",\n}', 3, "railing comma"),
        (jsonld(label={"@id": "http://example.org/a b"}), 8, "not a valid URI"),
        (gzip.compress(b"# nothing")[:-9], None, "gzip archive is damaged"),
        (b"PK\x03\x04", None, "zip archive"),
        ("<!DOCTYPE html><html></html>", None, "web page"),
        (turtle(":a :b <<( :a :b :c )>> ."), None, "RDF 1.2"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_an_error_names_file_line_and_cause(data, line, cause):
    with pytest.raises(ReadError, match=cause) as caught:
        read(data)
    assert str(caught.value).partition(":")[0] == (f"song, line {line}" if line else "song")


def test_entities_that_multiply_are_refused():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(6))
    with pytest.raises(ReadError, match="expands to more than"):
        read(xml("<skos:note>&e6;</skos:note>", f'<!DOCTYPE x [<!ENTITY e0 "a">{entities}]>'))


def test_the_size_limit_counts_unpacked_bytes(monkeypatch):
    monkeypatch.setattr(archives, "MAX_BYTES", 1000)
    with pytest.raises(ReadError, match="it holds more than"):
        read(gzip.compress(b" " * 1001))


@pytest.mark.parametrize("context", ['"{}"', '["{}"]', '{{"@version": 1.1, "@import": "{}"}}'])
def test_a_remote_context_is_named_and_never_fetched(context):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        address = f"http://127.0.0.1:{server.getsockname()[1]}/context"
        with pytest.raises(ReadError, match=f"line 2: its @context is at {address}, which is not"):
            read(f'{{\n"@context": {context.format(address)}, "@id": "song"}}')
        with pytest.raises(BlockingIOError):
            server.accept()


def test_json_keys_without_a_uri_are_reported():
    remarks = read(jsonld(colour="red")).remarks
    assert remarks == ["Not read, because the file gives them no URI: colour."]


def test_statements_of_a_named_graph_are_kept_with_a_remark():
    document = read(f'{{"@id": "{EX}graph", "@graph": [{FILES["jsonld"]}]}}')
    assert document.graph.statements == SONG
    assert document.remarks == ["The statements of named graphs are kept, without the names."]


def test_blank_nodes_are_named_by_content_not_by_label_or_order():
    assert statements(":a :p _:x, _:y . _:x :q 1 . _:y :q [ :r 2 ] .") == statements(
        "_:x :q [ :r 2 ] . :a :p [ :q 1 ], _:x ."
    )


def test_blank_nodes_that_look_alike_stay_apart():
    assert len(statements(":a :p [ :q 1 ], [ :q 1 ] .")) == 4


def test_two_files_share_no_blank_node_by_its_label():
    assert statements(":a :p _:x . _:x :q 1 .") & statements(":b :p _:x . _:x :q 1 .") == set()
