"""The list of a scheme's fields."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from .. import namespaces as ns
from ..cached_property import once
from ..graph import Graph
from ..labels import Value
from ..terms import is_blank
from ..understanding.implications import Implications, Meanings, plain_properties
from .built_in import BUILT_IN
from .field import Field, Place

_WELL_KNOWN = plain_properties(Graph())


class Fields(Mapping[str, Field]):
    """Fields by the URI of their property: the built-in ones, and then the scheme's own."""

    def __init__(self, own: Iterable[Field] = ()) -> None:
        self._own = list(own)
        self._by_uri = {field.uri: field for field in (*BUILT_IN, *self._own)}

    def __getitem__(self, uri: str) -> Field:
        return self._by_uri[uri]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_uri)

    def __len__(self) -> int:
        return len(self._by_uri)

    def as_json(self) -> list[dict[str, Any]]:
        return [field.as_json() for field in self._own]

    @classmethod
    def from_json(cls, stored: Iterable[Mapping[str, Any]] | None) -> "Fields":
        return cls(map(Field.from_json, stored or ()))

    def in_section(self, section: str) -> list[Field]:
        """SKOS's own `labels`, `notations`, `notes`, `relations`, `mappings` or `status`."""
        return [field for field in self.values() if field.section == section]

    def extra(self, place: Place = Place.CONCEPT) -> list[Field]:
        """The fields beyond SKOS's own, which forms, REST, sheets and pages all show alike."""
        return [field for field in self.values() if place in field.places and not field.section]

    def all_extra(self) -> list[Field]:
        """The extra fields that an editor can change or remove.

        Those that are said only of the scheme, such as its title, are not among them.
        """
        return [x for x in self.values() if {*x.places} - {Place.SCHEME} and not x.section]

    @once
    def meanings(self) -> Meanings:
        """The SKOS properties that each other property refines."""
        own = {x.uri: (x.refines, *x.also_refines) for x in self._own if x.refines}
        return {**_WELL_KNOWN, **own}

    def is_transitive(self, predicate: str) -> bool:
        """Whether a property's statements follow from the hierarchy, so that nobody edits them."""
        return any(each in ns.TRANSITIVE for each in self.meanings.get(predicate, [predicate]))

    def repeated(self, graph: Graph, subject: str) -> set[Value]:
        """A resource's plain values that only repeat those of the fields that refine them.

        A page can leave them out. Preferred labels are not among them.
        """
        implications = Implications(self.meanings)
        return {
            (p, o) if s == subject else (ns.NARROWER if p == ns.BROADER else p, s)
            for field in self._own
            if field.refines and field.places
            for term in values_of(graph, subject, field)
            for s, p, o in implications.of((subject, field.uri, term))
            if p != ns.PREF_LABEL
        }


def values_of(graph: Graph, subject: str, field: Field) -> list[str]:
    """The values that a field can show. Blank nodes have no form, and are left out."""
    return [term for term in graph.objects(subject, field.uri) if not is_blank(term)]
