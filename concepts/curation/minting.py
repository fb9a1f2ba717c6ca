"""The URIs of new concepts and collections."""

from itertools import count

from ..models import Installation, Scheme, WithdrawnUri
from ..models.scheme import address_of
from ..skos import namespaces as ns
from ..skos.errors import VocabError
from ..skos.messages import message
from ..skos.text import name_from_label
from . import working_copy
from .published_uris import published_rows


class TakenError(VocabError):
    """Something else has this short name or URI."""


def new_uri(scheme: Scheme, label: str, given: str = "") -> str:
    """The URI for something new: the one given, if it is free, or else one made from the label."""
    uri = given or mint(scheme, label)
    if working_copy.stored(scheme).filter(subject=uri, predicate=ns.TYPE).exists():
        raise TakenError(
            message("uri_taken", "Something else in this scheme has the URI %(uri)s.", uri=uri)
        )
    return uri


def mint(scheme: Scheme, label: str) -> str:
    """A URI for something new, made from its label, that nothing in the scheme has or names."""
    if not scheme.namespace:
        Installation.settle_base(Installation.base())
    stem = scheme.minting_namespace() + (name_from_label(label) or "concept")
    statements = working_copy.stored(scheme)
    # A concept with a foreign URI has its page under our address too.
    pages = published_rows(scheme)
    address = address_of(scheme.slug) + "/"
    candidates = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(
        uri
        for uri in candidates
        if not statements.filter(subject=uri).exists()
        and not statements.links().filter(object=uri).exists()
        and not pages.filter(name=uri.removeprefix(address)).exists()
        and not WithdrawnUri.objects.filter(uri=uri).exists()
    )
