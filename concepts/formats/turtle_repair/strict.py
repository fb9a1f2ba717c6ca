"""Checking a text with pyoxigraph's strict Turtle parser."""

import re
from collections import deque

import pyoxigraph

from ...skos.messages import message
from ..parser_errors import reason_of
from .slips import Slip

_NESTING = re.compile(
    r"""<<\(|\)>>|<[^<>\s]*+>|\\.|#[^\r\n]*+"""
    r"""|(["'])\1\1(?:(?!\1\1\1)[^\\]|\\.)*+(?:\1\1\1)?|(["'])(?:(?!\2)[^\\\r\n]|\\.)*+\2?""",
    re.DOTALL,
)
# pyoxigraph recurses on nested triple terms, and a stack overflow there ends the process.
MAX_DEPTH = 1000


def _too_deep(text: str) -> int | None:
    """The position at which triple terms are nested deeper than `MAX_DEPTH`, if they are."""
    depth = 0
    for found in _NESTING.finditer(text) if text.count("<<(") > MAX_DEPTH else ():
        depth = max(0, depth + (found[0] == "<<(") - (found[0] == ")>>"))
        if depth > MAX_DEPTH:
            return found.start()
    return None


def first_fault(text: str, base: str) -> Slip | None:
    """The first fault that the parser finds, or `None` for valid Turtle."""
    if at := _too_deep(text):
        cause = message(
            "slip_nested_too_deeply",
            "<<( is nested more than %(most)s deep. Remove the nesting.",
            most=MAX_DEPTH,
        )
        return Slip(text.count("\n", 0, at) + 1, cause, None)
    try:
        deque(pyoxigraph.parse(text.encode(), pyoxigraph.RdfFormat.TURTLE, base_iri=base), 0)
    except UnicodeEncodeError as error:
        line = text.count("\n", 0, error.start) + 1
        cause = message("slip_damaged_character", "a character is damaged. Type it again.")
        return Slip(line, cause, None)
    except SyntaxError as error:
        cause = message(
            "slip_parser_refuses",
            "this is not Turtle: %(reason)s. Correct it by hand.",
            reason=reason_of(error)[:200].rstrip("."),
        )
        return Slip(error.lineno or 1, cause, None)
    except (ValueError, MemoryError) as error:
        cause = message(
            "slip_parser_fails", "the file cannot be read: %(reason)s.", reason=str(error)[:200]
        )
        return Slip(1, cause, None)
    return None
