"""Unpublished changes that were wholly undone, and so are neither counted nor marked.

The `revision` of a row cannot say this. It never goes back, as `ETag`s and caches rely on it.
"""

from collections.abc import Iterable

from django.db import models
from django.db.models import Exists, F, OuterRef, Q, QuerySet

from .history import Change, Touch
from .scheme import Scheme
from .working_copy import Resource


class Cancellation(models.Model):
    """One of a pair of changes, of which the second took back all that the first did."""

    change = models.OneToOneField(Change, models.CASCADE, related_name="+")
    first = models.ForeignKey(Change, models.CASCADE, related_name="+")
    """The change that was undone. Both of the pair name it."""

    def __str__(self) -> str:
        return f"Change {self.change_id}, of the pair that begins with change {self.first_id}"


def _is_cancelled(column: str) -> Exists:
    """Whether the change with the id in this column is of a pair that no release divides."""
    unpublished = Cancellation.objects.filter(first__gt=F("first__scheme__published_revision"))
    return Exists(unpublished.filter(change=OuterRef(column)))


def standing(changes: QuerySet[Change]) -> QuerySet[Change]:
    """These unpublished changes, without the pairs that cancel each other."""
    return changes.filter(~_is_cancelled("pk"))


def waiting_count(scheme: Scheme) -> int:
    """How many changes a release would bring. What undoing left, such as a date, counts as one."""
    if not scheme.has_unpublished_changes:
        return 0
    return max(1, standing(scheme.unpublished_changes()).count())


def is_changed(published_revision: int | F) -> Q:
    """The condition that a concept or collection is not as it was released."""
    changes = standing(Change.objects.unpublished()).filter(scheme=OuterRef(OuterRef("scheme")))
    # With a join, SQLite would read every touch of every unpublished change for each row.
    touches = Touch.objects.filter(
        Exists(changes.filter(pk=OuterRef("change"))), uri=OuterRef("uri")
    )
    stands = Q(published=False) | ~_is_cancelled("revision") | Exists(touches)
    return Q(revision__gt=published_revision) & stands


def changed_among(scheme: Scheme, rows: Iterable[Resource]) -> set[str]:
    """The URIs of those of these rows, all of one kind, that are not as they were released."""
    touched = [row for row in rows if row.revision > scheme.published_revision]
    if not touched:
        return set()
    found = type(touched[0])._default_manager.filter(pk__in=[row.pk for row in touched])
    changed = found.filter(is_changed(scheme.published_revision)).order_by()
    return set(changed.values_list("uri", flat=True))
