"""The one reader of the label index of the latest releases: labels, their words, and lexicons."""

import gzip
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..models import PublishedLabel, ReleaseFile
from ..search.keys import key_range
from ..search.near_misses import Lexicon, lexicon_of, near_misses
from ..search.query import Pattern
from ..search.ranking import Match
from .nodes import COLUMNS, TABLE, Node
from .schemes import Published
from .sql import fetch, marks, unindexed

Kind = PublishedLabel.Kind
LABELS, WORDS = "concepts_publishedlabel", "concepts_publishedword"
"""The tables with a row for each label, and for each later word of a label."""

_MAX_LISTED_IDS = 5000
_Conditions = dict[str, Iterable[object]]
"""Pieces of SQL, each with its parameters."""


@dataclass
class Selection:
    """Some rows of the index: of each table in `parts`, the first that meet its conditions."""

    parts: Sequence[tuple[str, _Conditions]]
    limit: int

    def rows(self) -> list[tuple[bytes, Match[Node]]]:
        """Each row as its key and a match, in no order."""
        found = fetch(*self.sql(f"l.*, {COLUMNS}", "resource_id, key, kind, language, text"))
        return [(row[1], Match(Node._make(row[5:]), row[2], row[3], row[4])) for row in found]

    def sql(self, columns: str, own_columns: str = "resource_id") -> tuple[str, list[object]]:
        """The query for columns of each row's resource, `r`, and of the row itself, `l`."""
        union, parameters = self._union(own_columns, "ORDER BY key, scheme_id, id")
        rows = f"({union}) AS l CROSS JOIN {TABLE}"
        return f"SELECT {columns} FROM {rows} WHERE r.id = l.resource_id", parameters

    def count(self) -> int:
        union, parameters = self._union("1", order="")
        return int(fetch(f"SELECT count(*) FROM ({union}) AS l", parameters)[0][0])

    def _union(self, columns: str, order: str) -> tuple[str, list[object]]:
        selects, parameters = [], []
        for table, conditions in self.parts:
            where, values = _all_of(conditions)
            part = f"SELECT {columns} FROM {table} own WHERE {where} {order} LIMIT %s"
            selects.append(f"SELECT * FROM ({part}) AS part")
            parameters += [*values, self.limit]
        return " UNION ALL ".join(selects), parameters


def beginning_with(
    texts: Iterable[str],
    scheme_ids: Sequence[int],
    limit: int,
    language: str = "",
    tables: Sequence[str] = (LABELS, WORDS),
) -> Selection:
    """The labels and words that begin with one of these texts, up to `limit` a text and table."""
    scope = _in_schemes(scheme_ids) | _in_language(language)
    keys = [{"key BETWEEN %s AND %s": key_range(text)} for text in texts]
    return Selection([(table, scope | each) for each in keys for table in tables], limit)


@dataclass(frozen=True)
class Scope:
    """Where to look for a pattern. What is deprecated is never in scope."""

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
) -> list[Match[Node]]:
    """The first labels, in the order of their keys, that fit a pattern.

    With `unique_for`, each resource once: by its best kind of label, if it can in that language.
    """

    def place(row: tuple[bytes, Match[Node]]) -> tuple[object, ...]:
        key, (node, kind, language, text) = row
        return key, kind, language, text, node.uri, node.scheme_id

    count = limit + limit // 4 + 50
    conditions = _fitting(pattern, scope, unique_for) | _choice_of_index(pattern, scope)
    while True:
        rows = sorted(Selection([(LABELS, conditions)], count).rows(), key=place)
        is_all = len(rows) < count
        # The limit may have cut the rows of the last key, and databases differ in which they keep.
        cut = None if is_all else rows[-1][0]
        found = [match for key, match in rows if key != cut and scope.holds(match.node)]
        if unique_for is not None:
            first: dict[int, Match[Node]] = {}
            found = [each for each in found if first.setdefault(each.node.id, each) is each]
        if is_all or len(found) >= limit:
            return found[:limit]
        count *= 8


def _fitting(pattern: Pattern, scope: Scope, unique_for: str | None) -> _Conditions:
    fitting = {"folded LIKE %s ESCAPE '!'": [pattern.like]} | _in_language(scope.language)
    if not any(pattern.parts):
        fitting["kind = %s"] = [Kind.PREFERRED.value]
    if unique_for is not None:
        sql, parameters = _all_of(fitting)
        has_no_better = (
            f"NOT EXISTS (SELECT 1 FROM {LABELS} WHERE resource_id = own.resource_id AND {sql} "
            "AND (kind, language <> %s) < (own.kind, own.language <> %s))"
        )
        fitting[has_no_better] = [*parameters, unique_for, unique_for]
    return fitting


def _choice_of_index(pattern: Pattern, scope: Scope) -> _Conditions:
    """The conditions by which the database finds the rows to try the pattern on."""
    schemes = [each.pk for each in scope.schemes]
    if scope.ids is not None and len(scope.ids) <= _MAX_LISTED_IDS:
        return _in_schemes(schemes) | {f"resource_id IN ({marks(list(scope.ids))})": scope.ids}
    if pattern.keys:
        return _in_schemes(schemes) | {"key BETWEEN %s AND %s": pattern.keys}
    if not any(pattern.parts):
        return _in_schemes(schemes)
    # Every label must be read, and by resource they come in the order in which they are stored.
    resources = f"SELECT r.id FROM {TABLE} WHERE r.scheme_id IN ({marks(schemes)})"
    return {f"resource_id IN ({resources})": schemes}


def _in_schemes(ids: Sequence[int]) -> _Conditions:
    return {f"{unindexed('scheme_id')} IN ({marks(ids)})": ids}


def _in_language(tag: str) -> _Conditions:
    return {"(language IN (%s, '') OR language LIKE %s)": [tag, f"{tag}-%"]} if tag else {}


def _all_of(conditions: Mapping[str, Iterable[object]]) -> tuple[str, list[object]]:
    return " AND ".join(conditions), [value for own in conditions.values() for value in own]


def concept_labels(scheme_id: int) -> list[tuple[str, str]]:
    """Every label and notation of a scheme's concepts, folded, each after its concept's URI."""
    return fetch(
        f"SELECT r.uri, l.folded FROM {TABLE} CROSS JOIN {LABELS} l "
        "WHERE r.scheme_id = %s AND r.kind = 'concept' AND l.resource_id = r.id",
        [scheme_id],
    )


@lru_cache(maxsize=512)
def lexicon(scheme: Published) -> Lexicon:
    # Only the latest release keeps a lexicon, and that may be newer than `scheme`.
    file = ReleaseFile.objects.get(release__scheme=scheme.pk, suffix=ReleaseFile.LEXICON)
    return lexicon_of(gzip.decompress(file.content).decode(errors="ignore").split("\n"))


def spelt_like(text: str, schemes: Iterable[Published]) -> list[str]:
    """The labels and words of these schemes that are near a folded text, the nearest first."""
    return [entry for _, entry in near_misses(text, map(lexicon, schemes))]
