"""Reading what a client asks, within the limits of size."""

import json
from collections.abc import Sequence, Sized
from dataclasses import dataclass
from typing import Any

from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.fields.field import Field
from ...web.uploads import TooLargeError
from .entities import TYPES
from .properties import Property

MAX_QUERIES = 100
MAX_CANDIDATES = 50
MAX_IDS = 500
MAX_PROPERTIES = 50
_MAX_VALUES = 10
_CANDIDATES = 10

Condition = tuple[Property, list[str]]
"""A property, and the values of which it should have one."""


@dataclass(frozen=True)
class Question:
    text: str
    kinds: tuple[str, ...]
    conditions: list[Condition]
    limit: int


def batch_of(field: str, extra: Sequence[Field] = ()) -> dict[str, Question]:
    batch = _object(field, "queries")
    _at_most(batch, MAX_QUERIES, "queries")
    return {key: _question(key, query, extra) for key, query in batch.items()}


def extension_of(field: str, extra: Sequence[Field] = ()) -> tuple[list[str], dict[str, Property]]:
    """The ids, and the properties by the names that the client gave them."""
    asked = _object(field, "extend")
    ids, properties = asked.get("ids"), asked.get("properties")
    if not _is_list_of(ids, str) or not _is_list_of(properties, dict):
        raise VocabError('`extend` should be like {"ids": ["…"], "properties": [{"id": "…"}]}.')
    _at_most(asked["ids"], MAX_IDS, "ids")
    _at_most(asked["properties"], MAX_PROPERTIES, "properties")
    names = [str(each.get("id")) for each in asked["properties"]]
    return asked["ids"], {name: _property(name, extra) for name in names}


def _question(key: str, query: Any, extra: Sequence[Field]) -> Question:
    if not isinstance(query, dict) or not ("query" in query or query.get("properties")):
        raise VocabError(f'The query "{key}" should be like {{"query": "sonnet"}}.')
    limit, given = query.get("limit") or _CANDIDATES, query.get("properties") or []
    if not isinstance(limit, int | float) or not limit >= 1:
        raise VocabError(f'The limit of "{key}" should be a number, 1 or more.')
    if not _is_list_of(given, dict):
        raise VocabError(f'The properties of "{key}" should be like [{{"pid": "…", "v": "…"}}].')
    conditions = [(_property(str(each.get("pid")), extra), _texts(each.get("v"))) for each in given]
    _at_most([x for _, values in conditions for x in values], _MAX_VALUES, "values in a query")
    types = {ns.unprefixed(name) for name in _texts(query.get("type"))} or {ns.CONCEPT}
    kinds = tuple(kind for kind, each in TYPES.items() if each["id"] in types)
    return Question(
        _text(query.get("query")),
        kinds,
        [(each, values) for each, values in conditions if values],
        int(min(limit, MAX_CANDIDATES)),
    )


def _property(name: str, extra: Sequence[Field]) -> Property:
    if found := Property.named(name, extra):
        return found
    raise VocabError(f'There is no property "{name}". The service lists them at `properties`.')


def _texts(values: Any) -> list[str]:
    return list(filter(None, map(_text, values if isinstance(values, list) else [values])))


def _text(value: Any) -> str:
    """A cell's value as text. It can be a number, or an entity that is reconciled already."""
    value = value.get("id") if isinstance(value, dict) else value
    if isinstance(value, list | dict):
        raise VocabError("A value should be a text, a number or an object with an id.")
    return "" if value is None else str(value).strip()


def _object(field: str, name: str) -> dict[str, Any]:
    try:
        parsed = json.loads(field)
        # JSON can spell half a character, which no database or answer can carry.
        json.dumps(parsed, ensure_ascii=False).encode()
    except (ValueError, RecursionError) as error:
        raise VocabError(f"`{name}` is not valid JSON: {error}") from None
    if not isinstance(parsed, dict):
        raise VocabError(f"`{name}` should be a JSON object.")
    return parsed


def _is_list_of(value: Any, kind: type) -> bool:
    return isinstance(value, list) and all(isinstance(each, kind) for each in value)


def _at_most(items: Sized, limit: int, name: str) -> None:
    if len(items) > limit:
        raise TooLargeError(f"There are {len(items):,} {name}. Send at most {limit} at a time.")
