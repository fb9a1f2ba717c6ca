"""Between the text of a cell and a term."""

import re
import unicodedata
from collections.abc import Mapping
from datetime import date, datetime

from ...skos import namespaces as ns
from ...skos.languages import conventional_case, is_registered
from ...skos.messages import message
from ...skos.terms import Literal, iri_fault, literal, text_of
from .meanings import LINKS, REFERENCES, TEXTS, Meaning
from .report import CellError, quoted
from .table import UNCALCULATED

BREAK = "¶"
"""Shows a line break inside a value, in a cell that has one value a line."""

_URIS = LINKS | REFERENCES
_CONTROLS = re.compile(
    "\x1b\\[[0-9;]*m|[\0-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u200b\ufeff\ufffe\uffff]"
)
# French sets a no-break space inside its quotation marks and before some punctuation.
_SPACES = re.compile(r"(?<=«)([\xa0\u202f])(?=\S)|([\xa0\u202f])(?=[:;!?»%])|\s+")
_FORMULA = re.compile(r"'*[=+\-@]")
_ERROR = re.compile(r"#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\?)|Err:5\d\d")
_ADDRESS = re.compile(r"[a-z][a-z0-9+.-]*://|(urn|ark|doi|info|tag|mailto|hdl):\S", re.IGNORECASE)
_TAGGED = re.compile(r'(?:"(.+)"|([^@]+))@([a-z]{2}(?:-[A-Za-z]{2,4})?)', re.DOTALL)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
_TRUTHS = {
    **dict.fromkeys(("true", "1", "yes", "x", "sí", "si", "oui", "ja", "vrai", "wahr"), "true"),
    **dict.fromkeys(("false", "0", "no", "non", "nein", "faux", "falsch", "falso"), "false"),
    "verdadero": "true",
}


def is_tidy(text: str) -> bool:
    """A quick test, which some texts fail although `tidy` would leave them alone."""
    is_spaced = "  " in text or text.strip() != text
    return text.isprintable() and not is_spaced and unicodedata.is_normalized("NFC", text)


def lines_of(text: str) -> list[str]:
    """The lines without stray spaces and invisible characters, and with composed accents."""
    if is_tidy(text):
        return [text]
    lines = unicodedata.normalize("NFC", _CONTROLS.sub("", text)).strip().splitlines()
    return [_SPACES.sub(lambda x: x[1] or x[2] or " ", line).strip() for line in lines]


def tidy(text: str) -> str:
    return text if is_tidy(text) else " ".join(filter(None, lines_of(text)))


def shown(term: str) -> str:
    """A value as one line of a cell."""
    text = text_of(term)
    return text if is_tidy(text) else tidy(f" {BREAK} ".join(lines_of(text)))


def with_language(text: str, language: str) -> Literal:
    """A text can bring its own language, as in `Poem@en` or `"Poem"@en`."""
    if "@" in text and (found := _TAGGED.fullmatch(text)) and is_registered(found[3]):
        return Literal(found[1] or found[2], conventional_case(found[3]))
    return Literal(text, language)


def guarded(cell: str) -> str:
    """With an apostrophe before what a spreadsheet program would take for a formula."""
    return "'" + cell if cell[:1] in "'=+-@" and _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def check_not_error(text: str) -> None:
    if text == UNCALCULATED:
        raise CellError(
            message(
                "formula_without_result",
                "its formula has no result. Open the file in a spreadsheet and save it.",
            )
        )
    if _ERROR.fullmatch(text):
        raise CellError(
            message(
                "cell_holds_error",
                "it holds the spreadsheet error %(error)s. Type the value, or empty it.",
                error=text,
            )
        )


def as_uri(text: str, prefixes: Mapping[str, str]) -> str | None:
    """The URI, if the text is meant as one: in full, in angle brackets or with a prefix."""
    prefix, colon, local = text.partition(":")
    if text.startswith("<") and text.endswith(">") and colon:
        uri = text[1:-1]
    elif colon and prefix in prefixes and not local.startswith((" ", "//")):
        uri = prefixes[prefix] + local
    elif _ADDRESS.match(text):
        uri = text
    else:
        return None
    if fault := iri_fault(uri):
        raise CellError(
            message(
                "cell_invalid_uri",
                "%(text)s is not a valid URI: %(fault)s.",
                text=quoted(text),
                fault=fault,
            )
        )
    return uri


def is_uri(text: str, prefixes: Mapping[str, str]) -> bool:
    try:
        return as_uri(text, prefixes) is not None
    except CellError:
        return False


def takes_any_text(meaning: Meaning) -> bool:
    """Whether a value is always a plain text, even if it looks like a URI."""
    target = meaning.target
    is_text = meaning.language or target in TEXTS or target == ns.NOTATION
    return bool(is_text) and not (meaning.datatype or target in _URIS or target == ns.DEPRECATED)


def term_for(text: str, meaning: Meaning, prefixes: Mapping[str, str]) -> str:
    """The term for one value that names no other row."""
    check_not_error(text)
    if takes_any_text(meaning):
        return literal(text, meaning.language)
    if meaning.target in _URIS and not meaning.datatype:
        if uri := as_uri(text, prefixes):
            return uri
        raise CellError(
            message(
                "cell_not_uri",
                "%(text)s is not a URI. Give it in full, with http:// or https://.",
                text=quoted(text),
            )
        )
    if meaning.datatype or meaning.target == ns.DEPRECATED:
        datatype = meaning.datatype or ns.XSD + "boolean"
        return literal(_lexical(text, datatype.removeprefix(ns.XSD)), datatype=datatype)
    return (is_uri(text, prefixes) and as_uri(text, prefixes)) or literal(text)


def _lexical(text: str, kind: str) -> str:
    try:
        if kind == "boolean":
            return _TRUTHS[text.lower()]
        if kind in ("date", "dateTime") and (found := _YEAR_FIRST.fullmatch(text)):
            day = date(*map(int, found.groups())).isoformat()
            return day if kind == "date" else day + "T00:00:00"
        if kind == "dateTime":
            datetime.fromisoformat(text)
            return text.replace(" ", "T")
        if kind == "date" and not re.fullmatch(r"-?\d{4}-\d\d-\d\d(Z|[-+]\d\d:\d\d)?", text):
            raise ValueError
        if kind in ("integer", "int", "decimal", "double", "float"):
            (int if kind.startswith("int") else float)(text)
    except (KeyError, ValueError):
        forms = {
            "boolean": message("true_or_false", "true or false"),
            "date": "2024-01-31",
            "dateTime": "2024-01-31T09:30:00",
        }
        form = forms.get(kind, "12" if kind.startswith("int") else "12.5")
        raise CellError(
            message(
                "cell_wrong_datatype",
                "%(text)s is not an xsd:%(datatype)s. Write it like %(example)s.",
                text=quoted(text),
                datatype=kind,
                example=form,
            )
        ) from None
    return text
