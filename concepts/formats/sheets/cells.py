"""Conversions between the text of a cell and an RDF term."""

import re
import unicodedata
from collections.abc import Mapping
from datetime import date, datetime

from ...skos import namespaces as ns
from ...skos.languages import conventional_case, is_registered
from ...skos.messages import message
from ...skos.terms import Literal, iri_fault, literal, text_of
from ...skos.text import trimmed
from .meanings import LINKS, REFERENCES, TEXTS, Meaning
from .report import CellError, quoted
from .table import UNCALCULATED

BREAK = "¶"
"""The mark for a line break inside a value, in a cell that has one value a line."""

_URI_PROPERTIES = LINKS | REFERENCES
_CONTROLS = re.compile(
    "\x1b\\[[0-9;]*m|[\0-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u200b\ufeff\ufffe\uffff]"
)
# French sets a no-break space inside its quotation marks and before some punctuation.
_SPACES = re.compile(r"(?<=«)([\xa0\u202f])(?=\S)|([\xa0\u202f])(?=[:;!?»%])|\s+")
_FORMULA = re.compile(r"'*[=+\-@]")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC)!|NAME\?)|Err:5\d\d")
_URI_START = re.compile(r"[a-z][a-z0-9+.-]*://|(urn|ark|doi|info|tag|mailto|hdl):\S", re.IGNORECASE)
_TAGGED = re.compile(r'(?:"(.+)"|([^@]+))@([a-z]{2}(?:-[A-Za-z]{2,4})?)', re.DOTALL)
_YEAR_FIRST = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)")
_BOOLEANS = {
    **dict.fromkeys(("true", "1", "yes", "x", "sí", "si", "oui", "ja", "vrai", "wahr"), "true"),
    **dict.fromkeys(("false", "0", "no", "non", "nein", "faux", "falsch", "falso"), "false"),
    "verdadero": "true",
}


def is_tidy(text: str) -> bool:
    """Whether `tidy` can be skipped. Some texts fail this quick test although they are tidy."""
    is_spaced = "  " in text or text.strip() != text
    return text.isprintable() and not is_spaced and unicodedata.is_normalized("NFC", text)


def lines_of(text: str) -> list[str]:
    """A text's lines, without stray spaces and invisible characters, and with composed accents."""
    if is_tidy(text):
        return [text]
    lines = unicodedata.normalize("NFC", _CONTROLS.sub("", text)).strip().splitlines()
    return [_SPACES.sub(lambda x: x[1] or x[2] or " ", line).strip() for line in lines]


def tidy(text: str) -> str:
    """A text cleaned as by `lines_of`, on one line."""
    return text if is_tidy(text) else " ".join(filter(None, lines_of(text)))


def shown(term: str) -> str:
    """A term's text as one line of a cell, with `BREAK` for its line breaks."""
    return as_line(text_of(term))


def as_line(text: str) -> str:
    return text if is_tidy(text) else tidy(f" {BREAK} ".join(lines_of(text)))


def with_line_breaks(line: str) -> str:
    """The reverse of `as_line`."""
    return "\n".join(each.strip() for each in line.split(BREAK)) if BREAK in line else line


def verse_of(text: str) -> str:
    """A text cleaned as by `lines_of`, except that several lines keep their indents."""
    lines = trimmed(_CONTROLS.sub("", text)).splitlines()
    return "\n".join((_indent_of(line) + tidy(line)).rstrip() for line in lines)


def with_indents_of(old: str, new: str) -> str:
    """An edited text with the indents of the old one, which a cell of an export does not show."""
    before, after = old.split("\n"), new.split("\n")
    if len(before) == 1 or len(after) == 1:
        return new
    if len(before) != len(after):
        by_text = {tidy(line): line for line in before}
        before = [by_text.get(line, "") for line in after]
    return "\n".join(x and _indent_of(was) + x for was, x in zip(before, after, strict=True))


def _indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def boolean_word(text: str) -> str:
    """`true` or `false` for a word such as `oui` or `x`, and else `""`."""
    return _BOOLEANS.get(text.lower(), "")


def with_language(text: str, language: str) -> Literal:
    """A literal in `language`, unless the text names its own, as in `Poem@en` or `"Poem"@en`."""
    if "@" in text and (found := _TAGGED.fullmatch(text)) and is_registered(found[3]):
        return Literal(found[1] or found[2], conventional_case(found[3]))
    return Literal(text, language)


def guarded(cell: str) -> str:
    """A cell with an apostrophe in front, if a spreadsheet program would run it as a formula."""
    return "'" + cell if cell[:1] in "'=+-@" and _FORMULA.match(cell) else cell


def unguarded(cell: str) -> str:
    """A cell without the apostrophe that `guarded` adds."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def check_not_error(text: str) -> None:
    """Raises `CellError` for a spreadsheet error such as `#N/A`, or a formula without a result."""
    if text == UNCALCULATED:
        raise CellError(
            message(
                "formula_without_result",
                "its formula has no result. Open the file in a spreadsheet and save it.",
            )
        )
    if _SPREADSHEET_ERROR.fullmatch(text):
        raise CellError(
            message(
                "cell_holds_error",
                "it holds the spreadsheet error %(error)s. Type the value, or empty it.",
                error=text,
            )
        )


def as_uri(text: str, prefixes: Mapping[str, str]) -> str | None:
    """The URI that a text gives in full, in angle brackets or with a prefix, or else `None`.

    Raises `CellError` if the text is meant as a URI but is not a valid one.
    """
    prefix, colon, local = text.partition(":")
    if text.startswith("<") and text.endswith(">") and colon:
        uri = text[1:-1]
    elif colon and prefix in prefixes and not local.startswith((" ", "//")):
        uri = prefixes[prefix] + local
    elif _URI_START.match(text):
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
    """Whether a column's values are always plain texts, even those that look like URIs."""
    target = meaning.target
    is_text = meaning.language or target in TEXTS or target == ns.NOTATION
    return bool(is_text) and not (
        meaning.datatype or target in _URI_PROPERTIES or target == ns.DEPRECATED
    )


def term_for(text: str, meaning: Meaning, prefixes: Mapping[str, str]) -> str:
    """The RDF term for one value of a column. Names of other rows are left to `References`."""
    check_not_error(text)
    if takes_any_text(meaning):
        return literal(text, meaning.language)
    if meaning.target in _URI_PROPERTIES and not meaning.datatype:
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
        return literal(_lexical_form(text, datatype.removeprefix(ns.XSD)), datatype=datatype)
    return (is_uri(text, prefixes) and as_uri(text, prefixes)) or literal(text)


def _lexical_form(text: str, kind: str) -> str:
    """A typed text as XSD writes it. Raises `CellError` if it is not of that datatype."""
    try:
        if kind == "boolean":
            return _BOOLEANS[text.lower()]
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
