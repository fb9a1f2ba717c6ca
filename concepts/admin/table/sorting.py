"""The order of all of a scheme's concepts by one column, in the alphabet of its language.

It is worked out here and not by the database, so that SQLite and PostgreSQL agree. That reads the
whole column, so an order is kept until the scheme changes.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from ...curation import working_copy
from ...curation.cells import Column
from ...curation.gc_pause import without_collecting
from ...models import Scheme
from ...skos import collation
from ...skos import namespaces as ns
from ...skos.fields.field import Kind
from ...skos.fields.values import fits
from ...skos.graph import Graph, is_true
from ...skos.labels import TEXT_RESOURCES
from ...skos.languages import best_language
from ...skos.terms import text_of

Key = tuple[Decimal, bytes]
_NO_NUMBER = Decimal("Infinity")


class Order(NamedTuple):
    """The ids of concepts. Those with an empty cell come last, whichever way the others go."""

    filled: list[int]
    empty: list[int]

    def ids(self, descending: bool) -> list[int]:
        return (self.filled[::-1] if descending else self.filled) + self.empty


def order_by(scheme: Scheme, column: Column | None, languages: Sequence[str]) -> Order:
    """The order by a column or, with none, by the label that is shown in these languages."""
    changed = scheme.changes.filter(pk=scheme.revision).values_list("made", flat=True).first()
    return _order(scheme, (scheme.revision, changed), column, tuple(languages))


@lru_cache(maxsize=8)
@without_collecting()
def _order(
    scheme: Scheme,
    _state: tuple[int, datetime | None],
    column: Column | None,
    languages: tuple[str, ...],
) -> Order:
    """`_state` has the time of the latest change, since a restore can use its number again."""
    rows = list(scheme.concept_set.values_list("pk", "uri"))
    alphabet = collation.sort_key((column and column.language) or next(iter(languages), "en"))
    keys: dict[str, Key] = {}
    for uri, number, text in _values(scheme, column, languages):
        key = number, alphabet(text)
        keys[uri] = min(key, keys.get(uri, key))
    filled = sorted(((keys[uri], pk) for pk, uri in rows if uri in keys), key=itemgetter(0))
    return Order([pk for _, pk in filled], [pk for pk, uri in rows if uri not in keys])


def _values(
    scheme: Scheme, column: Column | None, languages: Sequence[str]
) -> Iterator[tuple[str, Decimal, str]]:
    """Each value in the column: its concept's URI, its size if it has one, and its text."""
    if column is None:
        yield from ((uri, _NO_NUMBER, label) for uri, label in _labels(scheme, languages).items())
    elif column.field.uri == ns.PREF_LABEL and column.language:
        rows = scheme.concept_set.filter(languages__contains=f" {column.language} ").order_by()
        for uri, names in rows.values_list("uri", "names"):
            yield uri, _NO_NUMBER, names.get(column.language, "")
    else:
        labels = _labels(scheme, languages) if column.takes_concepts else {}
        predicates = {column.field.uri, column.inverse, *TEXT_RESOURCES.get(column.field.uri, ())}
        graph = Graph(working_copy.stored(scheme).filter(predicate__in=predicates).as_set())
        for uri in {*graph.by_subject, *(o for _, _, o in graph.having(column.inverse))}:
            for term in column.terms(graph, uri):
                yield uri, _size(column, term), labels.get(term) or text_of(term)


def _labels(scheme: Scheme, languages: Sequence[str]) -> dict[str, str]:
    """`Resource.label_in` for every concept, without making an object of each."""
    rows = scheme.concept_set.order_by().values_list("uri", "label", "names")
    return {
        uri: names[best_language(names, languages)] if names else label
        for uri, label, names in rows
    }


def _size(column: Column, term: str) -> Decimal:
    """What a number, a date or a yes is sorted by before its text. A date has its year."""
    kind, text = column.field.kind, text_of(term)
    if kind == Kind.BOOLEAN:
        return Decimal(is_true(term))
    if kind in (Kind.NUMBER, Kind.DATE) and fits(column.field, term):
        with suppress(ArithmeticError):
            return Decimal(text if kind == Kind.NUMBER else text[0] + text[1:].partition("-")[0])
    return _NO_NUMBER
