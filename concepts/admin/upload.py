"""Importing a file: the upload, the preview and the outcome."""

from functools import partial
from pathlib import PurePath
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from ..curation.actions import StaleError
from ..curation.importing import import_file
from ..curation.uploads import ImportOutcome, import_and_check, preview_upload
from ..formats import sheets
from ..formats.archives import check_size
from ..formats.sheets.meanings import Meaning
from ..jobs.titles import import_title
from ..models import Scheme, Upload
from ..skos.errors import VocabError
from .differences import as_page, paging_of
from .filters import chosen_scheme
from .forms.importing import ImportForm, UploadForm
from .jobs.starting import outcome, perform, result_for_page
from .pages import number, page
from .rights import account_of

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
            kept = Upload(user=account_of(request), name=file.name, content=file.read())
            kept.keep()
            choices = request.POST.copy()
            choices.pop("csrfmiddlewaretoken", None)
            return redirect(
                f"{reverse('admin:concepts_scheme_preview', args=[kept.pk])}?{choices.urlencode()}"
            )
    return page(request, "upload", _("Import a file"), form=form, scheme=scheme, tab="import")


def preview_page(request: HttpRequest, pk: int) -> HttpResponse:
    """The preview of an upload, whose choices are in the query. POST imports what GET shows."""
    upload = get_object_or_404(Upload, pk=pk, user=request.user)
    form, scheme = ImportForm(request, request.GET), chosen_scheme(request)
    title = import_title(upload.name, dry_run=True)
    context: dict[str, Any] = {"form": form, "scheme": scheme, "tab": "import"}
    if not form.is_valid():
        return page(request, "preview", title, **context)
    is_long = len(upload.content) > _LARGE_FILE or bool(scheme and scheme.is_large)
    user, options = account_of(request), form.options(dry_run=True)
    try:
        if request.method == "POST":
            return _import(request, upload, form, is_long)
        if "mended" in request.GET:
            report = import_file(bytes(upload.content), upload.name, user, form.target, options)
            if report.contents.mended is not None:
                return _download(report.contents.mended, upload.name)
    except StaleError:
        text = _("The scheme was changed after the preview. This is the new difference.")
        messages.error(request, text)
    except VocabError as error:
        messages.error(request, str(error))
    call = partial(preview_upload, upload, user, form.target, options, paging_of(request))
    preview = result_for_page(request, call, job_title=title if is_long else None)
    if isinstance(preview, HttpResponse):
        return preview
    target = scheme or Scheme.objects.filter(slug__in=[x.slug for x in preview.schemes]).first()
    return page(
        request,
        "preview",
        title,
        report=preview,
        changed=options.columns,
        previews=[(x, as_page(request, x.preview)) for x in preview.schemes if x.preview],
        seen=" ".join(f"{each.slug}:{each.revision_before}" for each in preview.schemes),
        columns=[(each, *each.meaning.partition("@")[::2]) for each in preview.columns],
        meanings={meaning: _(name) for meaning, name in sheets.MEANINGS} | _fields_of(target),
        **context,
    )


def _fields_of(scheme: Scheme | None) -> dict[str, str]:
    """A scheme's extra fields as meanings of a column, each with its label."""
    if scheme is None:
        return {}
    languages = [get_language() or "", *scheme.languages]
    return {str(Meaning(x.uri)): x.label(languages).text for x in scheme.fields.extra()}


def _import(request: HttpRequest, upload: Upload, form: ImportForm, is_long: bool) -> HttpResponse:
    pairs = (each.partition(":") for each in request.POST.get("seen", "").split())
    seen = {slug: number(revision) or 0 for slug, _colon, revision in pairs}
    options = form.options(dry_run=False)
    call = partial(import_and_check, upload, account_of(request), form.target, options, seen)
    title = import_title(upload.name, dry_run=False) if is_long else None
    query = request.GET.copy()
    query.pop("job", None)
    preview = f"{reverse('admin:concepts_scheme_preview', args=[upload.pk])}?{query.urlencode()}"
    return perform(request, call, _imported, preview, job_title=title)


@outcome
def _imported(request: HttpRequest, report: ImportOutcome, _preview: str) -> HttpResponse:
    title = _("Imported %(file)s") % {"file": report.file}
    return page(request, "imported", title, tab="import", report=report)


def _download(text: str, name: str) -> HttpResponse:
    response = HttpResponse(text, "text/turtle; charset=utf-8")
    mended = f"{PurePath(name).stem}-mended.ttl"
    response["Content-Disposition"] = content_disposition_header(True, mended) or ""
    return response
