"""Dates in the forms of XML Schema 1.1, in which the year 0000 is 1 BCE."""

import re
from calendar import monthrange

from . import namespaces as ns

_YEAR = r"(?P<year>-?(?:[1-9][0-9]{4,8}|[0-9]{4}))"
_MONTH = _YEAR + r"-(?P<month>0[1-9]|1[0-2])"
_DAY = _MONTH + r"-(?P<day>[0-9]{2})"
_MINUTE = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]"
_TIME = rf"(?:{_MINUTE}:[0-5][0-9](?:\.[0-9]+)?|24:00:00)"
_ZONE = r"(?:Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))"
DATE_FORMS = {
    ns.XSD + "dateTime": (re.compile(f"{_DAY}T{_TIME}{_ZONE}?"), "2019-09-27T14:30:00"),
    ns.XSD + "date": (re.compile(f"{_DAY}{_ZONE}?"), "2019-09-27"),
    ns.XSD + "dateTimeStamp": (re.compile(f"{_DAY}T{_TIME}{_ZONE}"), "2019-09-27T14:30:00Z"),
    ns.XSD + "gYearMonth": (re.compile(f"{_MONTH}{_ZONE}?"), "2019-09"),
    ns.XSD + "gYear": (re.compile(f"{_YEAR}{_ZONE}?"), "2019"),
}
"""For each datatype, its pattern and an example."""
_TO_THE_MINUTE = re.compile(rf"(T{_MINUTE})(?={_ZONE}?$)")


def is_date(text: str, datatype: str) -> bool:
    """Whether a text is a day of the calendar in the form of its type, or of any without one."""
    if not datatype:
        return any(is_date(_TO_THE_MINUTE.sub(r"\1:00", text), each) for each in DATE_FORMS)
    if not (found := DATE_FORMS[datatype][0].fullmatch(text)):
        return False
    if "day" not in found.re.groupindex:
        return True
    # The calendar repeats every 400 years, and Python's knows only the years 1 to 9999.
    return (
        0 < int(found["day"]) <= monthrange(2000 + int(found["year"]) % 400, int(found["month"]))[1]
    )
