"""An editor's definition of a field, as statements of the scheme.

So definitions have history, and go wherever the scheme's files go. Each is a SHACL property shape
without a target, since the property may be somebody else's, and another scheme may narrow it
differently.
"""

from collections.abc import Iterator
from uuid import NAMESPACE_URL, uuid5

from .. import namespaces as ns
from ..graph import Graph, is_true
from ..labels import texts
from ..messages import gettext_noop
from ..terms import Statement, is_iri, literal, parse_literal, text_of
from .field import Field, Kind

_SCHEMA = "http://schema.org/"
PATH, NAME = ns.SH + "path", ns.SH + "name"
_MIN_COUNT, _MAX_COUNT = ns.SH + "minCount", ns.SH + "maxCount"
_UNIQUE_LANGUAGE = ns.SH + "uniqueLang"
_KIND, _CODE_LIST = _SCHEMA + "rangeIncludes", "http://purl.org/linked-data/cube#codeList"
_ONE = literal("1", datatype=ns.XSD + "integer")

NAMES = {
    PATH: gettext_noop("field for the property"),
    NAME: gettext_noop("label of the field"),
    _KIND: gettext_noop("kind of value"),
    _MIN_COUNT: gettext_noop("values at least"),
    _MAX_COUNT: gettext_noop("values at most"),
    _UNIQUE_LANGUAGE: gettext_noop("one value in a language"),
    _CODE_LIST: gettext_noop("concepts of"),
}
"""The predicates of a definition, each with its name in the history."""
FLAGS = {
    _MIN_COUNT: gettext_noop("required"),
    _MAX_COUNT: gettext_noop("only one value"),
    _UNIQUE_LANGUAGE: NAMES[_UNIQUE_LANGUAGE],
}
"""What some of them mean with the value that a definition gives them."""

_CLASSES = {
    Kind.TEXT: ns.RDF + "langString",
    Kind.STRING: _SCHEMA + "Text",
    Kind.NUMBER: _SCHEMA + "Number",
    Kind.DATE: _SCHEMA + "Date",
    Kind.BOOLEAN: _SCHEMA + "Boolean",
    Kind.LINK: _SCHEMA + "URL",
    Kind.IMAGE: _SCHEMA + "ImageObject",
    Kind.CONCEPT: _SCHEMA + "DefinedTerm",
}
KINDS = {uri: kind for kind, uri in _CLASSES.items()}


def shapes_in(graph: Graph) -> Iterator[tuple[str, str]]:
    """Each definition's node, with the property that it defines."""
    for shape, _, uri in graph.having(PATH):
        if is_iri(uri) and any(each in KINDS for each in graph.objects(shape, _KIND)):
            yield shape, uri


def defined_in(graph: Graph) -> Iterator[Field]:
    """The fields that a graph defines, without what they refine."""
    for shape, uri in shapes_in(graph):
        said = graph.properties(shape)
        is_single = "1" in map(text_of, said.get(_MAX_COUNT, ())) or any(
            map(is_true, said.get(_UNIQUE_LANGUAGE, ()))
        )
        yield Field(
            uri,
            next(KINDS[each] for each in said[_KIND] if each in KINDS),
            {x.language: x.text for x in map(parse_literal, texts(graph, shape, NAME))},
            many=not is_single,
            required=any(text_of(each) != "0" for each in said.get(_MIN_COUNT, ())),
            scheme=next(filter(is_iri, said.get(_CODE_LIST, ())), ""),
            is_defined=True,
        )


def stated_definition(graph: Graph, uri: str) -> list[Statement]:
    """The statements by which a graph defines the field of this property."""
    return [x for shape, path in shapes_in(graph) if path == uri for x in graph.about(shape)]


def as_statements(field: Field, scheme: str) -> list[Statement]:
    """A field's definition. Its node is the same each time, so a change to it is small."""
    said = [(ns.TYPE, ns.SH + "PropertyShape"), (PATH, field.uri), (_KIND, _CLASSES[field.kind])]
    said += [(NAME, literal(text, language)) for language, text in field.labels.items()]
    if not field.many:
        said.append((_UNIQUE_LANGUAGE, ns.TRUE) if field.kind == Kind.TEXT else (_MAX_COUNT, _ONE))
    if field.required:
        said.append((_MIN_COUNT, _ONE))
    if field.scheme:
        said.append((_CODE_LIST, field.scheme))
    shape = uuid5(NAMESPACE_URL, f"{scheme} {field.uri}").urn
    return [(shape, predicate, value) for predicate, value in said]
