"""The strict parser's verdict."""

import re
from collections import deque

import pyoxigraph

from .slips import Slip

_POSITION = re.compile(r"^Parser error (at|between) line .*?\d: ")
_NESTING = re.compile(
    r"""<<\(|\)>>|<[^<>\s]*+>|\\.|#[^\r\n]*+"""
    r"""|(["'])\1\1(?:(?!\1\1\1)[^\\]|\\.)*+(?:\1\1\1)?|(["'])(?:(?!\2)[^\\\r\n]|\\.)*+\2?""",
    re.DOTALL,
)
# pyoxigraph recurses on nested triple terms, and a stack overflow there ends the process.
MAX_DEPTH = 1000


def _too_deep(text: str) -> int | None:
    depth = 0
    for found in _NESTING.finditer(text) if text.count("<<(") > MAX_DEPTH else ():
        depth = max(0, depth + (found[0] == "<<(") - (found[0] == ")>>"))
        if depth > MAX_DEPTH:
            return found.start()
    return None


def first_fault(text: str, base: str) -> Slip | None:
    if at := _too_deep(text):
        cause = f"<<( is nested more than {MAX_DEPTH:,} deep. Remove the nesting."
        return Slip(text.count("\n", 0, at) + 1, cause, None)
    try:
        deque(pyoxigraph.parse(text.encode(), pyoxigraph.RdfFormat.TURTLE, base_iri=base), 0)
    except UnicodeEncodeError as error:
        line = text.count("\n", 0, error.start) + 1
        return Slip(line, "a character is damaged. Type it again.", None)
    except SyntaxError as error:
        cause = _POSITION.sub("", error.msg)[:200].rstrip(".")
        return Slip(error.lineno or 1, f"this is not Turtle: {cause}. Correct it by hand.", None)
    except (ValueError, MemoryError) as error:
        return Slip(1, f"the file cannot be read: {str(error)[:200]}.", None)
    return None
