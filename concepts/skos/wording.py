"""Properties and values in an editor's words."""

from collections.abc import Sequence
from dataclasses import dataclass

from . import namespaces as ns
from .graph import Graph
from .labels import best_text, display_label
from .messages import gettext_noop, joined, message
from .terms import Literal, is_blank, is_literal, parse_literal, text_of

_DUBLIN_CORE = (
    gettext_noop("title"),
    gettext_noop("description"),
    gettext_noop("creator"),
    gettext_noop("contributor"),
    gettext_noop("publisher"),
    gettext_noop("rights"),
    gettext_noop("subject"),
    gettext_noop("source"),
    gettext_noop("date"),
    gettext_noop("language"),
)
_PROPERTY_NAMES = {
    ns.TYPE: gettext_noop("type"),
    ns.PREF_LABEL: gettext_noop("preferred label"),
    ns.ALT_LABEL: gettext_noop("alternative label"),
    ns.HIDDEN_LABEL: gettext_noop("hidden label"),
    ns.LITERAL_FORM: gettext_noop("label text"),
    ns.VALUE: gettext_noop("text"),
    ns.NOTATION: gettext_noop("notation"),
    ns.DEFINITION: gettext_noop("definition"),
    ns.SCOPE_NOTE: gettext_noop("scope note"),
    ns.SKOS + "example": gettext_noop("example"),
    ns.SKOS + "note": gettext_noop("note"),
    ns.SKOS + "historyNote": gettext_noop("history note"),
    ns.SKOS + "editorialNote": gettext_noop("editorial note"),
    ns.SKOS + "changeNote": gettext_noop("change note"),
    ns.BROADER: gettext_noop("broader concept"),
    ns.NARROWER: gettext_noop("narrower concept"),
    ns.RELATED: gettext_noop("related concept"),
    ns.EXACT_MATCH: gettext_noop("exact match"),
    ns.CLOSE_MATCH: gettext_noop("close match"),
    ns.BROAD_MATCH: gettext_noop("broad match"),
    ns.NARROW_MATCH: gettext_noop("narrow match"),
    ns.RELATED_MATCH: gettext_noop("related match"),
    ns.IN_SCHEME: gettext_noop("in scheme"),
    ns.TOP_CONCEPT_OF: gettext_noop("top concept of"),
    ns.HAS_TOP_CONCEPT: gettext_noop("top concept"),
    ns.MEMBER: gettext_noop("member"),
    ns.MEMBER_LIST: gettext_noop("members in order"),
    ns.SUPER_ORDINATE: gettext_noop("stands under"),
    ns.SUBORDINATE_ARRAY: gettext_noop("arrangement of the narrower concepts"),
    ns.DEPRECATED: gettext_noop("deprecated"),
    ns.REPLACED_BY: gettext_noop("replaced by"),
    ns.LICENSE: gettext_noop("licence"),
    ns.VERSION_OF: gettext_noop("version of"),
    ns.DCT + "created": gettext_noop("created"),
    ns.DCT + "modified": gettext_noop("modified"),
    ns.DCT + "issued": gettext_noop("issued"),
    ns.RDFS + "label": gettext_noop("label"),
    ns.RDFS + "comment": gettext_noop("comment"),
    **{space + name: name for name in _DUBLIN_CORE for space in (ns.DC, ns.DCT)},
}
_PROPERTY_NAMES |= {link: _PROPERTY_NAMES[plain] for plain, link in ns.XL_LINKS.items()}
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
        return text if text == term else in_quotes(text)

    def _resource(self, node: str) -> Literal:
        if text := best_text(self.graph, node, (ns.VALUE, ns.LITERAL_FORM), self.languages):
            return text
        if is_blank(node):
            parts = [text_of(o) for _, _, o in self.graph.about(node) if not is_blank(o)]
            return Literal(" · ".join(parts) or message("unnamed", "(an unnamed resource)"))
        label = display_label(self.graph, node, self.languages)
        is_vocabulary_term = label.text == node and node.startswith((ns.SKOS, ns.SKOSXL, ns.OWL))
        return Literal(ns.prefixed(node)) if is_vocabulary_term else label
