"""Going back: undoing one change, or restoring a release. Both are changes themselves."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from ..models import Change, Release, Scheme
from ..skos import namespaces as ns
from ..skos.checks import ERRORS, check
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.terms import Statement
from ..skos.text import counted
from . import working_copy
from .changes import apply, apply_keeping
from .published_uris import keeping_the_published
from .schemes import create_scheme


class ConflictError(VocabError):
    """Later changes build on the one that was to be undone."""

    def __init__(self, changes: list[Change]) -> None:
        super().__init__(
            f"Nothing was undone, because of {counted(len(changes), 'later change')} to the same "
            f"things: {'; '.join(each.summary for each in changes[:5])}."
        )
        self.changes = changes


@transaction.atomic
def undo(change: Change, author: str) -> Change | None:
    """What has been published since is deprecated, not deleted."""
    summary, scheme = f"Undid: {change.summary}", change.scheme
    if scheme is None:
        return _bring_back(change, author, summary)
    if not change.size and not change.settings:
        raise VocabError(
            "This changed nothing in the working copy. A move to another base is taken back with "
            "the command `rebase`, and a withdrawal by publishing again."
        )
    scheme.lock()
    inverse = change.difference().inverse()
    later = {x: x.difference() for x in scheme.changes.filter(pk__gt=change.pk).order_by("pk")}
    if any(each.undoes_id == change.pk for each in _in_force(later)):
        raise VocabError("This change has been undone already.")
    contested = _contested(scheme, inverse, Difference.net(later.values()))
    settings = {name: _undone(getattr(scheme, name), *x) for name, x in change.settings.items()}
    disputed = {name for name, value in settings.items() if value is None}
    if conflicts := [
        each
        for each in _in_force(later)
        if contested & later[each].statements or disputed & each.settings.keys()
    ]:
        raise ConflictError(conflicts)
    inverse = Difference(
        inverse.removed - {(scheme.uri, ns.TYPE, ns.CONCEPT_SCHEME)}, inverse.added
    )
    made = apply_keeping(scheme, inverse, author, summary, settings)
    if made:
        made.undoes = change
        made.save(update_fields=["undoes"])
    return made


def _in_force(changes: Mapping[Change, Difference]) -> list[Change]:
    """The newest first, without the pairs of which one took the other back whole."""
    left = {each.pk: each for each in reversed(list(changes))}
    for each in list(left.values()):
        undone = left.get(each.undoes_id or 0)
        if undone and each.pk in left and changes[each] == changes[undone].inverse():
            del left[each.pk], left[undone.pk]
    return list(left.values())


@transaction.atomic
def restore(
    scheme: Scheme, release: Release, author: str, seen: int | None = None
) -> Change | None:
    """Make the working copy what a release was. What has been published since is deprecated."""
    scheme.lock()
    if seen is not None and seen != scheme.revision:
        raise VocabError(f'"{scheme}" was changed after you read it. Nothing was restored.')
    summary = f"Restored release {release.number}"
    return apply_keeping(scheme, _way_back(scheme, release), author, summary)


def restoration(scheme: Scheme, release: Release) -> Difference:
    return keeping_the_published(scheme, _way_back(scheme, release))


def _way_back(scheme: Scheme, release: Release) -> Difference:
    return Difference.of(working_copy.stored(scheme).as_set(), release.working_copy().statements)


def _contested(scheme: Scheme, inverse: Difference, since: Difference) -> set[Statement]:
    """What has changed since, and would be overturned, left dangling or made an error."""
    if not since:
        return set()
    going = {s for s, p, o in inverse.removed if p == ns.TYPE and o in (ns.CONCEPT, ns.COLLECTION)}
    needed = {term for s, _, o in inverse.added for term in (s, o)}
    contested = set(inverse.statements & since.statements)
    contested |= {x for x in since.added if x[0] in going or x[2] in going}
    contested |= {x for x in since.removed if x[1:] == (ns.TYPE, ns.CONCEPT) and x[0] in needed}
    after = working_copy.for_checking(scheme, inverse.statements).after(inverse)
    for error in check(after, ERRORS):
        if error.statements & inverse.added:
            contested |= error.statements & since.added
    return contested


def _undone(now: Any, old: Any, new: Any) -> Any:
    """A setting without the change from `old` to `new`. `None` if it has been set again since."""
    if now == new:
        return old
    if not isinstance(now, list):
        return None
    kept = [item for item in now if item in old or item not in new]
    return kept + [item for item in old if item not in new and item not in now]


def _bring_back(change: Change, author: str, summary: str) -> Change | None:
    if "slug" not in change.settings:
        raise VocabError("Its scheme was deleted. Undo that deletion to get back all it held.")
    settings = {name: old for name, (old, _) in change.settings.items()}
    if Scheme.objects.filter(slug=settings["slug"]).exists():
        raise VocabError(f'Nothing was undone, because there is a scheme "{settings["slug"]}".')
    scheme = create_scheme(settings["slug"], settings["uri"], settings["languages"])
    return apply(scheme, change.difference().inverse(), author, summary, settings)
