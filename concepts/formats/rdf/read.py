"""Turtle, N-Triples, RDF/XML and JSON-LD into a graph."""

import io
from dataclasses import dataclass, field
from itertools import islice

import pyoxigraph

from ...skos.blank_nodes import with_stable_blank_nodes
from ...skos.errors import ReadError
from ...skos.graph import Graph
from ...skos.terms import Statement
from .. import limits
from .stream import RdfFile


@dataclass
class Document:
    """What a file states, and what its reader should know about how it was read."""

    graph: Graph
    remarks: list[str] = field(default_factory=list)


class _Terms(dict[str, str]):
    """Maps a term as N-Triples writes it to ours. Each is worked out once.

    Blank nodes are numbered, as the parser's names are random.
    """

    def __init__(self, source: RdfFile) -> None:
        self.source, self.room = source, limits.MAX_CHARACTERS

    def __missing__(self, written: str) -> str:
        # Only a plain one is found this way. A key error says that the node itself is needed.
        term = self.source.plain_term(written)
        self._keep(written, term)
        return term

    def of(self, node: object) -> str:
        if (written := str(node)) not in self:
            is_blank = isinstance(node, pyoxigraph.BlankNode)
            self._keep(written, f"_:{len(self)}" if is_blank else self.source.term(node))
        return self[written]

    def _keep(self, written: str, term: str) -> None:
        self[written] = term
        self.room -= len(term)
        if self.room < 0:
            cause = f"written out, it has more than {limits.MAX_CHARACTERS:,} characters."
            raise ReadError(self.source.name, cause)


def read_rdf(data: bytes, file: str, base: str, encoding: str = "") -> Document:
    """Read a file of any of the four syntaxes. Relative IRIs are taken to be under `base`."""
    statements: set[Statement] = set()
    undefined_keys, graphs = set(), set()
    with RdfFile(io.BytesIO(data), file, base, encoding) as source:
        # Counted first, so that a refusal costs no memory. No statement is shorter than 2 bytes.
        most = limits.MAX_STATEMENTS
        if source.size > 2 * most and next(islice(source.quads(), most, None), None):
            raise ReadError(file, f"it has more than {most:,} statements. Split it into parts.")
        terms = _Terms(source)
        is_checked = source.syntax == pyoxigraph.RdfFormat.TURTLE
        for quad in source.quads():
            if is_checked:
                # One string costs far less than three objects.
                s, p, o = str(quad).split(" ", 2)
                try:
                    statements.add((terms[s], terms[p], terms[o]))
                    continue
                except KeyError:
                    pass
            subject, predicate, value, graph = quad
            if ":" not in predicate.value:
                undefined_keys.add(predicate.value)
                continue
            statements.add((terms.of(subject), terms.of(predicate), terms.of(value)))
            graphs.add(graph)
    document = Document(Graph(with_stable_blank_nodes(statements)), source.remarks)
    if undefined_keys:
        keys = ", ".join(sorted(undefined_keys))
        document.remarks.append(f"Not read, because the file gives them no URI: {keys}.")
    if graphs - {pyoxigraph.DefaultGraph()}:
        document.remarks.append("The statements of named graphs are kept, without the names.")
    return document
