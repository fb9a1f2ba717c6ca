"""A resource's statements, sorted into the sections of its page."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from html import escape

from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext

from ...catalogue import lookup
from ...catalogue.hierarchy import in_tree_order
from ...catalogue.nodes import Node, in_order, nodes_with_uris
from ...formats.registry import FORMATS
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import TEXT_RESOURCES, texts
from ...skos.languages import best_language
from ...skos.terms import Literal, is_iri, is_literal, language_of, parse_literal
from ...skos.wording import Wording, property_name
from .links import Namer, language_label, outside_link, source_name, text_html

Fact = tuple[str, list[SafeString]]

_RELATIONS = (ns.BROADER, ns.NARROWER, ns.RELATED)
_IN_OWN_SECTIONS = {
    *(*ns.LABELS, *ns.XL_LINKS.values(), *_RELATIONS, *ns.MAPPINGS),
    *(
        ns.MEMBER,
        ns.MEMBER_LIST,
        ns.SUBORDINATE_ARRAY,
        ns.DEPRECATED,
        ns.REPLACED_BY,
        ns.HAS_TOP_CONCEPT,
    ),
}
_OBVIOUS_TYPES = (ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES)
_HIDDEN = {ns.HIDDEN_LABEL, ns.XL_LINKS[ns.HIDDEN_LABEL]}


def heading(predicate: str) -> str:
    """A property's name as a heading, in the language of the interface."""
    name = property_name(predicate)
    return name if ":" in name else capfirst(gettext(name))


class Facts:
    """The sections of the page about one resource, as HTML for the template."""

    def __init__(self, namer: Namer, graph: Graph, uri: str) -> None:
        self.namer, self.graph, self.uri = namer, graph, uri
        self.properties = graph.properties(uri)
        self.wording = Wording(graph, namer.languages.order)

    @cached_property
    def held(self) -> Mapping[str, Node]:
        """The scheme's own resources that this one's statements name, by URI."""
        tops = self.properties.get(ns.HAS_TOP_CONCEPT, ())
        named = {o for _, p, o in self.graph.statements if is_iri(o) and p != ns.TYPE}
        named = named.union(self.graph.collections_of.get(self.uri, ())).difference(tops)
        return nodes_with_uris(self.namer.scheme, named)

    def nodes(self, predicate: str) -> list[Node]:
        return self._in_order(self.properties.get(predicate, ()), predicate)

    def _in_order(self, terms: Iterable[str], predicate: str) -> list[Node]:
        found = [self.held[x] for x in terms if x in self.held]
        scheme, languages = self.namer.scheme, self.namer.languages
        uris = [node.uri for node in in_order(found, languages, scheme.release.order)]
        if predicate == ns.NARROWER:
            uris = in_tree_order(scheme, self.uri, uris, languages)
        return [self.held[uri] for uri in uris]

    def value(self, term: str) -> SafeString:
        """A term as HTML: a link within the scheme, a link to another site, or a text."""
        if term in self.held:
            return self.namer.link(self.held[term])
        text = self.wording.value(term)
        if is_iri(term):
            return outside_link(term, text.text if text.text != term else "")
        return SafeString(text_html(text, marked=bool(text.language)))

    def values(self, terms: Iterable[str], predicate: str = "") -> list[SafeString]:
        """Terms as HTML, with the scheme's own resources first and in order."""
        given = list(terms)
        own = self._in_order(given, predicate)
        return [*map(self.namer.link, own), *(self.value(x) for x in given if x not in self.held)]

    def best_texts(self, *predicates: str) -> list[SafeString]:
        """The texts in the best language, of the first of these properties that has any."""
        terms = next(filter(None, (texts(self.graph, self.uri, each) for each in predicates)), ())
        best = best_language(map(language_of, terms), self.namer.languages.order) if terms else ""
        return [self.namer.text(parse_literal(x)) for x in terms if language_of(x) == best]

    @property
    def successors(self) -> list[SafeString]:
        return [self._link_in_any_scheme(term) for term in self.properties.get(ns.REPLACED_BY, ())]

    @property
    def notes(self) -> list[tuple[str, list[SafeString], list[SafeString]]]:
        """Each kind of note: its heading, its texts in the best language, and those in others."""
        found = []
        for kind in ns.NOTES:
            if kind in self.properties:
                best = self.best_texts(kind)
                all_texts = (
                    self.namer.text(parse_literal(x)) for x in texts(self.graph, self.uri, kind)
                )
                without_text = [x for x in self.properties[kind] if not self._holds_a_text(kind, x)]
                others = [x for x in all_texts if x not in best]
                found.append((heading(kind), best + self.values(without_text), others))
        return found

    @property
    def labels(self) -> list[tuple[str, SafeString, SafeString]]:
        """For each language, its name and its preferred and alternative labels."""
        by_language: dict[str, dict[str, list[Literal]]] = defaultdict(lambda: defaultdict(list))
        for kind in (ns.PREF_LABEL, ns.ALT_LABEL):
            for label in map(parse_literal, texts(self.graph, self.uri, kind)):
                by_language[label.language][kind].append(label)
        chosen = self.namer.languages.chosen
        named = {
            tag: capfirst(language_label(tag)) if tag else gettext("No language")
            for tag in by_language
        }
        return [
            (
                named[tag],
                _labels_html(by_language[tag][ns.PREF_LABEL]),
                _labels_html(by_language[tag][ns.ALT_LABEL]),
            )
            for tag in sorted(by_language, key=lambda tag: (tag != chosen, not tag, named[tag]))
        ]

    @property
    def relations(self) -> list[Fact]:
        found = [
            (heading(x), self.values(self.properties[x], x))
            for x in _RELATIONS
            if x in self.properties
        ]
        if guides := self._listed(self.properties.get(ns.SUBORDINATE_ARRAY, ())):
            found.append((gettext("Guide terms"), self.values(guides)))
        if collections := self._listed(self.graph.collections_of.get(self.uri, ())):
            found.append((gettext("In collection"), self.values(collections)))
        return found

    def _listed(self, collections: Iterable[str]) -> list[str]:
        """These collections, without the arrays that only hold an order."""
        return [x for x in collections if x in self.held and self.held[x].shelf != "orders"]

    @property
    def is_ordered(self) -> bool:
        return edits.is_ordered(self.graph, self.uri)

    @cached_property
    def members(self) -> list[SafeString]:
        members = self.graph.members(self.uri)
        return list(map(self.value, members)) if self.is_ordered else self.values(members)

    @property
    def mappings(self) -> list[Fact]:
        return [
            (
                heading(kind),
                [outside_link(x, source_name(x)) if is_iri(x) else self.value(x) for x in terms],
            )
            for kind in ns.MAPPINGS
            if (terms := self.properties.get(kind))
        ]

    def others(self, but: Sequence[str] = ()) -> list[Fact]:
        """The statements that no other section shows, except for the properties in `but`."""
        scheme_uri, found = self.namer.scheme.scheme.uri, []
        for predicate, terms in self.properties.items():
            if predicate not in _IN_OWN_SECTIONS and predicate not in (*ns.NOTES, *but):
                obvious = _OBVIOUS_TYPES if predicate == ns.TYPE else ()
                if predicate in (ns.IN_SCHEME, ns.TOP_CONCEPT_OF):
                    obvious = (scheme_uri,)  # type: ignore[assignment]
                if shown := [term for term in terms if term not in obvious]:
                    found.append((heading(predicate), self.values(shown)))
        return found

    @property
    def json_ld(self) -> SafeString:
        """The JSON-LD for the page's head, without hidden labels and safe in a script element."""
        graph = self.graph
        if hidden := [each for each in graph.statements if each[1] in _HIDDEN]:
            graph = Graph(graph.statements.difference(graph.with_parts(hidden)))
        text = FORMATS["jsonld"].write(graph, self.uri).decode()
        for char in "<>&":
            text = text.replace(char, f"\\u{ord(char):04x}")
        return SafeString(text)

    def _holds_a_text(self, kind: str, term: str) -> bool:
        return is_literal(term) or any(
            map(is_literal, self.graph.objects(term, TEXT_RESOURCES[kind][1]))
        )

    def _link_in_any_scheme(self, term: str) -> SafeString:
        """A term as HTML, with a link to its page if any scheme here publishes it."""
        found = lookup.find(term) if is_iri(term) and term not in self.held else None
        if found is None:
            return self.value(term)
        other = Namer(found[0], self.namer.reader)
        if found[1].kind == "scheme":
            return SafeString(f'<a href="{escape(other.home)}">{other.title_html}</a>')
        return other.link(found[1])


def _labels_html(labels: list[Literal]) -> SafeString:
    return SafeString(" · ".join(text_html(label, marked=False) for label in labels))
