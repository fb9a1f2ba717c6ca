"""A scheme's title and licence, where a file gives them on its `owl:Ontology`."""

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph
from ..terms import Statement, is_blank, split_iri

_LICENCES = (ns.LICENSE, ns.PREFIXES["cc"] + "license", "http://schema.org/license")
_CREDITS = ("creator", "publisher", "contributor", "rights")
_WAYS_TO_SAY = {
    ns.TITLE: (*ns.TITLES, ns.PREF_LABEL),
    ns.DESCRIPTION: ns.DESCRIPTIONS,
    ns.LICENSE: (*_LICENCES, "https://schema.org/license"),
    **{ns.DCT + name: (ns.DCT + name, ns.DC + name) for name in _CREDITS},
}


def from_the_ontology(present: Graph, file: Graph, scheme: str) -> Difference:
    """The difference that gives a scheme what its file says only of the ontology.

    What the scheme has from elsewhere stays. What it has from an earlier such file is replaced.
    """
    old, new = _header(present, scheme), _header(file, scheme)

    def stated(graph: Graph, predicate: str) -> set[Statement]:
        return {each for each in graph.about(scheme) if each[1] in _WAYS_TO_SAY[predicate]}

    def is_open(predicate: str) -> bool:
        is_as_taken = stated(present, predicate) <= old.get(predicate, set())
        return is_as_taken and not stated(file, predicate)

    # Beside a scheme with a title, an ontology from elsewhere is the file's extension of SKOS.
    if not is_open(ns.TITLE) and not _is_beside(_the_ontology(file, scheme), scheme):
        return Difference()
    return Difference.together(
        Difference.of(stated(present, predicate), taken)
        for predicate, taken in new.items()
        if is_open(predicate)
    )


def _is_beside(ontology: str, scheme: str) -> bool:
    one, other = ontology.rstrip("/#"), scheme.rstrip("/#")
    is_nested = one.startswith(other) or other.startswith(one)
    return is_nested or split_iri(one)[0] == split_iri(other)[0]


def _the_ontology(graph: Graph, scheme: str) -> str:
    """The ontology that a graph is the file of. Empty if there is none, or it is the scheme."""
    imported = {o for _, _, o in graph.having(ns.OWL + "imports")}
    ontologies = set(graph.subjects(ns.TYPE, ns.OWL + "Ontology")) - imported
    if len(ontologies) > 1:
        ontologies = {each for each in ontologies if _is_beside(each, scheme)}
    return ontologies.pop() if len(ontologies) == 1 and scheme not in ontologies else ""


def _header(graph: Graph, scheme: str) -> dict[str, set[Statement]]:
    """What is said of a graph's one ontology, as if of the scheme."""
    said = graph.properties(_the_ontology(graph, scheme))
    found = {
        predicate: next((said[way] for way in ways if way in said), ())
        for predicate, ways in _WAYS_TO_SAY.items()
    }
    return {
        predicate: {(scheme, predicate, term) for term in terms if not is_blank(term)}
        for predicate, terms in found.items()
        if terms
    }
