"""The last column of an export: statements as in N-Triples, on one line and in printable text."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from hashlib import blake2b

from ....skos import namespaces as ns
from ....skos.languages import conventional_case, is_well_formed
from ....skos.messages import message
from ....skos.terms import Statement, iri_fault, is_iri, literal
from ..report import Place, Report

MAX_LENGTH = 16_000
"""The most characters in a cell. Excel's limit of 32,767 counts some characters twice."""

_TERM = re.compile(
    r'\s*(?:<([^<>]*+)>|(_:[\w.-]++)|([a-z]++:\w++)|("(?:[^"\\]++|\\.)*+")'
    r"(?:@([\w-]++)|\^\^<([^<>]*+)>)?)"
)
_END = re.compile(r"\s*\.\s*")
_NUMBERED_PART = re.compile(r"part (\d{1,9}) of (\d{1,9}) of (\w+) \[(.*)\]", re.DOTALL)


def as_roundtrip_text(statements: Iterable[Statement]) -> str:
    """Writes statements on one line, with unprintable characters escaped."""
    text = " ".join(
        f"{_written_term(s)} {_written_term(p)} {_written_term(o)} ."
        for s, p, o in sorted(statements)
    )
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else _escape(char) for char in text)


def _escape(char: str) -> str:
    return json.dumps(char)[1:-1] if char > "\x7f" else f"\\u{ord(char):04x}"


@lru_cache(maxsize=4096)
def _written_term(term: str) -> str:
    if not is_iri(term):
        return term
    short = ns.prefixed(term)
    return short if short != term and re.fullmatch(r"[a-z]+:\w+", short) else f"<{term}>"


def packed_into_cells(texts: Iterable[str]) -> Iterator[str]:
    """Packs texts into as few cells as fit. A text too long for one becomes numbered parts."""
    cell = ""
    for text in texts:
        if len(text) > MAX_LENGTH:
            name = blake2b(text.encode(), digest_size=6).hexdigest()
            starts = range(0, len(text), MAX_LENGTH)
            for number, start in enumerate(starts, 1):
                piece = text[start : start + MAX_LENGTH]
                yield f"part {number} of {len(starts)} of {name} [{piece}]"
        elif len(cell) + len(text) > MAX_LENGTH:
            yield cell
            cell = text
        else:
            cell = f"{cell} {text}".lstrip()
    if cell:
        yield cell


def read_roundtrip_cells(cells: Iterable[tuple[Place, str]], report: Report) -> set[Statement]:
    """Reads the statements of the last column, given each cell's place and text."""
    whole = []
    parts: dict[tuple[str, int], dict[int, tuple[Place, str]]] = defaultdict(dict)
    for place, text in cells:
        if found := _NUMBERED_PART.fullmatch(text.strip()):
            parts[found[3], int(found[2])][int(found[1])] = place, found[4]
        else:
            whole.append((place, text.strip()))
    for (_, count), pieces in parts.items():
        places, texts = zip(*(pieces[number] for number in sorted(pieces)), strict=True)
        if len(pieces) == count:
            whole.append((places[0], "".join(texts)))
        else:
            remark = message(
                "export_parts_missing",
                "Cells that are not read, as rows with their other parts are gone",
            )
            report.remark(remark, *places)
    statements: set[Statement] = set()
    for place, text in whole:
        try:
            statements.update(_parse_statements(text))
        except ValueError:
            cause = message(
                "export_cell_changed",
                "this cell is not for editing, and was changed. Copy it from a new export.",
            )
            report.fault(cause, place)
    return statements


def _parse_statements(text: str) -> Iterator[Statement]:
    """Parses the output of `as_roundtrip_text`. Raises `ValueError` for anything else."""
    position = 0
    while position < len(text):
        terms: list[str] = []
        while len(terms) < 3 and (found := _TERM.match(text, position)):
            terms.append(_read_term(*found.groups("")))
            position = found.end()
        subject, predicate, value = terms
        if not (end := _END.match(text, position)) or subject[0] == '"' or not is_iri(predicate):
            raise ValueError
        position = end.end()
        yield subject, predicate, value


def _read_term(iri: str, blank: str, short: str, text: str, tag: str, datatype: str) -> str:
    if blank:
        return "_:" + re.sub(r"[^A-Za-z0-9]", lambda found: f"x{ord(found[0]):x}", blank[2:])
    if not text:
        return _iri(ns.unprefixed(short) if short else iri)
    if tag and not is_well_formed(tag):
        raise ValueError
    term = literal(json.loads(text), conventional_case(tag), datatype and _iri(datatype))
    term.encode()  # Refuses half a surrogate pair.
    return term


def _iri(text: str) -> str:
    iri: str = json.loads(f'"{text}"') if "\\" in text else text
    if iri_fault(iri):
        raise ValueError
    return iri
