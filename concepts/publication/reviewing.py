"""Asking for a working copy to be published, and sending it back."""

from django.db import transaction
from django.utils.translation import gettext as _

from ..curation.actions import Author, action, editors, publishers
from ..models import Review, Scheme
from ..skos.errors import VocabError


@action(editors)
@transaction.atomic
def ask_for_review(scheme: Scheme, editor: Author, message: str) -> Review:
    scheme.lock()
    if not scheme.has_unpublished_changes:
        raise VocabError(_("There is nothing to review: all of the working copy is published."))
    scheme.reviews.open().update(status=Review.Status.CLOSED)
    return scheme.reviews.create(editor=str(editor), message=message, revision=scheme.revision)


@action(publishers)
@transaction.atomic
def send_back(scheme: Scheme, publisher: Author, comment: str) -> None:
    scheme.lock()
    if not comment:
        raise VocabError(_("Say in the note what the editor should change."))
    waiting = scheme.reviews.filter(status=Review.Status.WAITING)
    answer = {"status": Review.Status.SENT_BACK, "publisher": str(publisher), "comment": comment}
    if not waiting.update(**answer):
        raise VocabError(_("No review is waiting any more."))
