"""The description of a resource: the statements that a request for its URI is answered with."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from . import namespaces as ns
from .difference import Difference
from .graph import PART_PREDICATES, Graph, reachable
from .terms import Statement, is_blank, is_iri, is_literal, parse_literal

_LARGE_DIFFERENCE = 20_000


def descriptions(graph: Graph, subjects: list[str]) -> Iterator[tuple[str, list[Statement]]]:
    """Each resource's statements and parts, its collections, and the labels of its neighbours.

    The datatype of a notation is a neighbour too, since its label says what sort of code that is.
    """
    names: dict[str, list[Statement]] = {}

    def name_of(node: str) -> list[Statement]:
        if node not in names:
            predicates = (ns.PREF_LABEL,) if graph.objects(node, ns.PREF_LABEL) else ns.TITLES
            # A text that is both a title and a label is given once.
            by_text = {o: p for p in reversed(predicates) for o in graph.objects(node, p)}
            names[node] = [(node, p, o) for o, p in by_text.items()]
        return names[node]

    for subject in subjects:
        own = graph.with_parts(graph.about(subject))
        collections = [x for x in graph.collections_of.get(subject, ()) if x in graph.collections]
        neighbours = dict.fromkeys([o for _, _, o in own if is_iri(o)] + collections)
        for notation in graph.objects(subject, ns.NOTATION):
            neighbours[_datatype(notation)] = None
        own += [(collection, ns.MEMBER, subject) for collection in collections]
        yield subject, own + [each for node in neighbours for each in name_of(node)]


def _datatype(term: str) -> str:
    return parse_literal(term).datatype if is_literal(term) else ""


def described_anew(graph: Graph, difference: Difference) -> set[str]:
    """The resources whose description a difference may have changed. `graph` is from after it."""
    if len(difference) > _LARGE_DIFFERENCE:
        return set(graph.by_subject)
    links = [each for each in graph if not is_literal(each[2])]
    owners = defaultdict(list)
    for subject, predicate, value in links:
        if is_blank(value) or predicate in PART_PREDICATES:
            owners[value].append(subject)

    def with_owners(nodes: Iterable[str]) -> set[str]:
        return set(reachable(nodes, lambda node: owners.get(node, ())))

    changed = with_owners(subject for subject, _, _ in difference.statements)
    neighbours = {subject for subject, _, value in links if value in changed}
    neighbours.update(s for s, _, o in graph.having(ns.NOTATION) if _datatype(o) in changed)
    neighbours.update(value for _, _, value in difference.statements)
    neighbours.update(member for each in changed for member in graph.members(each))
    # A blank node's name depends on all that is linked with it, and on how many are like it.
    if any(is_blank(s) or is_blank(o) for s, _, o in difference.statements):
        neighbours.update(node for node in owners if is_blank(node))
    return changed | with_owners(neighbours)
