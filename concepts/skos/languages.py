"""BCP 47 language tags: their form, their names and the order of fallback."""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

import langcodes

from .text import fold

_WELL_FORMED = re.compile(r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*")


def is_well_formed(tag: str) -> bool:
    """Whether RDF can carry this tag."""
    return _WELL_FORMED.fullmatch(tag) is not None


@lru_cache(maxsize=1024)
def is_registered(tag: str) -> bool:
    """Whether the tag names a language of the IANA registry."""
    return is_well_formed(tag) and langcodes.tag_is_valid(tag)


@lru_cache(maxsize=1024)
def conventional_case(tag: str) -> str:
    """A tag in the case of RFC 5646 section 2.1.1, such as `en-GB` and `zh-Hant`."""
    subtags = tag.lower().split("-")
    for position in range(1, len(subtags)):
        if len(subtags[position - 1]) == 1:
            break
        if len(subtags[position]) == 2:
            subtags[position] = subtags[position].upper()
        elif len(subtags[position]) == 4 and subtags[position].isalpha():
            subtags[position] = subtags[position].title()
    return "-".join(subtags)


@lru_cache(maxsize=1024)
def language_name(tag: str, in_language: str = "en") -> str:
    """A language's name, such as `Spanish` for `es`, or the tag if it names none."""
    if not tag:
        return "no language"
    language = langcodes.get(tag, normalize=False) if is_registered(tag) else None
    if language is None or language.display_name().startswith("Unknown"):
        return tag
    return language.display_name(in_language.partition("-")[0])


def tag_for(typed: str) -> str | None:
    """The standard tag for a code, or for a language's name in English, Spanish or itself."""
    tag = typed.strip().replace("_", "-")
    if is_registered(tag):
        first, hyphen, rest = tag.partition("-")
        short = langcodes.standardize_tag(first) if len(first) == 3 else first
        return conventional_case(short + hyphen + rest if len(short) == 2 else tag)
    with suppress(LookupError):
        found = langcodes.find(tag)
        names = (language_name(str(found)), found.autonym(), found.display_name("es"))
        if fold(tag) in map(fold, names):
            return str(found)
    return None


def match_language(offered: Collection[str], wanted: Iterable[str]) -> str | None:
    """The first wanted language on offer. `en-GB` falls back to `en`, and that to any English."""
    for tag in wanted:
        shorter = tag
        while shorter:
            if shorter in offered:
                return shorter
            shorter = shorter.rpartition("-")[0]
        family = tag.partition("-")[0] + "-"
        if variants := [each for each in offered if each.startswith(family)]:
            return min(variants)
    return None


def best_language(available: Iterable[str], wanted: Sequence[str]) -> str:
    """The first wanted language on offer, else the first on offer."""
    offered = set(available)
    return match_language(offered, wanted) or min(offered)
