"""A scheme's title and licence, where a file gives them on its `owl:Ontology`."""

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph
from ..terms import Statement, is_blank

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
    differences = []
    for predicate, taken in new.items():
        earlier = old.get(predicate, set())
        ways = _WAYS_TO_SAY[predicate]
        stated = {x for graph in (present, file) for x in graph.about(scheme) if x[1] in ways}
        if stated <= earlier and not any(file.objects(scheme, each) for each in ways):
            differences.append(Difference.of(stated, taken))
    return Difference.together(differences)


def _header(graph: Graph, scheme: str) -> dict[str, set[Statement]]:
    """What is said of a graph's one ontology, as if of the scheme."""
    imported = {o for _, _, o in graph.having(ns.OWL + "imports")}
    ontologies = set(graph.subjects(ns.TYPE, ns.OWL + "Ontology")) - imported
    if len(ontologies) > 1:
        stem = scheme.rstrip("/#")
        ontologies = {each for each in ontologies if stem.startswith(each.rstrip("/#"))}
    if len(ontologies) != 1 or scheme in ontologies:
        return {}
    said = graph.properties(ontologies.pop())
    found = {
        predicate: next((said[way] for way in ways if way in said), ())
        for predicate, ways in _WAYS_TO_SAY.items()
    }
    return {
        predicate: {(scheme, predicate, term) for term in terms if not is_blank(term)}
        for predicate, terms in found.items()
        if terms
    }
