"""The child program that updates a store, replacing only the subjects that have changed.

The default graph is stored too, because pyoxigraph's own union repeats a triple for each graph.
"""

import gzip
import io
from collections.abc import Iterator
from hashlib import blake2b
from itertools import groupby, islice

from pyoxigraph import BlankNode, DefaultGraph, NamedNode, Quad, RdfFormat, Store, parse

from .processes import orders

_LINES_AT_ONCE = 200_000
# A bulk load leaves a dozen files, however little is in them.
_FEW_LINES = 5000


def main() -> None:
    folder, changes = orders().get()
    store = Store(folder)
    loaded = sum(_update(store, NamedNode(name), old, new) for name, old, new in changes)
    store.flush()
    if loaded > _LINES_AT_ONCE:
        store.optimize()


def _update(store: Store, graph: NamedNode, old: str | None, new: str) -> int:
    """Take a graph from one gzipped N-Triples file to another. Returns the lines loaded."""
    new_lines = _remove_stale_and_yield_new(store, graph, old, new)
    ending, count = f" {graph} .\n".encode(), 0
    while lines := list(islice(new_lines, _LINES_AT_ONCE)):
        triples = b"".join(lines)
        # `bulk_load` would rename blank nodes, and a later update could not find them.
        quads = parse(triples + triples.replace(b" .\n", ending), RdfFormat.N_QUADS, lenient=True)
        (store.bulk_extend if len(lines) > _FEW_LINES else store.extend)(quads)
        count += len(lines)
    return count


def _remove_stale_and_yield_new(
    store: Store, graph: NamedNode, old: str | None, new: str
) -> Iterator[bytes]:
    """Remove changed and deleted subjects from the store, and yield the lines to be loaded."""
    before = {subject: _digest(lines) for subject, lines in _by_subject(old)}
    for subject, lines in _by_subject(new):
        if subject in before:
            if before.pop(subject) == _digest(lines):
                continue
            _remove_subject(store, graph, subject.decode())
        yield from lines
    for subject in before:
        _remove_subject(store, graph, subject.decode())


def _remove_subject(store: Store, graph: NamedNode, subject: str) -> None:
    """Remove a subject from a graph. The default graph keeps what another graph has too."""
    node = BlankNode(subject[2:]) if subject[0] == "_" else NamedNode(subject[1:-1])
    quads = list(store.quads_for_pattern(node, None, None))
    elsewhere = {x.triple for x in quads if x.graph_name not in (graph, DefaultGraph())}
    for quad in quads:
        if quad.graph_name == graph:
            store.remove(quad)
            if quad.triple not in elsewhere:
                store.remove(Quad(quad.subject, quad.predicate, quad.object))


def _by_subject(path: str | None) -> Iterator[tuple[bytes, list[bytes]]]:
    """Each subject of a file with its lines, which stand together as the file is sorted."""
    if path:
        with io.BufferedReader(gzip.GzipFile(path), 1 << 20) as file:
            for subject, lines in groupby(file, key=lambda line: line[: line.index(b" ")]):
                yield subject, list(lines)


def _digest(lines: list[bytes]) -> bytes:
    return blake2b(b"".join(lines), digest_size=16).digest()


if __name__ == "__main__":
    main()
