"""Writing N-Triples, in sorted lines."""

import io

from ....skos.graph import Graph

_NOT_IRI = '"_'


def write_ntriples(graph: Graph, _first: str) -> bytes:
    document = io.BytesIO()
    document.writelines(
        f"{s if s[0] == '_' else f'<{s}>'} <{p}> {o if o[0] in _NOT_IRI else f'<{o}>'} .\n".encode()
        for s, p, o in graph
    )
    return document.getvalue()
