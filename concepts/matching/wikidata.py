"""Searching Wikidata, or another Wikibase."""

from collections.abc import Sequence
from typing import Any

from ..skos.messages import message
from .hits import PAGE, Hit, Hits, is_web_uri, plain, usable_labels
from .http_client import ServiceError, Wire, items, mapping


def search(wire: Wire, words: str, languages: Sequence[str], offset: int) -> Hits:
    """A page of items for words in the first language, with their labels in all the languages."""
    tags = list(dict.fromkeys(x for tag in languages for x in (tag.lower(), _without_region(tag))))[
        :50
    ]
    query = {
        "search": words,
        "language": _without_region(tags[0]),
        "uselang": tags[0],
        "type": "item",
    }
    answer = _ask(wire, "wbsearchentities", {**query, "limit": PAGE, "continue": offset})
    if not isinstance(answer.get("search"), list):
        raise wire.nonsense()
    found = {
        plain(each.get("id")): each
        for each in map(mapping, answer["search"][:PAGE])
        if is_web_uri(each.get("concepturi"))
    }
    entities = {}
    if found:
        wanted = {"ids": "|".join(found), "props": "labels|aliases", "languages": "|".join(tags)}
        entities = mapping(_ask(wire, "wbgetentities", wanted).get("entities"))
    more = answer.get("search-continue")
    hits = [_hit(each, mapping(entities.get(name))) for name, each in found.items()]
    return Hits(hits, more if isinstance(more, int) and more > offset else None)


def _without_region(tag: str) -> str:
    """The bare language, since Wikidata refuses a tag it does not know, and knows few regions."""
    return tag.partition("-")[0].lower()


def _ask(wire: Wire, action: str, parameters: dict[str, Any]) -> dict[str, Any]:
    answer = wire.get(wire.service.address, {"action": action, "format": "json", **parameters})
    if "error" in answer:
        error = mapping(answer["error"])
        if error.get("code") in ("maxlag", "ratelimited"):
            wire.pause_as_asked()
        reason = plain(error.get("info"))[:150].rstrip(".") or "?"
        raise ServiceError(
            message(
                "service_refused",
                "%(name)s refused the search: %(reason)s.",
                name=wire.name,
                reason=reason,
            )
        )
    return answer


def _hit(found: dict[str, Any], entity: dict[str, Any]) -> Hit:
    labels = usable_labels(
        (mapping(each).get("value"), tag, part == "labels")
        for part in ("labels", "aliases")
        for tag, values in mapping(entity.get(part)).items()
        for each in items(values)
    )
    uri = found["concepturi"]
    label = plain(found.get("label")) or (labels[0].text if labels else uri)
    return Hit(uri, label, plain(found.get("description")), labels)
