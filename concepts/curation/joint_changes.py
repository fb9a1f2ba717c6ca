"""Changes that one action makes in several schemes, which stand and fall together."""

from collections.abc import Iterable

from ..models import Change, JointChange, Scheme
from .actions import Author


def without_role(author: Author, schemes: Iterable[Scheme]) -> list[Scheme]:
    """Those of these schemes that an author may not change."""
    if isinstance(author, str):
        return []
    return [x for x in schemes if not Scheme.objects.editable_by(author).filter(pk=x.pk).exists()]


def lock_in_order(schemes: Iterable[Scheme]) -> None:
    """Lock several schemes in the one order that all writers use, so that none deadlocks."""
    for scheme in sorted(schemes, key=lambda each: each.pk):
        scheme.lock()


def join(changes: Iterable[Change | None]) -> None:
    """Record that these changes are one action. The first stands for it."""
    made = [each for each in changes if each]
    if len(made) > 1:
        JointChange.objects.bulk_create(JointChange(change=each, first=made[0]) for each in made)


def joined_with(change: Change) -> list[Change]:
    """All the changes of the action that made this one, in the order in which they were joined."""
    first = JointChange.objects.filter(change=change).values("first")
    found = JointChange.objects.filter(first__in=first).order_by("pk")
    return [change if each.change == change else each.change for each in found] or [change]
