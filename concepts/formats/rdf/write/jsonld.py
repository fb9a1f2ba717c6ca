"""Writing flat JSON-LD with its context inside, one resource a line."""

import json
from collections.abc import Mapping

from ....skos import namespaces as ns
from ....skos.graph import Graph
from ....skos.terms import is_literal
from .layout import ShortNames, properties_in_order, subjects_in_order


def write_jsonld(graph: Graph, first: str) -> bytes:
    writer = _Writer(ns.PREFIX_OF)
    document = writer.document(graph, first)
    # A prefix would change the meaning of an IRI such as `<skos:Concept>`, typed by mistake.
    iris = (*graph.by_subject, *writer.names, *writer.targets)
    if clashes := {iri.partition(":")[0] for iri in iris} & ns.PREFIXES.keys():
        safe = {iri: prefix for iri, prefix in ns.PREFIX_OF.items() if prefix not in clashes}
        return _Writer(safe).document(graph, first)
    return document


class _Writer:
    """Joins the JSON from strings: a literal's text is quoted already, and IRIs need no escapes."""

    def __init__(self, prefix_of: Mapping[str, str]) -> None:
        self.names = ShortNames(prefix_of, "{}")
        self.targets: set[str] = set()

    def document(self, graph: Graph, first: str) -> bytes:
        subjects = subjects_in_order(graph, first)
        nodes = [f"{self._node(graph, x)}{',' * (x != subjects[-1])}\n".encode() for x in subjects]
        context = json.dumps(dict(sorted(self.names.used.items())), ensure_ascii=False)
        return b"".join([f'{{\n"@context": {context},\n"@graph": [\n'.encode(), *nodes, b"]\n}\n"])

    def _node(self, graph: Graph, subject: str) -> str:
        members = [f'"@id": "{subject}"']
        for predicate, terms in properties_in_order(graph, subject):
            if predicate == ns.TYPE and not any(map(is_literal, terms)):
                key, values = "@type", [f'"{self.names[term]}"' for term in terms]
            else:
                key, values = self.names[predicate], list(map(self._value, terms))
            members.append(
                f'"{key}": [{", ".join(values)}]' if terms[1:] else f'"{key}": {values[0]}'
            )
        return f"{{{', '.join(members)}}}"

    def _value(self, term: str) -> str:
        if term[0] != '"':
            self.targets.add(term)
            return f'{{"@id": "{term}"}}'
        text, _, suffix = term.rpartition('"')
        if not suffix:
            return term
        if suffix[0] == "@":
            return f'{{"@value": {text}", "@language": "{suffix[1:]}"}}'
        return f'{{"@value": {text}", "@type": "{self.names[suffix[3:-1]]}"}}'
