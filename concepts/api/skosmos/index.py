"""The alphabetical index."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from ...catalogue import alphabet
from ...catalogue.alphabet import Entry
from ...catalogue.schemes import Published
from ...skos import collation
from .answers import Json
from .calls import Call
from .contexts import context, listed

_EVERYTHING, _DIGITS, _SYMBOLS = "*", "0-9", "!*"
_NO_LETTER = "#"


def letters(call: Call) -> Json:
    language = call.languages.chosen
    return {
        "@context": context(language, indexLetters=listed("skosmos:indexLetters")),
        "uri": "",
        "indexLetters": list(_headings(call.scheme, language)),
    }


def concepts(call: Call, letter: str) -> Json:
    scheme, language, window = call.scheme, call.languages.chosen, call.window()
    headings = _headings(scheme, language)
    if letter not in headings and len(letter) == 1 and letter.isalpha():
        letter = collation.initial(language)(letter)
    found: list[Entry] = []
    passed = 0
    for heading, count in headings.items():
        if letter in (heading, _EVERYTHING):
            start, stop = max(window.start - passed, 0), min(window.stop - passed, count)
            found += _entries(scheme, language, heading, start, stop) if start < stop else ()
            passed += count
    call.next_offset = window.stop if passed > window.stop else None
    return {
        "@context": context("", indexConcepts=listed("skosmos:indexConcepts")),
        "uri": "",
        "indexConcepts": [
            {
                "uri": node.uri,
                "localname": node.name,
                "prefLabel": text if is_preferred else node.label(call.languages).text,
                "lang": language,
                **({} if is_preferred else {"altLabel": text}),
            }
            for text, is_preferred, node in found
        ],
    }


def _headings(scheme: Published, language: str) -> dict[str, int]:
    counts = {
        x: count for x, count in alphabet.letters(scheme, language).items() if x != _NO_LETTER
    }
    return counts | {x: len(own) for x, own in _unlettered(scheme, language).items() if own}


def _entries(
    scheme: Published, language: str, heading: str, start: int, stop: int
) -> Sequence[Entry]:
    if heading in (_DIGITS, _SYMBOLS):
        return _unlettered(scheme, language)[heading][start:stop]
    return alphabet.entries(scheme, language, heading, start, stop - start)


@lru_cache(maxsize=64)
def _unlettered(scheme: Published, language: str) -> Mapping[str, Sequence[Entry]]:
    """The entries under our heading `#`, split into Skosmos's two: digits and symbols."""
    count = alphabet.letters(scheme, language).get(_NO_LETTER, 0)
    found: dict[str, list[Entry]] = {_SYMBOLS: [], _DIGITS: []}
    for each in alphabet.entries(scheme, language, _NO_LETTER, 0, count):
        found[_DIGITS if each.text[0].isdecimal() else _SYMBOLS].append(each)
    return found
