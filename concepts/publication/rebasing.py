"""Moving the URIs that were minted here to another base.

A move says nothing new about any concept. So history is rewritten to the new URIs, and the move
stands in it as a change without statements.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import transaction

from ..curation import working_copy
from ..curation.actions import Author, action, administrators
from ..curation.changes import apply, record
from ..curation.joint_changes import lock_in_order
from ..curation.published_uris import published_rows
from ..models import (
    Collection,
    Concept,
    FixedUri,
    Installation,
    KeptUri,
    Move,
    OutdatedTranslation,
    Release,
    Scheme,
    StoredStatement,
    WithdrawnUri,
)
from ..models.bulk import update_rows
from ..models.moves import moved_statements
from ..models.summaries import summary_of
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.terms import iri_fault
from ..skos.uris import is_base
from . import rebasing_records
from .publishing import publish


@action(administrators)
@transaction.atomic
def rebase(old: str, new: str, author: Author) -> list[tuple[Scheme, Release | None]]:
    """Move the URIs. Returns the schemes that moved, each with its new release if it needed one."""
    schemes = list(Scheme.objects.all())
    lock_in_order(schemes)
    move = Move(old=old, new=new, author=str(author))
    _check_bases(move, schemes)
    _check_uris(move)
    move.save()
    Installation.objects.update_or_create(pk=1, defaults={"base_uri": new})
    earlier = list(Release.objects.all())
    with _minting_under(new):
        moved = [each for scheme in schemes if (each := _move_scheme(move, scheme))]
    rebasing_records.move_history(move)
    rebasing_records.move_releases(move, earlier)
    rebasing_records.move_matches(move)
    rebasing_records.move_column(move, FixedUri.objects.all(), "uri")
    rebasing_records.move_column(move, KeptUri.objects.all(), "uri")
    rebasing_records.move_column(move, OutdatedTranslation.objects.all(), "uri")
    rebasing_records.move_column(move, WithdrawnUri.objects.all(), "uri")
    for scheme, _ in moved:
        record(scheme, author, summary_of("rebased", old=old, new=new))
    return moved


def _check_bases(move: Move, schemes: list[Scheme]) -> None:
    if not is_base(move.new):
        raise VocabError(f'"{move.new}" is not an address like https://vocab.example.org.')
    if move.old == move.new:
        raise VocabError("The old base and the new one are the same.")
    stored = Installation.current().base_uri or Installation.base()
    # VOCABSERVER_BASE_URI can have named other bases than the stored one.
    minted = (
        working_copy.stored(each).filter(subject__startswith=f"{move.old}/scheme/{each.slug}")
        for each in schemes
    )
    if move.old != stored and not (is_base(move.old) and any(x.exists() for x in minted)):
        raise VocabError(f'"{move.old}" is not a base of this installation. Its base is {stored}.')


def _check_uris(move: Move) -> None:
    def described(base: str) -> set[str]:
        rows = StoredStatement.objects.filter(subject__startswith=base)
        return set(rows.values_list("subject", flat=True).distinct())

    staying = {uri for uri in described(move.new) if move.uri(uri) == uri}
    for uri in sorted(described(move.old) - staying):
        target = move.uri(uri)
        if fault := "that URI is in use already" if target in staying else iri_fault(target):
            raise VocabError(
                f"Nothing was moved. <{uri}> would become <{target}>, but {fault}. "
                "Choose another base."
            )


@contextmanager
def _minting_under(base: str) -> Iterator[None]:
    """Mint under this base for now, even if VOCABSERVER_BASE_URI still names the old one."""
    given, settings.BASE_URI = settings.BASE_URI, base
    try:
        yield
    finally:
        settings.BASE_URI = given


def _move_scheme(move: Move, scheme: Scheme) -> tuple[Scheme, Release | None] | None:
    """Move one scheme. Its drafts are set aside while its latest release is published anew."""
    now = working_copy.stored(scheme).as_set()
    drafts = scheme.unpublished_difference() if scheme.latest_release_id else Difference()
    public = set(drafts.inverse().applied_to(now)) if scheme.latest_release_id else set()
    moved, moved_public = (moved_statements(move, each) for each in (now, public))
    old_settings = {name: getattr(scheme, name) for name in Scheme.SETTINGS}
    new_settings = {
        name: rebasing_records.moved_setting(move, x) for name, x in old_settings.items()
    }
    if (moved, moved_public, new_settings) == (now, public, old_settings):
        return None
    release = None
    with _leaving_no_trace(move, scheme):
        # Or `apply` would refuse, since published concepts would seem to be deleted.
        for model in (Concept, Collection):
            rebasing_records.move_column(
                move, model.objects.filter(scheme=scheme, published=True), "uri"
            )
        # Each keeps its name, and so the address of its page.
        rebasing_records.move_column(move, published_rows(scheme), "uri")
        if moved_public != public:
            apply(scheme, Difference.of(now, moved_public), move.author, str(move), new_settings)
            if release := publish(scheme, move.author, f"{move}."):
                release.news = {}
                release.save()
                rebasing_records.set_news(release, [])
            now = moved_public
        apply(scheme, Difference.of(now, moved), move.author, str(move), new_settings)
    return scheme, release


@contextmanager
def _leaving_no_trace(move: Move, scheme: Scheme) -> Iterator[None]:
    """Drop the changes made inside from the history, so the same drafts and review stay open."""
    revisions, reviews = (scheme.revision, scheme.published_revision), list(scheme.reviews.open())
    indexes = [model.objects.filter(scheme=scheme) for model in (Concept, Collection)]
    known = [{move.uri(uri): n for uri, n in x.values_list("uri", "revision")} for x in indexes]
    yield
    scheme.revision, scheme.published_revision = revisions
    scheme.changes.filter(pk__gt=scheme.revision).delete()
    for rows, revision in zip(indexes, known, strict=True):
        values = [(revision[uri], pk) for uri, pk in rows.values_list("uri", "pk")]
        update_rows(rows.model, ["revision"], values)
    for review in reviews:
        review.save()
