"""The warning about labels and notes that a program has exported as its own data, such as JSON."""

import ast
import json
import re
from collections.abc import Iterator

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph
from ..labels import restate, texts
from ..languages import conventional_case, is_registered
from ..messages import message
from ..terms import Literal, literal, parse_literal
from ..wording import named_property
from .findings import Fault, SchemeGraph
from .texts import Text

_MAX_LENGTH = 20_000
_STRUCTURE = re.compile(r"""\s*(\{\s*u?["'].*\}|\[\s*(u?["']|\{).*\])\s*""", re.DOTALL)
_RDF_TERM = re.compile(r'\s*"([^"\\]+)"@([A-Za-z]{2,3}(?:-\w+)*)\s*')
_TEXT_KEYS = ("value", "text", "preflabel", "label", "literalform", "name", "title")
_LANGUAGE_KEYS = ("language", "lang", "xml:lang", "language_id", "languageid")
_JSON = ns.RDF + "JSON"
_EXAMPLE = ns.SKOS + "example"


def packed_texts(scheme: SchemeGraph) -> Iterator[Fault]:
    """A label or note is a text, and not JSON or the like with a text inside.

    An example may well be JSON, and so may any note in which no text is found.
    """
    for text in (*scheme.labels, *scheme.notes):
        if (data := _parsed(text.value)) is None:
            continue
        inside = _texts_in(data, text.value.language)
        is_wrapped = isinstance(data, dict) and {"id", "value"} == data.keys()
        if text.kind not in ns.LABELS and (
            not inside or (text.kind == _EXAMPLE and not is_wrapped)
        ):
            continue
        names = {"kind": named_property(text.kind), "resource": scheme.quoted(text.subject)}
        if inside:
            said = message(
                "packed_text",
                "The %(kind)s of %(resource)s is a program's data, with %(texts)s inside. "
                "Keep only the text.",
                texts=scheme.listed([literal(*each) for each in inside]),
                **names,
            )
        else:
            said = message(
                "packed_data",
                "The %(kind)s of %(resource)s is a program's data, and not a text. Type the text.",
                **names,
            )
        yield Fault(text.subject, said, [text.statement], _unpacking(scheme.graph, text, inside))


def _parsed(value: Literal) -> object:
    """The data that a text is, as JSON, as Python prints it, or as Turtle writes a text."""
    text = value.text
    if text.lstrip()[:1] not in '{["' or len(text) > _MAX_LENGTH or value.datatype == _JSON:
        return None
    if term := _RDF_TERM.fullmatch(text):
        return {"value": term[1], "language": term[2]}
    if not _STRUCTURE.fullmatch(text):
        return None
    try:
        return json.loads(text, strict=False)
    except (ValueError, RecursionError):
        pass
    try:
        return ast.literal_eval(text.strip())
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return None


def _texts_in(data: object, language: str) -> list[Literal]:
    """All the texts in some data, or none if it is not clear which of its values they are."""
    if isinstance(data, str):
        is_text = data.strip() and not re.search("[\ud800-\udfff]", data)
        return [Literal(data.strip(), language)] if is_text else []
    if isinstance(data, list):
        return _all_or_none([_texts_in(each, language) for each in data])
    if not isinstance(data, dict):
        return []
    said = {str(key).lower().lstrip("@"): value for key, value in data.items()}
    if keys := [key for key in _TEXT_KEYS if key in said]:
        tags = (said[key] for key in _LANGUAGE_KEYS if _is_tag(said.get(key)))
        own = conventional_case(next(tags, language))
        return _texts_in(said[keys[0]], own) if len(keys) == 1 else []
    # `id` is also the code of Indonesian.
    if "id" not in said and all(_is_tag(key) and len(key.partition("-")[0]) == 2 for key in said):
        return _all_or_none([_texts_in(x, conventional_case(tag)) for tag, x in said.items()])
    return []


def _is_tag(value: object) -> bool:
    return isinstance(value, str) and is_registered(value)


def _all_or_none(parts: list[list[Literal]]) -> list[Literal]:
    return list(dict.fromkeys(each for part in parts for each in part)) if all(parts) else []


def _unpacking(graph: Graph, text: Text, inside: list[Literal]) -> Difference | None:
    """The difference that puts the texts in the data's place, unless that breaks S13 or S14."""
    if not inside or (text.kind in ns.LABELS and _would_clash(graph, text, inside)):
        return None
    first, *more = (literal(*each) for each in inside)
    restated = restate(graph, text.subject, (text.kind, text.term), (text.kind, first))
    added = Difference.of(added=[(text.subject, text.kind, each) for each in more])
    return Difference.together([restated, added])


def _would_clash(graph: Graph, text: Text, inside: list[Literal]) -> bool:
    """The subject's other labels count both as they are and as they would be if unpacked too."""
    preferred = set(inside)
    for kind in ns.LABELS:
        for other in map(parse_literal, texts(graph, text.subject, kind)):
            if (kind, other) == (text.kind, text.value):
                continue
            forms = {other, *_texts_in(_parsed(other), other.language)}
            if kind != text.kind and forms.intersection(inside):
                return True
            preferred |= forms if kind == ns.PREF_LABEL else set()
    languages = [each.language for each in preferred]
    return text.kind == ns.PREF_LABEL and any(languages.count(x.language) > 1 for x in inside)
