"""From the fields of a request to a difference, under the rules of the admin's form.

As there, a value that the concept already has is kept as it is, and only new ones are checked.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError as FormError
from rapidfuzz.fuzz import ratio
from rapidfuzz.process import extractOne
from rest_framework.exceptions import ValidationError

from ...curation import editing
from ...curation.typed_values import checked_uri, language_tag
from ...curation.uris.former_uris import held, present_targets, present_uris
from ...matching.pasted_uris import pasted_uri
from ...models import Move, Scheme
from ...models.moves import at_home
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.fields.details import holders_of
from ...skos.fields.field import Kind
from ...skos.fields.values import kind_of
from ...skos.graph import Graph
from ...skos.labels import Value, restate, texts
from ...skos.terms import iri_fault, language_of, literal, parse_literal, text_of
from .bodies import tidy
from .field_patching import FieldPatch
from .field_values import BLANK
from .properties import LINKS, TEXTS, field_for, linked

# What shows that a new value is an old one changed, the surest sign first.
_LIKENESSES: Sequence[Callable[[Value], object]] = (
    lambda value: value[1],
    lambda value: (value[0], text_of(value[1])),
    lambda value: (value[0], language_of(value[1])),
)


class Patch:
    def __init__(self, scheme: Scheme, graph: Graph, uri: str, sent: dict[str, Any]) -> None:
        self.scheme, self.graph, self.uri, self.sent = scheme, graph, uri, sent
        self.faults: dict[str, list[str]] = {}

    def difference(self) -> Difference:
        """The difference that the request asks for. All faults of its fields are raised at once."""
        graph, uri = self.graph, self.uri
        links = {name: self._links(name) for name in LINKS}
        deprecated = self.sent.get("deprecated", graph.is_deprecated(uri))
        if fault := editing.successor_fault(
            self.scheme, graph, uri, links["successors"], deprecated
        ):
            self._fault(*fault)
        extras = FieldPatch(self.scheme, uri, self._fault)
        parts = [
            *self._restated(ns.LABELS),
            *self._restated(ns.NOTES),
            self._notations(),
            *(edits.linking(uri, p, linked(graph, uri, p), links[x]) for x, p in LINKS.items()),
            edits.deprecation(graph, uri, deprecated),
            extras.values(graph, self.sent.get("fields", {})),
        ]
        edited = Difference.together(parts)
        details = list(extras.details(graph, edited, self.sent.get("details", ())))
        if self.faults:
            raise ValidationError(dict(self.faults))
        return Difference.net([edited, *details])

    def _fault(self, field: str, message: str) -> None:
        self.faults.setdefault(field, []).append(message)

    def _checked(self, field: str, check: Callable[[str], str], typed: str) -> str:
        try:
            return check(typed)
        except FormError as error:
            self._fault(field, " ".join(error.messages))
            return typed

    # Labels and notes

    def _restated(self, family: Sequence[str]) -> Iterator[Difference]:
        old = {(kind, term) for kind in family for term in texts(self.graph, self.uri, kind)}
        new = {(kind, term) for kind in family for term in self._terms(kind)}
        had, has = (any(kind == ns.PREF_LABEL for kind, _ in values) for values in (old, new))
        if had and not has:
            self._fault("prefLabel", "Give at least one preferred label.")
        held = [each for each in sorted(old - new) if holders_of(self.graph, self.uri, each)]
        for before, after in _paired(old - new, new - old, held):
            yield restate(self.graph, self.uri, before, after)

    def _terms(self, predicate: str) -> list[str]:
        """The literals that the concept is to have."""
        name = field_for(predicate)
        present: dict[str, list[str]] = {}
        for term in texts(self.graph, self.uri, predicate):
            present.setdefault(language_of(term), []).append(term)
        wanted: dict[str, list[str]] = {}
        for typed, given in self.sent.get(name, {}).items():
            field = f"{name}.{typed}"
            tag = typed if typed in present else self._checked(field, language_tag, typed)
            own = present.get(tag, [])
            if name not in TEXTS and own and given == text_of(own[0]):
                # A file can bring a second preferred label, which answers have no place for.
                wanted.setdefault(tag, []).extend(own)
                continue
            listed = [given] if isinstance(given, str) else given or []
            wanted.setdefault(tag, []).extend(self._literals(field, listed, tag, own))
        return [term for terms in (present | wanted).values() for term in terms]

    def _literals(self, field: str, listed: list[str], tag: str, own: list[str]) -> Iterator[str]:
        """The literals for texts. One that replaces another keeps its datatype, as `rdf:HTML`."""
        sent, known = set(listed), set(map(text_of, own))
        yield from (term for term in own if text_of(term) in sent)
        dropped = (x for x in own if text_of(x) not in sent and kind_of(x) == Kind.STRING)
        datatypes = (parse_literal(term).datatype for term in dropped)
        for text in listed:
            if text not in known:
                yield literal(self._text(field, text), tag, next(datatypes, ""))

    def _text(self, field: str, typed: str) -> str:
        if not (text := tidy(typed)):
            self._fault(field, BLANK)
        return text

    def _notations(self) -> Difference:
        if "notations" not in self.sent:
            return Difference()
        present = texts(self.graph, self.uri, ns.NOTATION)
        kept = {parse_literal(term)[::2]: term for term in present}
        given = [(each["text"], each.get("datatype", "")) for each in self.sent["notations"]]
        wanted = [kept.get(each) or self._notation(*each) for each in given]
        return Difference.of(
            *([(self.uri, ns.NOTATION, x) for x in own] for own in (present, wanted))
        )

    def _notation(self, text: str, datatype: str) -> str:
        datatype = datatype and self._checked("notations", checked_uri, ns.unprefixed(datatype))
        # RDF takes a plain text and an xsd:string for the same, and files are read so.
        datatype = "" if datatype == ns.XSD + "string" else datatype
        return literal(self._text("notations", text), "", datatype)

    # Links

    def _links(self, name: str) -> list[str]:
        """The URIs that the concept is to be linked to."""
        present = linked(self.graph, self.uri, LINKS[name])
        sent: list[str] = self.sent.get(name, present)
        sent = [uri if uri in present else at_home(uri, self._moves) for uri in sent]
        renamed = self._renamed(name, set(sent).difference(present))
        sent = [renamed.get(uri, uri) for uri in sent]
        new = set(sent).difference(present)
        if LINKS[name] in ns.MAPPINGS:
            return [self._mapped(name, uri) if uri in new else uri for uri in sent]
        for uri in sorted(new - held(self.scheme, new)):
            if iri_fault(uri):
                self._checked(name, checked_uri, uri)
            elif uri.startswith(self._namespace):
                self._fault(name, f"{uri} is not in this scheme.")
        return [uri for uri in sent if not iri_fault(uri) or uri not in new]

    def _renamed(self, name: str, uris: set[str]) -> dict[str, str]:
        """The present URIs of the drafts that a program still names by former ones."""
        uris = {uri for uri in uris if not iri_fault(uri)}
        own = {} if LINKS[name] in ns.MAPPINGS else present_uris(self.scheme, uris)
        return present_targets(uris) | own

    def _mapped(self, name: str, typed: str) -> str:
        return self._checked(name, checked_uri, pasted_uri(ns.unprefixed(typed.strip())))

    @cached_property
    def _namespace(self) -> str:
        return self.scheme.minting_namespace()

    @cached_property
    def _moves(self) -> list[Move]:
        return list(Move.objects.all())


def _paired(
    gone: set[Value], come: set[Value], held: Sequence[Value]
) -> Iterator[tuple[Value | None, Value | None]]:
    """Each old value with the one that clearly takes its place, so that an XL label lives on.

    Those that are `held` in resources have details to lose, so for them a similar text will do.
    """
    for likeness in _LIKENESSES:
        alike: dict[object, tuple[list[Value], list[Value]]] = {}
        for side, values in enumerate((gone, come)):
            for value in values:
                alike.setdefault(likeness(value), ([], []))[side].append(value)
        for old, new in alike.values():
            if len(old) == len(new) == 1:
                gone.remove(old[0])
                come.remove(new[0])
                yield old[0], new[0]
    slot = _LIKENESSES[-1]
    for value in filter(gone.__contains__, held):
        rivals = {each: text_of(each[1]) for each in sorted(come) if slot(each) == slot(value)}
        if nearest := extractOne(text_of(value[1]), rivals, scorer=ratio, score_cutoff=70):
            gone.remove(value)
            come.remove(nearest[2])
            yield value, nearest[2]
    yield from ((value, None) for value in gone)
    yield from ((None, value) for value in come)
