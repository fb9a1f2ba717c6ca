import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st

from concepts.formats.rdf.read import read_rdf
from concepts.formats.registry import FORMATS
from concepts.skos import namespaces as ns
from concepts.skos.blank_nodes import with_stable_blank_nodes
from concepts.skos.errors import NotExpressibleError
from concepts.skos.graph import Graph
from concepts.skos.packing import pack, unpack
from concepts.skos.terms import is_blank, is_literal, literal, parse_literal

from ..skos.judge import facts, parsed
from ..vocabularies import EX, SCHEME, statements

NAMES = ["a", "b", "1", "a.", "a-", "a/b", "a#b", "?tema=1&x", "pojem-č", "%20", "(a)", ""]
iris = st.sampled_from([*(EX + x for x in NAMES), "urn:x:1", "skos:typo", ns.CONCEPT, ns.NIL])
nodes = iris | st.sampled_from(["_:a", "_:b", "_:c"])
predicates = st.sampled_from([ns.TYPE, ns.PREF_LABEL, ns.FIRST, ns.REST, EX + "1č", "urn:x:p"])
xml_characters = st.characters(min_codepoint=32, codec="utf-8", exclude_characters="\ufffe\uffff")
texts = st.text(xml_characters | st.sampled_from("\"'\\\n\r\t <>&@^\x85\u2028"), max_size=6)
literals = (
    st.builds(literal, texts, st.sampled_from(["", "en", "zh-Hant"]))
    | st.builds(literal, texts, st.just(""), st.sampled_from([ns.XSD + "string", EX + "code"]))
    | st.sampled_from([ns.TRUE, literal("01", datatype=ns.XSD + "integer")])
)
graphs = st.sets(st.tuples(nodes, predicates, nodes | literals), max_size=12).map(
    lambda drawn: Graph(with_stable_blank_nodes(drawn))
)
each_format = pytest.mark.parametrize("suffix", FORMATS)


def as_rdflib(term):
    if is_literal(term):
        text, language, datatype = parse_literal(term)
        return rdflib.Literal(text, language or None, datatype or None, normalize=False)
    return rdflib.BNode(term[2:]) if is_blank(term) else rdflib.URIRef(term)


def assert_round_trip(graph, suffix):
    written = FORMATS[suffix].write(graph, SCHEME)
    assert facts(parsed(written, suffix)) == facts(map(as_rdflib, each) for each in graph)
    assert facts(map(as_rdflib, each) for each in read_rdf(written, "file", EX).graph) == facts(
        map(as_rdflib, each) for each in graph
    )


@each_format
@given(graph=graphs)
def test_rdflib_and_we_read_back_what_was_written(suffix, graph):
    assert_round_trip(graph, suffix)


@each_format
@pytest.mark.parametrize(
    "text",
    [
        ":a skos:memberList ( :b ( :c ) [ :p :q ] :b ) .",
        ":a :p _:x . _:x rdf:first :b ; rdf:rest rdf:nil ; :p :c .",
        ":a :p _:x . _:x rdf:first :b ; rdf:rest _:x .",
        ":a :p _:x . :b :p _:x . _:x :p [] .",
        "_:x :p _:y . _:y :p _:x .",
        ":a :p " + "[ :p " * 30 + ":z" + " ]" * 30 + " .",
    ],
    ids=["lists", "annotated cell", "endless list", "shared", "ring", "deep"],
)
def test_blank_nodes_of_any_shape_are_read_back(suffix, text):
    assert_round_trip(Graph(statements(text)), suffix)


@each_format
@given(graph=graphs, random=st.randoms())
def test_the_order_of_the_source_does_not_change_the_bytes(suffix, graph, random):
    lines = FORMATS["nt"].write(graph, SCHEME).split(b"\n")
    random.shuffle(lines)
    shuffled = read_rdf(b"\n".join(lines), "file", EX).graph
    assert FORMATS[suffix].write(shuffled, SCHEME) == FORMATS[suffix].write(graph, SCHEME)


@given(graphs)
def test_packed_statements_unpack_unchanged(graph):
    assert unpack(pack(graph)) == list(graph)


def test_turtle_has_prefixes_then_the_scheme_then_sorted_subjects():
    graph = statements("""
        :b skos:broader :a ; skos:note [ rdf:value "n" ] ; skos:prefLabel "B"@en ; a skos:Concept .
        <urn:z> a skos:ConceptScheme . :a a skos:Concept ; owl:deprecated true .""")
    assert FORMATS["ttl"].write(Graph(graph), "urn:z").decode().split("\n\n") == [
        f"@prefix : <{EX}> .\n@prefix owl: <{ns.OWL}> .\n"
        f"@prefix rdf: <{ns.RDF}> .\n@prefix skos: <{ns.SKOS}> .",
        "<urn:z> a skos:ConceptScheme .",
        ":a a skos:Concept ;\n    owl:deprecated true .",
        ':b a skos:Concept ;\n    skos:prefLabel "B"@en ;\n'
        '    skos:note [\n        rdf:value "n"\n    ] ;\n    skos:broader :a .\n',
    ]


@pytest.mark.parametrize("text", [r':a :p "\u0001" .', ":a :1 :b .", ":a rdf:li :b ."])
def test_rdfxml_refuses_what_only_the_other_formats_can_say(text):
    graph = Graph(statements(text))
    with pytest.raises(NotExpressibleError):
        FORMATS["rdf"].write(graph, SCHEME)
    for suffix in ("ttl", "nt", "jsonld"):
        assert_round_trip(graph, suffix)
