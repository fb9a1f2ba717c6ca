"""An editor's actions, each as a function that returns its difference and changes nothing."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from . import namespaces as ns
from .blank_nodes import with_stable_new_nodes
from .derive import relation
from .difference import Difference
from .graph import Graph, is_true
from .terms import Statement, is_iri

_LINKS = frozenset(
    {
        *(ns.BROADER, ns.NARROWER, ns.RELATED, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT),
        *(ns.MEMBER, ns.MEMBER_LIST, ns.SUPER_ORDINATE, ns.SUBORDINATE_ARRAY, ns.DEPRECATED),
    }
)


def linking(subject: str, predicate: str, old: Iterable[str], new: Iterable[str]) -> Difference:
    """Link a resource to the `new` resources in place of the `old` ones."""
    return Difference.of(
        (relation(subject, predicate, other) for other in old),
        (relation(subject, predicate, other) for other in new),
    )


def removal(graph: Graph, statements: Iterable[Statement]) -> Difference:
    """Remove statements, and those of their parts that nothing else points to."""
    gone = set(statements)
    pointers: dict[str, list[Statement]] = {}
    for statement in graph.statements:
        pointers.setdefault(statement[2], []).append(statement)
    queue = list(gone)
    for _, predicate, value in queue:
        if graph.is_part(predicate, value) and gone.issuperset(pointers.get(value, ())):
            more = set(graph.about(value)) - gone
            gone |= more
            queue += more
    return Difference.of(gone)


def membership(graph: Graph, collection: str, members: Sequence[str], ordered: bool) -> Difference:
    """Give a collection these members, with their order or without."""
    heads = graph.objects(collection, ns.MEMBER_LIST)
    old = [(collection, ns.MEMBER, member) for member in graph.objects(collection, ns.MEMBER)]
    old += {(collection, ns.TYPE, ns.ORDERED_COLLECTION)} & graph.statements
    old += [(collection, ns.MEMBER_LIST, head) for head in heads]
    old += [each for head in heads for cell in graph.list_cells(head) for each in graph.about(cell)]
    new = [(collection, ns.TYPE, ns.COLLECTION), *((collection, ns.MEMBER, x) for x in members)]
    if ordered:
        head, cells = rdf_list(members)
        listed = [(collection, ns.MEMBER_LIST, head), *cells]
        named = with_stable_new_nodes(listed, [collection, *members])
        new += [(collection, ns.TYPE, ns.ORDERED_COLLECTION), *named]
    return Difference.of(old, new)


def rdf_list(items: Sequence[str], stem: str = "_:") -> tuple[str, list[Statement]]:
    """The head of a new list, and its statements. Its cells are named `stem` and a number."""
    cells = [*(f"{stem}{number}" for number in range(len(items))), ns.NIL]
    firsts = [(cell, ns.FIRST, item) for cell, item in zip(cells, items, strict=False)]
    return cells[0], firsts + [(cell, ns.REST, following) for cell, following in pairwise(cells)]


def is_ordered(graph: Graph, collection: str) -> bool:
    typed = (collection, ns.TYPE, ns.ORDERED_COLLECTION) in graph
    return typed or bool(graph.objects(collection, ns.MEMBER_LIST))


def deletion(graph: Graph, uris: Iterable[str]) -> Difference:
    """Remove resources, the links to them, and their places in ordered collections."""
    gone = set(uris)
    removed = removal(graph, (x for x in graph if x[0] in gone or (x[2] in gone and is_iri(x[0]))))
    differences = [
        membership(graph, collection, [x for x in members if x not in gone], ordered=True)
        for collection, _, head in graph.having(ns.MEMBER_LIST)
        if (collection, ns.MEMBER_LIST, head) not in removed.removed
        and not gone.isdisjoint(members := graph.members(collection))
    ]
    return Difference.together([*differences, removed])


def deprecation(graph: Graph, subject: str, deprecated: bool) -> Difference:
    """Take a resource out of use, or back into it."""
    if deprecated == graph.is_deprecated(subject):
        return Difference()
    flags = [(subject, ns.DEPRECATED, flag) for flag in graph.objects(subject, ns.DEPRECATED)]
    return Difference.of(flags, [(subject, ns.DEPRECATED, ns.TRUE)] if deprecated else [])


def leaving_the_top(graph: Graph, difference: Difference, scheme: str) -> Difference:
    """The difference, extended so that what it lowers or deprecates is no top concept."""
    concepts = graph.concepts.keys() | Graph(difference.added).concepts
    lowered = {
        subject
        for subject, predicate, value in difference.added
        if (predicate, value) == (ns.DEPRECATED, ns.TRUE)
        or (predicate == ns.BROADER and value in concepts)
    }
    tops = {(subject, ns.TOP_CONCEPT_OF, scheme) for subject in lowered} & graph.statements
    return Difference(difference.removed | tops, difference.added - tops)


def keeping(graph: Graph, difference: Difference, published: Iterable[str]) -> Difference:
    """The difference, except that it deprecates the published resources that it would delete.

    `graph` needs only what is said of those resources and of their parts.
    """
    after = Graph(difference.applied_to(graph.statements))
    lost = [uri for uri in published if _is_lost(uri, graph, after)]
    text_holders = [uri for uri in lost if _holds_a_text(graph, uri)]
    kept = set(
        graph.with_parts(
            x for uri in {*lost} - {*text_holders} for x in _statements_to_keep(uri, graph, after)
        )
    )
    kept_subjects = {subject for subject, _, _ in kept}
    # A label or note that is taken away must not go on being quoted.
    ownerless = [uri for uri in text_holders if uri not in kept_subjects]
    kept.update((uri, ns.TYPE, kind) for uri in ownerless for kind in graph.objects(uri, ns.TYPE))
    for uri in {*lost}.difference(text_holders).union(ownerless) - graph.mentioned:
        flags = [x for x in graph.about(uri) if x[1] == ns.DEPRECATED and is_true(x[2])]
        kept.update(flags or [(uri, ns.DEPRECATED, ns.TRUE)])
    return Difference(difference.removed - kept, difference.added | kept - graph.statements)


def _is_lost(uri: str, before: Graph, after: Graph) -> bool:
    """Whether a resource is gone. One that is now of another sort, or only mentioned, is not."""
    if before.is_skos_resource(uri):
        return not after.is_skos_resource(uri) and uri not in after.mentioned
    return uri in before.by_subject and uri not in after.by_subject


def _holds_a_text(graph: Graph, uri: str) -> bool:
    """Whether a resource is an XL label or a note."""
    has_one = graph.objects(uri, ns.LITERAL_FORM) or graph.objects(uri, ns.VALUE)
    return bool(has_one) and not graph.is_skos_resource(uri)


def _statements_to_keep(uri: str, before: Graph, after: Graph) -> list[Statement]:
    """What was said of a resource, without its links and without what is now said otherwise."""
    dropped = _LINKS.union(after.properties(uri)) - {ns.TYPE}
    return [each for each in before.about(uri) if each[1] not in dropped]
