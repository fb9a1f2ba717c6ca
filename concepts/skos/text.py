"""Text as it is compared, counted and made into names."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import count

_ACCENTS = re.compile("[\u0300-\u036f\u0591-\u05c7\u0640\u064b-\u065f\u0670]")
_INVISIBLE = re.compile("[\xad\ufe00-\ufe0f\U000e0100-\U000e01ef]")
_STROKED = {"ø": "o", "ł": "l", "đ": "d", "\u0131": "i", "æ": "ae", "œ": "oe"}
_STROKED_LETTER = re.compile(f"[{''.join(_STROKED)}]")


# An import folds each label for the admin, and its publication again for the public.
@lru_cache(maxsize=1 << 16)
def fold(text: str) -> str:
    """The text without case, accents or extra spaces."""
    if not text.isascii():
        bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text))
        text = _STROKED_LETTER.sub(_unstroked, unicodedata.normalize("NFC", bare).casefold())
    return " ".join(text.replace("\0", " ").lower().split())


def _unstroked(letter: re.Match[str]) -> str:
    return _STROKED[letter[0]]


def is_blank_text(text: str) -> bool:
    """Whether a text has only spaces and invisible characters."""
    return all(char.isspace() or unicodedata.category(char) in ("Cc", "Cf") for char in text)


def trimmed(typed: str) -> str:
    """A text without the space around it. Several lines keep the first one's indent, for verse."""
    text = typed.replace("\r\n", "\n")
    return re.sub(r"\A\s*\n", "", text.rstrip()) if "\n" in text.strip() else text.strip()


def without_controls(text: str) -> str:
    """The text with a space for each character that XML cannot carry."""
    return re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text)


def name_from_label(label: str) -> str:
    """The last part of a URI, made from a label: `cancion-de-cuna` for `Canción de cuna`.

    Scripts other than Latin keep their letters and marks.
    """
    kept = (
        (fold(char) or " ") if char < "\u0250" or "\u1e00" <= char <= "\u1eff" else char
        for char in unicodedata.normalize("NFC", _INVISIBLE.sub("", label)).lower()
    )
    spaced = (char if unicodedata.category(char)[0] in "LMN" else " " for char in "".join(kept))
    return "-".join("".join(spaced).split())[:80].strip("-")


def numbered_names(stem: str) -> Iterator[str]:
    """The names to try in turn until one is free: `song`, `song-2` and so on."""
    return (f"{stem}-{number}" if number > 1 else stem for number in count(1))


def counted(number: int, singular: str, plural: str = "") -> str:
    """A number with its English noun: `1 concept`, `4,420 concepts`."""
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"
