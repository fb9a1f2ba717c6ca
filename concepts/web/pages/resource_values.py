"""The values and headings of one resource's page, each as HTML."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from functools import cached_property
from html import escape

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext

from ...catalogue import lookup
from ...catalogue.hierarchy import in_order_of
from ...catalogue.nodes import Node, in_order
from ...catalogue.schemes import Published
from ...skos import namespaces as ns
from ...skos.fields.field import name_in_words
from ...skos.graph import Graph
from ...skos.labels import best_text, display_label, texts
from ...skos.languages import best_language
from ...skos.terms import Literal, is_iri, is_literal, language_of, parse_literal
from ...skos.wording import Wording, property_name
from . import literals
from .links import Namer, is_web_address, outside_link, text_html

_TO_MOVED_CONCEPTS = (ns.REPLACED_BY, ns.BROAD_MATCH, ns.NARROW_MATCH, ns.RELATED_MATCH)


def heading(predicate: str) -> str:
    """A property's name as a heading, in the language of the interface."""
    name = property_name(predicate)
    return name if ":" in name else capfirst(gettext(name))


def field_label(namer: Namer, predicate: str) -> Literal | None:
    """The label of a property that is a field, also in a language that the concepts lack."""
    field = namer.scheme.fields.get(predicate)
    return field.label((*namer.reader.wanted[:1], *namer.languages.order)) if field else None


class Values:
    """Turns the terms of a resource's description into HTML for one reader."""

    def __init__(self, namer: Namer, graph: Graph, uri: str) -> None:
        self.namer, self.graph, self.uri = namer, graph, uri
        self.properties = graph.properties(uri)
        self.wording = Wording(graph, namer.languages.order)

    @cached_property
    def _named(self) -> lookup.Named:
        tops = self.properties.get(ns.HAS_TOP_CONCEPT, ())
        named = {o for _, p, o in self.graph.statements if is_iri(o) and p != ns.TYPE}
        named = named.union(self.graph.collections_of.get(self.uri, ())).difference(tops)
        return self.namer.named(named)

    @cached_property
    def held(self) -> Mapping[str, Node]:
        """The scheme's own resources that this one's statements name, by URI."""
        return self._named.own

    @cached_property
    def elsewhere(self) -> Mapping[str, tuple[Published, Node]]:
        """The resources of other schemes here that this one's statements name, by URI."""
        return self._named.elsewhere

    @cached_property
    def awaited(self) -> set[str]:
        """The successors, matches and members that will not answer until they are published."""
        named = [x for each in _TO_MOVED_CONCEPTS for x in self.properties.get(each, ())]
        unknown = {*named, *self.graph.members(self.uri)} - {*self.held, *self.elsewhere}
        return lookup.awaited(list(filter(is_iri, unknown)))

    @property
    def modified(self) -> datetime:
        """When the page last changed, which it does with the labels of other schemes too."""
        return max([self.namer.scheme.modified, *(x.modified for x, _ in self.elsewhere.values())])

    def heading(self, predicate: str) -> str:
        """A property's heading: its field's label, if it has one."""
        field = self.namer.scheme.fields.get(predicate)
        if field and field.name and not field.labels:
            return capfirst(gettext(field.name))
        if field is None and property_name(predicate) != predicate:
            return heading(predicate)
        label = field_label(self.namer, predicate) or Literal(name_in_words(predicate))
        # A prefixed name or an acronym such as `pH` has its own capitals.
        is_words = ":" not in label.text and not label.text[1:2].isupper()
        shown = Literal(capfirst(label.text) if is_words else label.text, label.language)
        return SafeString(text_html(shown, marked=False))

    def nodes(self, predicate: str) -> list[Node]:
        return self._in_order(self.properties.get(predicate, ()), predicate)

    def _in_order(self, terms: Iterable[str], predicate: str) -> list[Node]:
        found = [self.held[x] for x in terms if x in self.held]
        if len(found) < 2:
            return found
        scheme, languages = self.namer.scheme, self.namer.languages
        uris = [node.uri for node in in_order(found, languages, scheme.release.order)]
        if predicate == ns.NARROWER:
            uris = in_order_of((row.node for row in self.namer.rows(self.uri)), uris)
        return [self.held[uri] for uri in uris]

    def value(self, term: str) -> SafeString:
        """A term as HTML: a link to a page here, a link to another site, or a text."""
        if is_literal(term):
            return literals.inline(parse_literal(term), marked=True)
        if term in self.held:
            return self.namer.link(self.held[term])
        if term in self.elsewhere:
            return self._link_to_another_scheme(*self.elsewhere[term])
        if term in self.awaited:
            return format_html("<em>{}</em>", gettext("a concept that is not published yet"))
        text = self.wording.value(term)
        if is_iri(term):
            return outside_link(term, literals.in_words(text) if text.text != term else "")
        return literals.inline(text, marked=True)

    def values(self, terms: Iterable[str], predicate: str = "") -> list[SafeString]:
        """Terms as HTML, with the scheme's own resources first and in order."""
        given = list(terms)
        own = self._in_order(given, predicate)
        return [*map(self.namer.link, own), *(self.value(x) for x in given if x not in self.held)]

    def best_texts(self, *predicates: str) -> list[SafeString]:
        """The plain texts in the best language, of the first of these properties that has any."""
        terms = next(filter(None, (texts(self.graph, self.uri, each) for each in predicates)), ())
        best = self.best_language(terms)
        found = (parse_literal(x) for x in terms if language_of(x) == best)
        return [self.namer.text(Literal(literals.in_words(x), x.language)) for x in found]

    def best_language(self, terms: Iterable[str]) -> str:
        languages = set(map(language_of, terms))
        return best_language(languages, self.namer.languages.order) if languages else ""

    def block(self, text: Literal, predicate: str) -> SafeString:
        return literals.block(text, predicate, self.namer.languages.is_fallback(text.language))

    def term_name(self, uri: str) -> Literal:
        """The label of a class or datatype, or else the words of its URI."""
        label = best_text(self.graph, uri, (ns.PREF_LABEL, *ns.TITLES), self.namer.languages.order)
        return label or Literal(name_in_words(uri))

    def image(self, term: str) -> SafeString:
        """An image that links to itself, if the term is a web address."""
        if not is_web_address(term):
            return self.value(term)
        order = self.namer.languages.order
        title = best_text(self.graph, term, (ns.PREF_LABEL, *ns.TITLES), order)
        alt = literals.in_words(title or display_label(self.graph, self.uri, order))
        return SafeString(
            f'<a class="image" href="{escape(term)}" rel="noreferrer"><img src="{escape(term)}" '
            f'alt="{escape(alt)}" referrerpolicy="no-referrer" loading="lazy"></a>'
        )

    def link_anywhere(self, term: str) -> SafeString:
        """Like `value`, but it also finds a URI that is spelt otherwise, at the cost of a query.

        It names a scheme that is not this one, since a concept that moved there keeps its label.
        """
        if not is_iri(term) or term in self.held:
            return self.value(term)
        if not (found := self.elsewhere.get(term) or lookup.find(term)):
            return self.value(term)
        scheme, node = found
        link = self._link_to_another_scheme(scheme, node)
        if node.kind == "scheme" or scheme.pk == self.namer.scheme.pk:
            return link
        title = Namer(scheme, self.namer.reader).title_html
        return format_html(gettext("{concept} (in {scheme})"), concept=link, scheme=title)

    def _link_to_another_scheme(self, scheme: Published, node: Node) -> SafeString:
        other = Namer(scheme, self.namer.reader)
        return other.home_link if node.kind == "scheme" else other.link(node)
