"""Concepts and collections that a file has moved from one of its schemes to another."""

from collections.abc import Iterable, Mapping, Set

from . import edits
from . import namespaces as ns
from .difference import Difference
from .graph import Graph
from .terms import Statement
from .understanding.implications import Meanings

_PLACING = frozenset(
    {ns.BROADER, ns.NARROWER, *ns.TRANSITIVE, ns.IN_SCHEME, ns.TOP_CONCEPT_OF}
    | {ns.MEMBER, ns.MEMBER_LIST}
)


def departure(present: Graph, destinations: Mapping[str, str], published: Set[str]) -> Difference:
    """The difference that takes resources out of a scheme, given the URI of each one's new scheme.

    Of a published one it leaves where it went, so that its address here keeps answering.
    """
    said = [each for uri in destinations for each in present.about(uri)]
    left = [(o, p, s) for s, p, o in said if p == ns.RELATED and o in present.concepts]
    left = [each for each in left if each[0] not in destinations]
    return Difference.of(
        edits.removal(present, said).removed, [*left, *traces(destinations, published)]
    )


def traces(destinations: Mapping[str, str], published: Set[str]) -> list[Statement]:
    """What a scheme goes on saying of the published resources that have left it."""
    return [
        statement
        for uri in published & destinations.keys()
        for statement in ((uri, ns.IN_SCHEME, destinations[uri]), (uri, ns.MENTIONED, ns.TRUE))
    ]


def belongings(present: Graph, uris: Iterable[str], meanings: Meanings) -> list[Statement]:
    """What resources take with them: all that is said of them, but for their place in the tree."""
    return present.with_parts(
        statement
        for uri in uris
        for statement in present.about(uri)
        if _PLACING.isdisjoint(meanings.get(statement[1], [statement[1]]))
    )
