"""Statements removed and added: the one form of every edit, import, repair and comparison."""

from collections.abc import Iterable, Set
from dataclasses import dataclass

from .terms import Statement


@dataclass(frozen=True)
class Difference:
    removed: frozenset[Statement] = frozenset()
    added: frozenset[Statement] = frozenset()

    @classmethod
    def of(cls, removed: Iterable[Statement] = (), added: Iterable[Statement] = ()) -> "Difference":
        """A difference without the statements that would be both removed and added."""
        gone, new = frozenset(removed), frozenset(added)
        return cls(gone - new, new - gone)

    @classmethod
    def together(cls, differences: Iterable["Difference"]) -> "Difference":
        """Differences that were all worked out from the same statements, as one."""
        parts = list(differences)
        return cls.of(
            (statement for part in parts for statement in part.removed),
            (statement for part in parts for statement in part.added),
        )

    @classmethod
    def net(cls, differences: Iterable["Difference"]) -> "Difference":
        """The effect of differences that were made one after the other."""
        removed: set[Statement] = set()
        added: set[Statement] = set()
        for each in differences:
            gone, new = each.removed - added, each.added - removed
            removed -= each.added
            added -= each.removed
            removed |= gone
            added |= new
        return cls(frozenset(removed), frozenset(added))

    def __len__(self) -> int:
        return len(self.removed) + len(self.added)

    @property
    def statements(self) -> frozenset[Statement]:
        return self.removed | self.added

    def inverse(self) -> "Difference":
        """The difference that undoes this one."""
        return Difference(self.added, self.removed)

    def without(self, other: "Difference") -> "Difference":
        """This difference, less what the other does."""
        return Difference(self.removed - other.removed, self.added - other.added)

    def effect_on(self, statements: Set[Statement]) -> "Difference":
        """The part of this difference that would really change these statements."""
        return Difference(self.removed & frozenset(statements), self.added.difference(statements))

    def applied_to(self, statements: Set[Statement]) -> frozenset[Statement]:
        return frozenset(statements) - self.removed | self.added
