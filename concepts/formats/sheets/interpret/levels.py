"""A hierarchy in level columns: a column for each level, one of depths, or an outline."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ....skos import namespaces as ns
from ....skos.messages import message
from ....skos.terms import Literal
from ..cells import check_not_error, tidy
from ..meanings import LEVEL
from ..report import CellError, Report, quoted
from ..titles import level_rank
from .entries import Entry
from .layout import Field, Layout
from .outlines import MAX_LEVELS, steps_in

Steps = dict[int, list[Literal]]
"""A row's labels at each depth."""


def with_levels(layout: Layout, entries: list[Entry], report: Report) -> list[Entry]:
    """The entries with their parents set, plus implied entries for ancestors without a row."""
    columns = layout.having(LEVEL)
    if len(columns) == 1 and columns[0].holds_numbers:
        _set_parents_by_depth(entries, columns[0], report)
    elif len(columns) > MAX_LEVELS:
        cause = message(
            "too_many_level_columns", "it has more than %(limit)s level columns.", limit=MAX_LEVELS
        )
        report.fault(cause, layout.table.place())
    elif columns:
        return list(_PathReader(columns, report).entries(entries))
    return entries


def _set_parents_by_depth(entries: Sequence[Entry], column: Field, report: Report) -> None:
    """Puts each entry below the nearest one above it that has a lower number in `column`."""
    above: list[tuple[int, Entry]] = []
    for entry in entries:
        if not (text := entry.cell(column)) or not (entry.labels or entry.uri or entry.id):
            cause = message("row_needs_level_and_label", "it needs both a level and a label.")
            report.fault(cause, entry.place(column))
            continue
        depth = int(text[:9])
        while above and above[-1][0] >= depth:
            above.pop()
        entry.parents += [parent for _, parent in above[-1:]]
        above.append((depth, entry))


class _PathReader:
    """Reads each row's level cells as a path from the top of the hierarchy.

    A label is one concept wherever it stands, unless identifiers or notations say otherwise.
    """

    def __init__(self, columns: Sequence[Field], report: Report) -> None:
        self.report, self.is_outline = report, len(columns) == 1
        ranks = {each: level_rank(each.title) for each in columns}
        if len({(rank, each.meaning.language) for each, rank in ranks.items()}) < len(columns):
            for each in columns:
                same_language = [x for x in columns if x.meaning.language == each.meaning.language]
                ranks[each] = same_language.index(each)
        self.levels = [[x for x in columns if ranks[x] == n] for n in sorted(set(ranks.values()))]
        self.by_path: dict[tuple[Entry | None, Literal], Entry] = {}
        self.by_label: dict[Literal, Entry] = {}
        self.keys: dict[Entry, list[str]] = {}

    def entries(self, rows: Sequence[Entry]) -> Iterator[Entry]:
        above: dict[int, Entry] = {}
        paths = list(map(self._steps, rows))
        top = min((min(steps) for steps in paths if steps), default=0) if self.is_outline else 0
        are_translations, heading = self._are_translations(rows, paths), None
        is_filled = _is_filled_down(paths)
        for row, steps in zip(rows, paths, strict=True):
            if not steps:
                if heading and row.labels and not is_filled:
                    text = message(
                        "labels_without_level",
                        "Labels without a level, which are put below the one above",
                    )
                    self.report.example(text, row.place)
                    self._attach(row, row.labels[0], heading)
                yield row
                continue
            first, last = min(steps), max(steps)
            above = {depth: each for depth, each in above.items() if depth < first}
            if first > top and not above:
                cause = message(
                    "no_higher_level", "no row above it has a concept on a higher level."
                )
                self.report.fault(cause, row.place(self.levels[0 if self.is_outline else first][0]))
            is_named_twice = bool(_folded_texts(row.labels) & _folded_texts(steps[last]))
            ends_path = not row.labels or is_named_twice or are_translations
            for depth, labels in steps.items():
                parent = above[max(above)] if above else None
                if depth == last and ends_path:
                    entry = row
                    known = set() if are_translations else _folded_texts(row.labels)
                    row.labels += [x for x in labels if x.text.casefold() not in known]
                else:
                    entry = Entry(row.layout, row.row, row.language, labels=labels, is_implied=True)
                above[depth] = self._attach(entry, labels[0], parent)
                if not entry.is_implied or entry.same_as is None or len(labels) > 1:
                    yield entry
            heading = None if is_named_twice or are_translations else above[last]
            if not ends_path:
                self._attach(row, row.labels[0], above[last])
                yield row

    def _are_translations(self, rows: Sequence[Entry], paths: Sequence[Steps]) -> bool:
        """Whether the label columns translate each path's last step, rather than name its child."""
        own = {x.language for row in rows for x in row.labels}
        others = {x.language for steps in paths for labels in steps.values() for x in labels}
        if not own or "" in own or own & others:
            return False
        is_one_each = all(paths) and len(set(map(repr, paths))) == len(paths) > 1
        has_inner = len({max(steps) for steps in paths if steps}) > 1
        return "" not in others or (has_inner and (self.is_outline or is_one_each))

    def _steps(self, row: Entry) -> Steps:
        """The labels in a row's level cells, keyed by depth."""
        steps: Steps = {}
        for depth, columns in enumerate(self.levels):
            for column in columns:
                if (cell := row.cell(column)) and (text := tidy(cell)) not in ("", "-"):
                    try:
                        check_not_error(text)
                    except CellError as error:
                        self.report.fault(error.message, row.place(column))
                    language = column.meaning.language or row.language
                    indented = row.row.cells[column.index]
                    found = steps_in(indented) if self.is_outline else {depth: text}
                    if len(found) > MAX_LEVELS:
                        cause = message(
                            "path_too_deep",
                            "its path has more than %(limit)s levels.",
                            limit=MAX_LEVELS,
                        )
                        self.report.fault(cause, row.place(column))
                        continue
                    for rank, label in found.items():
                        if label:
                            steps.setdefault(rank, []).append(Literal(label, language))
        return steps

    def _attach(self, entry: Entry, label: Literal, parent: Entry | None) -> Entry:
        """Puts an entry's concept below `parent`, and returns the first entry for that concept."""
        step = (parent, label._replace(text=label.text.casefold()))
        known = self.by_path.get(step) or self.by_label.get(label)
        keys = [*filter(None, [entry.uri, entry.id]), *entry.texts(ns.NOTATION)]
        if known and not (keys and self.keys.get(known, keys) != keys):
            entry.same_as = known
            known.uri, known.id = known.uri or entry.uri, known.id or entry.id
            entry.labels = [
                x for x in entry.labels if x.text.casefold() not in _folded_texts(known.labels)
            ]
        first = self.by_path[step] = entry.first
        self.by_label.setdefault(label, first)
        if keys:
            self.keys[first] = keys
        if parent and parent is not first and parent not in first.parents:
            first.parents.append(parent)
            if len(first.parents) == 2:
                text = message(
                    "labels_with_several_parents",
                    "Labels that stand below several others, each read as one concept",
                )
                self.report.example(text, quoted(label.text))
        return first


def _is_filled_down(paths: Sequence[Steps]) -> bool:
    """Whether rows repeat the levels above them, so that an empty cell does not mean "the same"."""
    return any(one.get(0, 0) == other.get(0) for one, other in pairwise(paths))


def _folded_texts(labels: Sequence[Literal]) -> set[str]:
    return {label.text.casefold() for label in labels}
