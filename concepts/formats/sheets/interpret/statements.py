"""Turns the cells of a list, which is any sheet but our own export, into statements."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from hashlib import blake2b
from itertools import pairwise

from ....skos import namespaces as ns
from ....skos.labels import texts
from ....skos.messages import message
from ....skos.terms import Statement, language_of, literal
from ....skos.uris import concept_uri
from ..cells import (
    check_not_error,
    is_uri,
    lines_of,
    shown,
    term_for,
    tidy,
    verse_of,
    with_language,
)
from ..meanings import (
    DATES,
    IDENTIFIER,
    LANGUAGE,
    LINKS,
    MATCH,
    REFERENCES,
    TEXTS,
    USE,
    WIKIDATA,
    Meaning,
)
from ..report import CellError, Place, Report, quoted
from ..titles import Basis, words_of
from .entries import Entry
from .field_values import FieldValues, check_count
from .known_fields import KnownFields
from .layout import Field
from .references import References, split_uris

_NO_VALUE = ("-", "–", "—", "--", "?", "n/a", "na", "none", "null")
_NO_PARENT = (*_NO_VALUE, "0", "-1", "root", "top")
_NO_TEXT = ("-", "–", "—", "--", "n/a", "N/A", "NULL", "NaN", r"\N")
_MATCH_KINDS = {each.removeprefix(ns.SKOS).removesuffix("Match"): each for each in ns.MAPPINGS}
_MATCH_KINDS |= {"broader": ns.BROAD_MATCH, "narrower": ns.NARROW_MATCH}
_CLASSES = (ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES)
_CLASS_OF = {x.removeprefix(ns.SKOS).lower(): x for x in _CLASSES}
_EXAMPLE = ns.SKOS + "example"
_PLAIN_LABELS = {link: label for label, link in ns.XL_LINKS.items()}


class ListReader:
    """Reads entries' cells as statements, and reports the cells that it cannot read."""

    def __init__(
        self, references: References, report: Report, field_values: FieldValues | None = None
    ) -> None:
        self.references, self.report = references, report
        self.field_values = field_values or FieldValues(
            references, KnownFields(references.existing)
        )
        self.existing, self.prefixes = references.existing, references.prefixes

    def statements(self, entry: Entry) -> Iterator[Statement]:
        """Yields an entry's statements. Its type is left to `with_types`."""
        uri = entry.uri
        yield from ((uri, ns.BROADER, parent.uri) for parent in entry.parents)
        if entry.id:
            yield uri, IDENTIFIER, literal(entry.id)
        in_cells = {
            with_language(tidy(entry.cell(each)), each.meaning.language or entry.language)
            for each in entry.layout.having(ns.PREF_LABEL)
        }
        for label in entry.labels:
            if label not in in_cells:
                yield from self._text_statements(uri, ns.PREF_LABEL, literal(*label))
        yield from self.from_cells(entry, entry.layout.fields)

    def non_preferred(self, entry: Entry) -> Iterator[Statement]:
        """Yields the alternative labels of a row such as a thesaurus's `Verse USE Poem`."""
        for column in entry.layout.having(USE):
            try:
                for uri in self.references.in_cell(entry.cell(column), column.meaning, entry):
                    yield from ((uri, ns.ALT_LABEL, literal(*label)) for label in entry.labels)
            except CellError as error:
                self.report.fault(error.message, entry.place(column))
        read = entry.layout.having(USE, LANGUAGE, ns.PREF_LABEL)
        if not entry.labels or entry.row.cells.keys() - {each.index for each in read}:
            text = message(
                "rows_non_preferred",
                "Rows of non-preferred terms, of which only the labels are read",
            )
            self.report.example(text, entry.place)

    def from_cells(self, entry: Entry, fields: Sequence[Field]) -> Iterator[Statement]:
        """Yields the statements of an entry's cells in the given columns."""
        columns = defaultdict(list)
        for column in fields:
            if column.index in entry.row.cells and column.meaning.is_property:
                columns[column.meaning.target, column.meaning.is_inverse].append(column)
        for same_property in columns.values():
            yield from self._from_columns(entry, same_property)
        yield from self._wikidata(entry)

    def _from_columns(self, entry: Entry, columns: Sequence[Field]) -> Iterator[Statement]:
        """Yields the statements of an entry's columns for one property.

        Where a parent is given both by identifier and by label, one of them is enough.
        """
        faults: dict[Field, str] = {}
        found_by_lookup: dict[str, set[Statement]] = {}
        values: list[str] = []
        for column in columns:
            try:
                place = partial(entry.place, column)
                found = self.cell(entry, entry.verse(column), column.meaning, column.basis, place)
                if field := self.field_values.field_of(column.meaning):
                    values += (term for _, _, term in found)
                    check_count(field, values)
                yield from found
                if found:
                    found_by_lookup.setdefault(column.meaning.lookup, set()).update(found)
            except CellError as error:
                faults[column] = error.message
        if len(found_by_lookup) > 1 and not set.intersection(*found_by_lookup.values()):
            text = message(
                "rows_with_conflicting_references",
                "Rows whose cells name different concepts for one relation, which are all kept",
            )
            self.report.remark(text, entry.place())
        for column, cause in faults.items():
            if found_by_lookup.keys() - {column.meaning.lookup}:
                text = message(
                    "cells_with_unresolved_references",
                    "Cells that name no single concept, where another cell of the row does",
                )
                self.report.remark(text, entry.place(column))
            else:
                self.report.fault(cause, entry.place(column))

    def cell(
        self, entry: Entry, cell: str, meaning: Meaning, basis: Basis, place: Place
    ) -> list[Statement]:
        """The statements of one cell. Raises `CellError` if it cannot be read."""
        uri, predicate = entry.uri, meaning.target
        if not tidy(cell):
            return []
        if field := self.field_values.field_of(meaning):
            if tidy(cell) in _NO_TEXT and not meaning.kind:
                self._report_as_empty(cell, place)
                return []
            terms = self.field_values.in_cell(field, cell, meaning, entry)
            return [(uri, predicate, term) for term in terms]
        if predicate in _PLAIN_LABELS and not is_uri(tidy(cell), self.prefixes):
            text = message("xl_labels_read_as_plain", "SKOS-XL labels that are read as plain ones")
            self.report.example(text, place)
            predicate = _PLAIN_LABELS[predicate]
            meaning = replace(meaning, target=predicate)
        if predicate in REFERENCES or meaning.lookup or meaning.is_inverse:
            values = self._references(entry, cell, meaning, place)
            if predicate == ns.BROADER and values == [uri]:
                text = message(
                    "rows_own_parent", "Rows that are their own parent, and so have none"
                )
                self.report.example(text, place)
                return []
        elif predicate in LINKS or predicate == ns.TYPE:
            values = self._links(cell, meaning, place)
        else:
            if predicate in TEXTS and not (meaning.language or meaning.datatype):
                meaning = replace(meaning, language=entry.language)
            terms = self._texts(uri, cell, meaning, basis, place)
            return [each for term in terms for each in self._text_statements(uri, predicate, term)]
        if meaning.is_inverse:
            return [(value, predicate, uri) for value in values]
        if predicate == ns.MEMBER_LIST:
            return _member_list(uri, values)
        return [(uri, predicate, value) for value in values]

    def _references(self, entry: Entry, cell: str, meaning: Meaning, place: Place) -> list[str]:
        """The URIs of the concepts that a cell names. A word like `none` names nothing."""
        try:
            is_list = meaning.target == ns.MEMBER_LIST
            return self.references.in_cell(cell.strip("()") if is_list else cell, meaning, entry)
        except CellError:
            if tidy(cell).lower() not in _NO_PARENT:
                raise
        self._report_as_empty(cell, place)
        return []

    def _report_as_empty(self, cell: str, place: Place) -> None:
        self.report.example(message("cells_read_as_empty", "Cells read as empty"), place, cell)

    def _links(self, cell: str, meaning: Meaning, place: Place) -> list[str]:
        """The URIs in a cell of mappings, schemes or types."""
        if (text := tidy(cell)).lower() in _NO_VALUE:
            self._report_as_empty(cell, place)
            return []
        if (
            meaning.target == ns.TYPE
            and (name := _letters_only(text).removeprefix("skos")) in _CLASS_OF
        ):
            return [_CLASS_OF[name]]
        found = []
        pieces = text.split(meaning.separator) if meaning.separator else split_uris(text)
        for piece in filter(None, map(tidy, pieces)):
            check_not_error(piece)
            uri = concept_uri(piece) if meaning.target in ns.MAPPINGS else piece
            if uri != piece and "/" in piece:
                remark = message(
                    "page_addresses", "Addresses of pages, read as their concepts' URIs"
                )
                self.report.example(remark, place)
            found.append(term_for(uri, Meaning(ns.EXACT_MATCH), self.prefixes))
        return found

    def _texts(
        self, uri: str, cell: str, meaning: Meaning, basis: Basis, place: Place
    ) -> list[str]:
        """The terms in a cell of texts, split at its column's separator or the usual ones."""
        stored = {
            shown(term): term
            for term in texts(self.existing, uri, meaning.target)
            if meaning.language == language_of(term)
        }
        lines = [line for line in lines_of(cell) if line]
        # Stored texts are kept exactly, so an export without its last column changes nothing.
        if all(line in stored for line in lines) and not meaning.separator:
            return [stored[line] for line in lines]
        if meaning.target != ns.PREF_LABEL and tidy(cell) in _NO_TEXT:
            self._report_as_empty(cell, place)
            return []
        is_list = meaning.target in (ns.ALT_LABEL, ns.HIDDEN_LABEL)
        if meaning.separator:
            separator = re.escape(meaning.separator)
        elif is_list:
            separator = r"##|[\r\n|]" if basis == Basis.SYNTAX else r"##|[\r\n|;]"
        else:
            separator = r"(?<=[^\s#])##(?=[^\s#])"
        pieces = [piece for piece in re.split(separator, cell) if tidy(piece)]
        if is_list and not meaning.separator and re.search("[,;]", "".join(pieces)):
            text = message(
                "labels_kept_whole",
                'Labels that are kept whole, unless their column is given (separator=",")',
            )
            self.report.example(text, place, cell)
        is_line = meaning.target in (*ns.LABELS, ns.NOTATION)
        if meaning.target == _EXAMPLE:
            values = list(map(verse_of, pieces))
        else:
            values = [tidy(x) if is_line else "\n".join(lines_of(x)) for x in pieces]
        return [self._term(value, meaning, place) for value in values]

    def _term(self, text: str, meaning: Meaning, place: Place) -> str:
        if "@" in text and meaning.target in TEXTS and not meaning.datatype:
            text, language, _ = with_language(text, meaning.language)
            meaning = replace(meaning, language=language)
        if meaning.target in DATES and not (meaning.datatype or meaning.language):
            for kind in ("date", "dateTime") if re.match(r"\d{4}[-/.]", text) else ():
                try:
                    return term_for(text, replace(meaning, datatype=ns.XSD + kind), {})
                except CellError:
                    continue
            remark = message(
                "dates_kept_as_text",
                "Dates that are not written like 2024-01-31, and are kept as text",
            )
            self.report.example(remark, place, text)
        return term_for(text, meaning, self.prefixes)

    def _text_statements(self, uri: str, predicate: str, term: str) -> list[Statement]:
        """The statement of a text or, if the scheme has it in a note resource, that resource."""
        statement = (uri, predicate, term)
        if predicate in ns.NOTES and statement not in self.existing:
            for holder in self.existing.objects(uri, predicate):
                if (holder, ns.VALUE, term) in self.existing:
                    return self.existing.with_parts([(uri, predicate, holder)])
        return [statement]

    def _wikidata(self, entry: Entry) -> list[Statement]:
        """The mappings in an entry's Wikidata columns.

        An address outweighs an id beside it: it was copied, and the id may have been typed.
        """
        found: dict[bool, set[str]] = {True: set(), False: set()}
        kind = ns.CLOSE_MATCH
        for column in entry.layout.having(WIKIDATA, MATCH):
            if not (text := tidy(entry.cell(column))):
                continue
            place = partial(entry.place, column)
            try:
                if column.meaning.target == MATCH:
                    kind = kind if text.lower() in _NO_VALUE else _match_kind(text)
                else:
                    uris = " ".join(map(concept_uri, split_uris(text)))
                    links = self._links(uris, Meaning(ns.CLOSE_MATCH), place)
                    found["/" in text].update(links)
                    if not all(link.startswith(ns.PREFIXES["wd"]) for link in links):
                        remark = message(
                            "links_not_to_wikidata",
                            "Links in a Wikidata column that are not to Wikidata",
                        )
                        self.report.example(remark, place)
            except CellError as error:
                self.report.fault(error.message, place)
        if found[True] and found[False] - found[True]:
            text = message(
                "wikidata_id_and_address_differ",
                "Rows whose Wikidata id and address differ, of which the address is used",
            )
            self.report.remark(text, entry.place())
        items = found[True] or found[False]
        if items and not entry.texts(MATCH):
            self.report.remark(
                message(
                    "wikidata_close_matches",
                    "Wikidata items are close matches, where no column says otherwise",
                )
            )
        return [(entry.uri, kind, item) for item in items]


def _letters_only(text: str) -> str:
    return "".join(words_of(text[:200]))


def _match_kind(text: str) -> str:
    if (name := _letters_only(text).removeprefix("skos").removesuffix("match")) not in _MATCH_KINDS:
        raise CellError(
            message(
                "cell_not_match_kind",
                "%(text)s is not exact, close, broad, narrow or related.",
                text=quoted(text),
            )
        )
    return _MATCH_KINDS[name]


def _member_list(collection: str, members: Sequence[str]) -> list[Statement]:
    """The RDF list of an ordered collection, with blank nodes named after its content."""
    name = blake2b(" ".join([collection, *members]).encode(), digest_size=10).hexdigest()
    nodes = [*(f"_:{name}n{number}" for number in range(len(members))), ns.NIL]
    statements = [(collection, ns.MEMBER_LIST, nodes[0])]
    for (node, following), member in zip(pairwise(nodes), members, strict=True):
        statements += [(node, ns.FIRST, member), (node, ns.REST, following)]
    return statements
