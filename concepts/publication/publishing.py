"""From the working copy to a release."""

from collections import Counter
from hashlib import sha256
from itertools import chain, islice

from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext_noop

from ..curation import progress, working_copy
from ..curation.actions import Author, StaleError, action, publishers
from ..curation.changes import apply
from ..curation.gc_pause import without_collecting
from ..curation.published_uris import missing_from, note_what_is_kept
from ..curation.stamps import stamp_of
from ..curation.upgrading import understand_once
from ..formats.registry import DOWNLOADS
from ..models import Collection, Concept, Release, ReleaseFile, Review, Scheme, Withdrawal
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.checks import ERRORS, BlockedError, SchemeGraph, check
from ..skos.derive import complete
from ..skos.difference import Difference
from ..skos.graph import Graph
from ..skos.messages import joined, message, plural
from ..skos.packing import as_lines
from ..skos.terms import is_literal, language_of
from .changelog import news
from .read_rows import write_read_rows
from .release_files import compressed, file_makers
from .search_rows import lexicon
from .second_core import shared


@action(publishers)
@without_collecting()
@transaction.atomic
def publish(
    scheme: Scheme, author: Author, note: str = "", seen: int | None = None
) -> Release | None:
    """Check and release the working copy. `None` if it is what the latest release holds.

    With `seen`, it is released only if that is still its revision.
    """
    scheme.lock()
    if seen is not None and seen != scheme.revision:
        raise StaleError(
            message(
                "stale_publication",
                '"%(scheme)s" was changed after you read it. Nothing was published.',
                scheme=str(scheme),
            )
        )
    understand_once(scheme)
    latest = scheme.latest_release
    if scheme.is_released_as_set and not scheme.has_unpublished_changes:
        return None
    progress.report(gettext_noop("Reading the working copy"), 0)
    stored, graph = _with_every_published_uri(scheme, author)
    digest = _digest(graph)
    release = None
    if latest is None or latest.content_digest != digest or not scheme.is_released_as_set:
        release = Release(
            scheme=scheme,
            number=_next_number(scheme),
            author=str(author),
            note=note,
            title=str(scheme),
            languages=scheme.languages,
            order=scheme.order,
            concept_count=len(graph.concepts),
            in_use=len(graph.in_use),
            coverage=_coverage(graph),
            content_digest=digest,
            is_stamped=scheme.stamps_releases,
        )
        _store_release(release, stored, graph)
        scheme.latest_release = release
        scheme.date_the_public_view()
    scheme.reviews.open().update(status=Review.Status.CLOSED)
    scheme.published_revision = scheme.revision
    scheme.save()
    return release


def _next_number(scheme: Scheme) -> int:
    """The next release's number. None is used twice, as an address is served as immutable."""
    used = (scheme.releases.all(), Withdrawal.objects.filter(slug=scheme.slug))
    return 1 + max(int(rows.aggregate(last=Max("number", default=0))["last"]) for rows in used)


def _with_every_published_uri(scheme: Scheme, author: Author) -> tuple[SchemeGraph, Graph]:
    """The working copy, and its complete form."""
    stored = working_copy.whole(scheme)
    graph = complete(stored.graph, scheme.uri)
    if not (missing := missing_from(graph, scheme)):
        return stored, graph
    note_what_is_kept(scheme, Difference(), missing)
    apply(scheme, missing, author, summary_of("kept_uris"))
    stored = working_copy.whole(scheme)
    return stored, complete(stored.graph, scheme.uri)


def _digest(graph: Graph) -> str:
    digest, statements = sha256(), iter(graph)
    while lines := as_lines(islice(statements, 5000)):
        digest.update(lines + b"\n")
    return digest.hexdigest()


def _coverage(graph: Graph) -> dict[str, int]:
    """How many concepts in use have a preferred label in each language. S14 allows each one."""
    labels, in_use = graph.having(ns.PREF_LABEL), graph.in_use
    tags = Counter(language_of(o) for s, _, o in labels if s in in_use and is_literal(o))
    return dict(sorted(tags.items()))


def _store_release(release: Release, stored: SchemeGraph, graph: Graph) -> None:
    """Check the working copy and write the read rows, while a second core makes the files."""
    scheme = release.scheme
    _ = graph.by_subject, graph.namespace  # Worked out once, before both processes need them.
    written = graph
    if release.is_stamped:
        written = Graph.nearly_in_order([*graph, *stamp_of(release)], graph.mentioned)
    makers = file_makers(stored.graph, written, scheme.uri)
    with shared(makers, is_worth_it=len(graph) > 20_000) as finish_files:
        progress.report(gettext_noop("Checking the scheme"), 0.2)
        _refuse_errors(scheme, stored)
        progress.report(gettext_noop("Indexing the concepts"), 0.35)
        net = scheme.unpublished_difference() if scheme.latest_release else None
        write_read_rows(scheme, graph, net)
        release.news, passages = news(scheme, stored.graph, net)
        files = [
            compressed(ReleaseFile.NEWS, passages),
            compressed(ReleaseFile.LEXICON, lexicon(scheme.pk)),
        ]
        progress.report(gettext_noop("Writing the release"), 0.8)
        by_suffix = {file.suffix: file for file in chain(files, *finish_files())}
    release.suffixes = [suffix for suffix in DOWNLOADS if suffix in by_suffix]
    release.sha256 = by_suffix["ttl"].sha256
    release.save()
    ReleaseFile.objects.filter(release__scheme=scheme, suffix=ReleaseFile.LEXICON).delete()
    for suffix, file in sorted(by_suffix.items()):
        ReleaseFile.objects.create(release=release, suffix=suffix, content=file.content)
    for model in (Concept, Collection):
        model.objects.filter(scheme=scheme, published=False).update(published=True)


def _refuse_errors(scheme: Scheme, stored: SchemeGraph) -> None:
    if errors := check(stored, ERRORS):
        sentences = [
            plural(
                "blocked",
                '"%(slug)s" was not published: it has %(count)s error.',
                '"%(slug)s" was not published: it has %(count)s errors.',
                len(errors),
                slug=scheme.slug,
            )
        ]
        if latest := scheme.latest_release:
            sentences.append(
                message("release_stays", "Release %(number)s stays up.", number=str(latest.number))
            )
        raise BlockedError(joined(sentences, " "), errors)
