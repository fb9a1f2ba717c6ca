"""The plain SKOS that single statements imply, by what a scheme declares and what is well known."""

from collections import defaultdict
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass

from .. import namespaces as ns
from ..derive import relation
from ..graph import Graph, is_true, reachable
from ..terms import Statement, is_iri, is_literal, split_iri, text_of
from . import known_terms as known

_SUBCLASS_OF, _EQUIVALENT_CLASS = ns.RDFS + "subClassOf", ns.OWL + "equivalentClass"
_EQUIVALENT_PROPERTY, _INVERSE_OF = ns.OWL + "equivalentProperty", ns.OWL + "inverseOf"
DECLARATIONS = frozenset(
    {_SUBCLASS_OF, _EQUIVALENT_CLASS, ns.SUBPROPERTY_OF, _EQUIVALENT_PROPERTY, _INVERSE_OF}
)
"""The predicates by which a file says what its own classes and properties mean."""

RELATIONS = (ns.BROADER, ns.NARROWER, ns.RELATED)
_TEXTS = frozenset({*ns.LABELS, ns.NOTATION, ns.VALUE, ns.LITERAL_FORM, ns.DEPRECATED})
_LINKS = frozenset(
    {*RELATIONS, *ns.TRANSITIVE, *ns.MAPPINGS, *ns.XL_LINKS.values(), ns.REPLACED_BY}
    | {ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT, ns.MEMBER, known.REPLACES}
)
_PLAIN_PROPERTIES = _TEXTS | _LINKS | set(ns.NOTES)
_PLAIN_CLASSES = frozenset({ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES})
_OPPOSITES = {
    ns.RELATED: ns.RELATED,
    ns.BROADER: ns.NARROWER,
    ns.NARROWER: ns.BROADER,
    ns.REPLACED_BY: known.REPLACES,
    known.REPLACES: ns.REPLACED_BY,
}

Meanings = Mapping[str, Sequence[str]]
"""For each class or property, the plain ones that it is a kind of, the nearest first."""


def plain_classes(graph: Graph) -> Meanings:
    """The SKOS classes that the graph's own classes, and the well-known ones, lead up to."""
    steps = _steps(graph, _SUBCLASS_OF, _EQUIVALENT_CLASS, known.SUPERCLASSES)
    return _ends(steps, {*_PLAIN_CLASSES, ns.THESAURUS_ARRAY, *known.DEPRECATED_CLASSES})


def plain_properties(graph: Graph) -> Meanings:
    """The SKOS properties that the graph's own properties, and the well-known ones, lead up to."""
    steps = _steps(graph, ns.SUBPROPERTY_OF, _EQUIVALENT_PROPERTY, known.SUPERPROPERTIES)
    direct = _ends(steps, _PLAIN_PROPERTIES)
    for one, _, other in graph.having(_INVERSE_OF):
        for this, that in ((one, other), (other, one)):
            if this not in direct and not _is_fixed(this):
                steps[this] += [_OPPOSITES[x] for x in direct.get(that, [that]) if x in _OPPOSITES]
    return _ends(steps, _PLAIN_PROPERTIES)


def _steps(
    graph: Graph, kind_of: str, equivalent: str, well_known: Mapping[str, str]
) -> dict[str, list[str]]:
    steps = defaultdict(list, {term: [plain] for term, plain in well_known.items()})
    pairs = [(s, o) for s, _, o in graph.having(kind_of, equivalent)]
    for term, wider in pairs + [(o, s) for s, _, o in graph.having(equivalent)]:
        if is_iri(term) and is_iri(wider) and term not in well_known and not _is_fixed(term):
            steps[term].append(wider)
    return steps


def _is_fixed(term: str) -> bool:
    """Whether no file can redefine a term.

    Files copy SKOS's own axioms, by which every broad match would be a broader concept.
    """
    return term in _PLAIN_PROPERTIES or term.startswith((ns.SKOS, ns.SKOSXL, ns.RDF, ns.RDFS))


def _ends(steps: Mapping[str, Sequence[str]], plain: Container[str]) -> Meanings:
    found = {
        term: [x for x in reachable([term], lambda x: steps.get(x, ())) if x in plain and x != term]
        for term in steps
    }
    return {term: ends for term, ends in found.items() if ends}


def status_word(term: str) -> str:
    """`retired` for the text `Retired`, and for URIs that end in `/RETIRED` or `#statusRetired`."""
    name = text_of(term) if is_literal(term) else split_iri(term)[1]
    return name.strip().lower().removeprefix("status")


def says_deprecated(predicate: str, value: str) -> bool:
    """Whether a statement is another way to say `owl:deprecated true`."""
    if predicate == ns.TYPE:
        return value in known.DEPRECATED_CLASSES
    if predicate in known.STATUS_PROPERTIES:
        return status_word(value) in known.OUT_OF_USE
    return _is_a_flag(predicate) and is_true(value)


def _is_a_flag(predicate: str) -> bool:
    is_so_named = predicate.endswith(("#deprecated", "/deprecated", "isDeprecated"))
    return is_so_named and predicate != ns.DEPRECATED


@dataclass(frozen=True)
class Implications:
    """Turns a statement into the plain ones that it implies, in the form that they are stored."""

    properties: Meanings
    collections: Container[str] = ()

    def may_imply(self, predicate: str) -> bool:
        return (
            predicate in self.properties
            or predicate in (ns.TYPE, known.REPLACES)
            or predicate in known.STATUS_PROPERTIES
            or _is_a_flag(predicate)
        )

    def of(self, statement: Statement) -> list[Statement]:
        """What a statement implies, other than types and transitive links."""
        subject, predicate, value = statement
        if says_deprecated(predicate, value):
            return [(subject, ns.DEPRECATED, ns.TRUE)]
        wider = [predicate] if predicate == known.REPLACES else self.properties.get(predicate, ())
        implied = [plain for each in wider if (plain := self._plain(subject, each, value))]
        is_superseded = implied and predicate in known.SUPERSEDED_BY
        return [*implied, (subject, ns.DEPRECATED, ns.TRUE)] if is_superseded else implied

    def _plain(self, subject: str, predicate: str, value: str) -> Statement | None:
        fits = predicate not in (_LINKS if is_literal(value) else _TEXTS)
        if not fits or predicate in ns.TRANSITIVE or subject == value:
            return None
        if predicate == known.REPLACES:
            return value, ns.REPLACED_BY, subject
        if predicate == ns.HAS_TOP_CONCEPT:
            return value, ns.TOP_CONCEPT_OF, subject
        lower, predicate, upper = link = relation(subject, predicate, value)
        if predicate not in RELATIONS:
            return link
        # Getty links guide terms as it links concepts, which plain SKOS forbids (S37).
        if upper in self.collections:
            return (upper, ns.MEMBER, lower) if predicate == ns.BROADER else None
        if lower in self.collections:
            return (lower, ns.SUPER_ORDINATE, upper) if predicate == ns.BROADER else None
        return link
