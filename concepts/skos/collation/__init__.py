"""The alphabetical order of a language. Numbers count as numbers: P2 comes before P10.

It is ICU's where that can be installed. The two sources' sort keys cannot be compared.
"""

from collections.abc import Callable
from functools import lru_cache

try:
    from . import with_icu as _source
except ImportError:
    from . import with_pyuca as _source  # type: ignore[no-redef]


@lru_cache(maxsize=256)
def sort_key(language: str) -> Callable[[str], bytes]:
    return _source.sort_key(language)


@lru_cache(maxsize=256)
def initial(language: str) -> Callable[[str], str]:
    """The heading under which an index in this language lists a text. `#` is for the rest."""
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


@lru_cache(maxsize=1024)
def name_in(language: str, interface: str) -> str:
    """What a language is called in another."""
    return _source.name_in(language, interface) or language


def alphabet(language: str) -> frozenset[str]:
    """The small letters that a language is written with, for those of `code_pages.CODE_PAGES`."""
    return _source.alphabet(language)
