"""The order of siblings. The admin, the site and the APIs all sort with `sorted_siblings`."""

from collections.abc import Iterable
from typing import NamedTuple

from .. import collation
from .. import namespaces as ns
from ..graph import Graph
from ..messages import gettext_noop
from ..terms import is_literal, text_of

ORDERS = {
    "auto": gettext_noop("Automatic: as arranged, else by notation, else by label"),
    "label": gettext_noop("By label"),
    "notation": gettext_noop("By notation, natural: 1.2 before 1.10"),
    "decimal": gettext_noop("By notation, decimal: 1.10 before 1.2"),
    "manual": gettext_noop("By hand"),
}
"""The values of a scheme's setting `order`, with their names."""

BY_HAND = ("auto", "manual")
"""The orders that follow ordered arrays. With `auto`, an imported order needs no setting."""


class Sibling(NamedTuple):
    """What decides the place of a concept or guide term."""

    uri: str
    label: str
    notation: str = ""
    deprecated: bool = False


def sorted_siblings(siblings: Iterable[Sibling], order: str, language: str) -> list[Sibling]:
    """The siblings in one of `ORDERS`. Labels, in the alphabet of `language`, settle the rest."""
    found, key = list(siblings), collation.sort_key(language)
    found.sort(key=lambda each: (key(each.label), each.uri))
    if order == "decimal":
        # Digit by digit, as in the UDC, where 311 stands between 30 and 32.
        found.sort(key=lambda each: (not each.notation, each.notation.strip().casefold()))
    elif order == "notation" or (order in BY_HAND and _all_have_notations(found)):
        found.sort(key=lambda each: (not each.notation, key(each.notation)))
    return found


def notation_of(graph: Graph, uri: str) -> str:
    """The notation that a resource is listed and sorted by, or an empty string."""
    notations = (text_of(x) for x in graph.objects(uri, ns.NOTATION) if is_literal(x))
    return next(notations, "").replace("\0", " ")


def _all_have_notations(siblings: list[Sibling]) -> bool:
    """The deprecated do not count, since the admin's tree shows them and the site's does not."""
    in_use = [each for each in siblings if not each.deprecated]
    return all(each.notation for each in in_use or siblings)
