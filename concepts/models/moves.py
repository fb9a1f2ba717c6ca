"""The record of each change of base."""

from collections.abc import Iterable, Sequence

from django.db import models

from ..skos.derive import relation
from ..skos.terms import Statement, is_literal


def is_under(uri: str, base: str) -> bool:
    return uri.startswith(base) and uri[len(base) : len(base) + 1] in "/#?"


class Move(models.Model):
    """The URIs under one base went to another."""

    old = models.TextField()
    new = models.TextField()
    author = models.CharField(max_length=200)
    made = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"Moved the URIs from {self.old} to {self.new}"

    def uri(self, uri: str) -> str:
        """Where the new base is inside the old one, what is under it has arrived already."""
        if not is_under(uri, self.old) or (is_under(uri, self.new) and self.new > self.old):
            return uri
        return self.new + uri[len(self.old) :]


def way_home(uri: str, moves: Sequence[Move]) -> Move | None:
    """For a URI that was minted under a former base, the one move to the present base."""
    left = (each.old for each in moves if uri.startswith(f"{each.old}/scheme/"))
    old = next((each for each in left if each != moves[-1].new), None)
    return Move(old=old, new=moves[-1].new) if old else None


def at_home(uri: str, moves: Sequence[Move]) -> str:
    return way.uri(uri) if (way := way_home(uri, moves)) else uri


def moved_statements(move: Move, statements: Iterable[Statement]) -> set[Statement]:
    def term(text: str) -> str:
        if not is_literal(text):
            return move.uri(text)
        if not text.endswith(">"):
            return text
        value, _, datatype = text[:-1].rpartition("<")
        return f"{value}<{move.uri(datatype)}>"

    def statement(old: Statement) -> Statement:
        new = term(old[0]), term(old[1]), term(old[2])
        # Which end states `related` depends on how the two URIs sort.
        return old if new == old else relation(*new)

    return set(map(statement, statements))
