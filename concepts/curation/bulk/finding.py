"""Finding the texts that a substitution would change, and what would come of each."""

import hashlib
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

from django.db.models import QuerySet

from ...models import Concept, Scheme
from ...models.working_copy import has_note_words, has_words
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.fields.field import Field, Kind, Place
from ...skos.fields.listing import Fields
from ...skos.fields.values import kind_of
from ...skos.graph import Graph
from ...skos.labels import TEXT_RESOURCES, restate, texts
from ...skos.markup import plain_text
from ...skos.phrases import Piece, Substitution
from ...skos.terms import Statement, language_of, literal, parse_literal, text_of
from ...skos.text import fold, is_blank_text
from .. import working_copy

_TEXT_KINDS = (Kind.TEXT, Kind.STRING)


@dataclass(frozen=True)
class Search:
    """A substitution, and where to make it. Without `languages` it is made in all of them."""

    substitution: Substitution
    fields: Sequence[str] = ns.LABELS
    languages: Sequence[str] = ()

    def pieces(self, term: str) -> list[Piece]:
        """The pieces of a literal that the search changes. Any other has none."""
        value = parse_literal(term)
        is_searched = not self.languages or value.language in self.languages
        if not (is_searched and self.substitution.may_be_in(value)):
            return []
        pieces = self.substitution.pieces(value)
        is_changed = _composed("".join(each.new for each in pieces)) != _composed(value.text)
        return pieces if is_changed and kind_of(term) in _TEXT_KINDS else []


@dataclass(frozen=True)
class Hit:
    """One text of one concept that a search changes."""

    uri: str
    field: Field
    old: str
    pieces: Sequence[Piece]

    @property
    def language(self) -> str:
        return language_of(self.old)

    @property
    def new(self) -> str:
        """The new literal, or an empty string if nothing is left of the text."""
        value = parse_literal(self.old)._replace(text="".join(x.new for x in self.pieces))
        return "" if is_blank_text(plain_text(value)) else literal(*value)

    @property
    def key(self) -> str:
        """What finds this hit again, for as long as its text is the same before and after."""
        digest = hashlib.sha256(ascii((self.field.uri, self.old, self.new)).encode()).hexdigest()
        return f"{digest[:16]} {self.uri}"

    def difference(self, graph: Graph, fields: Fields) -> Difference:
        """The text replaced, also in the fields that refine its own and have the same text."""
        refining = [x for x, plain in fields.meanings.items() if self.field.uri in plain]
        holding = [self.field.uri, *(x for x in refining if (self.uri, x, self.old) in graph)]
        new = self.new
        return Difference.together(
            restate(graph, self.uri, (x, self.old), (x, new) if new else None) for x in holding
        )


def uri_in(key: str) -> str:
    """The concept that a hit's key belongs to."""
    return key.partition(" ")[2]


def searchable_fields(scheme: Scheme) -> list[Field]:
    fields = scheme.fields.values()
    return [x for x in fields if x.kind in _TEXT_KINDS and Place.CONCEPT in x.places]


def concepts_with_hits(scheme: Scheme, search: Search, among: QuerySet[Concept]) -> Iterator[str]:
    """The URIs of those of these concepts in which the search changes something, each once."""
    if {*search.fields} <= {*ns.LABELS, ns.NOTATION}:
        among = among.filter(has_words(search.substitution.phrase))
    seen = set()
    for uri, _, term in _texts_of(scheme, search.fields, among):
        if uri not in seen and search.pieces(term):
            seen.add(uri)
            yield uri


def other_fields_with_hits(scheme: Scheme, search: Search, among: QuerySet[Concept]) -> list[Field]:
    """The fields that the search leaves out, though it would change something in them.

    It is only a hint, so a large scheme is asked only for words that begin with the phrase.
    """
    fields, phrase = scheme.fields, search.substitution.phrase
    others = [
        field
        for field in searchable_fields(scheme)
        if {field.uri, *fields.meanings.get(field.uri, ())}.isdisjoint(search.fields)
    ]
    if scheme.is_large:
        among = among.filter(has_words(phrase) | has_note_words(phrase))
    wider = replace(search, fields=[field.uri for field in others])
    uris = list(islice(concepts_with_hits(scheme, wider, among), working_copy.MANY))
    hits = hits_in(Graph(working_copy.about(scheme, uris)), uris, wider, fields)
    found = {hit.field.uri for hit in hits}
    return [field for field in others if field.uri in found]


def hits_in(graph: Graph, uris: Collection[str], search: Search, fields: Fields) -> list[Hit]:
    """The hits of these concepts. A text that only repeats another hit is left to follow that."""
    searched = [field for field in fields.values() if field.uri in search.fields]
    found = [
        Hit(uri, field, term, pieces)
        for uri in uris
        for field in searched
        for term in texts(graph, uri, field.uri)
        if (pieces := search.pieces(term))
    ]
    repeated = {
        (x.uri, plain, x.old) for x in found for plain in fields.meanings.get(x.field.uri, ())
    }
    return [hit for hit in found if (hit.uri, hit.field.uri, hit.old) not in repeated]


def with_namesakes(scheme: Scheme, hits: Sequence[Hit], after: Graph) -> set[str]:
    """The keys of the hits whose new preferred label another concept in use would have too."""
    labels = [x for x in hits if x.field.uri == ns.PREF_LABEL and x.new and x.uri in after.in_use]
    if not labels:
        return set()
    folded = {fold(text_of(hit.new)) for hit in labels}
    rows = scheme.concept_set.filter(deprecated=False).order_by().values_list("uri", "search_text")
    alike = {uri for uri, text in rows.iterator() if not folded.isdisjoint(text.split("\n"))}
    others = Graph(working_copy.about(scheme, alike - after.concepts.keys()))
    holders = defaultdict(set)
    # A read of very many concepts brings all, and so also the changed ones as they are now.
    unchanged = others.in_use.keys() - after.in_use.keys()
    for graph, uris in ((others, unchanged), (after, set(after.in_use))):
        for uri in uris:
            for term in texts(graph, uri, ns.PREF_LABEL):
                holders[_as_compared(term)].add(uri)
    return {hit.key for hit in labels if len(holders[_as_compared(hit.new)]) > 1}


def _texts_of(
    scheme: Scheme, fields: Sequence[str], concepts: QuerySet[Concept]
) -> Iterator[Statement]:
    """The concepts' literals in these fields, also in XL labels and note resources, as a stream."""
    stored = working_copy.stored(scheme)
    theirs = stored.filter(subject__in=concepts.order_by().values("uri"))
    plain = theirs.filter(predicate__in=fields, is_link=False)
    links = theirs.links().filter(
        predicate__in=[TEXT_RESOURCES[each][0] for each in fields if each in TEXT_RESOURCES]
    )
    held = stored.filter(
        subject__in=links.values("object"), predicate__in=(ns.LITERAL_FORM, ns.VALUE), is_link=False
    )

    def in_resources() -> Iterator[Statement]:
        forms = Graph(held.as_set())
        for uri, link, holder in links.as_set() if forms else ():
            yield from ((uri, link, term) for _, _, term in forms.about(holder))

    return chain(plain.values_list("subject", "predicate", "object").iterator(), in_resources())


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _as_compared(label: str) -> tuple[str, str]:
    return _composed(" ".join(text_of(label).casefold().split())), language_of(label)
