"""Reads the cells of extra fields by the fields' kinds, and refuses wrong values."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

from ....skos import namespaces as ns
from ....skos.fields import faults
from ....skos.fields.field import Field, Kind
from ....skos.fields.values import fits, kind_of
from ....skos.graph import Graph
from ....skos.messages import message
from ....skos.terms import literal
from ..cells import lines_of, tidy, verse_of, with_language, with_line_breaks
from ..field_cells import LINK_KINDS, TEXT_KINDS, field_in, shown_value, value_for
from ..meanings import Meaning
from ..report import CellError
from .entries import Entry
from .known_fields import KnownFields
from .references import References, split_uris

SchemeFinder = Callable[[str], Graph | None]
"""Gives the working copy of another scheme of this installation, by its URI."""


class FieldValues:
    """Turns what is typed in a field's column into terms."""

    def __init__(
        self, references: References, known: KnownFields, find_scheme: SchemeFinder | None = None
    ) -> None:
        self.references, self.known, self.find_scheme = references, known, find_scheme
        self._other_schemes: dict[str, References | None] = {}

    def field_of(self, meaning: Meaning) -> Field | None:
        """The field by whose kind a column is read, if any."""
        field = self.known.by_uri.get(meaning.target)
        if meaning.kind:
            return field_in(meaning, field)
        if field is None or meaning.is_inverse or meaning.lookup:
            return None
        if field.is_defined:
            return field
        is_typed = not meaning.datatype or kind_of(literal("", "", meaning.datatype)) == field.kind
        is_read_by_kind = is_typed and not meaning.language and field.kind not in TEXT_KINDS
        return field if is_read_by_kind and self.known.is_binding(field) else None

    def in_cell(self, field: Field, cell: str, meaning: Meaning, entry: Entry) -> list[str]:
        """The terms for a cell of a list. One that the concept has already is kept exactly."""
        if field.kind == Kind.CONCEPT:
            return self.terms(field, cell, meaning, entry)
        own = self.known.existing.objects(entry.uri, field.uri)
        terms = []
        for piece in _pieces(field, cell, meaning):
            language = meaning.language or (entry.language if field.kind == Kind.TEXT else "")
            if field.kind == Kind.TEXT and not meaning.kind:
                piece, language, _ = with_language(piece, language)
            mark = f"@{language}" if language else ""
            same = [x for x in own if shown_value(x) == piece and x.endswith(mark)]
            terms += same or self.terms(field, piece, replace(meaning, language=language), entry)
        return terms

    def terms(
        self, field: Field, text: str, meaning: Meaning, entry: Entry, old: str = ""
    ) -> list[str]:
        """The terms for one typed value, or for the names of concepts."""
        if field.kind != Kind.CONCEPT:
            if meaning.datatype and fits(field, typed := literal(text, "", meaning.datatype)):
                if field.kind != Kind.NUMBER or text.isdecimal():
                    return [typed]
                old = typed
            text = with_line_breaks(text) if meaning.kind else text
            return [value_for(field, text, meaning.language, self.references.prefixes, old)]
        source = self._concepts_for(field)
        if source is None:
            return [value_for(field, x, "", self.references.prefixes) for x in split_uris(text)]
        uris = source.in_cell(text, meaning, entry)
        rows = self._rows if source is self.references else ()
        for uri in uris if field.is_defined else ():
            if uri not in source.existing.concepts and uri not in rows:
                raise CellError(
                    message(
                        "cell_not_in_fields_scheme",
                        "%(uri)s is not a concept of the scheme from which this field takes them.",
                        uri=uri,
                    )
                )
        return uris

    @cached_property
    def _rows(self) -> set[str]:
        return {entry.uri for entry in self.references.entries}

    def _concepts_for(self, field: Field) -> References | None:
        """Where a field's concepts are looked up. `None` for a scheme that is not held here."""
        if not field.scheme:
            return self.references
        if field.scheme not in self._other_schemes:
            # A definition that comes with the sheet opens no other scheme's working copy to an
            # editor. Only administrators import without a scheme.
            here = self.known.by_uri.get(field.uri)
            may_look = not self.known.existing or (here and here.scheme == field.scheme)
            graph = self.find_scheme(field.scheme) if self.find_scheme and may_look else None
            self._other_schemes[field.scheme] = (
                None if graph is None else References([], graph, self.references.prefixes)
            )
        return self._other_schemes[field.scheme]


def check_count(field: Field, terms: Sequence[str]) -> None:
    """Raises `CellError` for several values in a field that is defined to take one."""
    if field.is_defined and (fault := faults.too_many(field, list(dict.fromkeys(terms)))):
        raise CellError(fault)


def _pieces(field: Field, cell: str, meaning: Meaning) -> list[str]:
    """A cell's values. A text is split only if its field takes many, and never at a semicolon."""
    if meaning.separator:
        pieces = cell.split(meaning.separator)
    elif meaning.kind:
        pieces = lines_of(cell)
    elif field.kind in LINK_KINDS:
        uris = split_uris(tidy(cell))
        pieces = uris if all(":" in each for each in uris) else [cell]
    elif field.kind not in TEXT_KINDS or (field.many and field.refines in ns.LABELS):
        pieces = re.split(r"##|[\r\n|;]", cell)
    elif field.many:
        pieces = re.split(r"##|\|" if field.kind == Kind.TEXT else r"##|[\r\n|]", cell)
    else:
        pieces = [cell]
    return [verse_of(piece) for piece in pieces if tidy(piece)]
