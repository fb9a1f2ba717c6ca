"""Changes of base: the record of each, and what URIs and statements become by them."""

from collections.abc import Iterable, Sequence

from django.db import models

from ..skos.derive import relation
from ..skos.terms import Statement, is_literal
from .scheme import Scheme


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
        """What a URI becomes by this move."""
        # Where the new base is inside the old one, what is under it has arrived already.
        if not is_under(uri, self.old) or (is_under(uri, self.new) and self.new > self.old):
            return uri
        return self.new + uri[len(self.old) :]

    def inverse(self) -> "Move":
        return Move(old=self.new, new=self.old)


def later_forms(uri: str, made: Sequence[Move]) -> list[str]:
    """What a URI can have become by these moves, the newest form first.

    There can be several, since a base can have been left more than once.
    """
    forms = [uri]
    for move in made:
        forms = list(dict.fromkeys([*map(move.uri, forms), *forms]))
    return [form for form in forms if form != uri]


def at_home(uri: str, moves: Sequence[Move] | None = None) -> str:
    """The form under the present base of a URI that was minted here. Any other stays as it is."""
    moves = list(Move.objects.all()) if moves is None else moves
    forms = [uri, *later_forms(uri, moves)] if moves else []
    return next((x for x in forms if x.startswith(f"{moves[-1].new}/scheme/")), uri)


def way_home(uri: str, moves: Sequence[Move]) -> Move | None:
    """The one move that takes a URI to `at_home(uri)`, if that is another."""
    if (present := at_home(uri, moves)) == uri:
        return None
    return Move(old=uri.removesuffix(present.removeprefix(moves[-1].new)), new=moves[-1].new)


def way_home_of(statements: Iterable[Statement]) -> Move | None:
    """The move that a file needs if it names a scheme of ours under a former base."""
    if not (moves := list(Move.objects.all())):
        return None
    slugs = set(Scheme.objects.values_list("slug", flat=True))
    for uri in {term for s, _, o in statements for term in (s, o) if "/scheme/" in term}:
        way = way_home(uri, moves)
        if way and uri.removeprefix(f"{way.old}/scheme/").partition("/")[0] in slugs:
            return way
    return None


def moved_statements(move: Move, statements: Iterable[Statement]) -> set[Statement]:
    """The statements with their URIs moved, those of datatypes too."""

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
