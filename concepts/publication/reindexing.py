"""Making a scheme's derived rows and caches again, from its statements and its latest release."""

import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.core.files import locks
from django.db import DatabaseError, transaction
from django.db.models import Max, Q
from django.utils.translation import gettext_noop

from ..curation import progress, working_copy
from ..curation.actions import Author, action, administrators
from ..curation.fields.field_list import list_fields
from ..curation.gc_pause import without_collecting
from ..curation.translation_history import record_translations_of_history
from ..curation.upgrading import understand_once
from ..models import Change, ReleaseFile, Scheme
from ..search.rows_version import ROWS_VERSION
from ..skos.errors import VocabError
from ..skos.text import counted
from .read_rows import published_graph, rewrite_all_rows
from .release_files import replace_file
from .search_rows import lexicon


@action(administrators)
def reindex(slugs: Sequence[str] = (), author: Author = "") -> list[Scheme]:
    """Make all derived rows and caches of these schemes again, or of every scheme. Returns them.

    Each scheme is one transaction. No change and no release is made.
    """
    schemes = [Scheme.objects.named(slug) for slug in dict.fromkeys(slugs)]
    rebuilt = [scheme for scheme in schemes or Scheme.objects.all() if _rebuild(scheme)]
    _discard_sparql_stores()
    return rebuilt


def rebuild_outdated(tell: Callable[[str], None]) -> None:
    """Bring up to date the schemes of another vocabserver, and `tell` the operator so.

    A scheme that cannot be rebuilt, as on a read-only replica, keeps its rows and stops nothing:
    the command that is starting may be the `backup` or `restore` that is needed to mend it.
    """
    # Before its first change, a scheme has no rows.
    is_current = Q(
        rows_version=ROWS_VERSION, draft_fields__isnull=False, has_translation_records=True
    )
    outdated = list(Scheme.objects.exclude(is_current | Q(revision=0)))
    _rebuild_keys([each for each in outdated if each.rows_version != ROWS_VERSION], tell)
    for scheme in (each for each in outdated if each.draft_fields is None):
        try:
            if change := _understand(scheme):
                tell(
                    f'"{scheme.slug}" is now understood in plain SKOS, which adds '
                    f"{counted(change.size, 'statement')}. See its history, and then publish it."
                )
        except (DatabaseError, VocabError) as error:
            tell(f'"{scheme.slug}" does not have its fields yet: {_cause(error)}.')
    for scheme in (each for each in outdated if not each.has_translation_records):
        try:
            _record_translations(scheme)
        except (DatabaseError, VocabError) as error:
            tell(f'"{scheme.slug}" does not know its outdated translations yet: {_cause(error)}.')


def _cause(error: Exception) -> str:
    return " ".join(str(error).split()).rstrip(".")


@without_collecting()
@transaction.atomic
def _understand(scheme: Scheme) -> Change | None:
    try:
        scheme.lock()
    except Scheme.DoesNotExist:
        return None
    return understand_once(scheme)


@without_collecting()
@transaction.atomic
def _record_translations(scheme: Scheme) -> None:
    with suppress(Scheme.DoesNotExist):
        scheme.lock()
        record_translations_of_history(scheme)


def _rebuild_keys(outdated: list[Scheme], tell: Callable[[str], None]) -> None:
    if not outdated:
        return
    versions = sorted({scheme.rows_version for scheme in outdated})
    makers = " or ".join(f'"{each}"' if each else "another vocabserver" for each in versions)
    tell(
        f"Rebuilding the search and sort keys of {counted(len(outdated), 'scheme')}: "
        f'they were made by {makers}, and this is "{ROWS_VERSION}".'
    )
    if any(versions):
        tell(
            "If this keeps happening, machines that differ share the database, and each undoes "
            "the other's work. Give them the same vocabserver, Python and ICU."
        )
    for scheme in outdated:
        try:
            _rebuild(scheme, only_if_outdated=True)
        except (DatabaseError, VocabError) as error:
            cause = _cause(error)
            tell(f'"{scheme.slug}" keeps its old keys, so a search may miss labels: {cause}.')


@without_collecting()
@transaction.atomic
def _rebuild(scheme: Scheme, only_if_outdated: bool = False) -> bool:
    """Rebuild one scheme. Returns `False` if another process deleted or rebuilt it meanwhile."""
    try:
        scheme.lock()
    except Scheme.DoesNotExist:
        return False
    if only_if_outdated and scheme.rows_version == ROWS_VERSION:
        return False
    progress.report(gettext_noop("Indexing the concepts"), 0)
    ReleaseFile.objects.filter(release__scheme=scheme, suffix=ReleaseFile.LEXICON).delete()
    if release := scheme.latest_release:
        rewrite_all_rows(scheme, published_graph(release), release.languages)
        replace_file(release, ReleaseFile.LEXICON, lexicon(scheme.pk))
        _expire_readers_caches(scheme)
    else:
        rewrite_all_rows(scheme, None, scheme.languages)
    if scheme.draft_fields is not None:
        list_fields(scheme, working_copy.whole(scheme).graph)
    scheme.findings = {}
    scheme.save()
    return True


def _expire_readers_caches(scheme: Scheme) -> None:
    """Date the scheme's public view after all others, since running servers watch the latest."""
    scheme.date_the_public_view()
    if latest := Scheme.objects.aggregate(latest=Max("public_view_made"))["latest"]:
        just_after = latest + timedelta(microseconds=1)
        scheme.public_view_made = max(scheme.public_view_made or just_after, just_after)


def _discard_sparql_stores() -> None:
    """Delete this machine's SPARQL stores. The next query loads a new one from the releases."""
    cache = settings.HOME / settings.SPARQL_CACHE
    if not cache.is_dir():
        return
    with (cache / "lock").open("wb") as lock:
        locks.lock(lock, locks.LOCK_EX)
        folders = [each for each in cache.iterdir() if each.is_dir()]
        # Moved away first, so that a half-removed store is never taken for a whole one.
        with tempfile.TemporaryDirectory(prefix="old-", dir=cache) as discarded:
            for folder in folders:
                folder.rename(Path(discarded, folder.name))
