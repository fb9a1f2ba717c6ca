"""The changes of base, kept by each process for `models.moves` to follow."""

from collections.abc import Sequence
from functools import lru_cache

from ..models import Move
from ..models.moves import at_home
from .schemes import Published, published


def moves() -> Sequence[Move]:
    return _moves(tuple(published().values()))


@lru_cache(maxsize=1)
def _moves(_schemes: tuple[Published, ...]) -> list[Move]:
    """Cached by the releases, since a move that concerns anything public makes one."""
    return list(Move.objects.all())


def present_form(uri: str) -> str:
    """`at_home`, with no query for the moves."""
    return at_home(uri, moves()) if "/scheme/" in uri else uri
