"""The titles of the jobs that both the admin and REST start."""

from ..models import Scheme
from ..skos.messages import Message, message


def import_title(file: str, dry_run: bool) -> Message:
    if dry_run:
        return message("job_preview", "Preview of %(file)s", file=file)
    return message("job_import", "Import of %(file)s", file=file)


def publication_title(scheme: Scheme) -> Message:
    return message("job_publication", "Publication of %(scheme)s", scheme=str(scheme))
