"""A concept among its neighbours, as SVG: broader above, narrower below, related beside."""

from collections.abc import Sequence
from html import escape

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from ...catalogue.nodes import Node
from .links import Namer

_WIDTH, _BOX_WIDTH, _BOX_HEIGHT, _ROW_HEIGHT = 640, 148, 30, 68
_BOXES_PER_ROW, _MAX_LETTERS = 4, 20


def diagram(
    namer: Namer, node: Node, above: Sequence[Node], below: Sequence[Node], beside: Sequence[Node]
) -> SafeString:
    if not (above or below or beside):
        return SafeString("")
    middle = _WIDTH // 2, 20 + _ROW_HEIGHT * bool(above)
    places = [
        *(("broader", *each) for each in _row(above, middle[1] - _ROW_HEIGHT)),
        *(("narrower", *each) for each in _row(below, middle[1] + _ROW_HEIGHT)),
        *(
            ("related", each, x, middle[1])
            for each, x in zip(_at_most(beside, 2), (550, 90), strict=False)
        ),
    ]
    if namer.direction == "rtl":
        places = [(kind, each, _WIDTH - x, y) for kind, each, x, y in places]
    lines = [f'<path class="{kind}" d="{_curve(*middle, x, y)}"/>' for kind, _each, x, y in places]
    boxes = [_box(namer, each, x, y, kind) for kind, each, x, y in places]
    height = middle[1] + 20 + _ROW_HEIGHT * bool(below)
    centres = [middle[0], *(x for _kind, _each, x, _y in places)]
    left, width = min(centres) - _BOX_WIDTH // 2 - 2, max(centres) - min(centres) + _BOX_WIDTH + 4
    description = _("Diagram of the neighbouring concepts")
    return SafeString(
        f'<div class="diagram"><svg viewBox="{left} 0 {width} {height}" width="{width}" '
        f'height="{height}" role="group" aria-label="{escape(description)}">'
        f"{''.join(lines + boxes)}{_box(namer, node, *middle, 'own')}</svg></div>"
    )


def _at_most(nodes: Sequence[Node], room: int) -> list[Node | int]:
    """As many nodes as there is room for. If there are more, the last item counts the rest."""
    return list(nodes) if len(nodes) <= room else [*nodes[: room - 1], len(nodes) - room + 1]


def _row(nodes: Sequence[Node], y: int) -> list[tuple[Node | int, int, int]]:
    """The boxes of one centred row, each with its x and y."""
    shown, step = _at_most(nodes, _BOXES_PER_ROW), _WIDTH // _BOXES_PER_ROW
    first = (_WIDTH - step * (len(shown) - 1)) // 2
    return [(each, first + step * place, y) for place, each in enumerate(shown)]


def _curve(x1: int, y1: int, x2: int, y2: int) -> str:
    half = (y1 + y2) // 2
    return f"M{x1} {y1}C{x1} {half} {x2} {y1} {x2} {y2}"


def _box(namer: Namer, node: Node | int, x: int, y: int, kind: str) -> str:
    """The SVG of a concept's box or, for a number, of the box that says how many more there are."""
    left, top = x - _BOX_WIDTH // 2, y - _BOX_HEIGHT // 2
    frame = f'<rect x="{left}" y="{top}" width="{_BOX_WIDTH}" height="{_BOX_HEIGHT}" rx="6"/>'
    if isinstance(node, int):
        text = _("%(number)s more…") % {"number": node}
        return f'<g class="rest">{frame}<text x="{x}" y="{y}">{escape(text)}</text></g>'
    label = node.label(namer.languages)
    is_fallback = namer.languages.is_fallback(label.language)
    mark = f" ({label.language})" if label.language and is_fallback else ""
    # From U+2E80 on, characters are of East Asian scripts and twice as wide.
    room = _MAX_LETTERS - len(mark) if label.text < "\u2e80" else (_MAX_LETTERS - len(mark)) // 2
    short = label.text if len(label.text) <= room else label.text[: room - 1] + "…"
    text = f'<text x="{x}" y="{y}">{escape(short + mark)}</text>'
    inside = f"<title>{escape(label.text)}</title>{frame}{text}"
    if kind == "own":
        return f'<g class="own">{inside}</g>'
    return f'<a href="{escape(namer.url(node))}">{inside}</a>'
