"""Finding a phrase in a text and putting another in its place. A phrase is never a pattern."""

import html
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from .markup import MARKUP_TYPES, NOT_TEXT
from .terms import Literal

_MARKUP_OR_CHARACTER = re.compile(
    rf"(?P<markup><(?P<hidden>{'|'.join(sorted(NOT_TEXT))})\b.*?</(?P=hidden)\s*>"
    r"|<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)"
    r"""|<[/!?]?[^\W\d](?:"[^"]*"|'[^']*'|[^>])*+>?)"""
    r"|&#?\w+;|.",
    re.DOTALL | re.IGNORECASE,
)
_BARRIER = "\0"
"""What markup reads as. No phrase has it, so none is found in or across a tag."""
_WITHOUT_SPACES = re.compile(
    "[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff"
    "\uff66-\uff9f\U00020000-\U0003ffff]"
)
"""Thai, Lao, Burmese, Khmer, Japanese and Chinese, in which a word can end at any letter."""
_INSIDE_WORDS = "\xad\u200c\u200d"
_WITH_DOTLESS_I = ("tr", "az")


class Piece(NamedTuple):
    """A stretch of a text, as it is and as it would be."""

    old: str
    new: str


class _Letter(NamedTuple):
    """A character with its accents. In markup, an entity or a tag is written unlike it reads."""

    written: str
    read: str


@dataclass(frozen=True)
class Substitution:
    """A phrase, what takes its place, and how strictly it must match."""

    phrase: str
    replacement: str
    match_case: bool = False
    whole_words: bool = False

    def may_be_in(self, value: Literal) -> bool:
        """A quick test that leaves out most texts, and none that has the phrase."""
        text = html.unescape(value.text) if value.datatype in MARKUP_TYPES else value.text
        return self._key(self.phrase, value.language) in self._key(text, value.language)

    def pieces(self, value: Literal) -> list[Piece]:
        """The whole text, in stretches that by turns stay and are replaced."""
        letters = _letters(value)

        def written(start: int, end: int | None) -> str:
            return "".join(letter.written for letter in letters[start:end])

        pieces, done = [], 0
        for start, end in self._places(letters, value.language):
            new = self._in_case_of("".join(x.read for x in letters[start:end]), value.language)
            if value.datatype in MARKUP_TYPES:
                new = html.escape(new, quote=False)
            if not new and not self.phrase.isspace():
                start, end = _with_spare_space(letters, start, end, done)
            pieces += [Piece(*[written(done, start)] * 2), Piece(written(start, end), new)]
            done = end
        return [piece for piece in (*pieces, Piece(*[written(done, None)] * 2)) if piece.old]

    def _key(self, text: str, language: str) -> str:
        """The text as it is compared: the same for composed and decomposed accents."""
        key = unicodedata.normalize("NFD", text)
        if self.match_case:
            return key
        if language.partition("-")[0] in _WITH_DOTLESS_I:
            key = key.replace("I\u0307", "i").replace("I", "\u0131")
        return key.casefold()

    def _places(self, letters: list[_Letter], language: str) -> Iterator[tuple[int, int]]:
        """The first letter of each match, and the one after its last."""
        keys = [self._key(letter.read, language) for letter in letters]
        letter_at = {at: n for n, at in enumerate(accumulate(map(len, keys), initial=0))}
        text, phrase = "".join(keys), self._key(self.phrase, language)
        at = text.find(phrase) if phrase and _BARRIER not in phrase else -1
        while at >= 0:
            start, end = letter_at.get(at), letter_at.get(at + len(phrase))
            if start is None or end is None or (self.whole_words and _cuts(letters, start, end)):
                at = text.find(phrase, at + 1)
            else:
                yield start, end
                at = text.find(phrase, at + len(phrase))

    def _in_case_of(self, found: str, language: str) -> str:
        """The replacement with the capitals of what was found: `Verse` for `Poetry`.

        It stays as typed where its case is the point, as in `internet` to `Internet`.
        """
        phrase, new = self.phrase, self.replacement
        is_about_case = self._key(phrase, language) == self._key(new, language)
        is_cased_alike = phrase[:1].isupper() == new[:1].isupper() and new[1:] == new[1:].lower()
        if self.match_case or is_about_case or not is_cased_alike or not new:
            return new
        if found.isupper() and len(found) > 1 and not phrase.isupper():
            return _upper(new, language)
        if found[0].isupper() == phrase[0].isupper():
            return new
        first = _upper(new[0], language) if found[0].isupper() else self._key(new[0], language)
        return unicodedata.normalize("NFC", first) + new[1:]


def _upper(text: str, language: str) -> str:
    has_dotless_i = language.partition("-")[0] in _WITH_DOTLESS_I
    return (text.replace("i", "\u0130") if has_dotless_i else text).upper()


def _letters(value: Literal) -> list[_Letter]:
    characters = [_Letter(each, each) for each in value.text]
    if value.datatype in MARKUP_TYPES:
        characters = [
            _Letter(each[0], _BARRIER if each["markup"] else html.unescape(each[0]) or _BARRIER)
            for each in _MARKUP_OR_CHARACTER.finditer(value.text)
        ]
    letters: list[_Letter] = []
    for each in characters:
        # The vowel and the last consonant of a Korean syllable can be written apart, like accents.
        is_accent = unicodedata.combining(each.read[0]) or "\u1160" <= each.read <= "\u11ff"
        if letters and is_accent:
            last = letters.pop()
            each = _Letter(last.written + each.written, last.read + each.read)
        letters.append(each)
    return letters


def _cuts(letters: list[_Letter], *places: int) -> bool:
    """Whether any of these places is inside a word."""
    return any(
        0 < at < len(letters) and _is_of_a_word(letters[at - 1]) and _is_of_a_word(letters[at])
        for at in places
    )


def _is_of_a_word(letter: _Letter) -> bool:
    first = letter.read[0]
    is_wordlike = unicodedata.category(first)[0] in "LMN" or first in _INSIDE_WORDS
    return is_wordlike and not _WITHOUT_SPACES.match(first)


def _with_spare_space(letters: list[_Letter], start: int, end: int, done: int) -> tuple[int, int]:
    """A stretch that is removed, with the space that would be left doubled or at an end."""
    before = letters[start - 1].read if start else " "
    after = letters[end].read if end < len(letters) else ""
    if before == after == " " and letters[start].read != " ":
        return start, end + 1
    if before == " " and after in ("", ".", ",", ";", ":") and start > done:
        return start - 1, end
    return start, end
