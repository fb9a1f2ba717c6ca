"""Making and deleting schemes."""

import re
from collections.abc import Sequence

from django.db import transaction

from ..models import Change, Installation, Scheme
from ..models.scheme import address_of
from ..models.summaries import summary_columns, summary_of
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.messages import message
from ..skos.packing import pack
from . import working_copy
from .actions import Author, action, administrators
from .index import PublishedUriError

SLUG = r"[A-Za-z0-9_][A-Za-z0-9_-]{0,79}"


@action(administrators)
def create_scheme(
    slug: str,
    uri: str | None = None,
    languages: Sequence[str] = (),
    stamps_releases: bool = False,
    author: Author = "",
) -> Scheme:
    """Make a scheme with no statements. The caller's transaction must give it its first change."""
    check_slug(slug)
    if uri is None:
        Installation.settle_base(Installation.base())
    return Scheme.objects.create(
        slug=slug,
        uri=uri or address_of(slug),
        languages=list(languages),
        stamps_releases=stamps_releases,
    )


def check_slug(slug: str) -> None:
    if not re.fullmatch(SLUG, slug):
        raise VocabError(
            message(
                "bad_slug",
                '"%(slug)s" cannot be the short name of a scheme, because that is part of its '
                "address. Use up to 80 unaccented letters, digits, hyphens and underscores.",
                slug=slug,
            )
        )


@action(administrators)
@transaction.atomic
def delete_scheme(scheme: Scheme, author: Author) -> Change:
    """Delete a scheme that was never published. The change keeps all that it held."""
    scheme.lock()
    if scheme.latest_release_id:
        raise PublishedUriError(
            message(
                "scheme_published",
                '"%(scheme)s" is published, so its URIs must keep answering. Deprecate it instead.',
                scheme=str(scheme),
            )
        )
    if scheme.releases.exists():
        raise PublishedUriError(
            message(
                "scheme_withdrawn",
                '"%(scheme)s" was published once. It stays, as the record of what was withdrawn.',
                scheme=str(scheme),
            )
        )
    difference = Difference.of(working_copy.stored(scheme).as_set())
    change = Change.objects.create(
        author=str(author),
        **summary_columns(summary_of("deleted_scheme", label=str(scheme))),
        removed=pack(sorted(difference.removed)),
        added=pack([]),
        size=len(difference),
        settings={name: [getattr(scheme, name), None] for name in Scheme.SETTINGS},
    )
    scheme.delete()
    return change
