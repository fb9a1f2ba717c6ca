"""From `fields` and `details` in a request to a difference."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from ...models import Scheme
from ...models.moves import at_home
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.fields import faults
from ...skos.fields.details import detailing, details_of
from ...skos.fields.field import Field, Kind, Place
from ...skos.fields.values import WrongValueError
from ...skos.graph import Graph
from ...skos.labels import Value, texts
from ...skos.languages import conventional_case
from ...skos.terms import is_blank, is_iri, parse_literal
from ...skos.text import trimmed
from .field_values import terms_for
from .properties import DETAILED, details_as_json

_WHOSE = {Place.CONCEPT: "concepts", Place.TEXT: "labels and notes"}


class FieldPatch:
    """The part of a `Patch` that is about extra fields. `fault` takes a place and a message."""

    def __init__(self, scheme: Scheme, uri: str, fault: Callable[[str, str], None]) -> None:
        self.scheme, self.fields, self.uri, self.fault = scheme, scheme.fields, uri, fault

    def values(self, graph: Graph, sent: Mapping[str, Any]) -> Difference:
        present = [each[1:] for each in graph.about(self.uri)]
        sides = self._changes("fields", Place.CONCEPT, present, sent)
        return Difference.of(*([(self.uri, *value) for value in side] for side in sides))

    def details(
        self, before: Graph, edited: Difference, sent: Sequence[Mapping[str, Any]]
    ) -> Iterator[Difference]:
        """The changes to details, each to be made after `edited` and after the one before it."""
        # An entry as it was read says nothing new, even if this request rewords its text.
        read = details_as_json(before, self.uri, self.fields.extra(Place.TEXT), hidden=True)
        graph = Graph(edited.applied_to(before.statements))
        for number, entry in enumerate(sent):
            if entry in read:
                continue
            if (text := self._text(graph, entry)) is None:
                self.fault(
                    f"details.{number}",
                    f"The concept has no {entry['property']} with this text and language.",
                )
                continue
            present = details_of(graph, self.uri, text)
            path = f"details.{number}.fields"
            old, new = self._changes(path, Place.TEXT, present, entry["fields"])
            difference = detailing(graph, self.uri, text, old, new)
            graph = Graph(difference.applied_to(graph.statements))
            yield difference

    def _text(self, graph: Graph, entry: Mapping[str, Any]) -> Value | None:
        predicate = DETAILED[entry["property"]]
        for text in (entry["text"], trimmed(entry["text"])):
            for term in texts(graph, self.uri, predicate):
                if parse_literal(term)[:2] == (text, conventional_case(entry["language"])):
                    return predicate, term
        return None

    def _changes(
        self, path: str, place: Place, present: Sequence[Value], sent: Mapping[str, Any]
    ) -> tuple[set[Value], set[Value]]:
        """The values that go, and those that come."""
        offered = {field.uri: field for field in self.fields.extra(place)}
        old: set[Value] = set()
        new: set[Value] = set()
        for name, given in sent.items():
            if (field := offered.get(name) or offered.get(ns.unprefixed(name))) is None:
                self.fault(f"{path}.{name}", self._not_offered(ns.unprefixed(name), place))
                continue
            had = [term for uri, term in present if uri == field.uri and not is_blank(term)]
            try:
                new.update((field.uri, term) for term in self._terms(field, given, had))
                old.update((field.uri, term) for term in had)
            except WrongValueError as error:
                label = field.label(self.scheme.languages).text
                self.fault(f"{path}.{name}", f"{label}: {error.message}")
        return old - new, new - old

    def _terms(self, field: Field, given: object, had: list[str]) -> list[str]:
        languages = self.scheme.languages
        terms = terms_for(field, given, had, languages[0] if len(languages) == 1 else "")
        if field.kind == Kind.CONCEPT:
            terms = [x if x in had or not is_iri(x) else at_home(x) for x in terms]
        if len(terms) > len(had) and (fault := faults.too_many(field, terms)):
            raise WrongValueError(fault)
        return terms

    def _not_offered(self, uri: str, place: Place) -> str:
        if place == Place.CONCEPT and uri in self.fields and self.fields[uri].section:
            return "This is one of SKOS's own properties, which have keys of their own."
        return (
            f"The {_WHOSE[place]} of this scheme have no such field. "
            f"See schemes/{self.scheme.slug}/fields/."
        )
