"""Sort keys, index letters and facts about languages, where there is no ICU.

The order is that of the Unicode Collation Algorithm, from pyuca, with the letters that a language
puts elsewhere. Scripts and the names of languages are CLDR's, from langcodes.
"""

import re
import string
import struct
import unicodedata
from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import langcodes
from pyuca.collator import Collator_10_0_0

from . import alphabets

COLLATOR = "pyuca 10.0.0"
"""The number is that of the collation table, which no release of pyuca changes."""

_HIGHEST = 0xFFFF
_NO_ACCENT, _SMALL, _CAPITAL = 0x20, 0x02, 0x08
_LEVEL_END = b"\0\0"
# Thai and Lao write these vowels before the consonant that decides the order.
_VOWEL_FIRST = "[\u0e40-\u0e44\u0ec0-\u0ec4][\u0e01-\u0e2e\u0e81-\u0eae]"


class _Weights(NamedTuple):
    """The three levels of a comparison, two bytes to a weight."""

    letter: bytes
    accent: bytes
    case: bytes


class _Order:
    """One language's order, in units: a number, a letter of its own, or any other character."""

    def __init__(self, language: str) -> None:
        self.language = _parsed(language).language or ""
        self.own: dict[str, _Weights] = {}
        self.own_names: dict[bytes, str] = {}
        for run in filter(None, alphabets.OWN_LETTERS.get(self.language, "").split(", ")):
            self._add_letters(run.split())
        longer = sorted((x for x in self.own if len(x) > 1), key=len, reverse=True)
        # Only as `ch`, `Ch` and `CH` are two characters one letter.
        spellings = [x for each in longer for x in (each, each.title(), each.upper())]
        self._units = re.compile("|".join([r"\d+", _VOWEL_FIRST, *spellings, "."]), re.DOTALL)
        self.weights = lru_cache(maxsize=16384)(self._weights)

    def _add_letters(self, run: list[str]) -> None:
        first = _default_weights(run[0][0]).letter
        for rank, forms in enumerate(each.split("=") for each in run):
            # After every word that begins with the run's first letter, and before the next letter.
            letter = first + _packed([_HIGHEST, rank]) if rank else first
            self.own_names[letter] = forms[0]
            for number, form in enumerate(forms):
                self.own[form] = _Weights(letter, _packed([_NO_ACCENT + number]), b"")

    def units(self, text: str) -> list[str]:
        return self._units.findall(unicodedata.normalize("NFC", text))

    def key(self, text: str) -> bytes:
        levels = zip(*map(self.weights, self.units(text)), strict=True)
        return _LEVEL_END.join(map(b"".join, levels))

    def _weights(self, unit: str) -> _Weights:
        if unit.isdecimal():
            return _number_weights(unit)
        small = self._small(unit)
        case = _packed([_SMALL if small == unit else _CAPITAL])
        if small in self.own:
            return self.own[small]._replace(case=case)
        # A letter of its own can have a further accent, as Vietnamese `ế` has.
        base, *marks = list(unicodedata.normalize("NFD", small))
        for mark in marks:
            if own := self.own.get(unicodedata.normalize("NFC", base + mark)):
                rest = _default_weights("".join(each for each in marks if each != mark))
                return _Weights(own.letter, own.accent + rest.accent, case)
        if self.language == "tr" and unit == "İ":
            return _default_weights("I")
        return _default_weights(unit)

    def _small(self, unit: str) -> str:
        return "ı" if self.language == "tr" and unit == "I" else unit.lower()

    def capital(self, letter: str) -> str:
        if self.language == "tr" and letter == "i":
            return "İ"
        # Georgian has capitals, but does not begin words with them.
        return letter if letter.title() == letter else letter.upper()


def sort_key(language: str) -> Callable[[str], bytes]:
    return _Order(language).key


def index_letter(language: str) -> Callable[[str], str]:
    order, script = _Order(language), _script(language)
    script_name = langcodes.Language.make(script=script).script_name().upper() if script else ""
    latin = {order.weights(each).letter: each for each in string.ascii_lowercase}
    names = latin | order.own_names
    rows = [(order.weights(x).letter, x) for x in alphabets.INDEX_LETTERS.get(script, "")]

    def letter_of(text: str) -> str:
        unit = next((x for x in order.units(text) if order.weights(x).letter), "")
        if not unit.isalpha():
            return "#"
        weight = order.weights(unit).letter
        if name := names.get(weight):
            return order.capital(name)
        character = unicodedata.normalize("NFKC", unit[-1])[0]
        words = unicodedata.name(character, "").split()
        if "LATIN" in words:
            return order.capital(latin[max((x for x in latin if x <= weight), default=min(latin))])
        if {"Jpan": {"HIRAGANA", "KATAKANA"}, "Kore": {"HANGUL"}}.get(script, set()) & {*words}:
            return next((row for start, row in reversed(rows) if start <= weight), "#")
        if script_name.split()[:1] != words[:1]:
            return "#"
        base = unicodedata.normalize("NFD", character)[0]
        is_accented = order.weights(base).letter == order.weights(character).letter
        return order.capital((base if is_accented else character).lower())

    return letter_of


def is_right_to_left(language: str) -> bool:
    return _script(language) in alphabets.RIGHT_TO_LEFT


def in_latin_letters(text: str) -> str:
    """The text as it is, since only ICU has the tables for other scripts."""
    return text


def name_in(language: str, interface: str) -> str:
    """The name of `language` in the language `interface`. It is empty for an unknown one."""
    parsed, reader = _parsed(language), _parsed(interface)
    if not parsed.language or parsed.language_name().startswith("Unknown language"):
        return ""
    return parsed.display_name(reader if reader.language else "en")


def alphabet(language: str) -> frozenset[str]:
    letters = set(string.ascii_lowercase + alphabets.LETTERS_BEYOND_ASCII.get(language, ""))
    if language in alphabets.COMMON_IDEOGRAPHS:
        encoding, first, last = alphabets.COMMON_IDEOGRAPHS[language]
        read = (code.to_bytes(2).decode(encoding, "ignore") for code in range(first, last + 1))
        letters.update(each for each in read if not each.isascii())
    return frozenset(letters)


def _parsed(language: str) -> langcodes.Language:
    """The language of a tag. One that RDF allows and BCP 47 does not names no language."""
    try:
        return langcodes.get(language or "und", normalize=False)
    except ValueError:
        return langcodes.Language.make()


def _script(language: str) -> str:
    parsed = _parsed(language)
    if parsed.script or not parsed.language:
        return parsed.script or ""
    return langcodes.get(str(parsed)).maximize().script or ""


@cache
def _collator() -> Any:
    """pyuca's collator for one fixed Unicode version, so that keys do not depend on Python's."""
    return Collator_10_0_0()


def _default_weights(text: str) -> _Weights:
    elements = _collator().collation_elements(unicodedata.normalize("NFD", text))
    return _Weights(*(_packed(x[level] for x in elements if x[level]) for level in range(3)))


def _number_weights(digits: str) -> _Weights:
    """The weights of a number. It sorts where the digits do, and a longer one is greater."""
    values = "".join(str(unicodedata.decimal(each)) for each in digits).lstrip("0") or "0"
    zero = _default_weights("0")
    length = _packed([min(len(values), _HIGHEST)])
    return zero._replace(letter=zero.letter + length + values.encode())


def _packed(weights: Iterable[int]) -> bytes:
    return b"".join(struct.pack(">H", each) for each in weights)
