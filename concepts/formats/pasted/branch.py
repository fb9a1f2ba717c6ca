"""Reading what is pasted into the outline as a branch of concepts."""

import re
from collections.abc import Sequence

from ...skos.errors import VocabError
from ...skos.messages import message
from ...skos.text import is_blank_text, without_controls
from .cells import rows_of_cells
from .columns import Row, are_titles, read_columns
from .entries import Entry
from .lists import MARKER, read_list

MAX_LINES = 2000
_THESAURUS_TAG = re.compile(r"\s*((?:BT|NT|RT|UF|USE|SN|TG|TE|TR|UP)\d?):?\s+\S")


def read_branch(
    text: str, languages: Sequence[str], has_notations: bool = False, reading: str = ""
) -> list[Entry]:
    """The concepts of an indented list or of a spreadsheet's cells.

    `languages` and `reading` are as for `read_columns`, and `has_notations` as for `read_list`.
    """
    # Word ends a line with a vertical tab where Shift and Enter were pressed.
    rows = _filled_rows(without_controls(re.sub("[\v\f\x85\u2028\u2029]", "\n", text)))
    if not rows:
        raise VocabError(message("pasted_nothing", "There is no label in this."))
    if len(rows) > MAX_LINES:
        raise VocabError(
            message(
                "pasted_too_much",
                "This has %(count)s lines, and up to %(limit)s can be pasted at once. "
                "Import it as a file, under Settings.",
                count=len(rows),
                limit=MAX_LINES,
            )
        )
    tagged = [x for _, cells in rows if (x := _THESAURUS_TAG.match("\t".join(cells)))]
    if len(tagged) > 1:
        raise VocabError(
            message(
                "pasted_tags",
                "This has a thesaurus's tags, such as %(tag)s, which cannot be read here. "
                "Paste the terms alone, each indented beneath its broader term.",
                tag=tagged[0][1],
            )
        )
    if all(_has_one_label(cells) for _, cells in rows):
        if are_titles(re.split("[,;]", rows[0][1][-1])):
            raise VocabError(
                message(
                    "pasted_csv",
                    "This is the text of a CSV file. Copy its cells from a spreadsheet, or import "
                    "the file under Settings.",
                )
            )
        return read_list([(line, "\t".join(cells)) for line, cells in rows], has_notations)
    return read_columns(rows, languages, reading)


def _filled_rows(text: str) -> list[Row]:
    """The rows that are not empty, without empty cells at their end or in every row's beginning."""
    rows = []
    for line, given in enumerate(rows_of_cells(text), 1):
        cells = ["" if is_blank_text(cell) else cell for cell in given]
        while cells and not cells[-1]:
            cells.pop()
        # Chats and editors put a list between lines of backticks.
        if cells and not cells[0].startswith("```"):
            rows.append((line, cells))
    margin = min((next(n for n, x in enumerate(cells) if x) for _, cells in rows), default=0)
    return [(line, cells[margin:]) for line, cells in rows]


def _has_one_label(cells: list[str]) -> bool:
    """Whether a row is one line of text, with at most a bullet, number or code before it."""
    *before, label = (cell.strip() for cell in cells if cell)
    marker = MARKER.match(before[0] + "\t") if len(before) == 1 else None
    return "\n" not in label and (not before or (marker is not None and marker[0] == before[0]))
