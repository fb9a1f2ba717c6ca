"""The concepts that a cell names, by URI, identifier, notation or label."""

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
"""From a name to the URIs that have it, each with the place where."""

_USUAL = (ID, ns.NOTATION, ns.PREF_LABEL)
_BETWEEN = (r"##|\|", ";", ",")


class UnknownNameError(CellError):
    pass


class References:
    """Rows come before the concepts of the scheme, and exact spellings before others."""

    def __init__(
        self, entries: Sequence[Entry], existing: Graph, prefixes: Mapping[str, str]
    ) -> None:
        self.entries, self.existing, self.prefixes = entries, existing, prefixes
        self._indexes: dict[tuple[object, ...], Index] = {}

    def in_cell(self, cell: str, meaning: Meaning, entry: Entry) -> list[str]:
        """A text is only cut at commas and the like if it names nothing as a whole."""
        if meaning.separator:
            names = filter(None, map(tidy, cell.split(meaning.separator)))
            return [self.one(name, meaning, entry) for name in names]
        lines = [line for line in lines_of(cell) if line]
        if len(lines) > 1:
            with suppress(UnknownNameError):
                return [self._named(" ".join(lines), meaning, entry)]
        return [uri for line in lines for uri in self._several(line, meaning, entry, _BETWEEN)]

    def _several(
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
        return [uri for name in names for uri in self._several(name, meaning, entry, between[1:])]

    def one(self, text: str, meaning: Meaning, entry: Entry) -> str:
        check_not_error(text)
        return as_uri(text, self.prefixes) or self._named(text, meaning, entry)

    def _named(self, text: str, meaning: Meaning, entry: Entry) -> str:
        kinds, language = self._lookup(meaning, entry)
        for spelling in (str, str.casefold, fold, _whole):
            for source in (self._in_rows, self._in_scheme):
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
        if not meaning.lookup:
            return _USUAL, meaning.language
        wanted = fold(meaning.lookup)
        for each in entry.layout.fields:
            if wanted in (fold(each.title), letter(each.index).lower()) and wanted != ID:
                is_usual = each.meaning.target in (*_USUAL, URI)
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
        if (key := (source, kind, language, spelling)) not in self._indexes:
            index = self._indexes[key] = {}
            for name, uri, place in source(kind, language):
                # Eleven are enough to say that a name is ambiguous.
                if len(holders := index.setdefault(spelling(name), {})) < 11:
                    holders.setdefault(uri, place)
        return self._indexes[key]

    def _in_rows(self, kind: str, language: str) -> Iterator[tuple[str, str, Place]]:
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

    def _in_scheme(self, kind: str, language: str) -> Iterator[tuple[str, str, Place]]:
        for uri in [*self.existing.concepts, *self.existing.collections]:
            for term in texts(self.existing, uri, IDENTIFIER if kind == ID else kind):
                if not language or language_of(term) in (language, ""):
                    yield tidy(text_of(term)), uri, uri
            if kind == ID and uri.startswith(self.existing.namespace):
                name = uri.removeprefix(self.existing.namespace)
                # A name that was minted from a label must not settle which namesake is meant.
                if re.search(r"\d", name):
                    yield name, uri, uri


def _whole(text: str) -> str:
    """`12` for `12.0`, as programs write a column of numbers that has gaps."""
    return text.removesuffix(".0")


def split_uris(text: str) -> list[str]:
    """A URI can hold a comma or a semicolon, so those part two only before a space or another."""
    between = r"[,;]?\s[\s,;]*|##|\||[,;](?=<|[\w-]+:|Q\d+\b|$)"
    return [each for each in re.split(between, text) if each]
