"""Telling the line breaks that a writer meant from those that only wrap a text in its file."""

import re
from textwrap import dedent

from ...skos import namespaces as ns

EXAMPLE = ns.SKOS + "example"
_MOSTLY_PROSE = {*ns.DESCRIPTIONS, ns.SCOPE_NOTE}
_SHORT_LINE, _FULL_LINE = 45, 60
_BETWEEN_PARAGRAPHS = re.compile(r"\n\s*\n")
_BLANK_LINES_AT_THE_START = re.compile(r"\A\s*\n")
_LIST_ITEM = re.compile(r"([-*•–—]|\(?\w{1,2}[.)])\s")
_FIRST_LETTER = re.compile(r"[^\W\d_]")


def laid_out(text: str, predicate: str) -> str:
    """A text with just the breaks and indents to show. An example keeps them all."""
    text = _BLANK_LINES_AT_THE_START.sub(
        "", text.replace("\r\n", "\n").replace("\r", "\n").rstrip()
    )
    if predicate == EXAMPLE:
        return text
    fewest_verses = 3 if predicate in _MOSTLY_PROSE else 2
    paragraphs = _BETWEEN_PARAGRAPHS.split(text)
    return dedent("\n\n".join(_paragraph(each.split("\n"), fewest_verses) for each in paragraphs))


def _paragraph(lines: list[str], fewest_verses: int) -> str:
    bare = [line.strip() for line in lines]
    is_wrapped = len(lines) == 1 or (
        _has_one_margin(lines) and not _is_set_in_lines(bare, fewest_verses)
    )
    # Lines that all begin at the margin are wrapped only if they also fill it.
    if is_wrapped and (lines[-1][:1].isspace() or all(map(_runs_on, bare[:-1]))):
        return " ".join(bare)
    return "\n".join(lines)


def _has_one_margin(lines: list[str]) -> bool:
    """Whether all lines have one indent. The first may have none, as it follows the quotes."""
    first, *others = (len(line) - len(line.lstrip()) for line in lines)
    return len(set(others)) == 1 and first in (0, others[0])


def _is_set_in_lines(lines: list[str], fewest_verses: int) -> bool:
    """Whether lines are a list, a quotation after a colon, or verse."""
    if any(x.endswith(":") for x in lines[:-1]) or any(map(_LIST_ITEM.match, lines[1:])):
        return True
    longest = max(map(len, lines))
    initials = (_FIRST_LETTER.search(line) for line in lines)
    has_capitals = all(found and found[0].isupper() for found in initials)
    return (has_capitals and longest < _FULL_LINE) or (
        len(lines) >= fewest_verses and longest < _SHORT_LINE
    )


def _runs_on(line: str) -> bool:
    return len(line) >= _FULL_LINE and not line.rstrip("\"”»')").endswith((".", "!", "?"))
