"""Finds the row that holds a table's column titles."""

from collections.abc import Collection, Sequence

from ...skos import namespaces as ns
from .meanings import ID, LEVEL, OTHER_STATEMENTS, TEXTS, URI
from .table import Row
from .titles import Basis, Guess, guess, words_of

SEARCHED_ROWS = 100

NAMING = (URI, ID, LEVEL, ns.PREF_LABEL, OTHER_STATEMENTS)
"""The meanings that tell what a row is about. A table needs a column with one of them."""


def find_title_row(rows: Sequence[Row]) -> Row | None:
    """The row with the most known titles, or `None` if no row looks like titles.

    Rows above it can be a heading, details of the file, or a first set of titles for people.
    """
    searched = rows[:SEARCHED_ROWS]
    best: Row | None = None
    best_score = (False, 0)
    for position, row in enumerate(searched):
        wide_rows_above = sum(len(each.cells) >= len(row.cells) for each in searched[:position])
        follows_gap = position > 0 and searched[position - 1].number < row.number - 1
        if (
            wide_rows_above > 3
            and not follows_gap
            and not any("skos:" in x for x in row.cells.values())
        ):
            continue
        guesses = _guesses(row)
        is_skos = any(x.basis == Basis.SYNTAX and ns.SKOS in x.meaning.target for x in guesses)
        score = (is_skos and len(guesses) > 1, len(guesses))
        naming_bases = {each.basis for each in guesses if each.meaning.target in NAMING}
        # A term such as "Name" or "English" far down in a list is not a title.
        stands_out = not wide_rows_above or score[0] or (follows_gap and len(guesses) > 1)
        sure_titles = sum(each.basis != Basis.HINT for each in guesses)
        is_plain = (
            best is None
            and wide_rows_above <= 3
            and sure_titles > 1
            and naming_bases != {Basis.HINT}
        )
        if (naming_bases or score[0]) and (stands_out or is_plain) and score > best_score:
            best, best_score = row, score
    if best and best_score[1] == 1 and 2 * len(best.cells) < len(likely_title_row(rows).cells):
        return None if best.width < likely_title_row(rows).width else best
    return best


def likely_title_row(rows: Sequence[Row], named: Collection[str] = ()) -> Row:
    """The fallback for `find_title_row`: the row with the `named` titles, or the first wide one."""
    searched = rows[:SEARCHED_ROWS]
    wanted = {tuple(words_of(title)) for title in named}
    widest = max(len(row.cells) for row in searched)
    return max(
        searched,
        key=lambda row: (
            len(wanted and wanted & {tuple(words_of(x[:200])) for x in row.cells.values()}),
            2 * len(row.cells) > widest,
        ),
    )


def joined_titles(rows: Sequence[Row]) -> Row | None:
    """Joins two rows of titles, where `Label` in the upper spans languages in the lower.

    Returns `None` for any other pair of rows.
    """
    if len(rows) < 2 or rows[0].number + 1 != rows[1].number:
        return None
    upper, lower = rows
    titles, title, spanning = dict(upper.cells), "", []
    for index in sorted({*upper.cells, *lower.cells}):
        title = upper.cells.get(index, title).strip()
        if index not in lower.cells:
            continue
        above, (below, basis, qualifier) = guess(title).meaning, guess(lower.cells[index])
        is_language = basis == Basis.HINT and below.language and not qualifier
        if is_language and above.target in TEXTS and not above.language:
            titles[index] = f"{title}@{below.language}"
            spanning.append(title)
        elif index in upper.cells:
            return None
        else:
            titles[index] = lower.cells[index]
    if len(spanning) == len(set(spanning)):
        return None
    return Row(lower.number, dict(sorted(titles.items())), max(upper.width, lower.width))


def count_known_titles(row: Row) -> int:
    """How many cells of a row are titles whose meaning can be guessed."""
    return len(_guesses(row))


def _guesses(row: Row) -> list[Guess]:
    titles = list(row.cells.values())[:300]
    return [found for title in titles if (found := guess(title)).basis != Basis.NONE]
