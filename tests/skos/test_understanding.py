"""The plain SKOS that a file implies, and which of its resources are its own."""

import pytest

from concepts.skos import namespaces as ns
from concepts.skos.graph import Graph
from concepts.skos.understanding.header import from_the_ontology
from concepts.skos.understanding.inference import understand

from ..vocabularies import EX, SCHEME, statements

MORE_PREFIXES = """
@prefix xkos: <http://rdf-vocabulary.ddialliance.org/xkos#> .
@prefix gvp: <http://vocab.getty.edu/ontology#> .
@prefix far: <http://far.example.net/terms/> .
"""
TWO = ':a a skos:Concept ; skos:prefLabel "A" . :b a skos:Concept ; skos:prefLabel "B" .'
STATUS = "<http://www.w3.org/ns/adms#status>"
IN_OURS = f"skos:inScheme <{SCHEME}>"
DECLARED = f"<{SCHEME}> a skos:ConceptScheme . :a a skos:Concept ; {IN_OURS} ."


def graph_of(text):
    return Graph(statements(MORE_PREFIXES + text))


IMPLIED = {
    "a chain of subclasses": (
        ":Lay rdfs:subClassOf :Song . :Song rdfs:subClassOf skos:Concept . :c a :Lay .",
        ":c a skos:Concept .",
    ),
    "a circle of equivalent classes": (
        ":X owl:equivalentClass :Y . :Y rdfs:subClassOf :X, isothes:ConceptGroup . :c a :X .",
        ":c a skos:Collection .",
    ),
    "a stated type against a subclass": (":a a isothes:ConceptGroup .", ""),
    "a chain of subproperties": (
        ":nick rdfs:subPropertyOf :short . :short rdfs:subPropertyOf skos:altLabel . "
        ':a :nick "Al" .',
        ':a skos:altLabel "Al" .',
    ),
    "the inverse of a refined link": (
        ":in rdfs:subPropertyOf skos:broader ; owl:inverseOf :has . :a :has :b .",
        ":b skos:broader :a .",
    ),
    "a kind of a well-known link": (
        ":within rdfs:subPropertyOf xkos:isPartOf . :a :within :b .",
        ":a skos:broader :b .",
    ),
    "a link that is said from the other end": (":a gvp:broader :b . :b skos:narrower :a .", ""),
    "a link against a stated one": (":a xkos:hasPart :b ; skos:broader :b .", ""),
    "copied axioms of SKOS": (
        "skos:broadMatch rdfs:subPropertyOf skos:broader . :a skos:broadMatch :b .",
        "",
    ),
    "a text where a link belongs": (':a isothes:broaderGeneric "B" .', ""),
    "a guide term": (
        ':by a gvp:GuideTerm ; skos:prefLabel "by use" ; gvp:broader :a . :b gvp:broader :by .',
        ":by a skos:Collection, isothes:ThesaurusArray ; isothes:superOrdinate :a ; "
        "skos:member :b . :b skos:broader :a .",
    ),
    "a transitive closure": (
        ":c a skos:Concept ; skos:broaderTransitive :a, :b . :a skos:narrowerTransitive :b .",
        ":c skos:broader :b . :b skos:broader :a .",
    ),
    "a transitive link beside a direct one": (
        ":c a skos:Concept ; skos:broader :a ; skos:broaderTransitive :b .",
        "",
    ),
    "a circle of transitive links": (
        ":a skos:broaderTransitive :b . :b skos:broaderTransitive :a .",
        "",
    ),
    "a named end of a link": (
        ':a skos:narrower :c, :nameless . :c skos:prefLabel "C" .',
        ":c a skos:Concept .",
    ),
    "something with members": (':g rdfs:label "G" ; skos:member :a .', ":g a skos:Collection ."),
    "a named parent from elsewhere": (':a skos:broader far:x . far:x rdfs:label "X" .', ""),
    "a status": (
        f':a {STATUS} far:statusRetired . :b {STATUS} "Proposed deprecated" .',
        ":a owl:deprecated true .",
    ),
    "a status of something else": (':a :status "obsolete" .', ""),
    "an obsolete class": (
        ":c a gvp:ObsoleteSubject .",
        ":c a skos:Concept ; owl:deprecated true .",
    ),
    "a supersession": (
        ":a <http://schema.org/supersededBy> :b .",
        ":a dct:isReplacedBy :b ; owl:deprecated true .",
    ),
    "a replacement": (":a dct:replaces :b, far:x .", ":b dct:isReplacedBy :a ."),
    "the text of a note": (
        ':a skos:scopeNote :n . :n xkos:plainText "Not B." .',
        ':n rdf:value "Not B." .',
    ),
}


@pytest.mark.parametrize("case", IMPLIED)
def test_a_file_implies_just_this(case):
    stated, expected = IMPLIED[case]
    assert understand(graph_of(f"{TWO} {stated}")).added == graph_of(expected).statements


MENTIONED = {
    "a typed target": (f"{DECLARED} :a skos:exactMatch far:x . far:x a skos:Concept .", "x"),
    "its typed parent": (
        f"{DECLARED} :a skos:exactMatch far:x . far:x a skos:Concept ; skos:broader far:y . "
        "far:y a skos:Concept .",
        "x y",
    ),
    "more targets than concepts, and no scheme": (
        ":a a skos:Concept ; skos:closeMatch far:x, far:y . "
        "far:x a skos:Concept . far:y a skos:Concept .",
        "x y",
    ),
    "a mapping both ways": (
        ':a a skos:Concept ; skos:prefLabel "A" ; skos:exactMatch far:x . '
        "far:x a skos:Concept ; skos:exactMatch :a .",
        "x",
    ),
    "a mapping to us": (f"{DECLARED} far:x a skos:Concept ; skos:exactMatch :a .", "x"),
    "the value of a field": (f"{DECLARED} :a dct:subject far:x . far:x a skos:Concept .", "x"),
    "a target with its declared scheme": (
        f"{DECLARED} :a skos:exactMatch far:x . far:x a skos:Concept ; skos:inScheme far:s . "
        "far:s a skos:ConceptScheme .",
        "s x",
    ),
    "a parent in another scheme": (
        f"{DECLARED} :a skos:broader far:x . far:x a skos:Concept ; skos:inScheme far:s .",
        "x",
    ),
    "a borrowed concept": (
        f"{DECLARED} :a skos:exactMatch far:x . far:x a skos:Concept ; {IN_OURS}, far:s .",
        "",
    ),
    "a target beside a borrowed concept": (
        f"{DECLARED} :a skos:exactMatch far:x . far:x a skos:Concept . "
        f"far:y a skos:Concept ; {IN_OURS} .",
        "x",
    ),
    "a borrowed concept in our tree": (
        f"{DECLARED} :a skos:closeMatch far:x . far:x a skos:Concept ; skos:broader :b . "
        ":b a skos:Concept .",
        "",
    ),
    "a borrowed concept that nothing links to": (f"{DECLARED} far:x a skos:Concept .", ""),
    "a borrowed concept in a misspelt scheme": (
        f"{DECLARED} far:x a skos:Concept ; skos:inScheme <http://example.org/froms> .",
        "",
    ),
    "a parent on a misspelt host": (
        f"{DECLARED} :a skos:broader <http://exmple.org/forms/b> . "
        "<http://exmple.org/forms/b> a skos:Concept ; skos:inScheme <http://exmple.org/forms> .",
        "",
    ),
    "a concept that an ontology's rule names": (
        f"{DECLARED} far:rule owl:hasValue <{EX}more/x> . "
        f"<{EX}more/x> a skos:Concept ; skos:inScheme :more .",
        "",
    ),
    "a mapping between our own": (f"{DECLARED} :a skos:closeMatch :b . :b a skos:Concept .", ""),
}


@pytest.mark.parametrize("case", MENTIONED)
def test_just_these_are_only_mentioned(case):
    stated, expected = MENTIONED[case]
    found = understand(graph_of(stated))
    assert found.mentioned == {f"http://far.example.net/terms/{x}" for x in expected.split()}


def test_what_is_only_mentioned_is_not_understood_further():
    text = f"""{DECLARED} :a skos:exactMatch far:x .
        far:x a gvp:ObsoleteSubject ; gvp:broader far:y ; {STATUS} "retired" ."""
    far = "http://far.example.net/terms/x"
    assert understand(graph_of(text)).added == {(far, ns.MENTIONED, ns.TRUE)}


HEADER = ':o a owl:Ontology ; dc:title "Old" ; cc:license :by .'


@pytest.mark.parametrize(
    ("present", "file", "removed", "added"),
    [
        ("", HEADER, "", ':s dct:title "Old" ; dct:license :by .'),
        ("", f'{HEADER} :s rdfs:label "Own" .', "", ":s dct:license :by ."),
        (':s dct:title "Edited" ; dct:license :mine .', HEADER, "", ""),
        ("", 'far:o a owl:Ontology ; dct:creator "Them" . :s dct:title "Own" .', "", ""),
        (
            f'{HEADER} :s dct:title "Old" ; dct:license :by .',
            HEADER.replace("Old", "New"),
            ':s dct:title "Old" .',
            ':s dct:title "New" .',
        ),
    ],
)
def test_a_scheme_takes_what_it_lacks_from_its_ontology(present, file, removed, added):
    made = from_the_ontology(graph_of(present), graph_of(file), EX + "s")
    assert (made.removed, made.added) == (statements(removed), statements(added))
