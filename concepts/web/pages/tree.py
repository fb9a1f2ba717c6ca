"""The hierarchy as nested lists. Without a script, a concept's link opens the tree at it."""

from collections.abc import Sequence
from functools import lru_cache
from html import escape
from itertools import groupby

from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from ...catalogue.hierarchy import Row
from ...catalogue.nodes import Node
from ...skos.languages import best_language
from ...skos.terms import Literal
from .links import Namer

PAGE = 300
_SIBLINGS_EACH_SIDE = 8
_MAX_OPEN_LEVELS = 40


def branch(namer: Namer, parent: str, start: int = 0, stop: int | None = None) -> SafeString:
    """List items for a slice of a parent's children: `PAGE` of them, and a link to the rest.

    The slice is not a numbered page, because `opened_at` leaves gaps that begin anywhere.
    """
    rows = namer.rows(parent)
    wanted = range(len(rows))[start:stop]
    shown = [rows[position] for position in wanted[:PAGE]]
    items = _beneath_guides(namer, shown, _closed_items(namer, shown))
    return SafeString(items + _more(namer, parent, wanted[PAGE:]))


def opened_at(namer: Namer, path: Sequence[Node]) -> SafeString:
    """The tree opened along a path: each step among its nearest siblings, then the children."""
    html = branch(namer, path[-1].uri) if path[-1].children else ""
    for depth in reversed(range(max(0, len(path) - _MAX_OPEN_LEVELS), len(path))):
        node, parent = path[depth], path[depth - 1].uri if depth else ""
        rows = namer.rows(parent)
        position = _positions(namer, parent).get(node.id, 0)
        start, stop = max(0, position - _SIBLINGS_EACH_SIDE), position + 1 + _SIBLINGS_EACH_SIDE
        if len(rows) <= 4 * _SIBLINGS_EACH_SIDE:
            start, stop = 0, len(rows)
        current = ' aria-current="page"' if node is path[-1] else ""
        inside = f"<ul>{html}</ul>" if html else ""
        items = [
            *_closed_items(namer, rows[start:position]),
            f"<li>{_toggle(namer, node, True)}{namer.link(node, current)}{inside}</li>",
            *_closed_items(namer, rows[position + 1 : stop]),
        ]
        html = (
            _more(namer, parent, range(start))
            + _beneath_guides(namer, rows[start:stop], items)
            + _more(namer, parent, range(stop, len(rows)))
        )
    return SafeString(html)


@lru_cache(maxsize=1024)
def _positions(namer: Namer, parent: str) -> dict[int, int]:
    """Each child's position among its siblings, by its id."""
    rows = namer.rows(parent)
    return {row.node.id: position for position, row in enumerate(rows)}


def _beneath_guides(namer: Namer, rows: Sequence[Row], items: list[str], depth: int = 0) -> str:
    """These rows' list items, nested in their guide terms. A slice repeats the one it begins in."""
    if not any(row.guides[depth:] for row in rows):
        return "".join(items)
    html = []
    for guides, run in groupby(zip(rows, items, strict=True), lambda x: x[0].guides[depth:][:1]):
        own_rows, own_items = map(list, zip(*run, strict=True))
        inner = _beneath_guides(namer, own_rows, own_items, depth + 1)
        if guides:
            tag = best_language(guides[0].names, namer.languages.order)
            heading = namer.text(Literal(guides[0].names[tag], tag))
            inner = f'<li class="guide"><span>{heading}</span><ul>{inner}</ul></li>'
        html.append(inner)
    return "".join(html)


def _closed_items(namer: Namer, rows: Sequence[Row]) -> list[str]:
    interface = get_language()
    return [_closed_item(namer, row.node, interface) for row in rows]


@lru_cache(maxsize=20_000)
def _closed_item(namer: Namer, node: Node, _interface_language: str) -> str:
    """One closed list item. The interface language is an argument only for the cache's key."""
    return f"<li>{_toggle(namer, node, False)}{namer.link(node)}</li>"


def _toggle(namer: Namer, node: Node, is_open: bool) -> str:
    """The button that opens or closes a concept's children, if it has any."""
    if not node.children:
        return ""
    url = namer.tree_url("branch", parent=node.uri)
    name = _("Narrower concepts of %(label)s") % {"label": node.label(namer.languages).text}
    return (
        f'<button type="button" class="toggle" aria-expanded="{str(is_open).lower()}" '
        f'aria-label="{escape(name)}" data-branch="{escape(url)}"></button>'
    )


def _more(namer: Namer, parent: str, hidden: range) -> str:
    """An item that links to the children at these positions, if there are any."""
    return _link_to_more(namer, parent, hidden, get_language()) if hidden else ""


@lru_cache(maxsize=4096)
def _link_to_more(namer: Namer, parent: str, hidden: range, _interface_language: str) -> str:
    query = {"parent": parent, "start": hidden.start, "stop": hidden.stop}
    page, items = (escape(namer.tree_url(view, **query)) for view in ("tree", "branch"))
    text = _("%(number)s more…") % {"number": len(hidden)}
    return f'<li><a class="more" href="{page}" data-branch="{items}">{text}</a></li>'
