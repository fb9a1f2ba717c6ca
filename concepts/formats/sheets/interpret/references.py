"""Finds the concepts that a cell names by URI, identifier, notation or label."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from ....skos import namespaces as ns
from ....skos.graph import Graph
from ....skos.labels import texts
from ....skos.messages import message
from ....skos.terms import language_of, text_of
from ....skos.text import fold
from ..cells import as_uri, check_not_error, is_uri, lines_of, tidy
from ..meanings import ID, IDENTIFIER, URI, Meaning, parse_meaning
from ..report import CellError, Place, joined_by_and, quoted, worded
from ..table import letter
from .entries import Entry

Index = dict[str, dict[str, Place]]
"""Maps a name to the URIs that have it, each with its row or, for a stored concept, its URI."""

_DEFAULT_LOOKUPS = (ID, ns.NOTATION, ns.PREF_LABEL)
_SEPARATORS = (r"##|\|", ";", ",")


class UnknownNameError(CellError):
    """No concept has a name. The text may still be several names with separators."""


class References:
    """Resolves names to URIs. Rows win over the scheme's concepts, and exact spellings too."""

    def __init__(
        self, entries: Sequence[Entry], existing: Graph, prefixes: Mapping[str, str]
    ) -> None:
        self.entries, self.existing, self.prefixes = entries, existing, prefixes
        self._indexes: dict[tuple[object, ...], Index] = {}

    def in_cell(self, cell: str, meaning: Meaning, entry: Entry) -> list[str]:
        """The URIs that a cell names. It is only split if it names nothing as a whole."""
        if meaning.separator:
            names = filter(None, map(tidy, cell.split(meaning.separator)))
            return [self.one(name, meaning, entry) for name in names]
        lines = [line for line in lines_of(cell) if line]
        if len(lines) > 1:
            with suppress(UnknownNameError):
                return [self._find_by_name(" ".join(lines), meaning, entry)]
        return [
            uri for line in lines for uri in self._split_and_find(line, meaning, entry, _SEPARATORS)
        ]

    def _split_and_find(
        self, text: str, meaning: Meaning, entry: Entry, between: Sequence[str]
    ) -> list[str]:
        if len(uris := split_uris(text)) > 1 and all(is_uri(x, self.prefixes) for x in uris):
            return [self.one(uri, meaning, entry) for uri in uris]
        try:
            return [self.one(text, meaning, entry)]
        except UnknownNameError:
            if not between:
                raise
        names = filter(None, map(tidy, re.split(between[0], text)))
        return [
            uri for name in names for uri in self._split_and_find(name, meaning, entry, between[1:])
        ]

    def one(self, text: str, meaning: Meaning, entry: Entry) -> str:
        """The URI for a text that is a single URI or name."""
        check_not_error(text)
        return as_uri(text, self.prefixes) or self._find_by_name(text, meaning, entry)

    def _find_by_name(self, text: str, meaning: Meaning, entry: Entry) -> str:
        kinds, language = self._lookup(meaning, entry)
        for spelling in (str, str.casefold, fold, _without_decimal_zero):
            for source in (self._names_in_rows, self._names_in_scheme):
                found: dict[str, Place] = {}
                for kind in kinds:
                    index = self._index(source, kind, language, spelling)
                    found = index.get(spelling(text), {}) | found
                    if found and kind == ID:
                        break
                if len(found) > 1:
                    found = {uri: place for uri, place in found.items() if uri != entry.uri}
                if len(found) > 1:
                    places = joined_by_and(map(worded, list(found.values())[:10]))
                    raise CellError(
                        message(
                            "ambiguous_reference",
                            "%(text)s can be %(places)s. Give a URI or an identifier.",
                            text=quoted(text),
                            places=places,
                        )
                    )
                if found:
                    return next(iter(found))
        raise UnknownNameError(
            message(
                "unknown_reference",
                "no concept is called %(text)s. Add a row for it, or correct the spelling.",
                text=quoted(text),
            )
        )

    def _lookup(self, meaning: Meaning, entry: Entry) -> tuple[Sequence[str], str]:
        """The kinds of name that a column's values are looked up as, and their language.

        A kind is a role, a property, or `#3` for the raw texts of the column with index 3.
        """
        if not meaning.lookup:
            return _DEFAULT_LOOKUPS, meaning.language
        wanted = fold(meaning.lookup)
        for each in entry.layout.fields:
            if wanted in (fold(each.title), letter(each.index).lower()) and wanted != ID:
                is_usual = each.meaning.target in (*_DEFAULT_LOOKUPS, URI)
                kind = each.meaning.target if is_usual else f"#{each.index}"
                return [ID if kind == URI else kind], each.meaning.language
        named = parse_meaning(meaning.lookup, self.prefixes)
        return [named.target], named.language or meaning.language

    def _index(
        self,
        source: Callable[[str, str], Iterable[tuple[str, str, Place]]],
        kind: str,
        language: str,
        spelling: Callable[[str], str],
    ) -> Index:
        """The index of one source, kind, language and spelling, which is built on first use."""
        if (key := (source, kind, language, spelling)) not in self._indexes:
            index = self._indexes[key] = {}
            for name, uri, place in source(kind, language):
                # Eleven are enough to say that a name is ambiguous.
                if len(holders := index.setdefault(spelling(name), {})) < 11:
                    holders.setdefault(uri, place)
        return self._indexes[key]

    def _names_in_rows(self, kind: str, language: str) -> Iterator[tuple[str, str, Place]]:
        for entry in self.entries:
            if kind == ID:
                names = [entry.id]
            elif kind == ns.PREF_LABEL:
                names = [
                    x.text for x in entry.labels if not language or x.language in (language, "")
                ]
            elif kind.startswith("#"):
                names = [tidy(entry.row.cells.get(int(kind[1:]), ""))]
            else:
                names = entry.texts(kind)
            yield from ((name, entry.uri, entry.place) for name in names if name and entry.uri)

    def _names_in_scheme(self, kind: str, language: str) -> Iterator[tuple[str, str, Place]]:
        for uri in [*self.existing.concepts, *self.existing.collections]:
            for term in texts(self.existing, uri, IDENTIFIER if kind == ID else kind):
                if not language or language_of(term) in (language, ""):
                    yield tidy(text_of(term)), uri, uri
            if kind == ID and uri.startswith(self.existing.namespace):
                name = uri.removeprefix(self.existing.namespace)
                # A name that was minted from a label must not settle which namesake is meant.
                if re.search(r"\d", name):
                    yield name, uri, uri


def _without_decimal_zero(text: str) -> str:
    """Turns `12.0`, as programs write whole numbers in a column with gaps, into `12`."""
    return text.removesuffix(".0")


def split_uris(text: str) -> list[str]:
    """Splits a list of URIs. A comma or semicolon can be part of one, and then does not split."""
    between = r"[,;]?\s[\s,;]*|##|\||[,;](?=<|[\w-]+:|Q\d+\b|$)"
    return [each for each in re.split(between, text) if each]
