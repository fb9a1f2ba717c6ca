"""Sort keys, index letters and facts about languages, from ICU."""

from collections.abc import Callable
from typing import Any

import icu

COLLATOR = f"ICU {icu.ICU_VERSION}"


def sort_key(language: str) -> Callable[[str], bytes]:
    collator = icu.Collator.createInstance(_locale(language))
    collator.setAttribute(icu.UCollAttribute.NUMERIC_COLLATION, icu.UCollAttributeValue.ON)
    key: Callable[[str], bytes] = collator.getSortKey
    return key


def index_letter(language: str) -> Callable[[str], str]:
    index = icu.AlphabeticIndex(_locale(language)).addLabels(icu.Locale("en")).buildImmutableIndex()
    buckets = [index.getBucket(number) for number in range(index.bucketCount)]
    letters = [
        label if kind == icu.UAlphabeticIndexLabelType.NORMAL else "#" for label, kind in buckets
    ]
    return lambda text: str(letters[index.getBucketIndex(text)])


def is_right_to_left(language: str) -> bool:
    locale = _locale(language)
    locale.addLikelySubtags()
    codes = icu.Script.getCode(script) if (script := locale.getScript()) else ()
    return any(icu.Script(code).isRightToLeft() for code in codes)


def in_latin_letters(text: str) -> str:
    return str(icu.Transliterator.createInstance("Any-Latin; Latin-ASCII").transliterate(text))


def name_in(language: str, interface: str) -> str:
    return str(_locale(language).getDisplayName(_locale(interface)))


def alphabet(language: str) -> frozenset[str]:
    return frozenset(icu.LocaleData(language).getExemplarSet())


def _locale(language: str) -> Any:
    return icu.Locale(language.replace("-", "_")[:50])
