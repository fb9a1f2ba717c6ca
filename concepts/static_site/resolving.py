"""`/resolve?uri=` as patterns: one for each namespace, and one for each URI that fits none."""

import re
from collections import Counter, defaultdict
from typing import NamedTuple
from urllib.parse import quote

from ..catalogue import lookup
from ..catalogue.moves import moves
from .layout import Layout

_PLAIN_NAME = r"(?:[\w.~-]|%[89A-Fa-f]\w)+"
LONGEST_PATTERN = 3500
"""The length of a pattern must stay within what nginx reads as one word."""


class Redirect(NamedTuple):
    pattern: str
    """A regular expression with one group, whose text follows `to` in the address."""
    to: str

    @property
    def for_apache(self) -> str:
        return self.to.replace("%", r"\%")


def uri_redirects(layout: Layout) -> list[Redirect]:
    """The redirects for all published URIs, in order: the first that matches holds."""
    paths = _paths_by_uri(layout)
    folders: dict[str, Counter[str]] = defaultdict(Counter)
    endings = {}
    for uri, path in paths.items():
        folder, _, name = path.rpartition("/")
        if "/" in folder and uri.endswith(name) and re.fullmatch(_PLAIN_NAME, quote(name)):
            endings[uri] = uri.removesuffix(name), folder
            folders[uri.removesuffix(name)][folder] += 1
    usual = {namespace: count.most_common(1)[0][0] for namespace, count in folders.items()}
    exact = [
        Redirect(f"{_in_a_query(uri)}()", quote(layout.root + path))
        for uri, path in paths.items()
        if uri not in endings or usual[endings[uri][0]] != endings[uri][1]
    ]
    general = [
        Redirect(f"{_in_a_query(x)}({_PLAIN_NAME})", quote(f"{layout.root}{usual[x]}/"))
        for x in sorted(usual, key=len, reverse=True)
    ]
    return [x for x in exact + general if max(map(len, x)) < LONGEST_PATTERN]


def _paths_by_uri(layout: Layout) -> dict[str, str]:
    """The path of each resource, by its URI and by those it had before each change of base."""
    by_id = {node.id: path for path, node in layout.resources.items()}
    paths: dict[str, str] = {}
    for path, node in layout.resources.items():
        found = lookup.find(node.uri) if node.uri in paths else None
        paths[node.uri] = by_id[found[1].id] if found else path
    for move in reversed(moves()):
        back = move.inverse()
        paths = {back.uri(uri): path for uri, path in paths.items()} | paths
    return paths


def _in_a_query(text: str) -> str:
    """A pattern for the text, encoded or not, since neither nginx nor Apache decodes a query."""

    def either(found: re.Match[str]) -> str:
        encoded = "".join(f"%{byte:02X}" for byte in found[0].encode())
        return f"(?i:{encoded}|\\x{encoded[1:]})" if found[0].isascii() else f"(?i:{encoded})"

    return re.sub(r"[^\0-\x7f]+|[^A-Za-z0-9_-]", either, text)
