"""How large and how deep a file may be. docs/files.md states these."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate

from ..skos import namespaces as ns
from ..skos.derive import relation, roots
from ..skos.errors import ReadError
from ..skos.graph import Graph, reachable
from ..skos.messages import message

MAX_STATEMENTS = 5_000_000
MAX_JSON_BYTES = 150 * 1024 * 1024
"""The size of JSON-LD. It is lower than for other syntaxes, which are parsed as a stream."""
MAX_CHARACTERS = 300_000_000
"""The length of all different terms together, once prefixes and entities are written out."""
MAX_NESTING = 2000
MAX_LEVELS = 5000
MAX_TEXT = 16 * 1024 * 1024
MAX_JSON_NESTING = 200
MAX_JSON_VALUES = 10_000_000
"""The keys and values of JSON-LD, whose parser holds each once for every object around it."""

_NOT_STRUCTURE = re.compile(r'""".*?"""|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|<[^<>\s]*>|#[^\n]*', re.DOTALL)
_JSON_BRACKET = re.compile(r"([][{}])")
_BRACKET = re.compile(r"[][(){}]|<<|>>")


def nested_too_deeply(file: str, line: int | None = None, most: int = MAX_NESTING) -> ReadError:
    cause = message("nested_too_deeply", "it is nested more than %(most)s levels deep.", most=most)
    return ReadError(file, cause, line)


def text_too_long(file: str, line: int | None = None) -> ReadError:
    cause = message(
        "file_text_too_long",
        "one of its texts or names is longer than %(megabytes)s MB.",
        megabytes=MAX_TEXT >> 20,
    )
    return ReadError(file, cause, line)


def bounded_turtle(pieces: Iterable[str], file: str) -> Iterator[str]:
    """Pass on the pieces of a Turtle file, and refuse it once it is past a limit."""
    depth = token_length = 0
    for piece in pieces:
        token_length = 0 if any(mark in piece for mark in '\n"<;') else token_length + len(piece)
        if token_length > MAX_TEXT:
            raise text_too_long(file)
        brackets = _BRACKET.findall(_NOT_STRUCTURE.sub("", piece))
        depths = list(
            accumulate((1 if each[0] in "[({<" else -1 for each in brackets), initial=depth)
        )
        if max(depths) > MAX_NESTING:
            raise nested_too_deeply(file)
        depth = max(depths[-1], 0)
        yield piece


def bounded_json(pieces: Iterable[str], file: str) -> Iterator[str]:
    """Pass on the pieces of a JSON file, and refuse it once it is past a limit."""
    # For each open bracket: the values before it, and the most that is held for one inside it.
    levels, values, is_in_text, backslash = [[0, 0]], 0, False, ""
    for piece in pieces:
        plain = (backslash + piece).replace("\\\\", "").replace('\\"', "")
        parts, backslash = plain.split('"'), "\\" * plain.endswith("\\")
        structure, is_in_text = "".join(parts[is_in_text::2]), is_in_text == len(parts) % 2
        for token in _JSON_BRACKET.split(structure):
            if token in ("{", "["):
                levels.append([values, 0])
                values += 1
                if len(levels) - 1 > MAX_JSON_NESTING:
                    raise nested_too_deeply(file, most=MAX_JSON_NESTING)
            elif token in ("}", "]") and levels[1:]:
                before, inner = levels.pop()
                levels[-1][1] = max(levels[-1][1], inner + (values - before) * (token == "}"))
            else:
                values += token.count(",") + token.count(":")
        if max(values, levels[0][1]) > MAX_JSON_VALUES:
            cause = message(
                "too_many_json_values",
                "it has more than %(most)s keys and values, counted at each level. Convert it to"
                " Turtle.",
                most=MAX_JSON_VALUES,
            )
            raise ReadError(file, cause)
        yield piece


def check_levels(graph: Graph, file: str) -> None:
    """Refuse a hierarchy of more than `MAX_LEVELS` levels."""
    links = graph.having(ns.BROADER, ns.NARROWER)
    if len(links) < MAX_LEVELS:
        return
    tree = Graph(relation(*link) for link in links)
    nodes = dict.fromkeys(term for child, _, parent in tree for term in (child, parent))
    came_from = reachable(roots(tree, nodes), lambda node: tree.subjects(ns.BROADER, node))
    node: str | None = next(reversed(came_from))
    for _ in range(MAX_LEVELS):
        if node is None or (node := came_from[node]) is None:
            return
    cause = message(
        "too_many_levels", "its hierarchy has more than %(most)s levels.", most=MAX_LEVELS
    )
    raise ReadError(file, cause)
