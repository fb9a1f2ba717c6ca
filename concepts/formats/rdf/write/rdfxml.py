"""Writing RDF/XML, with one element for each subject and no nesting."""

import re

from ....skos import namespaces as ns
from ....skos.errors import NotExpressibleError
from ....skos.graph import Graph
from ....skos.messages import message
from ....skos.terms import is_blank, parse_literal
from .layout import properties_in_order, subjects_in_order

_LETTER = "A-Za-z_\xc0-\xd6\xd8-\xf6\xf8-\u0131\u0134-\u013e\u0141-\u0148\u014a-\u017e"
_LETTER += "\u03b1-\u03ce\u0410-\u044f\u4e00-\u9fa5"
_ASCII_NAME = "[A-Za-z_][A-Za-z_0-9.-]*$"
# Compiled only when needed, which takes longer than writing a small scheme.
_LOCAL_NAME = f"[{_LETTER}][{_LETTER}0-9.-]*$"
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_SYNTAX_NAMES = "RDF ID about bagID parseType resource nodeID datatype Description li"
_RESERVED = {ns.RDF + name for name in _SYNTAX_NAMES.split()}
_ELEMENT_TYPES = (ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES)


def write_rdfxml(graph: Graph, first: str) -> bytes:
    tags = _Tags()
    body = [_element(graph, each, tags).encode() for each in subjects_in_order(graph, first)]
    declarations = sorted(f'\n    xmlns:{p}="{_escaped(iri)}"' for iri, p in tags.prefix_of.items())
    head = f'<?xml version="1.0" encoding="utf-8"?>\n<rdf:RDF{"".join(declarations)}>\n'
    return b"".join([head.encode(), *body, b"</rdf:RDF>\n"])


class _Tags(dict[str, str]):
    """Maps an IRI to the name of an XML element, and notes the prefixes used."""

    def __init__(self) -> None:
        self.prefix_of = {ns.RDF: "rdf"}

    def __missing__(self, iri: str) -> str:
        name = re.search(_ASCII_NAME if iri.isascii() else _LOCAL_NAME, iri)
        if name is None or iri in _RESERVED:
            raise NotExpressibleError(
                message(
                    "property_not_expressible",
                    "RDF/XML has no way to write the property <%(uri)s>.",
                    uri=iri,
                )
            )
        namespace = iri[: name.start()]
        new_prefix = ns.PREFIX_OF.get(namespace, f"ns{len(self.prefix_of)}")
        self[iri] = f"{self.prefix_of.setdefault(namespace, new_prefix)}:{name[0]}"
        return self[iri]


def _element(graph: Graph, subject: str, tags: _Tags) -> str:
    kind = next((each for each in graph.objects(subject, ns.TYPE) if each in _ELEMENT_TYPES), None)
    tag = tags[kind] if kind else "rdf:Description"
    lines = [
        _property(subject, tags[predicate], value)
        for predicate, values in properties_in_order(graph, subject)
        for value in values
        if value != kind or predicate != ns.TYPE
    ]
    return f"  <{tag} {_reference('about', subject)}>\n{''.join(lines)}  </{tag}>\n"


def _property(subject: str, tag: str, term: str) -> str:
    if term[0] == "_":
        return f"    <{tag} {_reference('resource', term)}/>\n"
    if term[0] != '"':
        return f'    <{tag} rdf:resource="{term.replace("&", "&amp;")}"/>\n'
    text, language, datatype = parse_literal(term)
    if not text.isprintable() and (found := _NOT_IN_XML.search(text)):
        raise NotExpressibleError(
            message(
                "character_not_expressible",
                "RDF/XML has no way to write the character %(character)s in <%(uri)s>.",
                character=f"U+{ord(found[0]):04X}",
                uri=subject,
            )
        )
    if language:
        attribute = f' xml:lang="{language}"'
    else:
        attribute = f' rdf:datatype="{_escaped(datatype)}"' if datatype else ""
    return f"    <{tag}{attribute}>{_escaped(text)}</{tag}>\n"


def _reference(attribute: str, node: str) -> str:
    return f'rdf:nodeID="{node[2:]}"' if is_blank(node) else f'rdf:{attribute}="{_escaped(node)}"'


def _escaped(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace("\r", "&#13;")
