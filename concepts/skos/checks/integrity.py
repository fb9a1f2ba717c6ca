"""The errors: SKOS's integrity conditions, and cycles. skosify finds all but S9, S37 and S46."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from .. import namespaces as ns
from ..derive import relation
from ..difference import Difference
from ..graph import Graph, reachable
from ..labels import restate, texts, xl_labels
from ..messages import gettext_noop, joined, message, named_language
from ..terms import Statement, is_literal, language_of
from ..wording import named_property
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
        in_cycle = above.keys() & reachable([child], lambda node: graph.subjects(ns.BROADER, node))
        yield Fault(
            child,
            message(
                "cycle",
                "%(concept)s is broader than itself: %(path)s. "
                "Remove one of these broader concepts.",
                concept=scheme.quoted(child),
                path=_chain(scheme, path),
            ),
            [
                (x, ns.BROADER, y)
                for x in in_cycle
                for y in graph.objects(x, ns.BROADER)
                if y in in_cycle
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
    reported = set()
    for lower, _, upper in SkosifyGraph(statements).run(skosify_checks.disjoint_relations, True):
        if (upper, lower) in reported:
            continue
        reported.add((lower, upper))
        path = _path_to(upper, reachable([lower], lambda node: above.get(node, ())))
        ends = ((lower, upper), (upper, lower))
        stated = {relation(s, p, o) for s, o in ends for p in SIDEWAYS} & graph.statements
        # To skosify each concept is among its own ancestors.
        if lower == upper:
            text = message(
                "related_to_itself",
                "%(concept)s is related to itself. Remove that relation.",
                concept=scheme.quoted(lower),
            )
        else:
            text = message(
                "related_to_ancestor",
                "%(concept)s is related to %(ancestor)s, which is also above it: %(path)s. "
                "Keep either the relation or the hierarchy.",
                concept=scheme.quoted(lower),
                ancestor=scheme.quoted(upper),
                path=_chain(scheme, path),
            )
        yield Fault(
            lower,
            text,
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
    for (subject, language), extra_labels in demoted.items():
        rivals = [x for x in texts(graph, subject, ns.PREF_LABEL) if language_of(x) == language]
        names = [x for rival in rivals for x in (message("and", "and"), scheme.quoted(rival))][1:]
        yield Fault(
            subject,
            message(
                "several_preferred_labels",
                "%(resource)s has %(number)s preferred labels in %(language)s: %(labels)s. "
                "Keep one, and make the rest alternative labels.",
                resource=scheme.quoted(subject),
                number=message("two", "two") if len(rivals) == 2 else len(rivals),
                language=named_language(language),
                labels=joined(names, " "),
            ),
            [(subject, ns.PREF_LABEL, label) for label in rivals],
            Difference.together(
                restate(graph, subject, (ns.PREF_LABEL, x), (ns.ALT_LABEL, x)) for x in extra_labels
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
            message(
                "overlapping_labels",
                "%(resource)s has %(label)s (%(language)s) both as %(property)s "
                "and as %(other_property)s. Keep one of the two.",
                resource=scheme.quoted(subject),
                label=scheme.quoted(label),
                language=named_language(language_of(label)),
                property=named_property(kept),
                other_property=named_property(lesser),
            ),
            [(subject, kept, label), (subject, lesser, label)],
            restate(graph, subject, (lesser, label), None),
        )


def schemes_as_concepts(scheme: SchemeGraph) -> Iterator[Fault]:
    """S9: a scheme is not a concept."""
    for subject in scheme.graph.schemes:
        yield from _used_as_concept(scheme, subject, message("a_scheme", "a scheme"))


def collections_as_others(scheme: SchemeGraph) -> Iterator[Fault]:
    """S37: a collection is neither a concept nor a scheme."""
    for subject in scheme.graph.collections:
        yield from _used_as_concept(scheme, subject, message("a_collection", "a collection"))
        if subject in scheme.graph.schemes:
            text = message(
                "collection_and_scheme",
                "%(resource)s is both a collection and a scheme. Remove a type.",
                resource=scheme.quoted(subject),
            )
            yield Fault(subject, text, _types(scheme.graph, subject))


def clashing_mappings(scheme: SchemeGraph) -> Iterator[Fault]:
    """S46: an exact match is not also a broad, narrow or related match."""
    for link in _links(scheme.graph, ns.BROAD_MATCH, ns.NARROW_MATCH, ns.RELATED_MATCH):
        subject, kind, target = link
        either_way = {(subject, ns.EXACT_MATCH, target), (target, ns.EXACT_MATCH, subject)}
        if exact := either_way & scheme.graph.statements:
            yield Fault(
                subject,
                message(
                    "clashing_mappings",
                    "%(concept)s has %(target)s both as exact match and as %(property)s. "
                    "Keep one of the two.",
                    concept=scheme.quoted(subject),
                    target=scheme.quoted(target),
                    property=named_property(kind),
                ),
                [link, *exact],
            )


def _used_as_concept(scheme: SchemeGraph, subject: str, kind: str) -> Iterator[Fault]:
    """The faults of a scheme or collection that has a concept's type or a concept's relations."""
    graph, name = scheme.graph, scheme.quoted(subject)
    if subject in graph.concepts:
        text = message(
            "also_a_concept",
            "%(resource)s is both %(kind)s and a concept. Remove one of its types.",
            resource=name,
            kind=kind,
        )
        yield Fault(subject, text, _types(graph, subject))
        return
    for predicate in (ns.BROADER, ns.RELATED):
        links = [(subject, predicate, other) for other in graph.objects(subject, predicate)]
        links += [(other, predicate, subject) for other in graph.subjects(predicate, subject)]
        for link in links:
            other = link[2] if link[0] == subject else link[0]
            yield Fault(
                link[0],
                message(
                    "linked_like_a_concept",
                    "%(resource)s is %(kind)s, and only concepts can be broader, narrower or "
                    "related. Remove its link with %(other)s.",
                    resource=name,
                    kind=kind,
                    other=scheme.quoted(other),
                ),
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
    """The path from the start of a search by `reachable` to this end."""
    path = [end]
    while (previous := came_from[path[-1]]) is not None:
        path.append(previous)
    return path[::-1]


def _chain(scheme: SchemeGraph, path: list[str]) -> str:
    """A path by name, as in `"A" → "B" → "C"`. The middle of a long one is left out."""
    if len(path) > _MAX_STEPS_SHOWN:
        return joined([_chain(scheme, path[:3]), "…", _chain(scheme, path[-3:])], " → ")
    return joined(map(scheme.quoted, path), " → ")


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
