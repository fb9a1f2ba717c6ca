"""A concept of another vocabulary, as much as is needed to judge it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.labels import best_text, display_label, texts
from ..skos.languages import conventional_case, is_well_formed
from ..skos.markup import plain_text
from ..skos.terms import iri_fault, parse_literal

PAGE = 10
"""How many hits a search brings at a time."""
_MAX_TEXT = 500
_UNPRINTABLE = re.compile("[\0-\x1f\x7f\ud800-\udfff]")


class Label(NamedTuple):
    text: str
    language: str
    preferred: bool


@dataclass(frozen=True)
class Hit:
    uri: str
    label: str
    description: str
    labels: Sequence[Label]
    origin: str = ""
    """The title of the scheme here that holds it."""


class Hits(NamedTuple):
    hits: list[Hit]
    more: int | None = None
    """The offset of the next page, if there is one."""


def hit_in(graph: Graph, uri: str, languages: Sequence[str], origin: str = "") -> Hit:
    note = best_text(graph, uri, (ns.DEFINITION, ns.SCOPE_NOTE, *ns.DESCRIPTIONS), languages)
    labels = [
        Label(each.text, each.language, kind == ns.PREF_LABEL)
        for kind in (ns.PREF_LABEL, ns.ALT_LABEL)
        for each in map(parse_literal, texts(graph, uri, kind))
    ]
    name = display_label(graph, uri, languages).text
    return Hit(uri, plain(name), plain(plain_text(note)) if note else "", labels, origin)


def plain(value: object) -> str:
    """A service's value as one short line that can be stored. It is empty unless that is a text."""
    text = " ".join(_UNPRINTABLE.sub(" ", value).split()) if isinstance(value, str) else ""
    return text if len(text) <= _MAX_TEXT else text[:_MAX_TEXT] + "…"


def usable_labels(given: Iterable[tuple[object, object, bool]]) -> list[Label]:
    found = (
        Label(plain(text), conventional_case(tag), preferred)
        for text, tag, preferred in given
        if isinstance(tag, str) and plain(text) and (not tag or is_well_formed(tag))
    )
    return list(dict.fromkeys(found))[:200]


def is_web_uri(value: object) -> bool:
    return (
        isinstance(value, str)
        and value.startswith(("http://", "https://"))
        and value == plain(value)
        and not iri_fault(value)
    )


def is_usable_uri(value: object) -> bool:
    is_name = isinstance(value, str) and value.startswith("urn:") and value == plain(value)
    return is_web_uri(value) or (is_name and not iri_fault(str(value)))
