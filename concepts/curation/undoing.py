"""Going back: undoing one change, or restoring a release. Both are changes themselves."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction

from ..models import Cancellation, Change, Release, Scheme, Touch
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.checks import ERRORS, check
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.following.modified import date_moves, latest_date
from ..skos.following.transitive_links import moved_by
from ..skos.graph import Graph
from ..skos.messages import joined, message, plural
from ..skos.terms import Statement
from ..skos.understanding.implications import Implications
from . import working_copy
from .actions import Author, NotAllowedError, StaleError, action, editors
from .changes import apply, apply_keeping
from .consequences import with_branches, with_new_dates
from .joint_changes import join, joined_with, lock_in_order, without_role
from .outdated_translations import undo_confirmation
from .published_uris import keeping_the_published
from .reshaping.leading_back import leading_back, replacements_in
from .schemes import create_scheme
from .translation_records import follow_undo
from .upgrading import implied_by_stored
from .uris.former_uris import in_present_uris
from .uris.renaming import apply_renaming, reversal


class ConflictError(VocabError):
    """Later changes build on the one that was to be undone."""

    def __init__(self, changes: list[Change]) -> None:
        super().__init__(
            plural(
                "undo_conflict",
                "Nothing was undone, because of %(count)s later change to the same things: "
                "%(changes)s.",
                "Nothing was undone, because of %(count)s later changes to the same things: "
                "%(changes)s.",
                len(changes),
                changes=joined((each.message for each in changes[:5]), "; "),
            )
        )
        self.changes = changes


@action(editors)
@transaction.atomic
def undo(change: Change, author: Author) -> Change | None:
    """Take a change back. What it added and has been published since is deprecated, not deleted.

    The changes that the same action made in other schemes go back with it, or none does.
    """
    first, *others = joined_with(change)
    # The first has the statements that the others took over, so it alone cannot be done without.
    changes = [first, *(each for each in others if each.scheme or each == change)]
    schemes = [each.scheme for each in changes if each.scheme]
    if others:
        _check_role_in_all(schemes, author)
        lock_in_order(schemes)
    replacements = replacements_in(first)
    undoings = {each: _undo_in_its_scheme(each, author, replacements) for each in changes}
    join(undoings.values())
    return undoings[change]


def _check_role_in_all(schemes: Sequence[Scheme], author: Author) -> None:
    if lacking := without_role(author, schemes):
        raise NotAllowedError(
            message(
                "undo_needs_other_role",
                'Nothing was undone: this changed "%(scheme)s" too, and you have no role there.',
                scheme=lacking[0].slug,
            )
        )


def _undo_in_its_scheme(
    change: Change, author: Author, replacements: Sequence[Statement]
) -> Change | None:
    summary, scheme = summary_of("undid", change=change.message), change.scheme
    if scheme is None:
        return _undo_deletion_of_scheme(change, author, summary)
    if not change.can_be_undone:
        raise VocabError(
            message(
                "nothing_to_undo",
                "This changed nothing in the working copy. A move to another base is taken back "
                "with the command `rebase`, and a withdrawal by publishing again.",
            )
        )
    scheme.lock()
    since = scheme.changes.filter(pk__gt=change.pk).order_by("pk")
    later = in_present_uris(scheme, [change, *since])
    inverse = later.pop(change).inverse()
    if any(each.undoes_id == change.pk for each in _in_force(later)):
        raise VocabError(message("undone_already", "This change has been undone already."))
    if change.is_confirmation:
        return undo_confirmation(scheme, change, author)
    contested = _contested(scheme, _asked(inverse), Difference.net(later.values()))
    settings = {
        name: _setting_after_undo(getattr(scheme, name), *x) for name, x in change.settings.items()
    }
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
    if later:
        inverse = _beside_later_changes(change, inverse, {x: later[x] for x in _in_force(later)})
    inverse = leading_back(scheme, inverse, replacements)
    if renaming := reversal(change, author, is_all=not inverse):
        undoing = apply_renaming(scheme, inverse, renaming, author, summary, settings)
    else:
        undoing = apply_keeping(scheme, inverse, author, summary, settings)
    if undoing:
        undoing.undoes = change
        undoing.save(update_fields=["undoes"])
        follow_undo(scheme, change, undoing)
        _note_cancellation(change, undoing)
    return undoing


def _note_cancellation(change: Change, undoing: Change) -> None:
    """Record the two as a pair, if together they leave nothing to publish.

    A change is in one pair at most, so the undoing of an undoing stands as the first change did.
    """
    if not change.is_unpublished or Cancellation.objects.filter(change=change).exists():
        return
    settings_back = {name: [new, old] for name, (old, new) in change.settings.items()}
    statements_back = _asked(change.difference()).inverse()
    if undoing.settings == settings_back and _asked(undoing.difference()) == statements_back:
        Cancellation.objects.bulk_create(
            Cancellation(change=each, first=change) for each in (change, undoing)
        )


def _in_force(changes: Mapping[Change, Difference]) -> list[Change]:
    """The changes, the newest first, without each pair in which one wholly undid the other."""
    left = {each.pk: each for each in reversed(list(changes))}
    for each in list(left.values()):
        undone = left.get(each.undoes_id or 0)
        if (
            undone
            and each.pk in left
            and _asked(changes[each]) == _asked(changes[undone]).inverse()
        ):
            del left[each.pk], left[undone.pk]
    return list(left.values())


def _asked(difference: Difference) -> Difference:
    """A difference without the dates and transitive links that follow from it.

    Unrelated changes share those, so they are no sign of a conflict.
    """
    return difference.without(date_moves(difference)).without(_transitive_links(difference))


def _transitive_links(difference: Difference) -> Difference:
    sides = difference.removed, difference.added
    return Difference.of(*([each for each in side if each[1] in ns.TRANSITIVE] for side in sides))


def _beside_later_changes(
    change: Change, inverse: Difference, in_force: Mapping[Change, Difference]
) -> Difference:
    """The inverse of a change that is not the latest, with the dates and links that it needs now.

    A date goes back only where no later change stands. Elsewhere the undo is one more change.
    """
    scheme = change.scheme
    assert scheme is not None
    standing = {each: made for each, made in in_force.items() if made}
    changed = {subject for made in standing.values() for subject, _, _ in made.statements}
    changed.update(Touch.objects.filter(change__in=standing).values_list("uri", flat=True))
    changed.update([scheme.uri] if standing else [])
    earlier = [each for each in date_moves(inverse).added if each[0] not in changed]
    present = Graph(working_copy.about(scheme, {uri for uri, _, _ in earlier}))
    dates = [(uri, ns.MODIFIED, latest_date(present, uri)) for uri, _, _ in earlier]
    asked = _asked(inverse)
    made = Difference.together([asked, Difference.of(dates, earlier)])
    has_moved_on = any(map(moved_by, standing.values())) and change.code != "understood"
    # A file's transitive links are its own, and need not follow from its hierarchy.
    if not has_moved_on or change.code in ("imported", "replaced", "restored"):
        made = Difference.together([made, _transitive_links(inverse)])
    if has_moved_on:
        made = with_branches(scheme, made)
    return with_new_dates(scheme, asked, made, only=changed)


@action(editors)
@transaction.atomic
def restore(
    scheme: Scheme, release: Release, author: Author, seen: int | None = None
) -> Change | None:
    """Make the working copy what a release was. What has been published since is deprecated."""
    scheme.lock()
    if seen is not None and seen != scheme.revision:
        raise StaleError(
            message(
                "stale_restore",
                '"%(scheme)s" was changed after you read it. Nothing was restored.',
                scheme=str(scheme),
            )
        )
    summary = summary_of("restored", number=str(release.number))
    settings = {"order": release.order}
    return apply_keeping(scheme, _difference_to(scheme, release), author, summary, settings)


def restoration(scheme: Scheme, release: Release) -> Difference:
    """The difference that `restore` would make."""
    return keeping_the_published(scheme, _difference_to(scheme, release))


def _difference_to(scheme: Scheme, release: Release) -> Difference:
    present, released = working_copy.whole(scheme).graph, release.working_copy()
    # The release may be from before its statements were understood.
    implied = implied_by_stored(released, scheme.uri, {*present.concepts, *present.collections})
    return Difference.of(present.statements, released.statements | implied)


def _contested(scheme: Scheme, inverse: Difference, since: Difference) -> set[Statement]:
    """The later statements that an undo would overturn, leave dangling or make into an error."""
    if not since:
        return set()
    going = {s for s, p, o in inverse.removed if p == ns.TYPE and o in (ns.CONCEPT, ns.COLLECTION)}
    needed = {term for s, _, o in inverse.added for term in (s, o)}
    contested = set(inverse.statements & since.statements)
    contested |= {x for x in since.added if x[0] in going or x[2] in going}
    contested |= {x for x in since.removed if x[1:] == (ns.TYPE, ns.CONCEPT) and x[0] in needed}
    implications = Implications(scheme.fields.meanings)
    refined = (each for each in since.added if implications.may_imply(each[1]))
    contested |= {x for x in refined if inverse.removed.intersection(implications.of(x))}
    after = working_copy.for_checking(scheme, inverse.statements).after(inverse)
    for error in check(after, ERRORS):
        if error.statements & inverse.added:
            contested |= error.statements & since.added
    return contested


def _setting_after_undo(now: Any, old: Any, new: Any) -> Any:
    """A setting without the change from `old` to `new`. `None` if it has been set again since."""
    if now == new:
        return old
    if not isinstance(now, list):
        return None
    kept = [item for item in now if item in old or item not in new]
    return kept + [item for item in old if item not in new and item not in now]


def _undo_deletion_of_scheme(change: Change, author: Author, summary: str) -> Change | None:
    if "slug" not in change.settings:
        raise VocabError(
            message(
                "scheme_deleted",
                "Its scheme was deleted. Undo that deletion to get back all it held.",
            )
        )
    settings = {name: old for name, (old, _) in change.settings.items()}
    if Scheme.objects.filter(slug=settings["slug"]).exists():
        raise VocabError(
            message(
                "undo_slug_taken",
                'Nothing was undone, because there is a scheme "%(slug)s".',
                slug=settings["slug"],
            )
        )
    scheme = create_scheme(settings["slug"], settings["uri"], settings["languages"])
    return apply(scheme, change.difference().inverse(), author, summary, settings)
