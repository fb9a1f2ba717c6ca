"""Standard terms in a namespace that is slightly wrong, which makes them other terms.

The slips are `https://` for `http://`, a missing or wrong `#` or `www.`, the address of the
namespace's document, and the namespace that SKOS had in a draft of 2008.
"""

import re
from collections.abc import Collection, Iterable

from . import namespaces as ns
from .blank_nodes import with_stable_blank_nodes
from .graph import Graph
from .terms import is_iri, is_literal

_STANDARD = (ns.SKOS, ns.SKOSXL, ns.DCT, ns.DC, ns.RDF, ns.RDFS, ns.OWL, ns.XSD)


def _place(namespace: str) -> str:
    return namespace.removeprefix("http://").removeprefix("www.")[:-1]


_MEANT = {_place(each): each for each in _STANDARD} | {"w3.org/2008/05/skos": ns.SKOS}
_TERM = re.compile(
    rf"(https?://(?:www\.)?({'|'.join(map(re.escape, _MEANT))})(?:\.html|\.rdf)?[/#]{{0,2}})"
    "([A-Za-z]{2,})"
)
_POINTING_AT_TERMS = (
    *(ns.TYPE, ns.OWL + "onProperty", ns.OWL + "equivalentClass", ns.OWL + "equivalentProperty"),
    *(ns.RDFS + name for name in ("subClassOf", "subPropertyOf", "domain", "range")),
)


def meant_term(iri: str) -> str:
    """The standard term that an IRI was meant to be, or else the IRI itself."""
    found = _TERM.fullmatch(iri)
    return _MEANT[found[2]] + found[3] if found else iri


def wrong_namespaces(graph: Graph) -> dict[str, str]:
    """Each wrong namespace of a property, class or datatype, with the one that was meant."""
    terms = set(graph.predicates)
    pointing = [each for each in terms if meant_term(each) in _POINTING_AT_TERMS]
    terms.update(value for _, _, value in graph.having(*pointing))
    terms.update(_datatype(value) for _, _, value in graph if value[-1] == ">")
    return wrong_namespaces_of(terms)


def wrong_namespaces_of(terms: Iterable[str]) -> dict[str, str]:
    found = filter(None, map(_TERM.fullmatch, sorted(terms)))
    return {each[1]: _MEANT[each[2]] for each in found if each[1] not in _STANDARD}


def with_right_namespaces(graph: Graph, wrong: Collection[str] | None = None) -> Graph:
    """The graph with the terms that were meant. `wrong` are its `wrong_namespaces`, if known."""
    starts = tuple(wrong_namespaces(graph) if wrong is None else wrong)

    def right(term: str) -> str:
        if is_literal(term) and term[-1] == ">":
            datatype = _datatype(term)
            return f"{term[: -len(datatype) - 1]}{right(datatype)}>"
        return meant_term(term) if is_iri(term) and term.startswith(starts) else term

    if not starts:
        return graph
    # A blank node is named after what is said of it.
    return Graph(with_stable_blank_nodes({(right(s), right(p), right(o)) for s, p, o in graph}))


def _datatype(term: str) -> str:
    return term[term.rindex("<") + 1 : -1]
