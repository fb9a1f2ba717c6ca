"""One page of the table's rows, found without reading the rest where that can be avoided."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db.models import QuerySet

from ...models import Concept, Scheme
from .sorting import order_by
from .view import View

MAX_COUNTED = 1000
"""A filter's concepts are counted only so far, until the editor asks for their number."""


@dataclass(frozen=True)
class Page:
    rows: list[Concept]
    start: int
    """How many rows come before it."""
    count: int | None
    """How many there are in all. `None` for more than `MAX_COUNTED`."""
    has_next: bool

    @property
    def end(self) -> int:
        return self.start + len(self.rows)


def page_of(view: View, languages: Sequence[str]) -> Page:
    """The page that a view asks for, or the last if that is past the end."""
    rows, count = view.concepts(), view.known_count
    ids: list[int] | None = None
    if count == 0:
        ids = []
    elif not _is_in_stored_order(view, languages):
        ids = order_by(view.scheme, view.sort_column, languages).ids(view.is_descending)
        if view.filters:
            passing = set(rows.order_by().values_list("pk", flat=True))
            ids = [pk for pk in ids if pk in passing]
    else:
        rows = rows.reverse() if view.is_descending else rows
        ids = _all_if_few(rows, view) if count is None or count <= MAX_COUNTED else None
    if ids is not None:
        count = len(ids)
    elif count is None and (view.counts_all or (view.start and not rows[view.start :].exists())):
        count = rows.count()
    start = view.start
    if count is not None and start >= count:
        start = max(count - 1, 0) // view.size * view.size
    stop = start + view.size + 1
    found = ids[start:stop] if ids is not None else _ids_between(rows, start, stop, count)
    has_next = len(found) > view.size
    if count is None and not has_next:
        count = start + len(found)
    return Page(rows_with_ids(view.scheme, found[: view.size]), start, count, has_next)


def rows_with_ids(scheme: Scheme, ids: Sequence[int]) -> list[Concept]:
    """These concepts of a scheme, in this order."""
    rows = Concept.objects.defer("search_text", "note_text").order_by().in_bulk(ids)
    own = [rows[pk] for pk in ids if pk in rows and rows[pk].scheme_id == scheme.pk]
    for row in own:
        row.scheme = scheme
    return own


def _is_in_stored_order(view: View, languages: Sequence[str]) -> bool:
    """Whether the database's order will do: by the label in the scheme's first language.

    That ignores accents and knows no alphabet, so a small scheme has it only for a search.
    """
    scheme, column = view.scheme, view.sort_column
    if not view.sort:
        return scheme.is_large or bool(view.words)
    if not scheme.is_large or view.words:
        return False
    first = next(iter(scheme.languages), "")
    if column is None:
        return next(iter(languages), "") == first
    is_complete = scheme.counts.get(f"@{first}") == scheme.concept_count
    return is_complete and column.key == f"prefLabel@{first}"


def _all_if_few(rows: QuerySet[Concept], view: View) -> list[int] | None:
    """The ids in order, if they are few.

    The database is not asked for an order, since it would then go through the whole scheme by
    label, in the place of using the filter's index.
    """
    found = rows.order_by().values_list("sort_key", "pk")[: MAX_COUNTED + 1]
    if len(found) > MAX_COUNTED:
        return None
    ids = [pk for _, pk in sorted(found, reverse=view.is_descending)]
    return list(rows.filter(pk__in=ids).values_list("pk", flat=True)) if view.words else ids


def _ids_between(rows: QuerySet[Concept], start: int, stop: int, count: int | None) -> list[int]:
    """A slice of the ids, counted off from the nearer end."""
    ids = rows.values_list("pk", flat=True)
    if count is None or start <= count // 2:
        return list(ids[start:stop])
    return list(ids.reverse()[max(count - stop, 0) : count - start])[::-1]
