"""Asking for a working copy to be published, and sending it back."""

from django.db import transaction

from ..models import Review, Scheme
from ..skos.errors import VocabError


@transaction.atomic
def ask_for_review(scheme: Scheme, editor: str, message: str) -> Review:
    scheme.lock()
    if not scheme.has_unpublished_changes:
        raise VocabError("There is nothing to review: all of the working copy is published.")
    scheme.reviews.open().update(status=Review.Status.CLOSED)
    return scheme.reviews.create(editor=editor, message=message, revision=scheme.revision)


@transaction.atomic
def send_back(scheme: Scheme, publisher: str, comment: str) -> None:
    scheme.lock()
    if not comment:
        raise VocabError("Say in the note what the editor should change.")
    waiting = scheme.reviews.filter(status=Review.Status.WAITING)
    if not waiting.update(status=Review.Status.SENT_BACK, publisher=publisher, comment=comment):
        raise VocabError("No review is waiting any more.")
