"""The working copy as a workbook, which imports again without a change."""

from django.contrib.auth.models import User
from django.utils import timezone

from ...formats.registry import DOWNLOADS
from ...models import Scheme, Upload
from ...skos.derive import complete
from .. import working_copy
from ..actions import Author, action, editors

WORKBOOK = DOWNLOADS["xlsx"]


def workbook_of(scheme: Scheme) -> Upload:
    """The file with its name. It is not stored."""
    graph = complete(working_copy.whole(scheme).graph, scheme.uri)
    name = f"{scheme.slug}-{timezone.localdate()}.{WORKBOOK.suffix}"
    return Upload(name=name, content=WORKBOOK.write(graph, scheme.uri))


@action(editors)
def keep_workbook(scheme: Scheme, author: Author) -> Upload:
    """Write the file and keep it for its author to fetch, as a job does for a large scheme."""
    file = workbook_of(scheme)
    file.user = User.objects.get(username=str(author))
    file.keep()
    return file
