"""Taking releases out of public view. Their editors can still compare and restore them."""

from collections.abc import Collection as Group

from django.db import transaction

from ..curation import working_copy
from ..curation.actions import Author, action, publishers
from ..curation.changes import record
from ..curation.comparing import release_numbered
from ..curation.gc_pause import without_collecting
from ..curation.published_uris import published_rows
from ..models import Collection, Concept, Release, ReleaseFile, Scheme, Withdrawal, WithdrawnUri
from ..models.bulk import insert_rows
from ..models.summaries import summary_of
from ..skos.derive import complete
from ..skos.errors import VocabError
from ..skos.messages import message
from ..skos.terms import Statement
from .changelog import news_between
from .read_rows import write_read_rows
from .release_files import replace_file
from .search_rows import delete_details, lexicon


@action(publishers)
@without_collecting()
@transaction.atomic
def withdraw(
    scheme: Scheme, numbers: Group[int] | None, reason: str, author: Author
) -> list[Release]:
    """Withdraw the releases with these numbers or, with `None`, all. Returns them, oldest first.

    If the latest is among them, the newest that is left becomes the public one.
    """
    scheme.lock()
    reason = _checked(reason)
    releases = _chosen(scheme, numbers)
    Withdrawal.objects.bulk_create(
        Withdrawal(
            slug=scheme.slug,
            number=release.number,
            sha256=release.sha256,
            release=release,
            reason=reason,
            author=str(author),
        )
        for release in releases
    )
    _rewrite_news_after(scheme, releases)
    listed = ", ".join(str(each.number) for each in releases)
    record(
        scheme, author, summary_of("withdrew", count=len(releases), numbers=listed, reason=reason)
    )
    if scheme.latest_release in releases:
        _fall_back(scheme, reason)
    scheme.date_the_public_view()
    scheme.save()
    return releases


def numbered(numbers: list[int]) -> str:
    return f"release{'s' if len(numbers) > 1 else ''} {', '.join(map(str, numbers))}"


def _checked(reason: str) -> str:
    # A command line can give bytes that are not UTF-8.
    if text := reason.replace("\0", " ").encode(errors="replace").decode().strip():
        return text
    raise VocabError(
        message(
            "no_reason",
            "Nothing was withdrawn. Give a reason: readers see it instead of the release.",
        )
    )


def _chosen(scheme: Scheme, numbers: Group[int] | None) -> list[Release]:
    if numbers is None:
        releases = list(scheme.releases.public().order_by("number"))
    else:
        releases = [release_numbered(scheme, number) for number in sorted(set(numbers))]
    if not releases:
        raise VocabError(
            message(
                "no_public_release",
                'Nothing was withdrawn, because "%(slug)s" has no public release.',
                slug=scheme.slug,
            )
        )
    for release in releases:
        if release.is_withdrawn:
            raise VocabError(
                message(
                    "withdrawn_already",
                    'Nothing was withdrawn, because release %(number)s of "%(slug)s" '
                    "has been withdrawn already.",
                    number=str(release.number),
                    slug=scheme.slug,
                )
            )
    return releases


def _rewrite_news_after(scheme: Scheme, withdrawn: list[Release]) -> None:
    """Write the next releases' news anew, since news quote the release before them."""
    public = scheme.releases.public().order_by("number")
    for release in {public.filter(number__gt=each.number).first() for each in withdrawn}:
        if release:
            release.news, passages = news_between(release.previous(), release)
            release.save(update_fields=["news"])
            replace_file(release, ReleaseFile.NEWS, passages)


def _fall_back(scheme: Scheme, reason: str) -> None:
    """Make the newest release that is left the public one. The working copy stays as it is."""
    rows, release = published_rows(scheme), scheme.releases.public().first()
    answered = set(rows.values_list("uri", "name"))
    ReleaseFile.objects.filter(release__scheme=scheme, suffix=ReleaseFile.LEXICON).delete()
    scheme.latest_release = release
    if release:
        stored = release.working_copy()
        write_read_rows(scheme, complete(stored, scheme.uri), None, release.languages)
        replace_file(release, ReleaseFile.LEXICON, lexicon(scheme.pk))
        scheme.published_revision = _last_revision_with(scheme, stored.statements)
    else:
        delete_details(list(rows.values_list("pk", flat=True)))
        rows.delete()
        scheme.published_revision = 0
    gone = sorted(answered.difference(rows.values_list("uri", "name")))
    columns = ("slug", "uri", "name", "reason")
    insert_rows(WithdrawnUri, columns, ((scheme.slug, *each, reason) for each in gone))
    for model in (Concept, Collection):
        model.objects.filter(scheme=scheme).exclude(uri__in=rows.values("uri")).update(
            published=False
        )


def _last_revision_with(scheme: Scheme, statements: Group[Statement]) -> int:
    """The latest change, before the withdrawal's own entry, that left just these statements."""
    differing = working_copy.stored(scheme).as_set().symmetric_difference(statements)
    for change in scheme.changes.filter(pk__lt=scheme.revision).order_by("-pk").iterator(1):
        if not differing:
            return change.pk
        differing ^= change.difference().statements
    return 0
