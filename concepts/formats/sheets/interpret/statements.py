"""The statements of other people's sheets."""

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
from ..cells import check_not_error, is_uri, lines_of, shown, term_for, tidy, with_language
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
from .layout import Field
from .references import References, split_uris

_NOTHING = ("-", "–", "—", "--", "?", "n/a", "na", "none", "null")
_NO_PARENT = (*_NOTHING, "0", "-1", "root", "top")
_NO_TEXT = ("-", "–", "—", "--", "n/a", "N/A", "NULL", "NaN", r"\N")
_KINDS = {each.removeprefix(ns.SKOS).removesuffix("Match"): each for each in ns.MAPPINGS}
_KINDS |= {"broader": ns.BROAD_MATCH, "narrower": ns.NARROW_MATCH}
_CLASSES = (ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES)
_CLASS_OF = {x.removeprefix(ns.SKOS).lower(): x for x in _CLASSES}
_PLAIN_LABELS = {link: label for label, link in ns.XL_LINKS.items()}


class ListReader:
    def __init__(self, references: References, report: Report) -> None:
        self.references, self.report = references, report
        self.existing, self.prefixes = references.existing, references.prefixes

    def statements(self, entry: Entry) -> Iterator[Statement]:
        """All that the entry says, but for the type that it has by being a row."""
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
                yield from self._held(uri, ns.PREF_LABEL, literal(*label))
        yield from self.from_cells(entry, entry.layout.fields)

    def non_preferred(self, entry: Entry) -> Iterator[Statement]:
        """A thesaurus's `Verse USE Poem` is an alternative label."""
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
        columns = defaultdict(list)
        for column in fields:
            if column.index in entry.row.cells and column.meaning.is_property:
                columns[column.meaning.target, column.meaning.is_inverse].append(column)
        for alike in columns.values():
            yield from self._from_columns(entry, alike)
        yield from self._wikidata(entry)

    def _from_columns(self, entry: Entry, columns: Sequence[Field]) -> Iterator[Statement]:
        """Where a parent is given both by identifier and by label, one of them is enough."""
        faults: dict[Field, str] = {}
        served: dict[str, set[Statement]] = {}
        for column in columns:
            try:
                place = partial(entry.place, column)
                found = self.cell(entry, entry.cell(column), column.meaning, column.basis, place)
                yield from found
                if found:
                    served.setdefault(column.meaning.lookup, set()).update(found)
            except CellError as error:
                faults[column] = error.message
        if len(served) > 1 and not set.intersection(*served.values()):
            text = message(
                "rows_with_conflicting_references",
                "Rows whose cells name different concepts for one relation, which are all kept",
            )
            self.report.remark(text, entry.place())
        for column, cause in faults.items():
            if served.keys() - {column.meaning.lookup}:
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
        uri, predicate = entry.uri, meaning.target
        if not tidy(cell):
            return []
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
            return [each for term in terms for each in self._held(uri, predicate, term)]
        if meaning.is_inverse:
            return [(value, predicate, uri) for value in values]
        if predicate == ns.MEMBER_LIST:
            return _ordered(uri, values)
        return [(uri, predicate, value) for value in values]

    def _references(self, entry: Entry, cell: str, meaning: Meaning, place: Place) -> list[str]:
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
        if (text := tidy(cell)).lower() in _NOTHING:
            self._report_as_empty(cell, place)
            return []
        if meaning.target == ns.TYPE and (name := _key(text).removeprefix("skos")) in _CLASS_OF:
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
        held = {
            shown(term): term
            for term in texts(self.existing, uri, meaning.target)
            if meaning.language == language_of(term)
        }
        lines = [line for line in lines_of(cell) if line]
        # So an export that has lost its last column still changes nothing.
        if all(line in held for line in lines) and not meaning.separator:
            return [held[line] for line in lines]
        if meaning.target != ns.PREF_LABEL and tidy(cell) in _NO_TEXT:
            self._report_as_empty(cell, place)
            return []
        is_list = meaning.target in (ns.ALT_LABEL, ns.HIDDEN_LABEL)
        if meaning.separator:
            between = re.escape(meaning.separator)
        elif is_list:
            between = r"##|[\r\n|]" if basis == Basis.SYNTAX else r"##|[\r\n|;]"
        else:
            between = r"(?<=[^\s#])##(?=[^\s#])"
        pieces = [piece for piece in re.split(between, cell) if tidy(piece)]
        if is_list and not meaning.separator and re.search("[,;]", "".join(pieces)):
            text = message(
                "labels_kept_whole",
                'Labels that are kept whole, unless their column is given (separator=",")',
            )
            self.report.example(text, place, cell)
        is_line = meaning.target in (*ns.LABELS, ns.NOTATION)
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

    def _held(self, uri: str, predicate: str, term: str) -> list[Statement]:
        """The statement, or the note resource in which the scheme has that text."""
        statement = (uri, predicate, term)
        if predicate in ns.NOTES and statement not in self.existing:
            for holder in self.existing.objects(uri, predicate):
                if (holder, ns.VALUE, term) in self.existing:
                    return self.existing.with_parts([(uri, predicate, holder)])
        return [statement]

    def _wikidata(self, entry: Entry) -> list[Statement]:
        """An address outweighs an id beside it: it was copied, and the id may have been typed."""
        found: dict[bool, set[str]] = {True: set(), False: set()}
        kind = ns.CLOSE_MATCH
        for column in entry.layout.having(WIKIDATA, MATCH):
            if not (text := tidy(entry.cell(column))):
                continue
            place = partial(entry.place, column)
            try:
                if column.meaning.target == MATCH:
                    kind = kind if text.lower() in _NOTHING else _kind(text)
                else:
                    quiet = " ".join(map(concept_uri, split_uris(text)))
                    links = self._links(quiet, Meaning(ns.CLOSE_MATCH), place)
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


def _key(text: str) -> str:
    return "".join(words_of(text[:200]))


def _kind(text: str) -> str:
    if (name := _key(text).removeprefix("skos").removesuffix("match")) not in _KINDS:
        raise CellError(
            message(
                "cell_not_match_kind",
                "%(text)s is not exact, close, broad, narrow or related.",
                text=quoted(text),
            )
        )
    return _KINDS[name]


def _ordered(collection: str, members: Sequence[str]) -> list[Statement]:
    name = blake2b(" ".join([collection, *members]).encode(), digest_size=10).hexdigest()
    nodes = [*(f"_:{name}n{number}" for number in range(len(members))), ns.NIL]
    statements = [(collection, ns.MEMBER_LIST, nodes[0])]
    for (node, following), member in zip(pairwise(nodes), members, strict=True):
        statements += [(node, ns.FIRST, member), (node, ns.REST, following)]
    return statements
