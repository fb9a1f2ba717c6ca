"""Groups the statements that blank nodes tie together.

A blank node's stable name comes from all that is said of it, so a group must not be split.
"""

from collections import defaultdict
from collections.abc import Iterable

from ....skos.graph import reachable
from ....skos.terms import Statement, is_blank


class BlankNodeGroups:
    """An index from each blank node to the statements that mention it."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        self.mentions: dict[str, list[Statement]] = defaultdict(list)
        for statement in statements:
            for term in statement:
                if is_blank(term):
                    self.mentions[term].append(statement)

    def around(self, statements: Iterable[Statement]) -> set[Statement]:
        """The given statements, with all others that blank nodes tie them to."""
        found = set(statements)
        if not self.mentions:
            return found
        nodes = reachable(_blank_nodes(found), lambda node: _blank_nodes(self.mentions[node]))
        return found.union(*(self.mentions[node] for node in nodes))


def _blank_nodes(statements: Iterable[Statement]) -> list[str]:
    return [term for statement in statements for term in statement if is_blank(term)]
