"""Reading Turtle, N-Triples, RDF/XML and JSON-LD into a graph."""

import io
from dataclasses import dataclass, field
from itertools import islice

import pyoxigraph

from ...skos.blank_nodes import with_stable_blank_nodes
from ...skos.errors import ReadError
from ...skos.graph import Graph
from ...skos.messages import message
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
        self.source, self.characters_left = source, limits.MAX_CHARACTERS

    def __missing__(self, written: str) -> str:
        # Only a plain term is found this way. After a `KeyError`, the caller uses `of_node`.
        term = self.source.plain_term(written)
        self._keep(written, term)
        return term

    def of_node(self, node: object) -> str:
        if (written := str(node)) not in self:
            is_blank = isinstance(node, pyoxigraph.BlankNode)
            self._keep(written, f"_:{len(self)}" if is_blank else self.source.term(node))
        return self[written]

    def _keep(self, written: str, term: str) -> None:
        self[written] = term
        self.characters_left -= len(term)
        if self.characters_left < 0:
            cause = message(
                "too_many_characters",
                "written out, it has more than %(most)s characters.",
                most=limits.MAX_CHARACTERS,
            )
            raise ReadError(self.source.name, cause)


def read_rdf(data: bytes, file: str, base: str, encoding: str = "") -> Document:
    """Read a file of any of the four syntaxes. Relative IRIs are taken to be under `base`."""
    statements: set[Statement] = set()
    undefined_keys, graphs = set(), set()
    with RdfFile(io.BytesIO(data), file, base, encoding) as source:
        # Counted first, so that a refusal costs no memory. No statement is shorter than 2 bytes.
        most = limits.MAX_STATEMENTS
        if source.size > 2 * most and next(islice(source.quads(), most, None), None):
            cause = message(
                "too_many_statements",
                "it has more than %(most)s statements. Split it into parts.",
                most=most,
            )
            raise ReadError(file, cause)
        terms = _Terms(source)
        is_validated = source.syntax == pyoxigraph.RdfFormat.TURTLE
        for quad in source.quads():
            if is_validated:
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
            statements.add((terms.of_node(subject), terms.of_node(predicate), terms.of_node(value)))
            graphs.add(graph)
    document = Document(Graph(with_stable_blank_nodes(statements)), source.remarks)
    if undefined_keys:
        remark = message(
            "json_keys_without_uri",
            "Not read, because the file gives them no URI: %(keys)s.",
            keys=", ".join(sorted(undefined_keys)),
        )
        document.remarks.append(remark)
    if graphs - {pyoxigraph.DefaultGraph()}:
        remark = message(
            "graph_names_dropped", "The statements of named graphs are kept, without the names."
        )
        document.remarks.append(remark)
    return document
