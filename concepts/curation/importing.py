"""From a file into the working copy, all or nothing."""

import io
from dataclasses import dataclass, field
from pathlib import PurePath

from django.db import transaction
from django.utils.translation import gettext_noop

from ..formats.files import Contents, ReadOptions, VocabularyFile
from ..models import Change, Installation, Scheme
from ..models.summaries import summary_of
from ..skos.difference import Difference
from ..skos.graph import Graph
from ..skos.labels import languages_in_use
from ..skos.messages import message, plural
from ..skos.split import split
from ..skos.text import counted
from ..skos.understanding.implications import DECLARATIONS
from ..skos.understanding.inference import Context, understand
from ..skos.understanding.remarks import remark_on_header, remarks_on
from . import progress, working_copy
from .actions import Author, action, editors
from .changes import apply, apply_keeping
from .checking import repair_errors
from .comparing import Comparison, difference_in_words
from .fields.field_list import list_fields
from .gc_pause import without_collecting
from .import_difference import Share, difference_for, find_moves, header_for, understanding_of
from .import_reading import contents_of, is_outdated
from .import_targets import found_target, named_target, slug_from, slug_from_uri
from .published_uris import note_deliberate_deprecations
from .schemes import check_slug
from .stamps import without_our_stamps
from .upgrading import understand_once
from .uris import counters


@dataclass(frozen=True)
class ImportOptions(ReadOptions):
    """How to import. Here `repair` also applies skosify's repairs, after mending Turtle."""

    replace: bool = False
    dry_run: bool = False


@dataclass
class Imported:
    """What a file brought to one scheme."""

    scheme: Scheme
    revision_before: int
    concepts: int
    collections: int
    statements: int
    change: Change | None = None
    repair: Change | None = None
    preview: Comparison | None = None
    """The difference in words, which only a dry run has."""

    @property
    def is_new(self) -> bool:
        return not self.revision_before

    def difference(self) -> Difference:
        return Difference.net(each.difference() for each in (self.change, self.repair) if each)

    def __str__(self) -> str:
        held = (
            f"{counted(self.concepts, 'concept')}, {counted(self.collections, 'collection')}, "
            f"{counted(self.statements, 'statement')}"
        )
        outcome = "a new scheme" if self.is_new else "no change"
        if self.change and not self.is_new:
            outcome = counted(self.change.size, "statement") + " changed"
        return f"{self.scheme.slug}: {held} ({outcome})"


@dataclass
class ImportReport:
    file: str
    contents: Contents
    schemes: list[Imported] = field(default_factory=list)

    @property
    def remarks(self) -> list[str]:
        return self.contents.remarks


@action(editors)
@without_collecting()
def import_file(
    data: bytes,
    file: str,
    author: Author,
    slug: str | None = None,
    options: ImportOptions | None = None,
) -> ImportReport:
    """Import into the scheme `slug`, or else into those with the file's URIs, or into new ones."""
    options, name = options or ImportOptions(), PurePath(file).name
    if slug is not None:
        check_slug(slug)
    file_slug = slug or slug_from(
        PurePath(name.removesuffix(".gz").removesuffix(".zip") or "x").stem
    )
    progress.report(gettext_noop("Reading the file"), 0)
    source = VocabularyFile(io.BytesIO(data), file, options)
    contents = contents_of(source, file_slug, slug is not None)
    found = understand(contents.graph, _declared_in(slug))
    whole = found.applied_to(contents.graph)
    vocabularies, remark = split(whole, file, as_one=slug is not None)
    report = ImportReport(file, contents)
    report.remarks.extend(filter(None, [remark]))
    with transaction.atomic():
        if is_outdated(contents):
            return import_file(data, file, author, slug, options)
        base = Installation.base()
        if any(subject.startswith(base + "/") for subject in contents.graph.by_subject):
            Installation.settle_base(base)
        shares = []
        for vocabulary in vocabularies:
            wanted = slug_from_uri(vocabulary.uri or "") if len(vocabularies) > 1 else file_slug
            scheme = (
                named_target(vocabulary, slug, report.remarks)
                if slug
                else found_target(vocabulary, wanted, name, report.remarks)
            )
            share = Share(scheme, contents.graph, source.depends_on_scheme, contents.superseded)
            if len(vocabularies) > 1:
                share.graph = Graph(vocabulary.graph.statements - found.added)
            else:
                share.understanding = found
            shares.append(share)
        if len(shares) > 1:
            find_moves(shares, vocabularies)
        report.schemes = [_store(each, report.remarks, name, author, options) for each in shares]
        for each in report.schemes:
            if each.change and each.concepts:
                report.remarks.extend(filter(None, [counters.suggestion(each.scheme)]))
        transaction.set_rollback(options.dry_run)
    # The remark that the file gets a new scheme was made before its scheme was known.
    if getattr(remark, "code", "") == "no_scheme_declared" and not report.schemes[0].is_new:
        report.remarks.remove(remark)
    return report


def _declared_in(slug: str | None) -> Context:
    """What the scheme that was asked for says its classes and properties mean."""
    if scheme := Scheme.objects.filter(slug=slug).first():
        rows = working_copy.stored(scheme).filter(predicate__in=DECLARATIONS)
        return Context(declarations=rows.as_set())
    return Context()


def _store(
    share: Share, remarks: list[str], file: str, author: Author, options: ImportOptions
) -> Imported:
    progress.report(gettext_noop("Comparing with the working copy"), 0.35)
    scheme = share.scheme
    scheme.lock()
    understand_once(scheme)
    present = working_copy.whole(scheme).graph
    stated = len(share.graph)
    share.graph = without_our_stamps(share.graph, scheme, present)
    replace = options.replace and bool(scheme.revision)
    found = understanding_of(share, present, replace)
    graph = found.applied_to(share.graph)
    # A file need not repeat the type of a concept that the scheme has.
    concepts = graph.concepts.keys() | (present.concepts.keys() & graph.by_subject.keys())
    imported = Imported(scheme, scheme.revision, len(concepts), len(graph.collections), stated)
    difference = difference_for(share, present, graph, replace)
    remarks += remarks_on(found)
    if header := header_for(share, present, difference):
        difference = Difference.net([difference, header])
        remarks.append(remark_on_header(header))
    if share.leaving:
        remarks.append(_remark_on_moves(share))
    summary = summary_of("replaced" if replace else "imported", file=file)
    settings = {"languages": list(dict.fromkeys([*scheme.languages, *languages_in_use(graph)]))}
    with transaction.atomic():
        note_deliberate_deprecations(scheme, difference)
        write = apply_keeping if options.replace else apply
        imported.change = write(scheme, difference, author, summary, settings)
        if imported.change and not imported.is_new:
            # The file's values may be of other kinds, or more, than those before them.
            list_fields(scheme, working_copy.whole(scheme).graph)
            scheme.save()
        imported.repair = repair_errors(scheme, author, dated=False)[0] if options.repair else None
        # The same faulty file again brings back only what the repair takes away.
        if imported.repair and not imported.difference():
            imported.change = imported.repair = None
            transaction.set_rollback(True)
    scheme.refresh_from_db()
    if not scheme.concept_count:
        remarks.append(
            message("no_concepts", 'Warning: "%(slug)s" has no concepts.', slug=scheme.slug)
        )
    if options.dry_run:
        imported.preview = difference_in_words(scheme, imported.difference())
    return imported


def _remark_on_moves(share: Share) -> str:
    return plural(
        "moved_to_other_scheme",
        '%(count)s concept or collection moves from "%(slug)s" to another of the file\'s schemes.',
        '%(count)s concepts or collections move from "%(slug)s" to others of the file\'s schemes.',
        len(share.leaving),
        slug=share.scheme.slug,
    )
