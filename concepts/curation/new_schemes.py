"""Starting a scheme from its title and languages."""

import re
from collections.abc import Sequence

from django.db import IntegrityError, transaction
from django.db.models import Q

from ..models import Scheme
from ..models.scheme import address_of
from ..skos import namespaces as ns
from ..skos.collation import in_latin_letters
from ..skos.difference import Difference
from ..skos.messages import message
from ..skos.terms import literal
from ..skos.text import name_from_label, numbered_names
from .actions import Author, action, administrators
from .editing import save_resource
from .schemes import create_scheme
from .uris.minting import TakenError

_RESERVED = {"data", "label", "search", "types", "vocabularies"}
"""The Skosmos API has routes of these names in the place where it has the schemes'."""
_LONGEST = 40


def slug_for(title: str) -> str:
    """A short name for a title, that no scheme has: `generos-poeticos` for `Géneros poéticos`."""
    name = name_from_label(re.sub("['’]", "", in_latin_letters(title)))
    name = "-".join(re.findall("[a-z0-9]+", name))
    if len(name) > _LONGEST:
        name = name[: _LONGEST + 1].rpartition("-")[0] or name[:_LONGEST]
    return next(each for each in numbered_names(name or "scheme") if _is_free(each))


def _is_free(slug: str) -> bool:
    # Names that differ only in case would share a folder in a static export on macOS or Windows.
    holders = Scheme.objects.filter(Q(slug__iexact=slug) | Q(uri=address_of(slug)))
    return slug not in _RESERVED and not holders.exists()


@action(administrators)
@transaction.atomic
def start_scheme(
    title: str, languages: Sequence[str], author: Author, slug: str = "", uri: str = ""
) -> Scheme:
    """Make an empty scheme, whose title is in the first of its languages."""
    slug = slug or slug_for(title)
    try:
        scheme = create_scheme(slug, uri or None, languages, stamps_releases=True, author=author)
    except IntegrityError:
        raise TakenError(
            message(
                "slug_just_taken",
                'Another scheme has just been given the short name "%(slug)s". Try again.',
                slug=slug,
            )
        ) from None
    statements = [
        (scheme.uri, ns.TYPE, ns.CONCEPT_SCHEME),
        (scheme.uri, ns.TITLE, literal(title, next(iter(languages), ""))),
    ]
    save_resource(scheme, scheme.uri, Difference.of(added=statements), author)
    return scheme
