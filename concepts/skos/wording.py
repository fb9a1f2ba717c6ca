"""Properties and values in an editor's words."""

from collections.abc import Sequence
from dataclasses import dataclass

from . import namespaces as ns
from .fields import definitions
from .fields.built_in import NAMES
from .fields.field import KIND_NAMES, name_in_words
from .graph import Graph
from .labels import best_text, display_label
from .messages import joined, message
from .terms import Literal, is_blank, is_iri, is_literal, parse_literal, text_of

_PROPERTY_NAMES = NAMES | definitions.NAMES
_FIRST_PREDICATES = (
    ns.TYPE,
    ns.TITLE,
    *ns.LABELS,
    ns.NOTATION,
    ns.DEPRECATED,
    ns.REPLACED_BY,
    ns.DESCRIPTION,
    *ns.NOTES,
    ns.BROADER,
    ns.NARROWER,
    ns.RELATED,
    *ns.MAPPINGS,
)
_RANKS = {predicate: rank for rank, predicate in enumerate(_FIRST_PREDICATES)}


def predicate_rank(predicate: str) -> int:
    """A predicate's place in a listing: type, labels, notes and relations, and then the rest."""
    return _RANKS.get(predicate, len(_RANKS))


def property_name(predicate: str) -> str:
    """A property's name in English, which is also the key of its translations."""
    return _PROPERTY_NAMES.get(predicate) or ns.prefixed(predicate)


def named_property(predicate: str) -> str:
    """A property's name in the reader's language, for use in a message."""
    name = _PROPERTY_NAMES.get(predicate)
    return message("property", name) if name else ns.prefixed(predicate)


def in_quotes(text: str) -> str:
    """A text in the quotation marks of the reader's language."""
    return message("quoted", '"%(text)s"', text=text)


@dataclass(frozen=True)
class Wording:
    """Turns a graph's terms into text for readers, with labels in the best of these languages."""

    graph: Graph
    languages: Sequence[str] = ()

    def value(self, term: str) -> Literal:
        """A literal's text, a list's items, a note's or label's text, or a resource's label."""
        if is_literal(term):
            return parse_literal(term)
        heads = self.graph.objects(term, ns.MEMBER_LIST) if is_blank(term) else ()
        if cells := self.graph.list_cells(heads[0] if heads else term):
            return Literal(joined(self._resource(item).text for item in cells.values()))
        return self._resource(term)

    def quoted(self, term: str) -> str:
        """A text or label in quotation marks, or a bare URI."""
        text = self.value(term).text
        if text == term:
            return text
        if is_iri(term) and len(self.languages) > 1:
            # By the URI, a page finds the label in its reader's language.
            return message("quoted", '"%(text)s"', text=text, uri=term)
        return in_quotes(text)

    def shapes_of(self, predicate: str) -> list[str]:
        """The nodes that define a property as a field."""
        if not self.graph.subjects(definitions.PATH, predicate):
            return []
        return [shape for shape, uri in definitions.shapes_in(self.graph) if uri == predicate]

    def field_label(self, predicate: str) -> str:
        """What editors call a property. It is empty where `property_name` says that."""
        for shape in self.shapes_of(predicate):
            if label := best_text(self.graph, shape, [definitions.NAME], self.languages):
                return label.text
        if predicate in _PROPERTY_NAMES:
            return ""
        label = best_text(self.graph, predicate, (ns.PREF_LABEL, ns.LABEL), self.languages)
        return label.text if label else name_in_words(predicate)

    def _resource(self, node: str) -> Literal:
        if text := best_text(self.graph, node, (ns.VALUE, ns.LITERAL_FORM), self.languages):
            return text
        if label := best_text(self.graph, node, [definitions.NAME], self.languages):
            return label
        if is_blank(node):
            parts = [text_of(o) for _, _, o in self.graph.about(node) if not is_blank(o)]
            return Literal(" · ".join(parts) or message("unnamed", "(an unnamed resource)"))
        if node in definitions.KINDS:
            return Literal(message("kind_of_value", KIND_NAMES[definitions.KINDS[node]]))
        label = display_label(self.graph, node, self.languages)
        is_vocabulary_term = label.text == node and node.startswith((ns.SKOS, ns.SKOSXL, ns.OWL))
        return Literal(ns.prefixed(node)) if is_vocabulary_term else label
