"""The order of all of a scheme's concepts by one column, in the alphabet of its language.

It is worked out here and not by the database, so that SQLite and PostgreSQL agree. That reads the
whole column, so each process keeps its latest orders, and reads again only the rows that change.
"""

import re
from bisect import insort
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Q, QuerySet

from ...curation import working_copy
from ...curation.cells import Column, graph_for
from ...curation.fields.field_values import source_of
from ...curation.gc_pause import without_collecting
from ...models import Concept, Scheme
from ...skos import collation
from ...skos.fields.field import Kind
from ...skos.fields.values import fits
from ...skos.graph import Graph, is_true
from ...skos.labels import TEXT_RESOURCES
from ...skos.languages import best_language
from ...skos.terms import text_of

_NO_NUMBER = Decimal("Infinity")
_AFTER_THE_YEAR = re.compile(r"(?<=[0-9])[^0-9].*")


class Entry(NamedTuple):
    """A concept with what it is sorted by: its cell's first value, and then its label."""

    is_empty: bool
    size: Decimal
    text_key: bytes
    label_key: str
    id: int


@dataclass(frozen=True)
class Order:
    revision: int
    made: datetime | None
    """When that change was made, since a restored backup can use its number again."""
    entries: list[Entry]
    filled: list[int]
    empty: list[int]

    @classmethod
    def of(cls, scheme: Scheme, entries: list[Entry]) -> "Order":
        filled = [entry.id for entry in entries if not entry.is_empty]
        empty = [entry.id for entry in entries[len(filled) :]]
        return cls(scheme.revision, _made(scheme, scheme.revision), entries, filled, empty)

    def ids(self, descending: bool) -> list[int]:
        """Concepts with an empty cell come last, whichever way the others go."""
        return (self.filled[::-1] if descending else self.filled) + self.empty


@dataclass
class _Slot:
    order: Order | None = None


@lru_cache(maxsize=4)
def _slot(scheme_id: int, column: Column | None, languages: tuple[str, ...]) -> _Slot:
    return _Slot()


@without_collecting()
def order_by(scheme: Scheme, column: Column | None, languages: Sequence[str]) -> Order:
    """The order by a column or, with none, by the label that is shown in these languages."""
    slot = _slot(scheme.pk, column, tuple(languages))
    order = slot.order and _updated(slot.order, scheme, column, languages)
    slot.order = order or Order.of(scheme, sorted(_entries(scheme, column, languages)))
    return slot.order


def _made(scheme: Scheme, revision: int) -> datetime | None:
    return scheme.changes.filter(pk=revision).values_list("made", flat=True).first()


def _updated(
    old: Order, scheme: Scheme, column: Column | None, languages: Sequence[str]
) -> Order | None:
    """An earlier order brought up to date. `None` if that cannot be done from the changed rows."""
    if old.made != _made(scheme, old.revision):
        return None
    if old.revision == scheme.revision:
        return old
    changed = scheme.concept_set.filter(revision__gt=old.revision)
    # A cell of concepts changes with their labels, and its own row is not marked for that.
    if (column and column.takes_concepts) or changed.count() > working_copy.MANY:
        return None
    fresh = {entry.id: entry for entry in _entries(scheme, column, languages, changed)}
    entries = [entry for entry in old.entries if entry.id not in fresh]
    for entry in fresh.values():
        insort(entries, entry)
    has_deleted_ones = len(entries) != scheme.concept_count
    return None if has_deleted_ones else Order.of(scheme, entries)


def _entries(
    scheme: Scheme,
    column: Column | None,
    languages: Sequence[str],
    only: QuerySet[Concept] | None = None,
) -> Iterator[Entry]:
    rows = (scheme.concept_set.all() if only is None else only).order_by()
    concepts = list(rows.values_list("pk", "uri", "sort_key"))
    alphabet = collation.sort_key((column and column.language) or next(iter(languages), "en"))
    labels = {} if column else _labels(rows, languages)
    if column and column.takes_concepts and (source := source_of(scheme, column.field)):
        labels = _labels(source.concept_set.order_by(), languages)
    graph = Graph()
    if column:
        uris = [uri for _, uri, _ in concepts]
        graph = _whole_column(scheme, column) if only is None else graph_for(scheme, uris, [column])
    for pk, uri, label_key in concepts:
        keys = [
            (_size(column, term), alphabet(labels.get(term) or text_of(term)))
            for term in (column.terms(graph, uri) if column else [uri])
        ]
        yield Entry(not keys, *min(keys, default=(_NO_NUMBER, b"")), label_key, pk)


def _whole_column(scheme: Scheme, column: Column) -> Graph:
    predicates = {column.field.uri, column.inverse, *TEXT_RESOURCES.get(column.field.uri, ())}
    statements = working_copy.stored(scheme).filter(predicate__in=predicates)
    if column.language:
        statements = statements.filter(Q(is_link=True) | Q(object__endswith=f"@{column.language}"))
    return Graph(statements.as_set())


def _labels(rows: QuerySet[Concept], languages: Sequence[str]) -> dict[str, str]:
    """`Resource.label_in` for each of these concepts, without making an object of it."""
    return {
        uri: names[best_language(names, languages)] if names else label
        for uri, label, names in rows.values_list("uri", "label", "names")
    }


def _size(column: Column | None, term: str) -> Decimal:
    """What a number, a date or a yes is sorted by before its text. A date has its year."""
    kind = column and column.field.kind
    if kind == Kind.BOOLEAN:
        return Decimal(is_true(term))
    if column and kind in (Kind.NUMBER, Kind.DATE) and fits(column.field, term):
        text = text_of(term)
        return Decimal(text if kind == Kind.NUMBER else _AFTER_THE_YEAR.sub("", text))
    return _NO_NUMBER
