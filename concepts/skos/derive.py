"""Converting between the working copy, which holds each fact once, and the published form."""

from collections.abc import Collection, Iterable

from . import namespaces as ns
from .blank_nodes import with_stable_blank_nodes
from .graph import Graph, reachable
from .labels import derived_labels, plain_texts, title_labels
from .terms import Statement, is_literal


def relation(subject: str, predicate: str, value: str) -> Statement:
    """A statement the way round that it is stored: `broader`, and `related` in sorted order."""
    if predicate == ns.NARROWER and not is_literal(value):
        return value, ns.BROADER, subject
    if predicate == ns.RELATED and value < subject and not is_literal(value):
        return value, predicate, subject
    return subject, predicate, value


def condense(statements: Iterable[Statement], scheme: str) -> frozenset[Statement]:
    """The statements as they are stored, each fact once. `complete` gives them all back."""
    kept = {*statements, (scheme, ns.TYPE, ns.CONCEPT_SCHEME)}
    mentioned = {subject for subject, predicate, _ in kept if predicate == ns.MENTIONED}
    reversible = {ns.NARROWER, ns.RELATED, ns.HAS_TOP_CONCEPT}
    for statement in [each for each in kept if each[1] in reversible]:
        subject, predicate, value = statement
        if value in mentioned:
            continue
        if predicate != ns.HAS_TOP_CONCEPT:
            # `complete` says nothing of what is only mentioned, so it could not give this back.
            if subject not in mentioned:
                kept.remove(statement)
            kept.add(relation(*statement))
        elif subject == scheme and not is_literal(value):
            kept.remove(statement)
            kept.add((value, ns.TOP_CONCEPT_OF, scheme))
    kept.difference_update(x for x in _memberships(kept, scheme) if x[0] not in mentioned)
    return frozenset(kept)


def complete(stored: Graph, scheme: str) -> Graph:
    """The working copy with inverse relations, memberships, top concepts and plain texts.

    Nothing is added to a resource that is only mentioned, and the mark that says so is left out.
    """
    derived = [*derived_labels(stored, scheme), *_memberships(stored.having(ns.TYPE), scheme)]
    for predicate, inverse in ((ns.BROADER, ns.NARROWER), (ns.RELATED, ns.RELATED)):
        derived += [(o, inverse, s) for s, _, o in stored.having(predicate) if not is_literal(o)]
    for top in (*top_concepts(stored), *stored.subjects(ns.TOP_CONCEPT_OF, scheme)):
        derived += [(top, ns.TOP_CONCEPT_OF, scheme), (scheme, ns.HAS_TOP_CONCEPT, top)]
    statements, mentioned = list(stored), stored.mentioned
    if mentioned:
        derived = [each for each in derived if each[0] not in mentioned]
        statements = [each for each in statements if each[1] != ns.MENTIONED]
    statements += sorted(set(derived) - stored.statements, key="\t".join)
    return Graph.nearly_in_order(list(with_stable_blank_nodes(statements)), mentioned)


def comparable(stored: Graph, scheme: str) -> frozenset[Statement]:
    """A form in which two working copies differ just where their complete forms do."""
    implied = {(top, ns.TOP_CONCEPT_OF, scheme) for top in top_concepts(stored)}
    # A title stands for the label that is made of it.
    implied.update(title_labels(stored, scheme))
    return frozenset(
        with_stable_blank_nodes(stored.statements.union(plain_texts(stored)) - implied)
    )


def top_concepts(graph: Graph) -> list[str]:
    """The concepts in use that have no broader concept in use in this scheme."""
    in_use = graph.in_use
    return [x for x in in_use if not any(above in in_use for above in graph.objects(x, ns.BROADER))]


def roots(graph: Graph, concepts: Collection[str]) -> list[str]:
    """Where a tree of these concepts begins: the top, and a way into each cycle that has none."""

    def parents(concept: str) -> list[str]:
        return [each for each in graph.objects(concept, ns.BROADER) if each in concepts]

    def children(concept: str) -> list[str]:
        below = graph.subjects(ns.BROADER, concept)
        return [each for each in below if each in concepts and each not in reached]

    found = [concept for concept in concepts if not parents(concept)]
    reached: set[str] = set()
    reached.update(reachable(found, children))
    for concept in concepts:
        while concept not in reached:
            node, climbed = concept, set()
            while node not in climbed:
                climbed.add(node)
                node = parents(node)[0]
            found.append(node)
            reached.update(reachable([node], children))
    return found


def _memberships(statements: Iterable[Statement], scheme: str) -> list[Statement]:
    """A `skos:inScheme` for each concept and collection that these statements declare."""
    types = (ns.CONCEPT, *ns.COLLECTION_TYPES)
    return [(s, ns.IN_SCHEME, scheme) for s, p, o in statements if p == ns.TYPE and o in types]
