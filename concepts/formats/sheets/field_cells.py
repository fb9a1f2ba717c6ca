"""The values of extra fields as lines of a cell, both ways."""

import re
from collections.abc import Mapping
from dataclasses import replace

from ...skos.fields.field import Field, Kind
from ...skos.fields.values import WrongValueError, as_typed, fits, term_for
from ...skos.messages import Message, message
from .cells import as_line, as_uri, boolean_word, check_not_error, is_uri
from .meanings import Meaning
from .report import CellError

LINK_KINDS = (Kind.LINK, Kind.IMAGE, Kind.CONCEPT)
TEXT_KINDS = (Kind.TEXT, Kind.STRING)

_FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_YEAR_FIRST = re.compile(r"(\d{4})[/.](\d\d?)[/.](\d\d?)")
# Before three digits, a comma may as well stand between thousands.
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,(\d\d?|\d{4,})")


def field_in(meaning: Meaning, known: Field | None = None) -> Field:
    """The field of a column whose title names a kind. That kind counts, whatever is `known`."""
    return replace(known or Field(meaning.target, Kind.STRING), kind=Kind(meaning.kind))


def shown_value(term: str) -> str:
    """A value as one line of a cell. `yes` and `44 BCE` are file syntax, and never translated."""
    typed = as_typed(term)
    return typed.in_language("en") if isinstance(typed, Message) else as_line(typed)


def value_for(
    field: Field, text: str, language: str, prefixes: Mapping[str, str], old: str = ""
) -> str:
    """The term for a text in a field's column. `old` is the value that it replaces, if any."""
    check_not_error(text)
    if field.kind in (Kind.NUMBER, Kind.DATE):
        # Programs write `12.0` for a whole number in a column with gaps.
        text = re.sub(r"(?<=\d)\.0$", "", text.translate(_FULL_WIDTH))
    if field.kind in LINK_KINDS and is_uri(text, prefixes):
        text = as_uri(text, prefixes) or text
    elif field.kind == Kind.BOOLEAN:
        text = boolean_word(text) or text
    elif field.kind == Kind.DATE:
        found = _YEAR_FIRST.fullmatch(text)
        text = "-".join(found.groups()) if found else text
    elif field.kind == Kind.NUMBER and not field.many and _DECIMAL_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    elif language and field.kind in TEXT_KINDS:
        field = replace(field, kind=Kind.TEXT, takes_links=False)
    elif field.kind == Kind.TEXT and field.is_defined:
        raise CellError(
            message(
                "column_needs_language",
                "this field takes texts in a language. Add one to the title, as in (en).",
            )
        )
    try:
        return term_for(field, text, language, old if old and fits(field, old) else "")
    except WrongValueError as error:
        raise CellError(error.message) from None
