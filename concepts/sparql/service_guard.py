"""Keeping SERVICE, the one part of a query that reaches the network, from being evaluated.

pyoxigraph has no switch for it, and a second tokeniser would not agree with its own on where a
comment or an IRI ends. So its parser judges a copy of the query in which the word is misspelt
wherever it occurs. A literal, IRI, variable or prefixed name survives that. The keyword does not.
"""

import re
import secrets
from contextlib import suppress

from pyoxigraph import Store

from ..skos.messages import gettext_noop, message
from ..skos.namespaces import PREFIXES
from .worker_protocol import QueryError

_WORD = re.compile("service", re.IGNORECASE | re.ASCII)
_ESCAPE = re.compile(r"\\\\|\\(?:u|U0000)00([46][1-9A-Fa-f]|[57][0-9Aa])")
_FILLER_LETTERS = "bcdfghjkmpqvwxz"

# These only choose the message for a query that is refused anyway.
_NOT_KEYWORDS = re.compile(
    r"""<[^<>\s]*>|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*|[?$]\w+|(?<=:)[\w-]+"""
)
_SERVICE = re.compile(r"service\s*+(?:silent\s*+)?[\w.:-]*+\s*+\{", re.IGNORECASE)
_UPDATE = re.compile(
    r"(?:\s|base|prefix\s*[\w.-]*:)*+(insert|delete|load|clear|drop|create|add|move|copy|with)",
    re.IGNORECASE,
)
_MAX_REASON = 200

READ_ONLY = gettext_noop(
    "This endpoint is read-only: it answers SELECT, ASK, CONSTRUCT and DESCRIBE."
)


def read_only_error() -> QueryError:
    return QueryError(message("sparql_read_only", READ_ONLY))


def refuse_service(text: str) -> None:
    """Raise `SyntaxError` if the query has the keyword SERVICE."""
    unescaped = _with_plain_letters(text)
    if _WORD.search(unescaped):
        # Errors that come after parsing are left to the real query, which has the right words.
        with suppress(RuntimeError):
            Store().query(_misspelt(unescaped), prefixes=PREFIXES)


def refusal(text: str, error: SyntaxError) -> QueryError:
    """The error that explains a `SyntaxError`: an update, SERVICE, or a mistake in the query."""
    keywords = _NOT_KEYWORDS.sub(" ", _with_plain_letters(text))
    if _UPDATE.match(keywords):
        return read_only_error()
    if _SERVICE.search(keywords):
        return QueryError(
            message(
                "sparql_service",
                "SERVICE is refused: a query here cannot reach other servers. "
                "Send it to an endpoint that federates, and name this one there.",
            )
        )
    reason = " ".join(str(error).split())
    shortened = reason if len(reason) <= _MAX_REASON else f"{reason[:_MAX_REASON]}…"
    return QueryError(
        message("sparql_syntax", "The query is not valid SPARQL: %(reason)s", reason=shortened)
    )


def _with_plain_letters(text: str) -> str:
    """The query with its Unicode escapes of ASCII letters written as those letters."""
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else found[0], text)


def _misspelt(text: str) -> str:
    """The query with each `service` misspelt.

    The new spelling is nowhere in the query, so prefixes that differed still differ.
    """
    middle, lowered = "", text.lower()
    while middle in lowered:
        middle = "".join(secrets.choice(_FILLER_LETTERS) for _ in "ervic")

    def respell(found: re.Match[str]) -> str:
        word = found[0]
        pairs = zip(word[1:-1], middle, strict=True)
        inner = "".join(new.upper() if old.isupper() else new for old, new in pairs)
        return word[0] + inner + word[-1]

    return _WORD.sub(respell, text)
