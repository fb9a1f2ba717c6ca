"""The URIs of new concepts and collections."""

import secrets
from collections.abc import Callable, Iterator
from itertools import count
from urllib.parse import unquote

from ...models import Installation, Scheme, WithdrawnUri
from ...models.scheme import address_of
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.messages import gettext_noop, message
from ...skos.terms import text_of
from ...skos.text import fold, name_from_label, numbered_names
from ...skos.uris import uri_from_code
from .. import working_copy
from ..published_uris import published_rows
from .counters import numbered_uris
from .former_uris import present_uri

IDENTIFIERS = {
    "label": gettext_noop("The label"),
    "counter": gettext_noop("A counter"),
    "random": gettext_noop("A random id"),
    "notation": gettext_noop("The notation"),
}
"""What new URIs can be made from: the values of `Scheme.identifiers`, with their names."""


class TakenError(VocabError):
    """Something else has this short name or URI."""


class NotationError(VocabError):
    """A URI is to be made from a notation that is missing or taken."""


def new_uri(scheme: Scheme, label: str, given: str = "", notation: str = "") -> str:
    """The URI for something new: the one given, if it is free, or else a minted one.

    The caller holds the scheme's lock until it has stored what the URI is for.
    """
    uri = given or mint(scheme, label, notation)
    if working_copy.stored(scheme).filter(subject=uri, predicate=ns.TYPE).exists():
        raise TakenError(
            message("uri_taken", "Something else in this scheme has the URI %(uri)s.", uri=uri)
        )
    set_fixed(scheme, uri, bool(given) or scheme.identifiers != "label")
    return uri


def mint(scheme: Scheme, label: str, notation: str = "") -> str:
    """A URI for something new, made as the scheme's setting says, that nothing in it has."""
    minter = Minter(scheme)
    minter.settle_base()
    return minter.uri_for(label, notation)


class Minter:
    """Makes the URIs of all that one change adds, none of them twice.

    Only `settle_base` writes, so that a preview can show the URIs too.
    """

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self._given: set[str] = set()
        series = SERIES.get(scheme.identifiers)
        self._series = series(scheme) if series else None

    def uri_for(self, label: str, notation: str = "") -> str:
        if self.scheme.identifiers != "notation":
            return self.uri_without_notation(label)
        if (uri := _from_notation(self.scheme, notation)) in self._given:
            raise NotationError(
                message(
                    "notation_twice",
                    "Two of these have the notation %(notation)s. Give each its own.",
                    notation=notation.strip(),
                )
            )
        self._given.add(uri)
        return uri

    def uri_without_notation(self, label: str) -> str:
        """The next URI of the scheme's series, or else one that is made from the label."""
        scheme = self.scheme
        uri = next(
            each
            for each in self._series or uris_for_label(scheme.minting_namespace(), label)
            if each not in self._given
            and is_free(scheme, each)
            and present_uri(scheme, each) == each
        )
        self._given.add(uri)
        return uri

    def settle_base(self) -> None:
        """Fix the installation's base, if the URIs are under it. Call it before storing them."""
        if not self.scheme.namespace:
            Installation.settle_base(Installation.base())


def _random_uris(scheme: Scheme) -> Iterator[str]:
    namespace = scheme.minting_namespace()
    # A letter comes first, so that the name can follow a prefix in any format.
    return (f"{namespace}c_{secrets.token_hex(5)}" for _ in count())


SERIES: dict[str, Callable[[Scheme], Iterator[str]]] = {
    "counter": numbered_uris,
    "random": _random_uris,
}
"""For the identifiers that owe nothing to what is said of a concept: the URIs to try in turn."""


def uris_for_label(namespace: str, label: str) -> Iterator[str]:
    """The URIs to try in turn for a label: `song`, `song-2` and so on."""
    return numbered_names(namespace + (name_from_label(label) or "concept"))


def is_free(scheme: Scheme, uri: str) -> bool:
    """Whether nothing in the scheme has or names a URI, and it has never answered for anything."""
    is_linked = working_copy.stored(scheme).links().filter(object=uri).exists()
    return not is_linked and not _is_used(scheme, uri)


def set_fixed(scheme: Scheme, uri: str, is_fixed: bool) -> None:
    """Record whether a URI is to stay as it is when the label changes."""
    scheme.fixed_uris.filter(uri=uri).delete()
    if is_fixed:
        scheme.fixed_uris.create(uri=uri)


def _is_used(scheme: Scheme, uri: str) -> bool:
    # A concept with a foreign URI has its page under our address too.
    page = unquote(uri.removeprefix(address_of(scheme.slug) + "/")).replace("\0", "")
    return (
        working_copy.stored(scheme).filter(subject=uri).exists()
        or published_rows(scheme).filter(name=page).exists()
        or WithdrawnUri.objects.filter(uri=uri).exists()
    )


def _from_notation(scheme: Scheme, notation: str) -> str:
    if not (notation := notation.strip()):
        raise NotationError(
            message("notation_needed", "Give a notation: this scheme makes its URIs from them.")
        )
    if holder := _label_with_notation(scheme, notation):
        raise NotationError(
            message(
                "notation_taken",
                '"%(label)s" has the notation %(notation)s already. Give another.',
                label=holder,
                notation=notation,
            )
        )
    if _is_used(scheme, uri := uri_from_code(scheme.minting_namespace(), notation)):
        raise NotationError(
            message(
                "notation_uri_taken",
                "This notation would give the URI %(uri)s, which is taken. Give another.",
                uri=uri,
            )
        )
    return uri


def _label_with_notation(scheme: Scheme, notation: str) -> str:
    """The label of a concept that has this notation, if there is one."""
    rows = scheme.concept_set.filter(search_text__contains=f"\n{fold(notation)}\n").order_by()
    labels = dict(rows.values_list("uri", "label"))
    said = working_copy.stored(scheme).filter(subject__in=labels, predicate=ns.NOTATION).as_set()
    return next((labels[s] for s, _, o in sorted(said) if text_of(o) == notation), "")
