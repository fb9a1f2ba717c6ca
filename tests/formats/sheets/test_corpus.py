import pytest

from concepts.formats.rdf.read import read_rdf
from concepts.formats.sheets import is_sheet, write_csv, write_xlsx
from concepts.skos import namespaces as ns
from concepts.skos.derive import complete, condense
from concepts.skos.graph import Graph
from concepts.skos.labels import languages_in_use

from ...vocabularies import EX, SCHEME
from .samples import merged, read


def sheet(corpus, name):
    return (corpus / "sheets" / name).read_bytes()


@pytest.mark.parametrize(
    ("name", "concepts", "collections", "broader"),
    [
        ("mimotext-themes.tsv", 375, 0, 0),
        ("opentheso.csv", 7, 2, 4),
        ("skosplay-fontainebleau.xlsx", 184, 0, 180),
        ("uat-levels.csv", 2275, 0, 2645),
        ("xls2rdf-multilingual.xlsx", 7, 0, 0),
    ],
)
def test_real_sheets_need_no_options_and_read_the_same_again(
    corpus, name, concepts, collections, broader
):
    data = sheet(corpus, name)
    assert is_sheet(data, "upload")
    graph = read(data).graph
    found = (graph.concepts, graph.collections, graph.having(ns.BROADER))
    assert tuple(map(len, found)) == (concepts, collections, broader)
    assert read(data, existing=graph).graph.statements == graph.statements


def test_skos_play_s_own_result_is_matched(corpus):
    expected = read_rdf(sheet(corpus, "xls2rdf-multilingual.expected.ttl"), "a.ttl", EX).graph
    assert read(sheet(corpus, "xls2rdf-multilingual.xlsx")).graph.statements == expected.statements


def test_mimotext_has_its_languages_and_mappings(corpus):
    graph = read(sheet(corpus, "mimotext-themes.tsv")).graph
    assert sorted(languages_in_use(graph)) == ["de", "en", "fr"]
    kinds = (ns.PREF_LABEL, ns.EXACT_MATCH, ns.CLOSE_MATCH)
    assert [len(graph.having(kind)) for kind in kinds] == [3 * 375, 319, 54]


@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("coar-1.1-vocbench-xl.rdf", write_xlsx),
        ("homosaurus-v2.jsonld", write_csv),
        ("iiep-themes.rdf", write_xlsx),
        ("ilearn-onderwijsstructuur.ttl", write_csv),
        ("tadirah-2.0.3.ttl", write_xlsx),
        ("tematres-educacion-superior.rdf", write_csv),
        ("termit-glossary-cs.ttl", write_xlsx),
        ("uat.rdf", write_csv),
    ],
)
def test_real_vocabularies_come_back_from_their_exports(corpus, name, write):
    source = read_rdf((corpus / "rdf" / name).read_bytes(), name, EX).graph
    scheme = next(iter(source.schemes), SCHEME)
    stored = Graph(condense(source.statements, scheme))
    data = write(graph := complete(stored, scheme), scheme)
    assert merged(Graph(), read(data), scheme) == graph.statements
    document = read(data, existing=stored)
    assert document.graph.statements >= stored.statements
    assert not document.superseded
