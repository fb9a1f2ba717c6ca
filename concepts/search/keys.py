"""Labels as they are searched for. Keys are bytes, so that every database orders them alike."""

import re
from functools import lru_cache

from ..skos.text import fold

KEY_LENGTH = 80

_MARKS = r" -/:-@\[-`{-~¡«»¿·\u060c\u061b\u061f\u2010-\u2027\u3001\u3002\u30fb"
_PUNCTUATION = re.compile(f"[{_MARKS}]+")
# Thai, Lao, Khmer, kana, Han and Hangul are written without spaces, or in long compounds.
_UNSPACED = "\u0e00-\u0eff\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\U00020000-\U0003ffff"
_ARABIC_ARTICLE = r"(?<=\bال)(?=\w\w)"
_WORD_START = f"(?<= )|(?<=[^ ])(?=[{_UNSPACED}])|{_ARABIC_ARTICLE}"
_MAX_WORDS = 40
_NOTE_WORD = re.compile(f"[^{_MARKS}]{{2,}}")
_LATER_SCRIPT = re.compile("[\u0600-\u1fff\u3040-\U0003ffff]")
_UNSPACED_RUN = re.compile(f"([{_UNSPACED}]+)")
_AFTER_ARTICLE = re.compile(rf"{_ARABIC_ARTICLE}\w+")


def plain_words(folded: str) -> str:
    """A folded text with spaces for its punctuation, unless it is all punctuation."""
    if folded.replace(" ", "").isalnum():
        return folded
    return _PUNCTUATION.sub(" ", folded).strip() or folded


def key_of(words: str) -> bytes:
    return words.encode(errors="replace")[:KEY_LENGTH]


def key_range(words: str) -> tuple[bytes, bytes]:
    """The bounds of the keys that begin with these words. UTF-8 has no byte 0xFF."""
    return key_of(words), key_of(words) + b"\xff"


def inner_keys(words: str) -> list[bytes]:
    """The text from each later word on. Where words are not spaced, each letter may begin one."""
    if not words.isascii() and max(words) >= "\u0600":
        starts = [found.start() for found in re.finditer(_WORD_START, words)]
        return [key_of(words[start:]) for start in starts[:_MAX_WORDS]]
    keys: list[bytes] = []
    rest = words.encode()
    while (rest := rest.partition(b" ")[2]) and len(keys) < _MAX_WORDS:
        keys.append(rest[:KEY_LENGTH])
    return keys


# An import splits each note for the admin, and its publication again for the public.
@lru_cache(maxsize=1 << 13)
def note_words(text: str) -> tuple[str, ...]:
    """The folded words of a note, or of a query for one. A lone letter is no word.

    Where words are not spaced, each letter makes one together with the next.
    """
    folded = fold(text)
    if not _LATER_SCRIPT.search(folded):
        return tuple(_NOTE_WORD.findall(folded))
    parts = _UNSPACED_RUN.split(folded)
    pairs = [run[n : n + 2] for run in parts[1::2] for n in range(len(run))]
    return (*_NOTE_WORD.findall(" ".join(parts[::2])), *_AFTER_ARTICLE.findall(folded), *pairs)
