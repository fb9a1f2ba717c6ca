"""One field, and the kinds of value that it can take."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from enum import StrEnum
from typing import Any
from urllib.parse import unquote

from .. import namespaces as ns
from ..languages import best_language, match_language
from ..messages import gettext_noop, message
from ..terms import Literal, split_iri


class Kind(StrEnum):
    """What a field's values are. These names are stored, and are part of the REST API."""

    TEXT = "text"
    STRING = "string"
    NUMBER = "number"
    DATE = "date"
    BOOLEAN = "boolean"
    LINK = "link"
    IMAGE = "image"
    CONCEPT = "concept"


KIND_NAMES = {
    Kind.TEXT: gettext_noop("text in a language"),
    Kind.STRING: gettext_noop("plain text"),
    Kind.NUMBER: gettext_noop("number"),
    Kind.DATE: gettext_noop("year or date"),
    Kind.BOOLEAN: gettext_noop("yes or no"),
    Kind.LINK: gettext_noop("link"),
    Kind.IMAGE: gettext_noop("image"),
    Kind.CONCEPT: gettext_noop("concept"),
}

REFINABLE = {
    Kind.TEXT: (ns.ALT_LABEL, ns.HIDDEN_LABEL, *ns.NOTES),
    Kind.STRING: (ns.ALT_LABEL, ns.HIDDEN_LABEL, ns.NOTATION, *ns.NOTES),
    Kind.CONCEPT: (ns.BROADER, ns.NARROWER, ns.RELATED, *ns.MAPPINGS),
    Kind.LINK: ns.MAPPINGS,
}
"""The SKOS properties that an editor can let a field of each kind refine."""


class Place(StrEnum):
    """What a field is said of."""

    CONCEPT = "concept"
    COLLECTION = "collection"
    SCHEME = "scheme"
    TEXT = "text"
    """A label or a note."""


@dataclass(frozen=True)
class Field:
    """What a property means in a scheme."""

    uri: str
    kind: Kind
    labels: Mapping[str, str] = field(default_factory=dict, hash=False)
    """By language."""
    many: bool = True
    """Without it there is one value or, for a text in a language, one in each language."""
    required: bool = False
    refines: str = ""
    """The SKOS property by which each value is published too."""
    scheme: str = ""
    """For the kind `concept`: the URI of the scheme that they are from, if not this one."""
    places: tuple[Place, ...] = (Place.CONCEPT,)
    is_defined: bool = False
    """Whether an editor has said all this. Otherwise it is built in, or taken from the values."""
    takes_links: bool = False
    """Whether a web address in a text field is stored as a link."""
    also_refines: tuple[str, ...] = ()
    """Further SKOS properties that a file has put above it."""
    name: str = ""
    """The English name of a well-known property, which is the key of its translations."""
    section: str = ""
    """For SKOS's own properties, which have their own parts in forms and pages: the part's name."""

    def label(self, languages: Sequence[str] = ()) -> Literal:
        """Its label in the best of these languages, or else its name."""
        if self.labels and (not self.name or match_language(self.labels, languages)):
            language = best_language(self.labels, languages)
            return Literal(self.labels[language], language)
        return Literal(message("property", self.name) if self.name else name_in_words(self.uri))

    @property
    def is_hidden(self) -> bool:
        """Whether its values are hidden labels, which the public is not shown."""
        return ns.HIDDEN_LABEL in (self.uri, self.refines, *self.also_refines)

    def as_json(self) -> dict[str, Any]:
        return {**asdict(self), "places": [*self.places], "also_refines": [*self.also_refines]}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Field":
        typed: dict[str, Any] = {
            "kind": Kind(stored["kind"]),
            "places": tuple(map(Place, stored["places"])),
            "also_refines": tuple(stored["also_refines"]),
        }
        return cls(**{**stored, **typed})


def name_in_words(uri: str) -> str:
    """`broader generic` for a URI that ends in `broaderGeneric`. A code stays as it is."""
    name = unquote(split_iri(uri)[1])
    if not re.fullmatch(r"[^\W\d_]\D+", name):
        return ns.prefixed(uri) if ns.prefixed(uri) != uri or not name[:1].isalpha() else name
    return re.sub(r"[-_]|(?<=[a-z])(?=[A-Z])", " ", name).lower()
