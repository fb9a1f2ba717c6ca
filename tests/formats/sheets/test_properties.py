from contextlib import suppress

from hypothesis import given
from hypothesis import strategies as st

from concepts.formats.sheets import is_sheet, write_csv, write_xlsx
from concepts.skos import namespaces as ns
from concepts.skos.blank_nodes import with_stable_blank_nodes
from concepts.skos.derive import complete, condense
from concepts.skos.errors import ReadError
from concepts.skos.fields.definitions import as_statements
from concepts.skos.fields.field import Field, Kind
from concepts.skos.graph import Graph
from concepts.skos.terms import iri_fault, is_iri, literal

from ...vocabularies import EX, SCHEME
from .samples import as_csv, merged, read
from .test_export import COMPLETE, STORED

ODD = [
    "<&>",
    "true",
    "Err:502",
    "a@en",
    "",
    "=1",
    "'=1",
    "007",
    "¶",
    "a\r\nb",
    "#N/A",
    "_x0041_",
    EX,
    "(too much for one cell)",
]
CONCEPTS = [EX + "a", EX + "b", "tag:c"]
PREDICATES = [
    *(*ns.LABELS[:2], ns.DEFINITION, ns.NOTATION, ns.BROADER, ns.RELATED, ns.EXACT_MATCH),
    *(ns.XL_LINKS[ns.PREF_LABEL], ns.LITERAL_FORM, ns.VALUE, ns.TOP_CONCEPT_OF, ns.DEPRECATED),
    *(ns.NARROWER, ns.TYPE, ns.SKOS + "preflabel", EX + "p(1)@x"),
]
TITLES = [
    *("URI", "ID", "Label", "Label (fr)", "Parent", "Level", "Level 1", "Level 2", "Wikidata"),
    *("Match type", "Language", "Code", "rdf:type", "^skos:member", "skos:memberList", "PREFIX"),
    *("USE", "Path", "en", "fr"),
    *("skos:related(lookupColumn=B)", "dct:created", f"Other statements of <{SCHEME}>"),
]

texts = st.sampled_from(ODD) | st.text(max_size=6)
nodes = st.sampled_from([*CONCEPTS, SCHEME, EX + "x", EX + "y\xa0", "_:m", "_:n"])
marks = st.sampled_from([("", ""), ("en", ""), ("en-GB", ""), ("", ns.XSD + "date")])
literals = st.builds(lambda text, mark: literal(text, *mark), texts, marks)
graphs = st.lists(st.tuples(nodes, st.sampled_from(PREDICATES), nodes | literals), max_size=25)
cells = texts | st.sampled_from(
    ["", "1", "2", "a", "b", "Q1", "  a", "a > b", "1/2/2024", "en", *CONCEPTS, *TITLES]
)


@given(graphs, st.sampled_from([write_csv, write_xlsx]))
def test_any_scheme_comes_back_from_its_export(statements, write):
    statements += [(concept, ns.TYPE, ns.CONCEPT) for concept in CONCEPTS]
    stored = Graph(with_stable_blank_nodes(condense(statements, SCHEME)))
    data = write(graph := complete(stored, SCHEME), SCHEME)
    assert merged(Graph(), read(data)) == graph.statements
    document = read(data, existing=stored)
    assert merged(Graph(), document) == graph.statements
    assert not document.superseded


TYPED = [
    *(literal(x, "", ns.XSD + "gYear") for x in ("-0043", "-1200", "0000", "0800", "44", "1605Z")),
    *(literal(x, "", ns.XSD + y) for x in ("1", "01", "-2.50") for y in ("integer", "decimal")),
    *(literal(x, "", ns.XSD + "boolean") for x in ("true", "1", "yes")),
    *map(literal, ["yes", "14", "44 BCE", "wd:Q1", "  a\nb"]),
]
values = st.tuples(st.sampled_from(CONCEPTS), nodes | literals | st.sampled_from(TYPED))


@given(st.lists(values, max_size=8), st.sampled_from(Kind), st.booleans(), st.booleans(), texts)
def test_any_values_of_a_field_come_back_from_its_export(pairs, kind, many, is_defined, label):
    field = Field(EX + "own", kind, {"en": label}, many, required=True)
    statements = [(concept, field.uri, value) for concept, value in pairs]
    statements += [(concept, ns.TYPE, ns.CONCEPT) for concept in CONCEPTS]
    statements += as_statements(field, SCHEME) if is_defined else []
    statements.append((field.uri, ns.LABEL, literal(label)))
    stored = Graph(with_stable_blank_nodes(condense(statements, SCHEME)))
    data = write_csv(graph := complete(stored, SCHEME), SCHEME)
    assert merged(Graph(), read(data)) == graph.statements
    document = read(data, existing=stored)
    assert (merged(Graph(), document), document.superseded) == (graph.statements, frozenset())


def ends_well(data):
    is_sheet(data, "test")
    with suppress(ReadError):
        graph = read(data, existing=STORED).graph
        assert not any(iri_fault(term) for each in graph for term in each if is_iri(term))


@given(st.lists(st.sampled_from(TITLES), max_size=5), st.lists(st.lists(cells, max_size=4)))
def test_any_table_ends_in_a_result_or_a_message(titles, rows):
    ends_well(as_csv([titles, *(row[: len(titles)] for row in rows)]))


EXPORTS = [write_csv(COMPLETE, SCHEME), write_xlsx(COMPLETE, SCHEME)]


@given(st.sampled_from([b"", *EXPORTS]), st.integers(0, 9999), st.binary(max_size=9))
def test_any_bytes_end_in_a_result_or_a_message(data, position, noise):
    position %= len(data) + 1
    ends_well(data[:position] + noise + data[position + len(noise) :])
