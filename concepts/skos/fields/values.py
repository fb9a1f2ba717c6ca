"""A field's values: from what somebody types to a term, and back."""

import re
from decimal import Decimal

from .. import namespaces as ns
from ..dates import DATE_FORMS, is_date
from ..errors import VocabError
from ..graph import is_true
from ..messages import message
from ..terms import iri_fault, is_iri, is_literal, literal, parse_literal, text_of
from ..text import fold, trimmed
from ..uris import hostname
from .field import Field, Kind

_INTEGER, _DECIMAL, _BOOLEAN = (ns.XSD + name for name in ("integer", "decimal", "boolean"))
_WHOLE = "integer int long short byte positiveInteger nonNegativeInteger unsignedInt unsignedLong"
_WHOLE_TYPES = {ns.XSD + name for name in (*_WHOLE.split(), "negativeInteger")}
NUMBER_TYPES = frozenset({*_WHOLE_TYPES, _DECIMAL, ns.XSD + "double", ns.XSD + "float"})
_NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_LIKE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{2}0")
_DATE = re.compile(
    r"(?P<minus>-?)(?P<year>[0-9]{1,9})(?P<rest>(-[0-9]{1,2}){0,2})"
    r" ?((?P<before>b\.? ?c\.?( ?e\.?)?|a\.? ?(de )?c\.?|a\.? ?e\.? ?c\.?)"
    r"|(?P<after>c\.? ?e\.?|a\.? ?d\.?|d\.? ?(de )?c\.?|e\.? ?c\.?))?",
    re.IGNORECASE,
)
_FLAGS = dict.fromkeys(["yes", "true", "1", "si"], "true") | dict.fromkeys(
    ["no", "false", "0"], "false"
)
_LINK_KINDS = (Kind.LINK, Kind.IMAGE, Kind.CONCEPT)


class WrongValueError(VocabError):
    """A value is not of its field's kind. The message does not name the field, so show it there."""


def kind_of(term: str) -> Kind:
    """The kind that a literal or an IRI has by its form. Every IRI counts as a link."""
    if not is_literal(term):
        return Kind.LINK
    _, language, datatype = parse_literal(term)
    if language:
        return Kind.TEXT
    if datatype in NUMBER_TYPES:
        return Kind.NUMBER
    if datatype in DATE_FORMS:
        return Kind.DATE
    return Kind.BOOLEAN if datatype == _BOOLEAN else Kind.STRING


def fits(field: Field, term: str) -> bool:
    """Whether a term is a sound value of a field's kind. It does not look a concept up."""
    if not is_literal(term):
        return is_iri(term) and (field.kind in _LINK_KINDS or field.takes_links)
    kind, (text, _, datatype) = kind_of(term), parse_literal(term)
    if field.kind in (Kind.TEXT, Kind.STRING):
        return kind in (Kind.TEXT, Kind.STRING)
    if kind != field.kind:
        return False
    if kind == Kind.NUMBER:
        return _NUMBER.fullmatch(text) is not None
    return is_date(text, datatype) if kind == Kind.DATE else text in ("true", "false", "1", "0")


def as_typed(term: str) -> str:
    """A term as an editor would type it, which `term_for` reads back: `44 BCE`, `yes`, a text."""
    if not is_literal(term):
        return term
    kind, text = kind_of(term), text_of(term)
    if kind == Kind.BOOLEAN and text in ("true", "false", "1", "0"):
        return message("yes", "yes") if is_true(term) else message("no", "no")
    if kind == Kind.DATE and (found := _DATE.fullmatch(text)):
        year, rest = int(found["minus"] + found["year"]), found["rest"]
        if year < 1:
            return message("before_common_era", "%(date)s BCE", date=_date_text(1 - year, rest))
        return _date_text(year, rest) + (" CE" if year > 9999 else "")
    return text


def _date_text(year: int, rest: str) -> str:
    return f"{year:04}{rest}" if rest else str(year)


def term_for(
    field: Field, typed: str, language: str = "", old: str = "", from_a_program: bool = False
) -> str:
    """The term for a text that is not blank. Raises `WrongValueError`.

    `old` is the value that it takes the place of, whose datatype it keeps if it can. A program
    counts years as the standard does, so that its -43 is a person's -44, or 44 BCE.
    """
    text, kind = trimmed(typed), field.kind
    if old and not field.is_defined and not fits(field, old):
        kind = kind_of(old)
    _, old_language, old_type = parse_literal(old) if old and is_literal(old) else ("", "", "")
    if kind in _LINK_KINDS:
        return _image(text) if kind == Kind.IMAGE else _link(text)
    if kind == Kind.NUMBER:
        if not from_a_program and _LIKE_THOUSANDS.fullmatch(text):
            raise WrongValueError(
                message(
                    "point_or_thousands",
                    'The point in "%(typed)s" could also stand between thousands. '
                    "Write %(whole)s or %(decimal)s.",
                    typed=text,
                    whole=text.replace(".", ""),
                    decimal=text.rstrip("0").rstrip("."),
                )
            )
        return _number(text, old_type)
    if kind == Kind.DATE:
        return _date(text, from_a_program)
    if kind == Kind.BOOLEAN:
        return _boolean(text)
    if field.takes_links and _is_web_address(text):
        return text
    if field.kind != Kind.TEXT:
        language = old_language
    is_text_type = bool(old_type) and kind_of(old) == Kind.STRING
    if field.kind == Kind.TEXT and field.is_defined and not language and not is_text_type:
        raise WrongValueError(message("text_needs_language", "Say which language this text is in."))
    return literal(text, language, old_type if is_text_type else "")


def _number(text: str, old_type: str) -> str:
    plain = text.replace("\u2212", "-")
    if not _NUMBER.fullmatch(plain):
        raise WrongValueError(
            message(
                "not_a_number",
                '"%(typed)s" is not a number. Write it in digits, as in 14 or 2.5, with a point '
                "for decimals and nothing between the thousands.",
                typed=text,
            )
        )
    plain = format(Decimal(plain), "f")
    datatype = _DECIMAL if "." in plain else _INTEGER
    # The narrower types of whole numbers have limits that a new value may be outside.
    return literal(
        plain, datatype=old_type if old_type in NUMBER_TYPES - _WHOLE_TYPES else datatype
    )


def _date(text: str, from_a_program: bool) -> str:
    standard = text.replace("\u2212", "-")
    if found := _DATE.fullmatch(standard):
        standard = _standard_date(found, from_a_program)
    for datatype in DATE_FORMS:
        if is_date(standard, datatype):
            return literal(standard, datatype=datatype)
    raise WrongValueError(
        message(
            "not_a_date",
            '"%(typed)s" is not a year or a day of the calendar. '
            "Write it as in 1605, 1605-01, 1605-01-16 or 44 BCE.",
            typed=text,
        )
    )


def _standard_date(found: re.Match[str], from_a_program: bool) -> str:
    """The date in the standard's form, or an empty string if it cannot be told which is meant."""
    digits, has_era = found["year"], bool(found["before"] or found["after"])
    year = int(digits)
    is_standard = not has_era and (from_a_program or (len(digits) == 4 and digits[0] == "0"))
    # 05-06-07 can be read in three ways.
    is_unclear = bool(found["rest"]) and len(digits) < 3 and not has_era
    # Spreadsheets write a day as its number since 1900.
    is_unclear |= len(digits) > 4 and not (has_era or found["minus"] or from_a_program)
    if is_unclear or (has_era and found["minus"]) or (year == 0 and not is_standard):
        return ""
    if is_standard or (found["minus"] and found["rest"]):
        year = int(found["minus"] + digits)
    elif found["minus"] or found["before"]:
        year = 1 - year
    rest = "".join(f"-{part:0>2}" for part in found["rest"].split("-")[1:])
    return f"{'-' if year < 0 else ''}{abs(year):04}{rest}"


def _boolean(text: str) -> str:
    if flag := _FLAGS.get(fold(text)):
        return literal(flag, datatype=_BOOLEAN)
    raise WrongValueError(message("not_a_flag", '"%(typed)s" is neither yes nor no.', typed=text))


def is_uri(text: str) -> bool:
    """Whether a text is a whole URI, and not a word with a colon in it."""
    has_a_scheme = re.match(r"[a-z][a-z0-9+.-]*://.|(urn|tag|info|mailto):", text, re.IGNORECASE)
    return bool(has_a_scheme) and not iri_fault(text)


def _is_web_address(text: str) -> bool:
    is_http = text.lower().startswith(("http://", "https://"))
    return is_http and not iri_fault(text) and bool(hostname(text))


def _link(text: str) -> str:
    uri = ns.unprefixed(text)
    if is_uri(uri) and not uri.lower().startswith(("javascript:", "data:", "vbscript:")):
        return uri
    raise WrongValueError(
        message(
            "not_a_link",
            '"%(typed)s" is not a URI. Give a whole one, as in https://…, with no spaces.',
            typed=text,
        )
    )


def _image(text: str) -> str:
    if _is_web_address(text):
        return text
    raise WrongValueError(
        message(
            "not_an_image",
            '"%(typed)s" is not the address of an image. '
            "Give a whole one, as in https://…/picture.jpg, with no spaces.",
            typed=text,
        )
    )
