"""The alphabetical order of a language. Numbers count as numbers: P2 comes before P10.

The collator is ICU where that can be installed, and pyuca elsewhere. Their sort keys cannot be
compared with each other.
"""

from collections.abc import Callable
from functools import lru_cache

try:
    from . import with_icu as _source
except ImportError:
    from . import with_pyuca as _source  # type: ignore[no-redef]

COLLATOR = _source.COLLATOR
"""The name and version of the collator in use."""


@lru_cache(maxsize=256)
def sort_key(language: str) -> Callable[[str], bytes]:
    """A function that gives the key by which a text is sorted in this language."""
    return _source.sort_key(language)


@lru_cache(maxsize=256)
def initial(language: str) -> Callable[[str], str]:
    """A function that gives a text's heading in this language's A to Z index, or else `#`."""
    index_letter = _source.index_letter(language)

    @lru_cache(maxsize=4096)
    def heading(start: str) -> str:
        letter = index_letter(start)
        # Japanese has no letter for a kanji, whose reading the text does not give.
        return "漢" if letter == "#" and "\u3400" <= start < "\ua000" else letter

    # No language has a letter that is written with more than three characters.
    return lambda text: heading((text.lstrip(" \"'“‘«¿¡([") or text)[:3])


@lru_cache(maxsize=256)
def is_right_to_left(language: str) -> bool:
    return _source.is_right_to_left(language)


def in_latin_letters(text: str) -> str:
    """A text transliterated, as `Zanry` for `Жанры`. Without ICU it stays as it is."""
    return _source.in_latin_letters(text)


@lru_cache(maxsize=1024)
def name_in(language: str, interface: str) -> str:
    """The name of `language` in the language `interface`, or its tag if it has none."""
    return _source.name_in(language, interface) or language


def alphabet(language: str) -> frozenset[str]:
    """The small letters of a language. Only those of `formats.code_pages` are sure to be known."""
    return _source.alphabet(language)
