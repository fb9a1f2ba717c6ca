"""Making and deleting schemes."""

import re
from collections.abc import Sequence

from django.db import transaction

from ..models import Change, Installation, Scheme
from ..models.scheme import address_of
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.packing import pack
from . import working_copy
from .index import PublishedUriError

SLUG = r"[A-Za-z0-9_][A-Za-z0-9_-]{0,79}"


def create_scheme(
    slug: str, uri: str | None = None, languages: Sequence[str] = (), stamps_releases: bool = False
) -> Scheme:
    """A scheme with no statements. The caller's transaction must give it its first change."""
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
            f'"{slug}" cannot be the short name of a scheme, because that is part of its address. '
            "Use up to 80 unaccented letters, digits, hyphens and underscores."
        )


@transaction.atomic
def delete_scheme(scheme: Scheme, author: str) -> Change:
    """Delete a scheme that was never published. The change keeps all that it held."""
    scheme.lock()
    if scheme.latest_release_id:
        raise PublishedUriError(
            f'"{scheme}" is published, so its URIs must keep answering. Deprecate it instead.'
        )
    if scheme.releases.exists():
        raise PublishedUriError(
            f'"{scheme}" was published once. It stays, as the record of what was withdrawn.'
        )
    difference = Difference.of(working_copy.stored(scheme).as_set())
    change = Change.objects.create(
        author=author,
        summary=f'Deleted the scheme "{scheme}"',
        removed=pack(sorted(difference.removed)),
        added=pack([]),
        size=len(difference),
        settings={name: [getattr(scheme, name), None] for name in Scheme.SETTINGS},
    )
    scheme.delete()
    return change
