"""Searching one vocabulary of a Skosmos."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import quote

from ..skos import namespaces as ns
from .hits import PAGE, Hit, Hits, is_usable_uri, plain, usable_labels
from .http_client import Wire, items, mapping

# Skosmos has given these with and without the prefix.
_NOTE_KEYS = ("definition", "skos:definition", "scopeNote", "skos:scopeNote")


def search(wire: Wire, words: str, languages: Sequence[str], offset: int) -> Hits:
    """A page of concepts with a label in the first language that begins with the words.

    Words with a `*` are sent as the pattern that they are.
    """
    service, language = wire.service, languages[0].partition("-")[0]
    answer = wire.get(
        f"{service.address.rstrip('/')}/{quote(service.vocabulary, safe='')}/search",
        {
            "query": words if "*" in words else f"{words}*",
            "lang": language,
            "type": "skos:Concept",
            "fields": "prefLabel definition scopeNote",
            "unique": "true",
            "maxhits": PAGE,
            "offset": offset,
        },
    )
    if not isinstance(results := answer.get("results"), list):
        raise wire.nonsense()
    hits: dict[str, Hit] = {}
    for each in map(mapping, results[:PAGE]):
        is_concept = any(kind in ("skos:Concept", ns.CONCEPT) for kind in items(each.get("type")))
        if is_concept and is_usable_uri(each.get("uri")):
            hits.setdefault(each["uri"], _hit(each, language))
    return Hits(list(hits.values()), offset + PAGE if len(results) >= PAGE else None)


def _hit(found: dict[str, Any], language: str) -> Hit:
    tag = found.get("lang", language)
    preferred = mapping(found.get("prefLabels"))
    given = [(text, each, True) for each, text in preferred.items()]
    given = given or [(found.get("prefLabel"), tag, True)]
    labels = usable_labels([*given, (found.get("altLabel"), tag, False)])
    notes = [plain(x) for key in _NOTE_KEYS for x in items(found.get(key))]
    label = plain(found.get("prefLabel")) or (labels[0].text if labels else found["uri"])
    return Hit(found["uri"], label, next(filter(None, notes), ""), labels)
