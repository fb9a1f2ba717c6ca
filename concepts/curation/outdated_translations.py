"""Translations that are older than their source text, and confirming them as still right.

A preferred label, definition or other note in one language is outdated when the same property's
text in the source language was changed after it, and not in the same change. The source language
is the first of the scheme's languages in which the concept has that property. Editing the
translation or confirming it ends that, and so does a return to the earlier source text.
"""

from collections.abc import Collection, Sequence

from django.db import transaction
from django.db.models import Q

from ..models import Change, OutdatedTranslation, Scheme
from ..models.bulk import update_rows
from ..models.summaries import summary_of
from ..skos.graph import Graph
from ..skos.labels import display_label
from ..skos.messages import message, named_language
from ..skos.wording import named_property
from . import working_copy
from .actions import Author, StaleError, action, editors
from .changes import record
from .translation_records import follow_undo
from .working_copy import among


def has_outdated_translation(
    scheme: Scheme, languages: Collection[str] = (), predicates: Collection[str] = ()
) -> Q:
    """A filter for `Concept` rows. Without `languages` or `predicates`, any of them counts."""
    rows = scheme.outdated_translations.standing()
    if languages:
        rows = rows.filter(language__in=languages)
    if predicates:
        rows = rows.filter(predicate__in=predicates)
    return Q(uri__in=rows.values("uri"))


def outdated_translations(scheme: Scheme, uris: Collection[str]) -> list[OutdatedTranslation]:
    """The outdated translations of these resources: at most one for a property and a language."""
    wanted = set(uris)
    rows = scheme.outdated_translations.standing().filter(among("uri", wanted))
    return [row for row in rows if row.uri in wanted]


@action(editors)
@transaction.atomic
def confirm_translations(scheme: Scheme, ids: Sequence[int], author: Author) -> Change | None:
    """Confirm as still right the `OutdatedTranslation` rows that an editor was shown.

    If the source text of one has changed again, it raises `StaleError` and confirms none. One
    that somebody has edited or confirmed meanwhile is passed over. `None` if none was left.
    """
    scheme.lock()
    wanted = set(ids)
    rows = scheme.outdated_translations.filter(among("pk", wanted))
    shown = {_place(row): row for row in rows if row.pk in wanted}
    standing = outdated_translations(scheme, {row.uri for row in shown.values()})
    confirmed = [row for row in standing if _place(row) in shown]
    for row in confirmed:
        seen = shown[_place(row)]
        if (row.terms, row.source_terms_now) != (seen.terms, seen.source_terms_now):
            raise StaleError(_changed_again(scheme, row))
    if not confirmed:
        return None
    change = record(scheme, author, _summary(scheme, confirmed), {row.uri for row in confirmed})
    _end(confirmed, change)
    return change


def undo_confirmation(scheme: Scheme, change: Change, author: Author) -> Change | None:
    """Take back a confirmation, or the undoing of one. The caller holds the scheme's lock."""
    summary = summary_of("undid_confirmation", change=change.message)
    with transaction.atomic():
        undoing = record(scheme, author, summary, set(change.touches.values_list("uri", flat=True)))
        undoing.undoes = change
        undoing.save(update_fields=["undoes"])
        follow_undo(scheme, change, undoing)
        _end(list(change.translations_outdated.standing()), undoing)
        is_needed = undoing.translations_outdated.exists() or undoing.translations_settled.exists()
        transaction.set_rollback(not is_needed)
    scheme.refresh_from_db()
    return undoing if is_needed else None


def _place(row: OutdatedTranslation) -> tuple[str, str, str]:
    return row.uri, row.predicate, row.language


def _end(rows: Sequence[OutdatedTranslation], change: Change) -> None:
    update_rows(OutdatedTranslation, ["ended_id"], ((change.pk, row.pk) for row in rows))


def _label(scheme: Scheme, uri: str) -> str:
    return display_label(Graph(working_copy.about(scheme, [uri])), uri, scheme.languages).text


def _summary(scheme: Scheme, rows: Sequence[OutdatedTranslation]) -> str:
    if len(rows) > 1:
        return summary_of("confirmed_translations", count=len(rows))
    return summary_of(
        "confirmed_translation",
        language=named_language(rows[0].language),
        property=named_property(rows[0].predicate),
        label=_label(scheme, rows[0].uri),
    )


def _changed_again(scheme: Scheme, row: OutdatedTranslation) -> str:
    return message(
        "source_changed_again",
        'Nothing was confirmed, because %(author)s has changed the %(property)s of "%(label)s" '
        'again. In %(language)s it is now "%(text)s".',
        author=row.begun.author,
        property=named_property(row.predicate),
        label=_label(scheme, row.uri),
        language=named_language(row.source_language),
        text=row.source_now,
    )
