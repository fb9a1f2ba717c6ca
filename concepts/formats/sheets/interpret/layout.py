"""A table's parts: the rows above the titles, what each column means, and the rows of data."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ....skos import namespaces as ns
from ....skos.fields.field import Kind
from ....skos.graph import Graph
from ....skos.messages import Message, joined, message
from ....skos.text import fold
from ..cells import is_uri, tidy
from ..meanings import (
    ID,
    IGNORE,
    LANGUAGE,
    LEVEL,
    MATCH,
    OTHER_STATEMENTS,
    PREFIXES,
    UNUSED,
    URI,
    USE,
    WIKIDATA,
    Meaning,
    MeaningError,
    named_meaning,
    parse_meaning,
)
from ..report import CellError, Column, Report, joined_by_and, quoted, shortened, with_aside
from ..table import Row, Table, letter
from ..title_row import NAMING, count_known_titles, find_title_row, joined_titles, likely_title_row
from ..titles import Basis, guess, is_titled_by_label, scheme_in
from .known_fields import KnownFields
from .outlines import is_outline

_POSITION = re.compile(r" ?\[([^\[\]]+!)?[A-Z]+\]$")


@dataclass(eq=False)
class Field:
    """A column of one table, with its non-empty cells and its meaning."""

    index: int
    title: str
    values: list[str]
    meaning: Meaning = UNUSED
    basis: Basis = Basis.NONE
    key: str = ""

    @property
    def holds_numbers(self) -> bool:
        return bool(self.values) and all(value.strip().isdecimal() for value in self.values)


@dataclass(eq=False)
class Layout:
    """A table divided into the rows above its titles, the titles, and the rows of data."""

    table: Table
    above: list[Row]
    titles: Row
    rows: list[Row]
    fields: list[Field] = field(default_factory=list)
    scheme: str = ""
    """The scheme's URI, if a row above the titles gives it."""

    def having(self, *targets: str) -> list[Field]:
        """The columns whose meaning is one of these roles or properties."""
        return [each for each in self.fields if each.meaning.target in targets]

    @cached_property
    def is_export(self) -> bool:
        """Whether the table is an export of ours, which its last title tells."""
        return any(scheme_in(each.title) for each in self.fields)


def layouts_of(
    tables: Sequence[Table],
    given: Mapping[str, str],
    prefixes: Mapping[str, str],
    report: Report,
    known: KnownFields | None = None,
) -> list[Layout]:
    """The layouts of the tables that hold concepts. Other tables and unused columns are reported.

    `given` has the meanings that the user chose, by column title or key.
    """
    known = known or KnownFields(Graph())
    found = {id(table): find_title_row(table.rows) for table in tables}
    known_title_counts = [
        count_known_titles(row) for x in tables if not x.is_hidden and (row := found[id(x)])
    ]
    named = [_POSITION.sub("", key) for key in given]
    layouts = []
    for table in tables:
        if not table.rows:
            report.remark(message("sheets_empty", "Empty sheets"), *filter(None, [table.name]))
            continue
        titles = found[id(table)]
        layouts.append(layout := _layout(table, titles or likely_title_row(table.rows, named)))
        # A sheet of remarks beside the vocabulary can have a title such as "Name" too.
        is_side_sheet = (
            titles
            and len(titles.cells) > 1
            and count_known_titles(titles) == 1 < max([0, *known_title_counts])
        )
        if not is_side_sheet and not (table.is_hidden and known_title_counts):
            _guess_meanings(layout, prefixes, known)
    _set_keys(layouts)
    _apply_given_meanings(given, layouts, prefixes, report, known)
    for layout in layouts:
        _join_exported_fields(layout, known)
    report.columns = [
        _described_column(layout, each) for layout in layouts for each in layout.fields
    ]
    used = [layout for layout in layouts if layout.having(*NAMING)]
    for layout in layouts:
        if layout in used:
            _report_unused(layout, prefixes, report)
        elif used and layout.table.is_hidden:
            remark = message("sheets_hidden", "Sheets that are hidden, and so not read")
            report.remark(remark, layout.table.name)
        elif used:
            remark = message(
                "sheets_not_recognised",
                "Sheets that are not recognised as a list of concepts, and so not read",
            )
            report.remark(remark, layout.table.name)
    if not used:
        report.fault(_nothing_found(layouts))
    return used


def declared_prefixes(tables: Sequence[Table]) -> dict[str, str]:
    """The built-in prefixes, with those of the PREFIX rows in any sheet of the workbook."""
    prefixes = dict(PREFIXES)
    for row in (row for table in tables for row in table.rows):
        if is_prefix_row(row):
            _, name, namespace, *_ = map(tidy, row.cells.values())
            prefixes[name.removesuffix(":")] = namespace.strip("<>")
    return prefixes


def is_prefix_row(row: Row) -> bool:
    first, *others = row.cells.values()
    is_marked = first.strip().lower() in ("prefix", "@prefix")
    return is_marked and len(others) > 1 and is_uri(tidy(others[1]), {})


def _layout(table: Table, titles: Row) -> Layout:
    first = last = table.rows.index(titles)
    for upper in (first, first - 1):
        if upper >= 0 and (joined := joined_titles(table.rows[upper : upper + 2])):
            titles, first, last = joined, upper, upper + 1
            break
    layout = Layout(table, table.rows[:first], titles, table.rows[last + 1 :])
    values: dict[int, list[str]] = {index: [] for index in titles.cells}
    for row in layout.rows:
        for index, text in row.cells.items():
            values.setdefault(index, []).append(text)
    layout.fields = [Field(n, titles.cells.get(n, "").strip(), values[n]) for n in sorted(values)]
    return layout


def _guess_meanings(layout: Layout, prefixes: Mapping[str, str], known: KnownFields) -> None:
    """Guesses each column's meaning, and leaves unused those that a better column duplicates."""
    qualifiers = {}
    for each in layout.fields:
        each.meaning, each.basis, qualifiers[each] = guess(each.title, prefixes)
    _find_fields(layout, known)
    _find_uris(layout, prefixes)
    levels = layout.having(LEVEL)
    is_lone_hint = len(levels) == 1 and levels[0].basis == Basis.HINT
    if is_lone_hint and not (levels[0].holds_numbers or is_outline(levels[0].values)):
        levels[0].meaning = UNUSED
    labels = layout.having(ns.PREF_LABEL)
    # Beside a "Term", a "Concept" or a "Name" is more often a key.
    labels.sort(key=lambda each: (-each.basis.value, fold(each.title) in ("concept", "name")))
    first_of: dict[str, Field] = {}
    for each in labels:
        first = first_of.setdefault(each.meaning.language, each)
        is_stray = each.basis == Basis.HINT and (
            (qualifiers[each] and qualifiers[each] != qualifiers[labels[0]])
            or (not each.meaning.language and (each is not labels[0] or len(levels) > 1))
        )
        if is_stray or (each.basis != Basis.SYNTAX and fold(first.title) != fold(each.title)):
            each.meaning = UNUSED
    redundant = [*layout.having(URI)[1:], *layout.having(ID)[1:], *layout.having(LANGUAGE)[1:]]
    redundant += [each for each in layout.having(USE) if not _names_rows(each, labels)]
    redundant += [] if layout.having(WIKIDATA) else layout.having(MATCH)
    if all(each.meaning.language for each in layout.having(ns.PREF_LABEL, LEVEL)):
        redundant += layout.having(LANGUAGE)
    for each in redundant:
        each.meaning = UNUSED
    _find_outline(layout)


def _find_fields(layout: Layout, known: KnownFields) -> None:
    """Finds the columns that are titled as one of the scheme's fields.

    An editor's label wins over an everyday word, unless the rows would be left without a name.
    """
    for each in layout.fields:
        each.meaning = replace(each.meaning, target=known.respelt(each.meaning.target))
    found = {x: known.titled(x.title) for x in layout.fields if x.basis != Basis.SYNTAX}
    names = layout.having(ns.PREF_LABEL, LEVEL, URI)
    needed = [] if any(not found.get(each) for each in names) else names[:1]
    for each, meaning in found.items():
        if meaning and each not in needed:
            is_defined = known.by_uri[meaning.target].is_defined
            if each.meaning == UNUSED or (is_defined and each.meaning.target != URI):
                each.meaning, each.basis = meaning, Basis.WORDS


def _join_exported_fields(layout: Layout, known: KnownFields) -> None:
    """Lets a column that an editor has titled in an export stand for the field's own column."""
    for each in layout.fields if layout.is_export else ():
        found = known.by_uri.get(each.meaning.target) if each.basis != Basis.SYNTAX else None
        if found and is_titled_by_label(found):
            kind = Kind.TEXT if each.meaning.language else found.kind
            each.meaning = replace(each.meaning, kind=kind)


def _names_rows(column: Field, labels: Sequence[Field]) -> bool:
    """Whether most values of a "Use" column are labels, and not what a thing is used for."""
    known = {fold(value) for each in labels for value in each.values}
    return 2 * sum(fold(value) in known for value in column.values) >= len(column.values)


def _find_outline(layout: Layout) -> None:
    """Makes a label column a level column, if its terms are indented or are paths."""
    if layout.is_export or layout.having(LEVEL, ns.BROADER, ns.NARROWER):
        return
    labels = layout.having(ns.PREF_LABEL)
    for each in labels:
        languages = {other.meaning.language for other in labels if other is not each}
        if not languages & {"", each.meaning.language} and is_outline(each.values):
            each.meaning, each.basis = Meaning(LEVEL, each.meaning.language), Basis.HINT
            return


def _find_uris(layout: Layout, prefixes: Mapping[str, str]) -> None:
    """Finds a column of URIs that is titled `ID`, `Concept` or, in SKOS Play's layout, anything."""
    if layout.having(URI):
        return
    candidates = [x for x in layout.having(ID, ns.PREF_LABEL) if x.basis != Basis.SYNTAX]
    if layout.fields[0].basis == Basis.NONE and any(x.basis == Basis.SYNTAX for x in layout.fields):
        candidates.insert(0, layout.fields[0])
    for each in candidates:
        if each.values and all(is_uri(tidy(value), prefixes) for value in each.values[:50]):
            each.meaning = Meaning(URI)
            return


def _set_keys(layouts: Sequence[Layout]) -> None:
    """Gives each column a unique key: its title, with its position if titles repeat."""
    counts = Counter(fold(each.title) for layout in layouts for each in layout.fields)
    for layout in layouts:
        for each in layout.fields:
            is_unique = each.title and counts[fold(each.title)] == 1
            suffix = "" if is_unique else _position_suffix(layout, each, len(layouts) > 1)
            each.key = f"{tidy(each.title)} {suffix}".strip()


def _position_suffix(layout: Layout, column: Field, with_sheet: bool) -> str:
    return f"[{layout.table.name + '!' if with_sheet else ''}{letter(column.index)}]"


def _apply_given_meanings(
    given: Mapping[str, str],
    layouts: Sequence[Layout],
    prefixes: Mapping[str, str],
    report: Report,
    known: KnownFields,
) -> None:
    """Sets the meanings that the user chose. `X` names all columns so titled; `X [C]` overrides."""
    by_name: dict[str, list[Field]] = {}
    for layout in layouts if given else ():
        for each in layout.fields:
            places = [_position_suffix(layout, each, with_sheet) for with_sheet in (False, True)]
            names = [each.key, each.title, *places, *(f"{each.title} {x}" for x in places)]
            for name in set(map(fold, names)):
                by_name.setdefault(name, []).append(each)
    for key in sorted(given, key=lambda key: bool(_POSITION.search(key))):
        try:
            meaning = _given_meaning(given[key], prefixes, known)
            if fold(key) not in by_name:
                keys = [x.key for each in layouts for x in each.fields][:60]
                raise CellError(
                    message(
                        "no_such_column",
                        "there is no such column. The columns are %(columns)s.",
                        columns=joined(map(quoted, keys)),
                    )
                )
        except CellError as error:
            report.fault(error.message, message("column", "column %(column)s", column=quoted(key)))
            continue
        for each in by_name[fold(key)]:
            each.meaning = meaning
    for layout in layouts:
        for target in (URI, ID, LANGUAGE, MATCH, OTHER_STATEMENTS):
            if len(several := layout.having(target)) > 1:
                cause = message(
                    "role_in_several_columns",
                    'columns %(letters)s all mean "%(role)s". Keep one.',
                    letters=joined_by_and(letter(each.index) for each in several),
                    role=named_meaning(Meaning(target)),
                )
                report.fault(cause, layout.table.place())


def _given_meaning(text: str, prefixes: Mapping[str, str], known: KnownFields) -> Meaning:
    try:
        return parse_meaning(text, prefixes)
    except MeaningError:
        if meaning := known.titled(text):
            return meaning
        raise


def _described_column(layout: Layout, column: Field) -> Column:
    example = shortened(column.values[0]) if column.values else ""
    title, meaning = tidy(column.title), str(column.meaning)
    return Column(layout.table.name, letter(column.index), title, column.key, meaning, example)


def _report_unused(layout: Layout, prefixes: Mapping[str, str], report: Report) -> None:
    for each in layout.fields:
        if each.meaning.target == IGNORE:
            remark = message("columns_unused", "Columns that are not used")
            report.remark(remark, _unused_column_name(layout, each, prefixes))
        elif each.basis == Basis.HINT:
            guessed = message(
                "column_as_meaning",
                "%(column)s as %(meaning)s",
                column=_column_name(layout, each),
                meaning=named_meaning(each.meaning),
            )
            report.remark(message("columns_guessed", "Columns read by a guess"), guessed)


def _column_name(layout: Layout, column: Field) -> Message:
    """Names a column for a message: `"Colour" (column C)`."""
    title = quoted(column.title) if column.title else message("column_without_title", "no title")
    return with_aside(title, layout.table.place(column=column.index))


def _unused_column_name(layout: Layout, column: Field, prefixes: Mapping[str, str]) -> Message:
    """Names an unused column, with the reason if its title looks like a property."""
    name = _column_name(layout, column)
    if re.match(r"\^?[\w-]+:\w", column.title):
        try:
            parse_meaning(column.title, prefixes)
        except MeaningError as error:
            return message(
                "column_with_reason", "%(column)s, as %(reason)s", column=name, reason=error.reason
            )
    return name


def _nothing_found(layouts: Sequence[Layout]) -> Message:
    """The fault of a file in which no column names concepts."""
    if not layouts:
        return message("sheet_empty", "it is empty.")
    keys = [each.key for each in layouts[0].fields]
    return message(
        "no_naming_column",
        "no column is known to hold labels or URIs. The titles are %(titles)s. "
        "If these are terms, put a row of titles such as Label above them. Otherwise title one "
        "Label or URI, or give its meaning: --column '%(first)s=skos:prefLabel'.",
        titles=joined(map(quoted, keys[:30])),
        first=keys[0][:80],
    )
