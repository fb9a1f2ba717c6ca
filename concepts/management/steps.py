"""Steps that several commands take, with their reports."""

from collections.abc import Iterable

from ..curation.checking import repair_errors
from ..curation.comparing import change_in_words
from ..models import Scheme
from ..publication.publishing import publish
from ..skos.checks import BlockedError
from ..skos.text import counted
from .base import VocabCommand, author, message_of
from .progress_bar import progress_bar


def repair_and_list(command: VocabCommand, scheme: Scheme) -> None:
    change, mended = repair_errors(scheme, author())
    if change is None:
        command.stdout.write(f"{scheme.slug}: nothing to repair.")
        return
    command.stdout.write(f"{scheme.slug}: repaired {counted(len(mended), 'error')} in one change:")
    command.list_passages(change_in_words(change).passages())


def publish_each(command: VocabCommand, schemes: Iterable[Scheme], note: str) -> list[str]:
    """Publish all that can be. Returns the messages about the rest."""
    failures = []
    for scheme in schemes:
        try:
            with progress_bar():
                release = publish(scheme, author(), note)
        except BlockedError as error:
            failures.append(message_of(error))
            continue
        command.stdout.write(
            f"{scheme.slug}: published release {release.number}, "
            f"{counted(release.concept_count, 'concept')}, SHA-256 {release.sha256}"
            if release
            else f"{scheme.slug}: nothing has changed since the latest release."
        )
    return failures
