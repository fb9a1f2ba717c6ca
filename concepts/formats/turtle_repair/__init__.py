"""Finding the slips in hand-typed Turtle, and mending those that have only one reading.

`scanner` cuts the text into tokens, `prefixes` resolves their names, and `punctuation` checks the
marks between them. Each records its edits and slips in one `Draft`.
"""

from ...skos.messages import message
from .draft import Draft
from .prefixes import resolve_names
from .punctuation import punctuate
from .scanner import Scanner
from .slips import Mending, Slip
from .strict import first_fault

__all__ = ["Mending", "Slip", "mend_turtle"]

MAX_CHARACTERS = 20_000_000
MAX_TOKENS = 500_000


def mend_turtle(text: str, base: str) -> Mending:
    """List the slips in the text, and mend what can be. Valid Turtle comes back as it is.

    Relative IRIs are taken to be under `base`.
    """
    fault = first_fault(text, base)
    if fault is None:
        return Mending(text, [])
    draft = Draft(text)
    scanner = Scanner(draft)
    if len(text) > MAX_CHARACTERS or not scanner.scan(MAX_TOKENS):
        cause = message(
            "too_large_to_mend",
            "%(cause)s The file is too large to be mended or searched for more faults.",
            cause=fault.cause,
        )
        return Mending(text, [Slip(fault.line, cause, None)])
    resolve_names(draft, scanner.tokens)
    punctuate(draft, scanner.tokens)
    mended = draft.mended()
    # No mend moves a line, so the parser's line numbers are those of the user's file.
    remaining = None if draft.refusals else first_fault(mended, base)
    return Mending(mended, draft.slips(remaining))
