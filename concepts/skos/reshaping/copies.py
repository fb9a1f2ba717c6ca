"""Saying of a new concept what is said of an old one, with copies of its labels and notes."""

from collections.abc import Container, Iterable, Mapping
from hashlib import blake2b

from ..derive import relation
from ..terms import Statement, is_blank, split_iri
from ..text import numbered_names


def part_names(
    statements: Iterable[Statement], old: str, new: str, named: Container[str] = ()
) -> dict[str, str]:
    """A name for the copy of each part that these statements describe, unless it is `named`.

    The original's URI may be published, so a copy's goes on from that of its new concept. Those
    of a concept that keeps its URI keep theirs.
    """
    names: dict[str, str] = {}
    for part in sorted({s for s, _, _ in statements if s != old and s not in named}):
        if is_blank(part):
            names[part] = "_:p" + blake2b(f"{new} {part}".encode(), digest_size=12).hexdigest()
            continue
        if new == old:
            names[part] = part
            continue
        ending = (part.removeprefix(old) if part.startswith(old) else split_iri(part)[1]) or "part"
        stem = f"{new}_{ending.lstrip('_-/#').replace('#', '_').replace('/', '_')}"
        names[part] = next(each for each in numbered_names(stem) if each not in names.values())
    return names


def restated(statements: Iterable[Statement], names: Mapping[str, str]) -> set[Statement]:
    """The statements with these names in the place of the old ones, as they are stored."""
    return {relation(names.get(s, s), p, names.get(o, o)) for s, p, o in statements}
