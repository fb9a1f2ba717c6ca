"""Other people's real files, judged by rdflib and by skosify on a real rdflib graph."""

import gzip

import pytest
import rdflib
import skosify.check

from concepts.catalogue.nodes import nodes_where
from concepts.curation.checking import repair_errors
from concepts.curation.importing import import_file
from concepts.formats.registry import FORMATS
from concepts.publication.publishing import publish
from concepts.skos.derive import complete
from concepts.web.addresses import browse_address, resource_address
from concepts.web.pages.scheme import VIEWS

from .skos.judge import facts, parsed
from .vocabularies import stored, turtle

FILES = {
    "rdf/coar-1.1-vocbench-xl.rdf": 1,
    "rdf/homosaurus-v2.jsonld": 1,
    "rdf/iiep-themes.rdf": 1,
    "rdf/ilearn-onderwijsstructuur.ttl": 1,
    "rdf/physh.ttl": 1,
    "rdf/reegle-poolparty.ttl": 1,
    "rdf/stw-9.06.ttl": 1,
    "rdf/tadirah-2.0.3.ttl": 1,
    "rdf/tematres-educacion-superior.rdf": 1,
    "rdf/termit-glossary-cs.ttl": 1,
    "rdf/uat.rdf": 1,
    "rdf/unesco-thesaurus.ttl": 1,
    "postdata/postdata-kos.owl": 28,
}
"""Each file, with the number of schemes that it becomes."""

SKOSIFY = {
    "cycle": (skosify.check.hierarchy_cycles, True),
    "S27": (skosify.check.disjoint_relations, True),
    # With its default policy this check looks at nothing.
    "S14": (skosify.check.preflabel_uniqueness, "shortest"),
    "S13": (skosify.check.label_overlap, True),
}


def skosify_errors(graph):
    """The rules under which skosify, told to mend the graph, removes something."""
    broken, after = [], set(graph)
    for rule, (check, option) in SKOSIFY.items():
        check(graph, option)
        before, after = after, set(graph)
        if before != after:
            broken.append(rule)
    return broken


def lost(source, output):
    """The source's statements that the output lacks, blank nodes up to renaming."""
    # A plain label is derived for each XL label, and that of a blank node would change its name.
    stated = {p for s, p, o in source if rdflib.BNode in (type(s), type(o))}
    kept = (x for x in output if x[1] in stated or rdflib.BNode not in map(type, x))
    return list(facts(source) - facts(kept))


def broken_pages(client, scheme):
    """Of the scheme's pages, and of up to 150 resources' that are spread over it."""
    nodes = nodes_where("r.scheme_id = %s", scheme.pk)
    urls = [resource_address(scheme.slug, x).page for x in nodes[:: len(nodes) // 150 + 1]]
    urls += [browse_address(scheme.slug, view) for view in VIEWS]
    return [url for url in urls if client.get(url).status_code != 200]


def test_every_file_of_the_corpus_is_listed(corpus):
    assert [f"rdf/{path.name}" for path in sorted(corpus.glob("rdf/*"))] == list(FILES)[:-1]


@pytest.mark.parametrize("file", FILES)
def test_a_real_file_loses_nothing_and_once_repaired_passes_skosify(client, db, corpus, file):
    data = (corpus / file).read_bytes()
    schemes = [each.scheme for each in import_file(data, file, "importer").schemes]
    assert len(schemes) == FILES[file]
    exported = b"".join(FORMATS["nt"].write(complete(stored(x), x.uri), x.uri) for x in schemes)
    assert lost(parsed(data, file.rpartition(".")[2]), parsed(exported, "nt")) == []
    for scheme in schemes:
        repair_errors(scheme, "importer")
        released = gzip.decompress(publish(scheme, "importer").file("ttl"))
        graph = parsed(released, "ttl")
        assert len(graph) == len(complete(stored(scheme), scheme.uri))
        assert skosify_errors(graph) == []
        assert broken_pages(client, scheme) == []


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (":a a skos:Concept ; skos:broader :b . :b skos:broader :a .", "cycle"),
        (":a skos:broader :b ; skos:related :c . :b skos:broader :c .", "S27"),
        (':a skos:prefLabel "A"@en, "B"@en .', "S14"),
        (':a skos:prefLabel "A"@en ; skos:altLabel "A"@en .', "S13"),
    ],
)
def test_the_judge_of_errors_sees_each_kind(text, rule):
    assert skosify_errors(parsed(turtle(text), "ttl")) == [rule]


@pytest.mark.parametrize(
    ("source", "output", "count"),
    [
        (":a :p _:x . _:x :q :b .", ":a :p [ :q :b ] ; :more :c .", 0),
        (":a :p :b, :c .", ":a :p :b .", 1),
        (':a :p "01"^^xsd:integer .', ':a :p "1"^^xsd:integer .', 1),
        (':a :p "a"^^xsd:string, "a"@en .', ':a :p "a" .', 2),
        (":a :p [], [] .", ":a :p [] .", 1),
        (":a :p ( :b :c ) .", ":a :p ( :c :b ) .", 5),
    ],
)
def test_the_judge_of_losses_sees_each_kind(source, output, count):
    assert len(lost(parsed(turtle(source), "ttl"), parsed(turtle(output), "ttl"))) == count
