"""The warning about dates."""

import re
from calendar import monthrange
from collections.abc import Iterator

from .. import namespaces as ns
from ..difference import Difference
from ..messages import message
from ..terms import is_literal, literal, parse_literal
from ..wording import named_property
from .findings import Fault, SchemeGraph

_DATED = {ns.DC + "date"} | {
    ns.DCT + name
    for name in ("date", "created", "modified", "issued", "dateAccepted", "dateSubmitted")
}
_YEAR = r"(?P<year>-?(?:[1-9][0-9]{4,8}|[0-9]{4}))"
_MONTH = _YEAR + r"-(?P<month>0[1-9]|1[0-2])"
_DAY = _MONTH + r"-(?P<day>[0-9]{2})"
_MINUTE = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]"
_TIME = rf"(?:{_MINUTE}:[0-5][0-9](?:\.[0-9]+)?|24:00:00)"
_ZONE = r"(?:Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))"
_FORMS = {
    ns.XSD + "dateTime": (re.compile(f"{_DAY}T{_TIME}{_ZONE}?"), "2019-09-27T14:30:00"),
    ns.XSD + "date": (re.compile(f"{_DAY}{_ZONE}?"), "2019-09-27"),
    ns.XSD + "dateTimeStamp": (re.compile(f"{_DAY}T{_TIME}{_ZONE}"), "2019-09-27T14:30:00Z"),
    ns.XSD + "gYearMonth": (re.compile(f"{_MONTH}{_ZONE}?"), "2019-09"),
    ns.XSD + "gYear": (re.compile(f"{_YEAR}{_ZONE}?"), "2019"),
}
_TYPED = tuple(f"^^<{datatype}>" for datatype in _FORMS)
_TO_THE_MINUTE = re.compile(rf"(T{_MINUTE})(?={_ZONE}?$)")


def bad_dates(scheme: SchemeGraph) -> Iterator[Fault]:
    """A date has the form of its type, or of ISO 8601 without one, and is in the calendar."""
    for statement in scheme.graph:
        subject, predicate, term = statement
        if not (term.endswith(_TYPED) or (predicate in _DATED and is_literal(term))):
            continue
        text, language, datatype = parse_literal(term)
        if (datatype and datatype not in _FORMS) or _is_date(text, datatype):
            continue
        mended = _mended(text, language, datatype)
        example = _FORMS[datatype or ns.XSD + "date"][1]
        owner = scheme.owner(subject)
        if datatype:
            expected = message("a_typed_date", "an %(datatype)s", datatype=ns.prefixed(datatype))
        else:
            expected = message("a_date", "a date")
        yield Fault(
            owner,
            message(
                "bad_date",
                '%(resource)s has "%(text)s" as %(property)s, which programs cannot read as '
                "%(expected)s. Write a real date in the form %(example)s.",
                resource=scheme.quoted(owner),
                text=text,
                property=named_property(predicate),
                expected=expected,
                example=example,
            ),
            [statement],
            Difference.of([statement], [(subject, predicate, mended)]) if mended else None,
        )


def _is_date(text: str, datatype: str) -> bool:
    if not datatype:
        return any(_is_date(_TO_THE_MINUTE.sub(r"\1:00", text), each) for each in _FORMS)
    if not (found := _FORMS[datatype][0].fullmatch(text)):
        return False
    if "day" not in found.re.groupindex:
        return True
    # The calendar repeats every 400 years, and Python's knows only the years 1 to 9999.
    return (
        0 < int(found["day"]) <= monthrange(2000 + int(found["year"]) % 400, int(found["month"]))[1]
    )


def _mended(text: str, language: str, datatype: str) -> str | None:
    """The date with its missing zeros and `T`, typed to fit, or `None` if that is no date."""
    padded = re.sub(
        r"^([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})(?![0-9])",
        lambda found: f"{found[1]}-{found[2]:0>2}-{found[3]:0>2}",
        text.strip(),
    )
    padded = re.sub(r" (?=[0-9]{2}:)", "T", padded, count=1)
    for each in (datatype, *_FORMS) if datatype else ("",):
        if _is_date(padded, each):
            return literal(padded, language, each)
    return None
