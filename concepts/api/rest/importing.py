"""Importing a file."""

from functools import partial
from typing import Any

from django.db import transaction
from rest_framework.exceptions import ValidationError
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from ...curation.differences import Paging
from ...curation.importing import ImportOptions
from ...curation.schemes import check_slug
from ...curation.uploads import import_upload
from ...formats.archives import MAX_BYTES
from ...jobs.titles import import_title
from ...models import Scheme, Upload
from ...publication.import_and_publish import import_and_publish
from ...web.uploads import TooLargeError
from . import bodies, shapes
from .answers import Presenter
from .endpoint import Endpoint, refuse_the_unstorable
from .etags import revision_seen
from .import_reports import import_as_json
from .jobs import accepted, prefers_a_job
from .openapi import PREFER, if_match, operation
from .query import MAX_PAGE_SIZE
from .rights import editable, publishable, require_administrator


class Import(Endpoint):
    parser_classes = [MultiPartParser]

    @operation(
        "editing.import",
        {200: shapes.ImportReport, 202: shapes.Job},
        PREFER,
        if_match("the working copy of `scheme`"),
        body=bodies.Upload,
        errors=(403, 409, 412),
    )
    def post(self, request: Request) -> Response:
        """Import a file into the working copy, all or nothing.

        Only an administrator can make a new scheme so, or leave it to the file to name its own.
        """
        sent = _upload(request)
        slug, options, target = sent.get("scheme"), _options(sent), _target(request, sent)
        revision = revision_seen(request, target) if target else None
        seen = {target.slug: revision} if target and revision is not None else None
        user, file = request.user, sent["file"]
        upload = Upload(user_id=user.pk, name=file.name, content=file.read())
        call = partial(import_upload, upload, user, slug, options, Paging("1", MAX_PAGE_SIZE), seen)
        if sent["publish"] and not options.dry_run:
            call = partial(import_and_publish, upload, user, slug, options, seen)
        if not prefers_a_job(request):
            return Response(import_as_json(call(), Presenter(request)))
        with transaction.atomic():
            upload.keep()
            return accepted(request, call, import_title(file.name, options.dry_run))


def _upload(request: Request) -> dict[str, Any]:
    length = request.META.get("CONTENT_LENGTH") or ""
    if length.isdecimal() and int(length) > MAX_BYTES:
        raise TooLargeError(f"The file is larger than {MAX_BYTES >> 20} MB. Split it into parts.")
    if name := next(iter(request.query_params.keys() - {"lang"}), None):
        raise ValidationError({name: "Send this as a field of the form, not in the address."})
    refuse_the_unstorable(request.data)
    return bodies.checked(bodies.Upload, request.data)


def _options(sent: dict[str, Any]) -> ImportOptions:
    columns = dict(given.rsplit("=", 1) for given in sent.get("column", ()))
    flags = (sent[name] for name in ("repair", "replace", "dry_run"))
    return ImportOptions(sent.get("language", ""), sent.get("encoding", ""), columns, *flags)


def _target(request: Request, sent: dict[str, Any]) -> Scheme | None:
    """The scheme to import into. `None` stands for a new one, or whichever the file names."""
    slug = sent.get("scheme")
    if slug and (not request.user.is_superuser or Scheme.objects.filter(slug=slug).exists()):
        return (publishable if sent["publish"] else editable)(request, slug)
    require_administrator(request, "import without `scheme`")
    if slug:
        check_slug(slug)
    if "HTTP_IF_MATCH" in request.META:
        raise ValidationError({"scheme": "If-Match goes with a scheme that exists."})
    return None
