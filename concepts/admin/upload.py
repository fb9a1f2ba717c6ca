"""Importing a file: the upload, the preview and the outcome."""

from datetime import timedelta
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from ..curation.importing import ImportReport, import_file
from ..curation.stored_findings import count_findings_unless_busy
from ..formats import sheets
from ..formats.archives import check_size
from ..formats.files import SlipsError
from ..models import Upload
from ..skos.errors import VocabError
from .filters import chosen_scheme
from .forms.importing import ImportForm, UploadForm
from .jobs.pages import in_background
from .pages import page, paged_passages
from .rights import account_of, author_of

# Low, because the file may be packed.
_LARGE_FILE = 300_000


def upload_page(request: HttpRequest) -> HttpResponse:
    scheme = chosen_scheme(request)
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(request, *sent, initial={"scheme": scheme})
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            check_size(file.size, file.name)
        except VocabError as error:
            form.add_error("file", str(error))
        else:
            Upload.objects.filter(made__lt=timezone.now() - timedelta(days=1)).delete()
            kept = Upload.objects.create(
                user=account_of(request), name=file.name, content=file.read()
            )
            choices = request.POST.copy()
            choices.pop("csrfmiddlewaretoken", None)
            return redirect(
                f"{reverse('admin:concepts_scheme_preview', args=[kept.pk])}?{choices.urlencode()}"
            )
    return page(request, "upload", _("Import a file"), form=form, scheme=scheme, tab="import")


def preview_page(request: HttpRequest, pk: int) -> HttpResponse:
    """The choices are in the query. GET is a dry run of just what POST does."""
    upload = get_object_or_404(Upload, pk=pk, user=request.user)
    form, title = ImportForm(request, request.GET), _("Preview of %(file)s") % {"file": upload.name}
    scheme = chosen_scheme(request)
    is_long = len(upload.content) > _LARGE_FILE or bool(scheme and scheme.is_large)
    name = _("Import of %(file)s") % {"file": upload.name} if request.method == "POST" else title
    if job := in_background(request, is_long and "mended" not in request.GET, name):
        return job
    context: dict[str, Any] = {"form": form, "scheme": scheme, "tab": "import"}
    columns: list[sheets.Column] = []
    try:
        if form.is_valid():
            context["changed"] = form.options(True).columns
            if request.method == "POST" and (report := _import_if_unchanged(request, upload, form)):
                return _outcome(request, report)
            report = _run(request, upload, form, dry_run=True)
            if "mended" in request.GET and report.contents.mended is not None:
                return _download(report.contents.mended, upload.name)
            columns = report.contents.columns
            previews = [
                (x, paged_passages(request, x.preview)) for x in report.schemes if x.preview
            ]
            context |= {"report": report, "previews": previews, "seen": _revisions(report)}
    except SlipsError as error:
        context["slips_error"] = error
    except sheets.SheetError as error:
        context["faults"], columns = error.faults, error.columns
    except VocabError as error:
        context["faults"] = [str(error)]
    context["columns"] = [(each, *each.meaning.partition("@")[::2]) for each in columns]
    meanings = {meaning: _(name) for meaning, name in sheets.MEANINGS}
    return page(request, "preview", title, meanings=meanings, **context)


def _run(request: HttpRequest, upload: Upload, form: ImportForm, dry_run: bool) -> ImportReport:
    data, author = bytes(upload.content), author_of(request)
    return import_file(data, upload.name, author, form.target, form.options(dry_run))


def _revisions(report: ImportReport) -> str:
    return " ".join(f"{each.scheme.slug}:{each.revision_before}" for each in report.schemes)


def _import_if_unchanged(
    request: HttpRequest, upload: Upload, form: ImportForm
) -> ImportReport | None:
    with transaction.atomic():
        report = _run(request, upload, form, dry_run=False)
        if _revisions(report) == request.POST.get("seen"):
            upload.delete()
            return report
        transaction.set_rollback(True)
    messages.error(
        request, _("The scheme was changed after the preview. This is the new difference.")
    )
    return None


def _outcome(request: HttpRequest, report: ImportReport) -> HttpResponse:
    count_findings_unless_busy([each.scheme for each in report.schemes])
    return page(request, "imported", _("Imported %(file)s") % {"file": report.file}, report=report)


def _download(text: str, name: str) -> HttpResponse:
    response = HttpResponse(text, "text/turtle; charset=utf-8")
    mended = f"{PurePath(name).stem}-mended.ttl"
    response["Content-Disposition"] = content_disposition_header(True, mended) or ""
    return response
