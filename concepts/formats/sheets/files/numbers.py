"""Formats numbers as a spreadsheet shows them, and recognises texts that one has rewritten."""

import re
from datetime import datetime, time
from decimal import Decimal
from functools import lru_cache

_DECORATION = re.compile(r"\[[^\]]*\]|[_*].")
_DIGITS = re.compile(r'((?:"[^"]*"|\\.)*)([#,]*)(0*)(?:\.(0*)#*)?(%?)((?:"[^"]*"|\\.| )*)')
_MASK = re.compile(r'(?:0|\\.|"[^"0]*"|[- /])+')
_NUMERIC = re.compile(r"[-+(]?[\d.,]*\d[\d.,:/ -]*([eE][-+]?\d+)?[%)]?|true|false", re.IGNORECASE)
_DAY_AND_MONTH = re.compile(r"\d+[-. ]+[^\W\d]{3,4}\.?([-. ]+\d+)?|[^\W\d]{3,4}[-. ]+\d+")
_BOOLEAN_WORDS = {
    "true": ("true", "wahr", "vrai", "verdadero", "vero", "waar", "verdadeiro"),
    "false": ("false", "falsch", "faux", "falso", "onwaar"),
}


def shown_number(value: str, code: str, from_1904: bool) -> str:
    """A number in its cell's format: `007` for 7 as `000`, and ISO 8601 for a date.

    No digit is rounded away.
    """
    number = Decimal(f"{float(value):.15g}")
    if not number.is_finite():
        return "#NUM!"
    if _is_date(code) and 0 <= number < 2_900_000:
        return _iso_date(float(number), from_1904)
    code = _DECORATION.sub("", code.partition(";")[0])
    if found := _DIGITS.fullmatch(code):
        before, _, zeros, decimals, percent, after = found.groups("")
        whole, _, fraction = f"{abs(number).scaleb(2 if percent else 0):f}".partition(".")
        fraction = fraction.ljust(len(decimals), "0")
        digits = "-" * (number < 0) + whole.zfill(len(zeros)) + "." * bool(fraction) + fraction
        return _unquoted(before) + digits + percent + _unquoted(after)
    plain = f"{number:f}"
    if _MASK.fullmatch(code) and plain.isdigit() and len(plain) <= code.count("0"):
        each = iter(plain.zfill(code.count("0")))
        return re.sub("0", lambda _: next(each), _unquoted(code))
    return plain


def _unquoted(code: str) -> str:
    return re.sub(r'\\(.)|"', r"\1", code)


@lru_cache(maxsize=256)
def _is_date(code: str) -> bool:
    from openpyxl.styles.numbers import is_date_format

    return is_date_format(code)


def _iso_date(serial: float, from_1904: bool) -> str:
    from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

    moment = from_excel(serial, MAC_EPOCH if from_1904 else WINDOWS_EPOCH)
    if isinstance(moment, datetime) and moment.time() == time():
        return moment.date().isoformat()
    return moment.isoformat() if isinstance(moment, datetime | time) else str(serial)


def is_fragile(text: str) -> bool:
    """Whether a spreadsheet program that opens a CSV file may write this text back otherwise."""
    return bool(_NUMERIC.fullmatch(text)) and not re.fullmatch(r"0|[1-9]\d{0,10}", text)


def is_rewritten(old: str, new: str) -> bool:
    """Whether a spreadsheet program turns `old` into `new`, as `007` into `7`, or into a date."""
    if not is_fragile(old):
        return False
    if old.lower() in _BOOLEAN_WORDS:
        return new.lower() in _BOOLEAN_WORDS[old.lower()]
    before, after = (re.findall(r"\d{1,30}", text) for text in (old, new))
    if _DAY_AND_MONTH.fullmatch(new):
        return len(before) > 1
    if len(after) == 3 and len(before) in (2, 3):
        if re.sub(r"\d+", "0", old) == re.sub(r"\d+", "0", new) and len(after[2]) != 4:
            return False
        kept = sorted(int(x) % 100 for x in before)
        is_date = any(len(x) == 4 for x in after) or len(before[0]) == 4
        return is_date and kept in (sorted(int(x) % 100 for x in y) for y in (after, after[:2]))
    try:
        one, other = (Decimal(text.replace(",", ".")) for text in (old, new))
        return one == other or ("E+" in new and abs(one - other) < abs(one) / 100)
    except ArithmeticError:
        return False
