"""Absolute addresses. They begin with the installation's base, and never with the Host header."""

from functools import lru_cache

from ...catalogue.schemes import Published, published
from ...models import Installation


def current_base() -> str:
    """The installation's base URI, cached until a release changes: its query outlasts a search."""
    schemes = tuple(published().values())
    return _base_of(schemes) if schemes else Installation.base()


@lru_cache(maxsize=1)
def _base_of(_schemes: tuple[Published, ...]) -> str:
    return Installation.base()


def api_address(path: str, base: str) -> str:
    return f"{base}/api/v1/{path}"
