"""Importing an uploaded file, for the admin and REST. The outcome is data that a job can keep."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import dataclass, field

from django.db import transaction

from ..formats.files import SlipsError
from ..formats.sheets import Column, SheetError
from ..formats.turtle_repair import Slip
from ..models import Release, Scheme, Upload
from ..skos.errors import VocabError
from ..skos.messages import message
from .actions import Author, StaleError, action, editors
from .differences import DifferencePage, Paging
from .importing import Imported, ImportOptions, import_file
from .stored_findings import count_findings_unless_busy


@dataclass
class SchemeOutcome:
    """What the file brought to one scheme. A dry run stores nothing, so it has no ids."""

    slug: str
    title: str
    revision_before: int
    concepts: int
    collections: int
    statements: int
    changed: int
    """The number of statements removed and added."""
    repair_summary: str
    preview: DifferencePage | None = None
    scheme: Scheme | None = None
    change_id: int | None = None
    repair_id: int | None = None
    release: Release | None = None

    @property
    def is_new(self) -> bool:
        return not self.revision_before


@dataclass
class ImportOutcome:
    file: str
    dry_run: bool
    remarks: list[str] = field(default_factory=list)
    slips: list[Slip] = field(default_factory=list)
    """The slips in Turtle: mended if there are `schemes`, and else what stopped the import."""
    columns: list[Column] = field(default_factory=list)
    schemes: list[SchemeOutcome] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """Why the file cannot be imported. Only a preview returns these, and an import raises."""

    @property
    def is_mendable(self) -> bool:
        return bool(self.slips) and all(slip.remedy for slip in self.slips)


@action(editors)
def import_upload(
    upload: Upload,
    author: Author,
    slug: str | None,
    options: ImportOptions,
    paging: Paging | None = None,
    seen: Mapping[str, int] | None = None,
) -> ImportOutcome:
    """Import the file. With `seen`, the schemes that it goes into must be at those revisions."""
    # A dry run needs no transaction here, and would keep other writers waiting while it reads.
    with nullcontext() if options.dry_run else transaction.atomic():
        report = import_file(bytes(upload.content), upload.name, author, slug, options)
        if seen not in (None, {each.scheme.slug: each.revision_before for each in report.schemes}):
            raise StaleError(
                message(
                    "stale_import",
                    "The scheme was changed after you read it. Nothing was imported.",
                )
            )
        if upload.pk and not options.dry_run:
            upload.delete()
    contents, schemes = report.contents, [_outcome(each, paging) for each in report.schemes]
    return ImportOutcome(
        report.file, options.dry_run, report.remarks, contents.slips, contents.columns, schemes
    )


@action(editors)
def import_and_check(
    upload: Upload,
    author: Author,
    slug: str | None,
    options: ImportOptions,
    seen: Mapping[str, int],
) -> ImportOutcome:
    """Import what a preview showed, and store the findings of the schemes that it went into."""
    outcome = import_upload(upload, author, slug, options, seen=seen)
    count_findings_unless_busy([each.scheme for each in outcome.schemes if each.scheme])
    return outcome


@action(editors)
def preview_upload(
    upload: Upload, author: Author, slug: str | None, options: ImportOptions, paging: Paging
) -> ImportOutcome:
    """A dry run that returns the file's faults too, with what is needed to put them right."""
    assert options.dry_run
    try:
        return import_upload(upload, author, slug, options, paging)
    except SlipsError as error:
        return ImportOutcome(upload.name, True, slips=error.slips)
    except SheetError as error:
        return ImportOutcome(upload.name, True, faults=error.faults, columns=error.columns)
    except VocabError as error:
        return ImportOutcome(upload.name, True, faults=[error.message])


def _outcome(imported: Imported, paging: Paging | None) -> SchemeOutcome:
    scheme, change, repair = imported.scheme, imported.change, imported.repair
    outcome = SchemeOutcome(
        slug=scheme.slug,
        title=scheme.title_in(paging.language) if paging and paging.language else str(scheme),
        revision_before=imported.revision_before,
        concepts=imported.concepts,
        collections=imported.collections,
        statements=imported.statements,
        changed=sum(each.size for each in (change, repair) if each),
        repair_summary=repair.message if repair else "",
    )
    if imported.preview:
        outcome.preview = paging.of(imported.preview) if paging else None
    else:
        outcome.scheme = scheme
        outcome.change_id, outcome.repair_id = (x.pk if x else None for x in (change, repair))
    return outcome
