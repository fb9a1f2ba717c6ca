"""RDF terms and statements as plain strings, which hash, sort and store at no cost.

An IRI is itself, a blank node is `_:label`, and a literal is written as in N-Triples.
No term holds a tab or a line break.
"""

import json
from typing import NamedTuple

import pyoxigraph

from .messages import message

Statement = tuple[str, str, str]

MAX_URI_BYTES = 2500
"""The longest URI that a PostgreSQL index has room for."""

# Every escape that JSON writes is also an escape of N-Triples and Turtle.
_quote = json.JSONEncoder(ensure_ascii=False).encode


class Literal(NamedTuple):
    text: str
    language: str = ""
    datatype: str = ""


# Quicker than calling `Literal`, which matters for every label of a scheme.
_new_tuple = tuple.__new__


def literal(text: str, language: str = "", datatype: str = "") -> str:
    """The term for a text."""
    if language:
        return f"{_quote(text)}@{language}"
    return f"{_quote(text)}^^<{datatype}>" if datatype else _quote(text)


def parse_literal(term: str) -> Literal:
    """A literal term's text, language and datatype."""
    end = term.rindex('"')
    text = json.loads(term[: end + 1]) if "\\" in term else term[1:end]
    if term.startswith("@", end + 1):
        return _new_tuple(Literal, (text, term[end + 2 :], ""))
    return _new_tuple(Literal, (text, "", term[end + 4 : -1]))


def language_of(term: str) -> str:
    """A literal's language tag, or an empty string."""
    return "" if term[-1] in '">' else term[term.rindex("@") + 1 :]


def text_of(term: str) -> str:
    """A literal's text, or any other term as it is."""
    if term[0] != '"':
        return term
    return parse_literal(term).text if "\\" in term else term[1 : term.rindex('"')]


def is_literal(term: str) -> bool:
    return term[0] == '"'


def is_blank(term: str) -> bool:
    return term[0] == "_"


def is_iri(term: str) -> bool:
    return term[0] not in '"_'


def iri_fault(text: str) -> str | None:
    """Why this text is not an absolute IRI, or `None` if it is one."""
    if len(text.encode(errors="replace")) > MAX_URI_BYTES:
        return _iri_fault_message(None)
    try:
        pyoxigraph.NamedNode(text)
    except ValueError as error:
        return _iri_fault_message(str(error))
    return None


def _iri_fault_message(reason: str | None) -> str:
    """pyoxigraph's English reason as a message. Without a reason, the IRI is too long."""
    if reason is None:
        return message("iri_too_long", "it is longer than %(limit)s bytes", limit=MAX_URI_BYTES)
    match reason.removesuffix("'").partition(" '"):
        case "No scheme found in an absolute IRI", _, _:
            return message("iri_without_scheme", "No scheme found in an absolute IRI")
        case "Invalid IRI code point", _, text:
            return message("iri_code_point", "Invalid IRI code point '%(text)s'", text=text)
        case "Invalid IRI percent encoding", _, text:
            return message("iri_escape", "Invalid IRI percent encoding '%(text)s'", text=text)
        case "Invalid character", _, text if len(text) == 1:
            return message("iri_character", "Invalid character '%(text)s'", text=text)
    return reason


def split_iri(iri: str) -> tuple[str, str]:
    """An IRI's namespace and its local name."""
    cut = max(iri.rfind("#"), iri.rfind("/")) + 1 or iri.rfind(":") + 1
    return iri[:cut], iri[cut:]
