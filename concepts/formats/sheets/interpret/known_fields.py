"""The fields of the scheme that a sheet goes into, and the titles that name them."""

import unicodedata
from functools import cached_property

from ....skos import namespaces as ns
from ....skos.fields.discovery import fields_in
from ....skos.fields.field import Field, name_in_words
from ....skos.fields.values import fits
from ....skos.graph import Graph
from ....skos.terms import is_blank
from ..field_cells import TEXT_KINDS
from ..meanings import Meaning
from ..titles import language_readings, words_of


class KnownFields:
    """The extra fields of a working copy's concepts. They are looked for on first use."""

    def __init__(self, existing: Graph) -> None:
        self.existing = existing
        self._is_binding: dict[str, bool] = {}

    @cached_property
    def by_uri(self) -> dict[str, Field]:
        return {field.uri: field for field in fields_in(self.existing, "").extra()}

    def is_binding(self, field: Field) -> bool:
        """Whether a value of another kind is a fault.

        It is not where the scheme has such values already, nor for a well-known property such as
        `dct:created`, which sheets fill in many ways, until an editor defines it.
        """
        if field.uri not in self._is_binding:
            terms = (term for _, _, term in self.existing.having(field.uri) if not is_blank(term))
            is_loose = ns.prefixed(field.uri) != field.uri and not field.refines
            self._is_binding[field.uri] = field.is_defined or (
                not is_loose and all(fits(field, term) for term in terms)
            )
        return self._is_binding[field.uri]

    def titled(self, title: str) -> Meaning | None:
        """The meaning of a title that is one field's label or URI, perhaps with a language."""
        if len(title) > 500:
            return None
        title = unicodedata.normalize("NFKC", title)
        uri, _, tag = title.strip().partition("@")
        readings = [
            (words_of(title), ""),
            *language_readings(f"x@{tag}" if "://" in uri else title),
        ]
        for words, language in readings:
            found = self._by_name.get(uri.lower() if "://" in uri else "".join(words), [])
            found = [field for field in found if field.is_defined] or found
            if len(found) == 1 and (language or not tag or "://" not in uri):
                return Meaning(found[0].uri, language if found[0].kind in TEXT_KINDS else "")
        return None

    def respelt(self, uri: str) -> str:
        """The URI of the one field that has this in another case, as in a title set in capitals."""
        found = self._by_name.get(uri.lower(), []) if uri.isupper() else []
        return found[0].uri if len(found) == 1 else uri

    @cached_property
    def _by_name(self) -> dict[str, list[Field]]:
        index: dict[str, list[Field]] = {}
        for field in self.by_uri.values():
            names = (
                *field.labels.values(),
                field.name,
                field.label().text,
                name_in_words(field.uri),
            )
            for key in {field.uri.lower(), *("".join(words_of(name)) for name in names)} - {""}:
                index.setdefault(key, []).append(field)
        return index
