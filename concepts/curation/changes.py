"""The one way to write to a working copy."""

from collections.abc import Collection, Mapping
from typing import Any

from django.db import transaction
from django.db.models import Sum
from django.utils.translation import gettext_noop

from ..models import Change, Review, Scheme, StoredStatement, Touch
from ..models.bulk import delete_rows, insert_rows
from ..models.summaries import summary_columns
from ..skos import namespaces as ns
from ..skos.derive import roots
from ..skos.difference import Difference
from ..skos.graph import PART_PREDICATES, Graph, reachable
from ..skos.packing import pack
from ..skos.terms import is_literal
from . import progress, working_copy
from .actions import Author
from .fields.field_list import list_fields, update_fields
from .index import mark_roots, reindex, relabel
from .published_uris import keeping_the_published, keeping_unlisted_resources, note_what_is_kept
from .translation_records import follow_change, follow_languages

# How far back it is worth looking to see whether unpublished changes cancel each other.
_MAX_STATEMENTS_TO_CANCEL = 5000


@transaction.atomic
def apply(
    scheme: Scheme,
    difference: Difference,
    author: Author,
    summary: str,
    settings: Mapping[str, Any] | None = None,
    former_uris: Mapping[str, str] | None = None,
) -> Change | None:
    """Make the difference, set the settings, and record both. `None` if nothing changes.

    It refuses to delete a published concept or collection. Any other published resource is
    deprecated instead of deleted. `former_uris` has the old URI of each that gets a new one.
    """
    scheme.lock()
    asked, difference = difference, keeping_unlisted_resources(scheme, difference)
    note_what_is_kept(scheme, asked, difference)
    changed_settings = {
        name: [getattr(scheme, name), value]
        for name, value in (settings or {}).items()
        if getattr(scheme, name) != value
    }
    progress.report(gettext_noop("Storing the statements"), 0.45)
    difference, added = _write_statements(scheme, difference)
    if not difference and not changed_settings:
        return None
    change = Change.objects.create(
        scheme=scheme,
        author=str(author),
        **summary_columns(summary),
        removed=pack(sorted(difference.removed, key="\t".join)),
        added=pack(added),
        size=len(difference),
        settings=changed_settings,
    )
    for name, (_, value) in changed_settings.items():
        setattr(scheme, name, value)
    progress.report(gettext_noop("Indexing the concepts"), 0.75)
    if scheme.revision:
        graph, subjects = _concerned(scheme, difference)
        touched = reindex(scheme, graph, subjects, change.pk)
        follow_change(scheme, change, difference, graph, subjects, former_uris or {})
        mark_roots(scheme, difference)
        update_fields(scheme, difference)
    else:
        list_fields(scheme, added)
        touched = reindex(scheme, added, added.by_subject, change.pk, roots(added, added.concepts))
    if "languages" in changed_settings and scheme.revision:
        relabel(scheme, changed_settings["languages"][0])
        follow_languages(scheme, change)
    if len(touched) > 1 and all(
        x[1] == ns.MODIFIED for x in difference.statements if x[0] == scheme.uri
    ):
        # Its date moves with every edit, which must not overtake somebody who has its form open.
        touched.discard(scheme.uri)
    if changed_settings:
        touched.add(scheme.uri)
    insert_rows(Touch, ("change_id", "uri"), ((change.pk, uri) for uri in sorted(touched)))
    scheme.revision = change.pk
    if _is_back_at_release(scheme, change):
        scheme.published_revision = change.pk
        scheme.reviews.open().update(status=Review.Status.CLOSED)
    scheme.save()
    return change


@transaction.atomic
def apply_keeping(
    scheme: Scheme,
    difference: Difference,
    author: Author,
    summary: str,
    settings: Mapping[str, Any] | None = None,
) -> Change | None:
    """As `apply`, but a published concept or collection too is deprecated instead of deleted."""
    scheme.lock()
    keeping = keeping_the_published(scheme, difference)
    note_what_is_kept(scheme, difference, keeping)
    return apply(scheme, keeping, author, summary, settings)


def record(scheme: Scheme, author: Author, summary: str, about: Collection[str] = ()) -> Change:
    """Enter in the history something that changes no statement and no setting.

    It is `about` these resources, or else about the scheme.
    """
    change = scheme.changes.create(
        author=str(author), **summary_columns(summary), removed=pack([]), added=pack([]), size=0
    )
    insert_rows(
        Touch, ("change_id", "uri"), ((change.pk, x) for x in sorted(about or [scheme.uri]))
    )
    if change.is_confirmation and scheme.finding_counts is not None:
        scheme.findings["revision"] = change.pk
    scheme.reviews.open().filter(revision=scheme.revision).update(revision=change.pk)
    if not scheme.has_unpublished_changes:
        scheme.published_revision = change.pk
    scheme.revision = change.pk
    scheme.save()
    return change


def _write_statements(scheme: Scheme, difference: Difference) -> tuple[Difference, Graph]:
    """Store a difference. Returns the part of it that took effect, and the added statements."""
    subjects = {subject for subject, _, _ in difference.statements}
    rows = working_copy.stored(scheme).filter(working_copy.among("subject", subjects))
    ids = {
        (s, p, o): pk for pk, s, p, o in rows.values_list("pk", "subject", "predicate", "object")
    }
    difference = difference.effect_on(ids.keys())
    added, pk = Graph(difference.added), scheme.pk
    delete_rows(StoredStatement, (ids[statement] for statement in difference.removed))
    insert_rows(
        StoredStatement,
        ("scheme_id", "subject", "predicate", "object", "is_link"),
        ((pk, s, p, o, o[0] != '"') for s, p, o in added),
    )
    return difference, added


def _concerned(scheme: Scheme, difference: Difference) -> tuple[Graph, set[str]]:
    """The resources that a difference is about, with all that is now said of them."""
    subjects = {subject for subject, _, _ in difference.statements}
    subjects |= {o for _, p, o in difference.statements if p == ns.RELATED and not is_literal(o)}
    are_few = len(subjects) <= working_copy.MANY
    graph = Graph(working_copy.about_owners(scheme, subjects))
    owners: dict[str, list[str]] = {}
    for subject, predicate, value in graph.statements:
        is_emptied = predicate in PART_PREDICATES and value not in graph.by_subject
        if is_emptied or graph.is_part(predicate, value):
            owners.setdefault(value, []).append(subject)
    subjects = set(reachable(subjects, lambda part: owners.get(part, ())))
    if are_few:
        graph = Graph(working_copy.about(scheme, subjects))
    return graph, subjects


def _is_back_at_release(scheme: Scheme, latest: Change) -> bool:
    """Whether the unpublished changes cancel each other, so that nothing is left to publish."""
    if not scheme.is_released_as_set:
        return False
    size = scheme.unpublished_changes().aggregate(n=Sum("size"))["n"]
    is_possible = 2 * latest.size <= size <= _MAX_STATEMENTS_TO_CANCEL + 4 * latest.size
    return (is_possible or size == 0) and not scheme.unpublished_difference()
