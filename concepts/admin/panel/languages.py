"""Which languages a panel shows at once, and which it folds away."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

_FEW = 3
"""A scheme with no more languages than this shows them all, since a fold would save no room."""


@dataclass(frozen=True)
class Languages:
    own: Sequence[str]
    """Those that are always shown, with an empty input where a label or definition is missing."""
    others: Sequence[str]

    @classmethod
    def of(cls, own: Sequence[str], offered: Sequence[str]) -> "Languages":
        """From the editor's own languages, and those that the concept should have a label in."""
        ordered = list(dict.fromkeys([*own, *offered])) or [""]
        shown = len(ordered) if len(ordered) <= _FEW else max(len(own), 1)
        return cls(ordered[:shown], ordered[shown:])

    def split(self, present: Iterable[str], with_missing: bool) -> tuple[list[str], list[str]]:
        """The tags to show and those to fold, for a field that has values in those `present`.

        A value without a language is always shown, and so is one value at least.
        """
        filled = set(present)
        ordered = dict.fromkeys([*self.own, *self.others, *sorted(filled)])
        tags = [tag for tag in ordered if with_missing or tag in filled]
        shown = [tag for tag in tags if tag in self.own or not tag]
        if filled and filled.isdisjoint(shown):
            shown.append(next(tag for tag in tags if tag in filled))
        return shown or [self.own[0]], [tag for tag in tags if tag not in shown]
