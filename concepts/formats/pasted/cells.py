"""A block of cells as spreadsheets put it on the clipboard."""

import re

# Not the `csv` module: a spreadsheet quotes only some cells, and leaves a title such as
# "Beowulf" and its kin as it is. `csv` would drop those quotes, or read on into the next rows.
_QUOTED_CELL = re.compile(r'"((?:[^"]|"")*+)"(?=[\t\n]|\Z)')
_PLAIN_CELL = re.compile(r"[^\t\n]*")


def rows_of_cells(text: str) -> list[list[str]]:
    """The rows of tab-separated text. A cell in quotes can hold tabs and line breaks."""
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff")).removesuffix("\n")
    rows: list[list[str]] = [[]]
    position = 0
    while True:
        cell, position = _cell_at(text, position)
        rows[-1].append(cell)
        if position == len(text):
            return rows
        if text[position] == "\n":
            rows.append([])
        position += 1


def _cell_at(text: str, position: int) -> tuple[str, int]:
    """The cell that begins here, and where it ends. Quotes that nothing needed are its own."""
    quoted = _QUOTED_CELL.match(text, position)
    if quoted and any(character in quoted[1] for character in '\t\n"'):
        return quoted[1].replace('""', '"'), quoted.end()
    plain = _PLAIN_CELL.match(text, position)
    assert plain is not None
    return plain[0], plain.end()
