"""Importing a file and publishing it, as one step that happens whole or not at all."""

from collections.abc import Mapping

from django.db import transaction

from ..curation.actions import Author, action, publishers
from ..curation.importing import ImportOptions
from ..curation.uploads import ImportOutcome, import_upload
from ..models import Upload
from .publishing import publish


@action(publishers)
@transaction.atomic
def import_and_publish(
    upload: Upload,
    author: Author,
    slug: str | None,
    options: ImportOptions,
    seen: Mapping[str, int] | None = None,
) -> ImportOutcome:
    outcome = import_upload(upload, author, slug, options, seen=seen)
    for each in outcome.schemes:
        each.release = publish(each.scheme, author) if each.scheme else None
    return outcome
