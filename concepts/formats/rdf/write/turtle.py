"""Writing Turtle for people to read: prefixes, one value a line, blank nodes and lists in place."""

from collections import Counter

from ....skos import namespaces as ns
from ....skos.graph import Graph
from ....skos.terms import is_blank
from .layout import ShortNames, properties_in_order, subjects_in_order

_INDENT = "    "
_MAX_NESTING = 8


def write_turtle(graph: Graph, first: str) -> bytes:
    return _Writer(graph).document(first)


class _Writer:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        own_prefix = {graph.namespace: ""} if graph.namespace else {}
        self.names = ShortNames(own_prefix | ns.PREFIX_OF, "<{}>")
        mentions = Counter(o for _, _, o in graph.statements if o[0] == "_")
        self.nestable = {node for node, count in mentions.items() if count == 1}
        self.nested: set[str] = set()

    def document(self, first: str) -> bytes:
        subjects = subjects_in_order(self.graph, first)
        blocks = []
        for subject in sorted(subjects, key=self.nestable.__contains__):
            if subject not in self.nested:
                self.nestable.discard(subject)
                name = subject if is_blank(subject) else self.names[subject]
                blocks.append(f"{name} {self._properties(subject, 1)} .\n".encode())
        prefixes = [f"@prefix {p}: <{iri}> .\n" for p, iri in sorted(self.names.used.items())]
        return b"\n".join(["".join(prefixes).encode(), *blocks])

    def _properties(self, subject: str, depth: int) -> str:
        indent = _INDENT * depth
        between_values = f",\n{indent}{_INDENT}"
        return f" ;\n{indent}".join(
            f"{'a' if predicate == ns.TYPE else self.names[predicate]} "
            + between_values.join(
                [x if x[0] == '"' and x[-1] != ">" else self._value(x, depth) for x in values]
            )
            for predicate, values in properties_in_order(self.graph, subject)
        )

    def _value(self, term: str, depth: int) -> str:
        if term[0] == '"':
            if term[-1] != ">":
                return term
            text, _, datatype = term[:-1].rpartition("^^<")
            return "true" if term == ns.TRUE else f"{text}^^{self.names[datatype]}"
        if term[0] != "_":
            return self.names[term]
        if term not in self.nestable or depth > _MAX_NESTING:
            self.nestable.discard(term)
            return term
        return self._nested(term, depth)

    def _nested(self, node: str, depth: int) -> str:
        cells = self.graph.list_cells(node)
        is_list = self._is_plain_list(cells)
        self.nested.update(cells if is_list else [node])
        self.nestable.difference_update(cells if is_list else [node])
        inner, outer = "\n" + _INDENT * (depth + 1), "\n" + _INDENT * depth
        if is_list:
            items = inner.join([self._value(item, depth + 1) for item in cells.values()])
            return f"({inner}{items}{outer})"
        properties = self._properties(node, depth + 1)
        return f"[{inner}{properties}{outer}]" if properties else "[]"

    def _is_plain_list(self, cells: dict[str, str]) -> bool:
        """Whether `( … )` says all that is said of these cells."""
        return (
            bool(cells)
            and (next(reversed(cells)), ns.REST, ns.NIL) in self.graph
            and all(cell in self.nestable and len(self.graph.about(cell)) == 2 for cell in cells)
        )
