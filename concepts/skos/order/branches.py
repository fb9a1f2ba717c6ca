"""One branch of a tree: a parent's children in order, with the guide terms between them."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..graph import reachable
from ..languages import best_language
from .arrays import Array, outermost
from .ordering import BY_HAND, Sibling, sorted_siblings

_MAX_DEPTH = 20


class Place(NamedTuple):
    """Where a child stands in its branch. A member of two guide terms has two places."""

    uri: str
    guides: tuple[Array, ...]
    """The guide terms that it stands beneath, the outermost first."""


def places(
    children: Iterable[Sibling],
    arrays: Sequence[Array],
    order: str,
    language: str,
    fallbacks: Sequence[str],
) -> list[Place]:
    """The children from top to bottom, in one of `ORDERS` and in the alphabet of `language`.

    What an ordered array lists comes first, then the other concepts, then the other guide terms.
    A member that is not among the children is left out, and so is a guide term without any.
    """
    concepts = [each.uri for each in sorted_siblings(children, order, language)]
    if not arrays:
        return [Place(uri, ()) for uri in concepts]
    guides = (
        Sibling(each.uri, each.names[best_language(each.names, fallbacks)], each.notation)
        for each in arrays
        if each.names
    )
    headings = [each.uri for each in sorted_siblings(guides, order, language)]
    return list(_Branch(concepts, headings, arrays, order in BY_HAND).places())


class _Branch:
    """A parent's sorted concepts and guide terms, to be grouped and ordered as its arrays say."""

    def __init__(
        self, concepts: list[str], headings: list[str], arrays: Sequence[Array], by_hand: bool
    ) -> None:
        self.concepts, self.by_hand = concepts, by_hand
        self.arrays = {each.uri: each for each in arrays}
        self.outer = outermost(arrays)
        self.sorted = {uri: number for number, uri in enumerate([*concepts, *headings])}
        self.arranged = self._positions(x for x in self.outer if not x.names)
        self.opened: set[str] = set()

    def places(self) -> Iterator[Place]:
        guides = [each for each in self.arrays.values() if each.names]
        guided = {member for each in guides for member in self._contents(each)}
        shown = set()
        for place in self._level([x for x in self.sorted if x not in guided], ()):
            shown.add(place.uri)
            yield place
        # Guide terms that are inside each other must not hide a concept.
        yield from (Place(uri, ()) for uri in self.concepts if uri not in shown)

    def _level(self, uris: list[str], guides: tuple[Array, ...]) -> Iterator[Place]:
        own, last = self._positions(guides[-1:]), float("inf")
        uris.sort(key=lambda x: (own.get(x, last), self.arranged.get(x, last), self.sorted[x]))
        for uri in uris:
            if not (guide := self.arrays.get(uri)):
                yield Place(uri, guides)
            elif uri not in self.opened and len(guides) < _MAX_DEPTH:
                self.opened.add(uri)
                yield from self._level(self._contents(guide), (*guides, guide))

    def _contents(self, array: Array) -> list[str]:
        """An array's concepts and guide terms, with those of the unlabelled arrays inside it."""

        def members(uri: str) -> list[str]:
            inner = self.arrays.get(uri)
            return inner.members if inner and (inner is array or not inner.names) else []

        found = reachable([array.uri], members)
        return [uri for uri in found if uri in self.sorted and uri != array.uri]

    def _positions(self, arrays: Iterable[Array]) -> dict[str, int]:
        """Positions from ordered arrays. An unlabelled one inside is read in place."""
        found: dict[str, int] = {}
        waiting = [x for each in arrays if each.is_ordered for x in each.members][::-1]
        while self.by_hand and waiting:
            if (uri := waiting.pop()) not in found:
                found[uri] = len(found)
                if (inner := self.arrays.get(uri)) and not inner.names:
                    by_rule = sorted(inner.members, key=lambda x: self.sorted.get(x, 0))
                    waiting += reversed(inner.members if inner.is_ordered else by_rule)
        return found
