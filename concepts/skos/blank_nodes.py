"""Labels for blank nodes that follow from what is said of them.

So the same file twice adds nothing, two files never share a node by accident, and the same
content is written as the same bytes. A library's RDF canonicalisation numbers the nodes of a
whole graph, so that one edit renames them all, and takes exponential time on some graphs.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from hashlib import blake2b

from .graph import reachable
from .terms import Statement, is_blank

# Nodes that still look alike after this many rounds keep the order of their present labels.
_ROUNDS = 16


def with_stable_blank_nodes(statements: Collection[Statement]) -> Collection[Statement]:
    """The same statements, with each blank node labelled by a hash of what is said of it."""
    mentions = defaultdict(list)
    # `is_blank` is written out, since every statement of each import and release comes by here.
    for statement in [x for x in statements if x[0][0] == "_" or x[2][0] == "_"]:
        if is_blank(statement[0]):
            mentions[statement[0]].append(statement)
        if is_blank(statement[2]):
            mentions[statement[2]].append(statement)
    if not mentions:
        return statements
    names = {}
    copies: Counter[str] = Counter()
    for group in _linked_groups(mentions):
        numbers = {node: f"_:{n}" for n, node in enumerate(_ordered(group, mentions))}
        shape = _digest(
            f"{numbers.get(s, s)} {p} {numbers.get(o, o)}"
            for node in group
            for s, p, o in mentions[node]
        )
        copies[shape] += 1
        for node, number in numbers.items():
            names[node] = f"_:b{shape}c{copies[shape]}n{number[2:]}"
    return {(names.get(s, s), p, names.get(o, o)) for s, p, o in statements}


def with_stable_new_nodes(new: Collection[Statement], old: Iterable[str]) -> Collection[Statement]:
    """As `with_stable_blank_nodes`, but the `old` terms, which are stored, keep their labels."""
    masks = {term: f"<{term}" for term in old if is_blank(term)}
    terms = {mask: term for term, mask in masks.items()}
    named = with_stable_blank_nodes([(masks.get(s, s), p, masks.get(o, o)) for s, p, o in new])
    return [(terms.get(s, s), p, terms.get(o, o)) for s, p, o in named]


def _linked_groups(mentions: dict[str, list[Statement]]) -> Iterator[list[str]]:
    """Groups of blank nodes that are linked to each other."""

    def neighbours(node: str) -> Iterator[str]:
        return (term for s, _, o in mentions[node] for term in (s, o) if is_blank(term))

    seen: set[str] = set()
    for node in sorted(mentions):
        if node not in seen:
            group = list(reachable([node], neighbours))
            seen.update(group)
            yield group


def _ordered(group: list[str], mentions: dict[str, list[Statement]]) -> list[str]:
    """The nodes sorted by a hash of their surroundings, which widen until the hashes differ."""
    hashes = dict.fromkeys(group, "")
    for _ in range(_ROUNDS):
        distinct = len(set(hashes.values()))
        if distinct == len(group):
            break
        hashes = {
            node: _digest(
                f"{s == node} {hashes.get(s, s)} {p} {hashes.get(o, o)}"
                for s, p, o in mentions[node]
            )
            for node in group
        }
        if len(set(hashes.values())) == distinct:
            break
    return sorted(group, key=lambda node: (hashes[node], len(node), node))


def _digest(lines: Iterator[str]) -> str:
    return blake2b("\n".join(sorted(lines)).encode(), digest_size=10).hexdigest()
