"""A hierarchy in one column: indented terms, or paths such as `Poem > Ode`."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ..cells import tidy

MAX_LEVELS = 100

_INDENT = re.compile(r"(?:\s*[-.·•*–—]+\s)*\s*")
_PATH_SEPARATOR = re.compile(r" (?:>+|›|»|→) |::")


def indent_of(cell: str) -> int:
    """The width of the spaces, dots or dashes before a term."""
    found = _INDENT.match(cell[:1000])
    return found.end() if found else 0


def steps_in(cell: str) -> dict[int, str]:
    """The labels of an indented term or a path, keyed by their depth."""
    indent = indent_of(cell)
    return dict(
        enumerate(map(tidy, _PATH_SEPARATOR.split(tidy(cell[indent:]), MAX_LEVELS)), indent)
    )


def is_outline(cells: Sequence[str]) -> bool:
    """Whether a column's terms are indented or paths on purpose, and not by stray spaces."""
    paths = [tuple(steps_in(cell).values()) for cell in cells]
    parent_paths = [path[:-1] for path in paths if len(path) > 1]
    if parent_paths:
        is_shared = len({*parent_paths} - {*paths}) < len(parent_paths)
        return is_shared and 2 * len(parent_paths) >= len(paths)
    indents = list(map(indent_of, cells))
    depth_of = {indent: depth for depth, indent in enumerate(sorted({*indents}))}
    depths = [depth_of[indent] for indent in indents]
    below = [cell for cell, depth in zip(cells, depths, strict=True) if depth]
    return (
        len(below) >= max(2, len(cells) / 4)
        and depths[0] == 0
        and all(lower <= upper + 1 for upper, lower in pairwise(depths))
        and not any(re.match(r" \w", cell) for cell in below)
        and 2 * sum(cell[-1].isspace() for cell in below) < len(below)
    )
