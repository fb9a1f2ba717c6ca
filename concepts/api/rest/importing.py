"""Importing a file."""

from typing import Any

from django.db import transaction
from rest_framework.exceptions import ValidationError
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from ...curation.importing import Imported, ImportOptions, import_file
from ...formats.archives import MAX_BYTES
from ...models import Release, Scheme
from ...publication.publishing import publish
from ...web.uploads import TooLargeError
from . import bodies, shapes
from .answers import Json, Presenter, passages_as_json
from .endpoint import Endpoint, refuse_the_unstorable
from .etags import check_version
from .openapi import if_match, operation
from .query import MAX_PAGE_SIZE
from .rights import editable, publishable, require_administrator


class Import(Endpoint):
    parser_classes = [MultiPartParser]

    @operation(
        "editing.import",
        shapes.ImportReport,
        if_match("the working copy of `scheme`"),
        body=bodies.Upload,
        errors=(403, 409, 412),
    )
    def post(self, request: Request) -> Response:
        """Import a file into the working copy, all or nothing.

        Only an administrator can make a new scheme so, or leave it to the file to name its own.
        """
        sent = _upload(request)
        file, options, author = sent["file"], _options(sent), request.user.get_username()
        target, publishing = _target(request, sent), sent["publish"] and not options.dry_run
        with transaction.atomic():
            if target:
                target.lock()
                check_version(request, target)
            report = import_file(file.read(), file.name, author, sent.get("scheme"), options)
            made = [(x, publish(x.scheme, author) if publishing else None) for x in report.schemes]
        contents, presenter = report.contents, Presenter(request)
        return Response(
            {
                "file": report.file,
                "dry_run": options.dry_run,
                "remarks": report.remarks,
                "mended": [
                    {"line": x.line, "cause": x.cause, "remedy": x.remedy}
                    for x in contents.slips[:MAX_PAGE_SIZE]
                ],
                "columns": [
                    {"letter": x.letter, "title": x.title, "meaning": x.meaning}
                    for x in contents.columns
                ],
                "schemes": [_as_json(each, release, presenter) for each, release in made],
            }
        )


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
    """`None` for a new scheme, or for whichever the file names."""
    slug = sent.get("scheme")
    if slug and (not request.user.is_superuser or Scheme.objects.filter(slug=slug).exists()):
        return (publishable if sent["publish"] else editable)(request, slug)
    require_administrator(request, "import without `scheme`")
    if "HTTP_IF_MATCH" in request.META:
        raise ValidationError({"scheme": "If-Match goes with a scheme that exists."})
    return None


def _as_json(done: Imported, release: Release | None, presenter: Presenter) -> Json:
    preview = done.preview
    told = map(preview.passage, preview.resources()[:MAX_PAGE_SIZE]) if preview else ()
    return {
        "slug": done.scheme.slug,
        "new": done.is_new,
        "concepts": done.concepts,
        "collections": done.collections,
        "statements": done.statements,
        "changed": sum(each.size for each in (done.change, done.repair) if each),
        "preview": passages_as_json(told),
        "release": presenter.release(release) if release else None,
    }
