"""Downloading the working copy as a workbook."""

from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ....curation.bulk.exporting import WORKBOOK, keep_workbook, workbook_of
from ....models import Scheme, Upload
from ....skos.messages import message
from ...jobs.starting import result_for_page
from ...pages import editor_url, number, page
from ...rights import account_of

MOST_AT_ONCE = 10_000
"""The workbook of more concepts than this takes over a few seconds, so a job writes it."""


@require_safe
def download(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    """The file. For a large scheme, first its job, and then a page that fetches it by `file`."""
    account = account_of(request)
    if "file" in request.GET:
        pk = number(request.GET["file"])
        return _attachment(get_object_or_404(Upload, pk=pk, user=account))
    if scheme.concept_count <= MOST_AT_ONCE:
        return _attachment(workbook_of(scheme))
    title = message("job_workbook", "Workbook of %(scheme)s", scheme=scheme.shown_title)
    file = result_for_page(request, partial(keep_workbook, scheme, account), job_title=title)
    if isinstance(file, HttpResponse):
        return file
    url = editor_url(scheme, "table/download", file=file.pk)
    context = {"scheme": scheme, "tab": "table", "name": file.name, "url": url}
    return page(request, "table/tools/download", _("The workbook is ready"), **context)


def _attachment(file: Upload) -> HttpResponse:
    response = HttpResponse(bytes(file.content), WORKBOOK.media_type)
    response["Content-Disposition"] = content_disposition_header(True, file.name) or ""
    return response
