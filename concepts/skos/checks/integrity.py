"""The errors: SKOS's integrity conditions, and cycles. skosify finds all but S9, S37 and S46."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from .. import namespaces as ns
from ..derive import relation
from ..difference import Difference
from ..graph import Graph, reachable
from ..labels import restate, texts, xl_labels
from ..languages import language_name
from ..messages import gettext_noop
from ..terms import Statement, is_literal, language_of
from ..wording import property_name
from .findings import Fault, Rule, SchemeGraph
from .skosify_graph import SkosifyGraph, skosify_checks

UPWARD = (ns.BROADER, ns.BROADER_TRANSITIVE, ns.BROAD_MATCH)
DOWNWARD = (ns.NARROWER_TRANSITIVE, ns.NARROW_MATCH)
SIDEWAYS = (ns.RELATED, ns.RELATED_MATCH)

_MAX_STEPS_SHOWN = 8


def cycles(scheme: SchemeGraph) -> Iterator[Fault]:
    """No concept is broader than itself."""
    graph = scheme.graph
    links = _links(graph, ns.BROADER)
    # skosify starts from top concepts and from typed concepts, and would miss a cycle of others.
    starts = [(child, ns.TYPE, ns.CONCEPT) for child, _, _ in links]
    tops = [(o, ns.HAS_TOP_CONCEPT, s) for s, _, o in _links(graph, ns.TOP_CONCEPT_OF)]
    for link in SkosifyGraph([*links, *starts, *tops]).run(skosify_checks.hierarchy_cycles, True):
        child, _, parent = link
        above = reachable([parent], lambda node: graph.objects(node, ns.BROADER))
        path = [child, *_path_to(child, above)]
        tangle = above.keys() & reachable([child], lambda node: graph.subjects(ns.BROADER, node))
        yield Fault(
            child,
            f"{scheme.quoted(child)} is broader than itself: {_chain(scheme, path)}. "
            "Remove one of these broader concepts.",
            [
                (x, ns.BROADER, y)
                for x in tangle
                for y in graph.objects(x, ns.BROADER)
                if y in tangle
            ],
            Difference.of(
                [
                    link,
                    (child, ns.BROADER_TRANSITIVE, parent),
                    (parent, ns.NARROWER_TRANSITIVE, child),
                ]
            ),
        )


def related_ancestors(scheme: SchemeGraph) -> Iterator[Fault]:
    """S27: a concept is not related to one above or below it. Mappings count as relations."""
    graph = scheme.graph
    above: dict[str, dict[str, Statement]] = defaultdict(dict)
    for link in _links(graph, *UPWARD):
        above[link[0]].setdefault(link[2], link)
    for link in _links(graph, *DOWNWARD):
        above[link[2]].setdefault(link[0], link)
    pairs = {pair for s, _, o in _links(graph, *SIDEWAYS) for pair in ((s, o), (o, s))}
    statements = [(lower, ns.BROADER, upper) for lower in above for upper in above[lower]]
    statements += [(one, ns.RELATED, other) for one, other in pairs]
    told = set()
    for lower, _, upper in SkosifyGraph(statements).run(skosify_checks.disjoint_relations, True):
        if (upper, lower) in told:
            continue
        told.add((lower, upper))
        path = _path_to(upper, reachable([lower], lambda node: above.get(node, ())))
        ends = ((lower, upper), (upper, lower))
        stated = {relation(s, p, o) for s, o in ends for p in SIDEWAYS} & graph.statements
        # To skosify each concept is among its own ancestors.
        fault = (
            "itself. Remove that relation."
            if lower == upper
            else f"{scheme.quoted(upper)}, which is also above it: {_chain(scheme, path)}. "
            "Keep either the relation or the hierarchy."
        )
        yield Fault(
            lower,
            f"{scheme.quoted(lower)} is related to {fault}",
            [*stated, *(above[one][other] for one, other in pairwise(path))],
            Difference.of(stated),
        )


def several_preferred_labels(scheme: SchemeGraph) -> Iterator[Fault]:
    """S14: a resource has at most one preferred label in a language."""
    graph = scheme.graph
    labels = SkosifyGraph(_labels(graph, ns.PREF_LABEL))
    demoted = defaultdict(list)
    for subject, _, label in labels.run(skosify_checks.preflabel_uniqueness, "shortest"):
        demoted[subject, language_of(label)].append(label)
    for (subject, language), losers in demoted.items():
        rivals = [x for x in texts(graph, subject, ns.PREF_LABEL) if language_of(x) == language]
        number = "two" if len(rivals) == 2 else len(rivals)
        yield Fault(
            subject,
            f"{scheme.quoted(subject)} has {number} preferred labels in {language_name(language)}: "
            f"{' and '.join(map(scheme.quoted, rivals))}. "
            "Keep one, and make the rest alternative labels.",
            [(subject, ns.PREF_LABEL, label) for label in rivals],
            Difference.together(
                restate(graph, subject, (ns.PREF_LABEL, x), (ns.ALT_LABEL, x)) for x in losers
            ),
        )


def overlapping_labels(scheme: SchemeGraph) -> Iterator[Fault]:
    """S13: a label is preferred, alternative or hidden, but only one of these."""
    graph = scheme.graph
    labels = SkosifyGraph(_labels(graph, *ns.LABELS))
    for subject, lesser, label in labels.run(skosify_checks.label_overlap, True):
        kept = next(kind for kind in ns.LABELS if label in texts(graph, subject, kind))
        yield Fault(
            subject,
            f"{scheme.quoted(subject)} has {scheme.quoted(label)} "
            f"({language_name(language_of(label))}) both as {property_name(kept)} "
            f"and as {property_name(lesser)}. Keep one of the two.",
            [(subject, kept, label), (subject, lesser, label)],
            restate(graph, subject, (lesser, label), None),
        )


def schemes_as_concepts(scheme: SchemeGraph) -> Iterator[Fault]:
    """S9: a scheme is not a concept."""
    for subject in scheme.graph.schemes:
        yield from _used_as_concept(scheme, subject, "scheme")


def collections_as_others(scheme: SchemeGraph) -> Iterator[Fault]:
    """S37: a collection is neither a concept nor a scheme."""
    for subject in scheme.graph.collections:
        yield from _used_as_concept(scheme, subject, "collection")
        if subject in scheme.graph.schemes:
            message = f"{scheme.quoted(subject)} is both a collection and a scheme. Remove a type."
            yield Fault(subject, message, _types(scheme.graph, subject))


def clashing_mappings(scheme: SchemeGraph) -> Iterator[Fault]:
    """S46: an exact match is not also a broad, narrow or related match."""
    for link in _links(scheme.graph, ns.BROAD_MATCH, ns.NARROW_MATCH, ns.RELATED_MATCH):
        subject, kind, target = link
        either_way = {(subject, ns.EXACT_MATCH, target), (target, ns.EXACT_MATCH, subject)}
        if exact := either_way & scheme.graph.statements:
            yield Fault(
                subject,
                f"{scheme.quoted(subject)} has {scheme.quoted(target)} both as exact match "
                f"and as {property_name(kind)}. Keep one of the two.",
                [link, *exact],
            )


def _used_as_concept(scheme: SchemeGraph, subject: str, kind: str) -> Iterator[Fault]:
    graph, name = scheme.graph, scheme.quoted(subject)
    if subject in graph.concepts:
        message = f"{name} is both a {kind} and a concept. Remove one of its types."
        yield Fault(subject, message, _types(graph, subject))
        return
    for predicate in (ns.BROADER, ns.RELATED):
        links = [(subject, predicate, other) for other in graph.objects(subject, predicate)]
        links += [(other, predicate, subject) for other in graph.subjects(predicate, subject)]
        for link in links:
            other = link[2] if link[0] == subject else link[0]
            yield Fault(
                link[0],
                f"{name} is a {kind}, and only concepts can be broader, narrower or related. "
                f"Remove its link with {scheme.quoted(other)}.",
                [link, *_types(graph, subject)],
            )


def _types(graph: Graph, subject: str) -> set[Statement]:
    kinds = (ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES)
    return {(subject, ns.TYPE, kind) for kind in kinds} & graph.statements


def _links(graph: Graph, *predicates: str) -> list[Statement]:
    return [statement for statement in graph.having(*predicates) if not is_literal(statement[2])]


def _labels(graph: Graph, *kinds: str) -> list[Statement]:
    plain = [statement for statement in graph.having(*kinds) if is_literal(statement[2])]
    return list(dict.fromkeys([*plain, *(each for each in xl_labels(graph) if each[1] in kinds)]))


def _path_to(end: str, came_from: dict[str, str | None]) -> list[str]:
    path = [end]
    while (previous := came_from[path[-1]]) is not None:
        path.append(previous)
    return path[::-1]


def _chain(scheme: SchemeGraph, path: list[str]) -> str:
    if len(path) > _MAX_STEPS_SHOWN:
        return f"{_chain(scheme, path[:3])} → … → {_chain(scheme, path[-3:])}"
    return " → ".join(map(scheme.quoted, path))


# In the order of repair: breaking a cycle can end an S27 error, and demoting a label can make S13.
ERRORS = (
    Rule(
        "cycle",
        "error",
        gettext_noop("Cycles in the hierarchy"),
        cycles,
        gettext_noop("Removes the link that closes the cycle."),
    ),
    Rule(
        "S27",
        "error",
        gettext_noop("Related concepts that are also above or below"),
        related_ancestors,
        gettext_noop("Removes the relation."),
    ),
    Rule(
        "S14",
        "error",
        gettext_noop("Several preferred labels in one language"),
        several_preferred_labels,
        gettext_noop("Keeps the shortest, and makes the rest alternative labels."),
    ),
    Rule(
        "S13",
        "error",
        gettext_noop("The same label of two kinds"),
        overlapping_labels,
        gettext_noop("Keeps preferred before alternative before hidden."),
    ),
    Rule("S9", "error", gettext_noop("Schemes used as concepts"), schemes_as_concepts),
    Rule(
        "S37",
        "error",
        gettext_noop("Collections used as concepts or schemes"),
        collections_as_others,
    ),
    Rule(
        "S46",
        "error",
        gettext_noop("Exact matches that are also another kind of match"),
        clashing_mappings,
    ),
)
