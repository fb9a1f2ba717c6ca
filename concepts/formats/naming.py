"""How a scheme wants URIs made for the concepts that a file gives none."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Naming:
    """By default, a URI is made from the concept's identifier in the file or from its label."""

    series: Callable[[], Iterator[str]] | None = None
    """Gives the URIs to try in turn instead, as a counter does."""
    from_notation: bool = False
    """Whether a URI is made from the notation instead, so that a concept needs one."""
    reserved: Collection[str] = ()
    """URIs that are not to be made from a label, though no statement has them."""
