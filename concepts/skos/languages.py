"""BCP 47 language tags: their form, their names and the order of fallback."""

import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

import langcodes

from .text import fold

_WELL_FORMED = re.compile(r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*")
_NORWEGIAN = frozenset({"no", "nb", "nn"})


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
    """The first wanted language on offer, in the form that is nearest by script and region."""
    for tag in wanted:
        if tag in offered:
            return tag
        if forms := forms_of(tag, offered):
            return forms[0]
    return None


def with_first(wanted: str, languages: Sequence[str]) -> list[str]:
    """These languages, beginning with the wanted one if it is among them in some form."""
    first = match_language(languages, [wanted]) if wanted else None
    return list(dict.fromkeys([first, *languages] if first else languages))


def best_language(available: Iterable[str], wanted: Sequence[str]) -> str:
    """The tag of the text to show. `wanted` is the reader's language and then the scheme's.

    A text without a language comes right after the reader's, since it may well be in that.
    """
    offered = frozenset(available)
    if wanted and wanted[0] in offered:
        return wanted[0]
    return _fallback(offered, tuple(wanted))


@lru_cache(maxsize=4096)
def _fallback(offered: frozenset[str], wanted: tuple[str, ...]) -> str:
    found = match_language(offered, [*wanted[:1], "", *wanted[1:]])
    return min(offered) if found is None else found


def forms_of(wanted: str, offered: Iterable[str]) -> list[str]:
    """The tags that name the wanted language, the nearest first.

    Its script counts most, also where a region implies it: `zh-TW` is written in `zh-Hant`. Then
    come the tag's shorter forms, `en` for `en-AU`, and then the nearest region, `en-GB`.
    """
    found = [tag for tag in offered if _is_same_language(wanted, tag)]
    return sorted(found, key=lambda tag: (_remoteness(wanted, tag), tag))


def is_wider(tag: str, other: str) -> bool:
    """Whether a tag is the other, or a shorter form of it in the same script."""
    return f"{other}-".startswith(f"{tag}-") and _likely(tag).script == _likely(other).script


@lru_cache(maxsize=4096)
def _is_same_language(one: str, other: str) -> bool:
    codes = _likely(one).language, _likely(other).language
    return codes[0] == codes[1] or _NORWEGIAN.issuperset(codes)


@lru_cache(maxsize=4096)
def _remoteness(wanted: str, tag: str) -> tuple[bool, int, int]:
    asked, given = _likely(wanted), _likely(tag)
    shared = len(tag) if is_wider(tag, wanted) else 0
    # Somebody who names no region has no wish for the most populous one.
    has_region = is_registered(wanted) and langcodes.get(wanted).territory
    is_measured = (has_region or asked.language != given.language) and is_registered(tag)
    distance = asked.distance(given) if is_measured else 0
    return asked.script != given.script, -shared, distance


@lru_cache(maxsize=1024)
def _likely(tag: str) -> langcodes.Language:
    """A tag with today's code for its language, and with the script and region that it implies."""
    known = tag
    while known and not is_registered(known):
        known = known.rpartition("-")[0]
    language = langcodes.get(known or "und").prefer_macrolanguage()
    if language.language in (None, "und") or known.startswith("x-"):
        return langcodes.Language.make(language=tag.partition("-")[0])
    return language.maximize()
