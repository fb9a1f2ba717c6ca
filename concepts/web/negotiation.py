"""Choosing a format and an encoding from a request's headers (RFC 9110, section 12).

Django's own negotiation refuses `text/turtle;charset=utf-8`, and breaks ties by the client's order.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

from ..formats.registry import DOWNLOADS

MEDIA_TYPES = {suffix: each.media_type for suffix, each in DOWNLOADS.items()} | {
    "html": "text/html"
}

# Further media types for a suffix, which count when named but never match a wildcard.
OTHER_NAMES = {
    "ttl": ("application/x-turtle", "text/n3"),
    "rdf": ("application/xml", "text/xml"),
    "jsonld": ("application/json",),
    "html": ("application/xhtml+xml",),
}


@lru_cache(maxsize=256)
def liked(header: str) -> dict[str, float]:
    """The quality of each name in an `Accept` header or the like."""
    qualities: dict[str, float] = {}
    for item in header.lower().split(","):
        name, *parameters = (part.strip() for part in item.split(";"))
        given = [p.partition("=")[2] for p in parameters if p.partition("=")[0].strip() == "q"]
        try:
            quality = float(given[0]) if given else 1.0
        except ValueError:
            continue
        if 0 <= quality <= 1:
            qualities[name] = max(quality, qualities.get(name, 0))
    return qualities


def choose_suffix(
    accept: str,
    offered: Iterable[str],
    media_types: Mapping[str, str] = MEDIA_TYPES,
    other_names: Mapping[str, Sequence[str]] = OTHER_NAMES,
) -> str | None:
    """The offered suffix that suits an `Accept` header best, or `None` if none is acceptable.

    In a tie, the one that is named most exactly wins, and then the first on offer.
    """
    qualities = liked(accept.strip() or "*/*")

    def preference(suffix: str) -> tuple[float, int]:
        media_type = media_types[suffix]
        names = (media_type, *other_names.get(suffix, ()), media_type.split("/")[0] + "/*", "*/*")
        for name in names:
            if name in qualities:
                return qualities[name], (name == media_type) - name.count("*")
        return 0, 0

    best = max(offered, key=preference)
    return best if preference(best)[0] else None


def accepts_gzip(accept_encoding: str) -> bool:
    qualities = liked(accept_encoding)
    return qualities.get("gzip", qualities.get("*", 0)) > 0
