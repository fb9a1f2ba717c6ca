"""Finding labels by a pattern in which `*` stands for anything. Case and accents do not count."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..search.keys import key_of, plain_words
from ..skos.text import fold
from .nodes import COLUMNS, TABLE, Node
from .schemes import Published
from .search import Kind
from .sql import fetch, marks, unindexed

MAX_PATTERN = 1000
_MAX_LISTED_IDS = 5000
_LABELS = "concepts_publishedlabel"

_Conditions = dict[str, Iterable[object]]
"""Pieces of SQL, each with its parameters."""


class Match(NamedTuple):
    node: Node
    kind: int
    language: str
    text: str


@dataclass(frozen=True)
class Pattern:
    parts: tuple[str, ...]
    """The folded texts between the wildcards."""

    @classmethod
    def with_wildcards(cls, text: str) -> "Pattern":
        return cls(tuple(re.split(r"\*+", fold(text))))

    @classmethod
    def exactly(cls, text: str) -> "Pattern":
        return cls((fold(text),))

    @property
    def like(self) -> str:
        return "%".join(re.sub("[!%_]", r"!\g<0>", part) for part in self.parts)

    @property
    def keys(self) -> tuple[bytes, bytes] | None:
        """The first and last key that a match can have, if the pattern tells."""
        key = key_of(plain_words(self.parts[0]))
        if len(self.parts) == 1:
            return key, key
        # A key leaves out the punctuation that its label begins with.
        return (key, key + b"\xff") if any(map(str.isalnum, self.parts[0])) else None


@dataclass(frozen=True)
class Scope:
    """Where to look. What is deprecated is never in scope."""

    schemes: Collection[Published]
    language: str = ""
    """Its regional forms count too, and so do texts without a language."""
    ids: Collection[int] | None = None
    kinds: Collection[str] = ("concept", "collection")

    def holds(self, node: Node) -> bool:
        is_in_use = node.kind in self.kinds and not node.deprecated
        return is_in_use and (self.ids is None or node.id in self.ids)


def matches(
    pattern: Pattern, scope: Scope, limit: int, unique_for: str | None = None
) -> list[Match]:
    """The first by their text.

    With `unique_for`, each resource once: by its best kind of label, if it can in that language.
    """
    count = limit + limit // 4 + 50
    conditions = _conditions(pattern, scope, unique_for)
    while True:
        rows = _first_rows(conditions, count)
        is_all = len(rows) < count
        # The limit may have cut the rows of the last key, and databases differ in which they keep.
        cut = None if is_all else max(key for key, _ in rows)
        found = _in_order([row for row in rows if row[0] != cut and scope.holds(row[1].node)])
        found = found if unique_for is None else list(_first_of_each(found))
        if is_all or len(found) >= limit:
            return found[:limit]
        count *= 8


def _conditions(pattern: Pattern, scope: Scope, unique_for: str | None) -> _Conditions:
    fitting: _Conditions = {"folded LIKE %s ESCAPE '!'": [pattern.like]}
    if not any(pattern.parts):
        fitting["kind = %s"] = [Kind.PREFERRED.value]
    if tag := scope.language:
        fitting["(language IN (%s, '') OR language LIKE %s)"] = [tag, f"{tag}-%"]
    conditions = fitting | _narrowing(pattern, scope)
    if unique_for is not None:
        sql, parameters = _joined(fitting)
        has_no_better = (
            f"NOT EXISTS (SELECT 1 FROM {_LABELS} WHERE resource_id = own.resource_id AND {sql} "
            "AND (kind, language <> %s) < (own.kind, own.language <> %s))"
        )
        conditions[has_no_better] = [*parameters, unique_for, unique_for]
    return conditions


def _narrowing(pattern: Pattern, scope: Scope) -> _Conditions:
    """What chooses the index. Adding 0 keeps the database from the one on the scheme."""
    schemes = [each.pk for each in scope.schemes]
    in_schemes: _Conditions = {f"{unindexed('scheme_id')} IN ({marks(schemes)})": schemes}
    if scope.ids is not None and len(scope.ids) <= _MAX_LISTED_IDS:
        return in_schemes | {f"resource_id IN ({marks(list(scope.ids))})": scope.ids}
    if pattern.keys:
        return in_schemes | {"key BETWEEN %s AND %s": pattern.keys}
    if not any(pattern.parts):
        return in_schemes
    # Every label must be read, and by resource they come in the order in which they are stored.
    resources = f"SELECT r.id FROM {TABLE} WHERE r.scheme_id IN ({marks(schemes)})"
    return {f"resource_id IN ({resources})": schemes}


def _joined(conditions: _Conditions) -> tuple[str, list[object]]:
    return " AND ".join(conditions), [value for own in conditions.values() for value in own]


def _first_rows(conditions: _Conditions, count: int) -> list[tuple[bytes, Match]]:
    sql, parameters = _joined(conditions)
    rows = fetch(
        f"SELECT l.key, l.kind, l.language, l.text, {COLUMNS} FROM ("
        f"SELECT key, kind, language, text, resource_id FROM {_LABELS} own "
        f"WHERE {sql} ORDER BY key LIMIT %s) AS l CROSS JOIN {TABLE} WHERE r.id = l.resource_id",
        [*parameters, count],
    )
    return [(row[0], Match(Node._make(row[4:]), *row[1:4])) for row in rows]


def _in_order(rows: list[tuple[bytes, Match]]) -> list[Match]:
    def place(row: tuple[bytes, Match]) -> tuple[object, ...]:
        key, match = row
        return key, match.kind, match.language, match.text, match.node.uri, match.node.scheme_id

    return [match for _, match in sorted(rows, key=place)]


def _first_of_each(found: Iterable[Match]) -> Iterator[Match]:
    seen = set()
    for match in found:
        if match.node.id not in seen:
            seen.add(match.node.id)
            yield match
