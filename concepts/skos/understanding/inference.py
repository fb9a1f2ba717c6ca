"""The plain SKOS that a whole graph implies.

It is stored beside the source's statements, so that everything else need know only plain SKOS.
`skos.following` keeps the two in step when one of them is edited.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, field

from .. import namespaces as ns
from ..blank_nodes import with_stable_blank_nodes
from ..graph import PART_PREDICATES, Graph
from ..terms import Statement, is_blank, is_iri, is_literal
from . import hierarchy
from .implications import DECLARATIONS, Implications, Meanings, plain_classes, plain_properties
from .known_terms import DEPRECATED_CLASSES
from .ownership import Ownership

_BETWEEN_CONCEPTS = (ns.BROADER, ns.NARROWER, ns.RELATED, *ns.TRANSITIVE, *ns.MAPPINGS)
_NAMES = (*ns.LABELS, *ns.XL_LINKS.values(), *ns.TITLES, ns.NOTATION)
_SORTS = {
    ns.CONCEPT: ns.CONCEPT,
    ns.CONCEPT_SCHEME: ns.CONCEPT_SCHEME,
    **dict.fromkeys(ns.COLLECTION_TYPES, ns.COLLECTION),
}
_SIGNS_OF_OURS = (ns.IN_SCHEME, ns.DEPRECATED, *ns.XL_LINKS.values(), *ns.NOTES)


@dataclass(frozen=True)
class Context:
    """What is known of a graph from outside it, as from the scheme that it is merged into."""

    scheme: str = ""
    own: Set[str] = frozenset()
    mentioned: Set[str] = frozenset()
    """These stay so, unless the graph puts them in the scheme."""
    declarations: Iterable[Statement] = ()
    typed: Set[str] = frozenset()
    """These keep the types that they have, and so need none from the graph."""

    @classmethod
    def of(cls, present: Graph, scheme: str) -> "Context":
        own = {*present.concepts, *present.collections, *present.schemes}
        return cls(scheme, own, present.mentioned, present.having(*DECLARATIONS), typed=own)


@dataclass
class Understanding:
    """What a graph implies and does not state."""

    added: set[Statement] = field(default_factory=set)
    """With a mark for each resource that is only mentioned."""
    readings: Counter[tuple[str, str]] = field(default_factory=Counter)
    """How often each class or property of the source gave each plain one."""
    untyped: int = 0
    """How many resources got a type from the links that they have."""
    mentioned: set[str] = field(default_factory=set)
    _applied: tuple[Graph, Graph] | None = None

    def applied_to(self, graph: Graph) -> Graph:
        """The graph with what it implies. The result is kept, since indexing it takes long."""
        if self._applied is None or self._applied[0] is not graph:
            applied = _with(graph, self.added)
            # A blank node's name follows from what is said of it, and now more is.
            if any(is_blank(s) or is_blank(o) for s, _, o in self.added):
                applied = Graph(with_stable_blank_nodes(applied.statements))
            self._applied = graph, applied
        return self._applied[1]


def understand(graph: Graph, context: Context | None = None) -> Understanding:
    """Work out the types, links, labels and deprecations that a graph implies."""
    context = context or Context()
    declarations = Graph([*graph.having(*DECLARATIONS), *context.declarations])
    classes, meanings = plain_classes(declarations), plain_properties(declarations)
    sorts, implied = _sorts_and_types(graph, classes)
    collections = {uri for uri, sort in sorts.items() if sort == ns.COLLECTION}
    implied += _implied_statements(graph, Implications(meanings, collections))
    wide = _with(graph, {plain for _, plain in implied})
    untyped = dict(_sorts_by_position(wide, sorts, context))
    found = Understanding()
    foreign, found.mentioned = _not_ours(wide, sorts, untyped, context)
    ours = {*sorts, *untyped, *context.own, context.scheme} - foreign
    parts = {o for s, _, o in wide.having(*PART_PREDICATES) if s in ours and not is_literal(o)}
    for (subject, predicate, value), plain in implied:
        is_about_ours = plain[0] in ours or (plain[1] in _BETWEEN_CONCEPTS and subject in ours)
        is_a_parts_text = plain[0] in parts and plain[1] in (ns.VALUE, ns.LITERAL_FORM)
        if (is_about_ours or is_a_parts_text) and plain[0] not in foreign:
            found.readings[_reading(subject, predicate, value, plain)] += 1
            found.added.add(plain)
    untyped = {uri: sort for uri, sort in untyped.items() if uri in ours}
    untyped |= dict.fromkeys(_schemes_by_position(wide, sorts, ours), ns.CONCEPT_SCHEME)
    found.untyped = len(untyped)
    found.added.update((uri, ns.TYPE, sort) for uri, sort in untyped.items())
    concepts = {uri for uri, sort in (sorts | untyped).items() if sort == ns.CONCEPT} - foreign
    for term, links in (
        (ns.BROADER_TRANSITIVE, hierarchy.from_transitive_links(wide, meanings, concepts)),
        (ns.SUPER_ORDINATE, list(hierarchy.through_guide_terms(wide, concepts))),
    ):
        found.readings.update((term, ns.BROADER) for _ in links)
        found.added.update(links)
    found.added.update((uri, ns.MENTIONED, ns.TRUE) for uri in found.mentioned - graph.mentioned)
    return found


def _reading(subject: str, predicate: str, value: str, plain: Statement) -> tuple[str, str]:
    """The class or property of a statement, and the plain one that it was read as."""
    term = value if predicate == ns.TYPE else predicate
    if plain[1] == ns.BROADER and plain[0] != subject:
        return term, ns.NARROWER
    return term, plain[2] if plain[1] == ns.TYPE else plain[1]


def _with(graph: Graph, added: Set[Statement]) -> Graph:
    return Graph.nearly_in_order([*graph, *(added - graph.statements)]) if added else graph


Implied = list[tuple[Statement, Statement]]
"""Statements of the source, each with a plain one that it implies and the source lacks."""


def _sorts_and_types(graph: Graph, classes: Meanings) -> tuple[dict[str, str], Implied]:
    """Whether each typed resource is a concept, a collection or a scheme, and its implied types.

    A stated type of SKOS wins over a subclass that says otherwise.
    """
    types = [each for each in graph.having(ns.TYPE) if is_iri(each[0])]
    sorts = {subject: _SORTS[kind] for subject, _, kind in types if kind in _SORTS}
    implied = []
    for statement in (each for each in types if each[2] in classes):
        subject, wider = statement[0], classes[statement[2]]
        sort = next((_SORTS[each] for each in wider if each in _SORTS), None)
        for each in wider:
            if each in DEPRECATED_CLASSES:
                implied.append((statement, (subject, ns.DEPRECATED, ns.TRUE)))
            elif sort and sorts.setdefault(subject, sort) == _SORTS.get(each, sort):
                implied.append((statement, (subject, ns.TYPE, each)))
    return sorts, [pair for pair in implied if _is_news(graph, pair[1])]


def _implied_statements(graph: Graph, implications: Implications) -> Implied:
    statements = graph.having(*filter(implications.may_imply, graph.predicates))
    statements = [x for x in statements if x[1] != ns.TYPE or x[2] in DEPRECATED_CLASSES]
    pairs = ((each, plain) for each in statements for plain in implications.of(each))
    return [pair for pair in pairs if _is_news(graph, pair[1])]


def _is_news(graph: Graph, plain: Statement) -> bool:
    """Whether a graph neither says this already, from either end, nor says the opposite.

    What it does not describe at all gets no successor.
    """
    subject, predicate, value = plain
    if predicate == ns.DEPRECATED:
        return not graph.objects(subject, predicate)
    if predicate == ns.REPLACED_BY and subject not in graph.by_subject:
        return False
    said = [plain]
    if predicate == ns.BROADER:
        said += [(value, ns.NARROWER, subject), (value, predicate, subject)]
        said.append((subject, ns.NARROWER, value))
    elif predicate == ns.RELATED:
        said.append((value, predicate, subject))
    return graph.statements.isdisjoint(said)


def _sorts_by_position(
    graph: Graph, sorts: dict[str, str], context: Context
) -> Iterator[tuple[str, str]]:
    """The named resources without a SKOS type that SKOS's domains and ranges give one.

    The end of a link that has no name stays as it is, for the warning about undefined concepts.
    """
    schemes = {o for _, _, o in graph.having(ns.IN_SCHEME, ns.TOP_CONCEPT_OF)} | {context.scheme}
    undecided = graph.by_subject.keys() - sorts.keys() - context.typed - schemes
    named = [
        x for x in undecided if is_iri(x) and not graph.properties(x).keys().isdisjoint(_NAMES)
    ]
    if not named:
        return
    linked = {term for s, _, o in graph.having(*_BETWEEN_CONCEPTS) for term in (s, o)}
    linked.update(s for s, _, _ in graph.having(ns.TOP_CONCEPT_OF))
    linked.update(o for _, _, o in graph.having(ns.HAS_TOP_CONCEPT))
    has_concepts = ns.CONCEPT in sorts.values()
    for uri in named:
        said = graph.properties(uri)
        if ns.HAS_TOP_CONCEPT in said:
            continue
        is_listed = (ns.PREF_LABEL in said or ns.XL_LINKS[ns.PREF_LABEL] in said) and (
            ns.IN_SCHEME in said or uri in graph.collections_of
        )
        if uri in linked:
            yield uri, ns.CONCEPT
        elif ns.MEMBER_LIST in said:
            yield uri, ns.ORDERED_COLLECTION
        elif ns.MEMBER in said:
            yield uri, ns.COLLECTION
        elif is_listed and not (ns.TYPE in said and has_concepts):
            yield uri, ns.CONCEPT


def _schemes_by_position(graph: Graph, sorts: dict[str, str], ours: Set[str]) -> set[str]:
    """In a file that declares no scheme: those that have top concepts, or a name and members."""
    if ns.CONCEPT_SCHEME in sorts.values():
        return set()
    found = {s for s, _, o in graph.having(ns.HAS_TOP_CONCEPT) if o in ours}
    found.update(
        scheme
        for member, predicate, scheme in graph.having(ns.IN_SCHEME, ns.TOP_CONCEPT_OF)
        if member in ours
        and len(graph.objects(member, predicate)) == 1
        and not graph.properties(scheme).keys().isdisjoint(_NAMES)
    )
    return {uri for uri in found if is_iri(uri) and uri not in ours}


def _not_ours(
    graph: Graph, sorts: dict[str, str], untyped: dict[str, str], context: Context
) -> tuple[set[str], set[str]]:
    """The resources that are not the scheme's own, and those of them that could pass for it."""
    typed = {uri for uri, sort in sorts.items() if sort != ns.CONCEPT_SCHEME} - graph.mentioned
    ownership = Ownership(graph, typed, untyped.keys(), context.scheme, context.own)
    taken_in = {
        s for s, _, o in graph.having(ns.IN_SCHEME, ns.TOP_CONCEPT_OF) if o == context.scheme
    }
    taken_in.update(graph.objects(context.scheme, ns.HAS_TOP_CONCEPT))
    as_before = graph.mentioned | ((context.mentioned & graph.by_subject.keys()) - taken_in)
    foreign = ownership.foreign | ownership.foreign_schemes | as_before
    return foreign, {
        uri
        for uri in foreign
        if uri in sorts or uri in as_before or graph.properties(uri).keys() & _SIGNS_OF_OURS
    }
