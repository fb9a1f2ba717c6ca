"""Guessing the legacy encoding of a text that is not UTF-8.

General detectors guess wildly on the few accents of a short list. So each reading is scored by
whether its words could be spelt in one language's alphabet. charset-normalizer, which
knows how common each letter is, decides only between scripts.
"""

import re
import unicodedata
from collections.abc import Collection
from functools import cache
from itertools import pairwise

from ..skos import collation

_WESTERN = "es fr de pt it ca sv da nl"
CODE_PAGES = {
    "windows-1252": _WESTERN,
    "mac-roman": _WESTERN,
    "windows-1250": "cs pl hu sk hr ro de",
    "iso-8859-2": "cs pl hu sk hr ro de",
    "windows-1254": "tr",
    "windows-1257": "lt lv et",
    "cp850": _WESTERN,
    "windows-1251": "ru uk bg sr",
    "mac-cyrillic": "ru uk",
    "koi8-r": "ru",
    "windows-1253": "el",
    "windows-1256": "ar fa fr",
    "windows-1255": "he",
    "cp932": "ja",
    "gb18030": "zh",
    "big5": "zh_Hant",
    "cp949": "ko",
}
"""The encodings that are tried, each with the languages that use it. Common ones come first."""

_LATIN = list(CODE_PAGES)[:7]
_PUNCTUATION = set("“”„‘’‚«»‹›–—…¿¡€£°§©®•·\xa0\xad«»،؛؟、。「」（）・，：")
_INSIDE_WORDS = re.compile(
    r"\b(?:[cdjlmnost]|\w*(?:qu|ll))’(?=\w)|’(?=(?:[dmst]|ll|re|ve)\b)|(?<=\w{3})[–—](?=\w{3})"
    r"|(?<=\d)[–—]|(?<=l)·(?=l)|[\xa0\xad、。「」（）・，：]",
    re.IGNORECASE,
)
_MAX_ODDNESS = 0.75


def likely_encodings(words: Collection[bytes], languages: Collection[str]) -> list[str]:
    """The encodings that read these words best, the likeliest first, or none if all are odd.

    No two of them give the same text. `languages` are those that the file or its user names.
    """
    # For each decoded text: its oddness, whether it misses the named languages, and its encoding.
    scores: dict[tuple[str, ...], tuple[float, bool, str]] = {}
    for encoding, used_for in CODE_PAGES.items():
        try:
            decoded = tuple(word.decode(encoding) for word in words)
        except UnicodeDecodeError:
            continue
        tags = used_for.split()
        oddness = [[_oddness(word, tag) for tag in tags] for word in decoded]
        # Each word may be in any of the languages, but a text in just one is more likely.
        score = sum(map(min, oddness)) + min(map(sum, zip(*oddness, strict=True))) / 10
        named = [n for n, tag in enumerate(tags) if tag[:2] in languages]
        fits = bool(named) and all(min(row[n] for n in named) == min(row) for row in oddness)
        scores[decoded] = min(
            scores.get(decoded, (1e9, True, "")), (score, not fits, encoding), key=_rank
        )
    best = min(map(_rank, scores.values()), default=(1e9, True))
    if best[0] > _MAX_ODDNESS * len(words):
        return []
    winners = {each[2] for each in scores.values() if _rank(each) == best}
    if "windows-1251" in winners:
        winners.discard("mac-cyrillic")  # Nearly all their small letters are the same.
    tied = [encoding for encoding in CODE_PAGES if encoding in winners]
    return tied if len(tied) == 1 or tied[0] in _LATIN else _by_frequency(words, tied)


def is_safe_to_assume(encodings: list[str]) -> bool:
    """Whether the first of these encodings can be used without asking.

    In a tie that is so only for Latin letters, where a wrong accent leaves words legible.
    """
    return len(encodings) == 1 or (bool(encodings) and encodings[0] in _LATIN)


def _rank(score: tuple[float, bool, str]) -> tuple[float, bool]:
    return round(score[0], 2), score[1]


def _by_frequency(words: Collection[bytes], tied: list[str]) -> list[str]:
    """The one encoding whose letter frequencies fit clearly best, or else all that are tied."""
    import charset_normalizer

    text = b" ".join(words)
    if len(text) < 30:
        return tied
    found = charset_normalizer.from_bytes(
        b" ".join([text] * (1 + 200 // len(text))), cp_isolation=tied
    )
    ranked = sorted(found, key=lambda each: -each.coherence)
    if ranked and ranked[0].coherence > 0.1 + (ranked[1].coherence if ranked[1:] else 0):
        return [each for each in tied if text.decode(each) == text.decode(ranked[0].encoding)][:1]
    return tied


def _oddness(word: str, language: str) -> float:
    """A penalty for all that makes the word unlikely in this language. 0 if nothing does."""
    word, alphabet = _INSIDE_WORDS.sub(" ", word), _alphabet(language)
    odd = 0.0
    for position, char in enumerate(word):
        if char.isascii() or char.lower()[0] in alphabet or char in "ªº":
            continue
        between_letters = (
            word[position - 1 : position].isalpha() and word[position + 1 :][:1].isalpha()
        )
        if char.isalpha() and _script(char) == "CJK":
            odd += 0.1
            continue
        odd += 1 if char.isalpha() else 0 if char in _PUNCTUATION and not between_letters else 2
    for one, other in pairwise(word):
        if one.isalpha() and other.isalpha() and not (one + other).isascii():
            odd += 2 * (one.islower() and other.isupper()) + 2 * (_script(one) != _script(other))
    odd += 0.05 * (len(word) > 3 and word.isupper())
    letters = [char for char in word if char.isalpha()]
    accented = sum(not char.isascii() and _script(char) == "LATIN" for char in letters)
    return odd + (accented if accented > 2 and accented > 0.8 * len(letters) else 0)


def _script(letter: str) -> str:
    name = unicodedata.name(letter, "").partition(" ")[0]
    return (
        "LATIN" if letter in "ªº" else "CJK" if name.startswith(("HIRA", "KATA", "IDEO")) else name
    )


@cache
def _alphabet(language: str) -> frozenset[str]:
    return collation.alphabet(language) | {"ş", "ţ"}
