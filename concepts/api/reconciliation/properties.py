"""The properties that can narrow a query or extend a table, such as `skos:prefLabel@es`."""

from collections.abc import Sequence
from typing import NamedTuple

from ...catalogue.moves import present_form
from ...catalogue.schemes import Published
from ...skos import namespaces as ns
from ...skos.fields.field import Field, Kind
from ...skos.labels import display_label, texts
from ...skos.languages import conventional_case, is_well_formed, language_name
from ...skos.markup import plain_text
from ...skos.terms import parse_literal
from ...skos.text import fold
from ...skos.wording import property_name
from ...web.language import Reader
from .entities import TYPES, Entity

URI = "uri"
NAMES = (ns.PREF_LABEL, ns.ALT_LABEL, ns.NOTATION)
_IN_LANGUAGES = (ns.PREF_LABEL, ns.ALT_LABEL, ns.DEFINITION, ns.SCOPE_NOTE)
_TEXTS = (*_IN_LANGUAGES, ns.NOTATION)
_RELATIONS = (ns.BROADER, ns.NARROWER, ns.RELATED)
_ALL = (URI, *NAMES, *ns.MAPPINGS, *_RELATIONS, ns.DEFINITION, ns.SCOPE_NOTE)


class Property(NamedTuple):
    predicate: str
    language: str = ""
    """The language of its values, or empty for all."""
    field: Field | None = None
    """Its field, if it is not one of SKOS's own."""

    @classmethod
    def named(cls, name: str, fields: Sequence[Field] = ()) -> "Property | None":
        predicate, _, tag = ns.unprefixed(name).partition("@")
        field = next((each for each in fields if each.uri == predicate), None)
        if not (field or predicate in _ALL) or (tag and not is_well_formed(tag)):
            return None
        return cls(predicate, conventional_case(tag), field)

    @property
    def _is_textual(self) -> bool:
        return self.field.kind != Kind.CONCEPT if self.field else self.predicate in _TEXTS

    def summary(self) -> dict[str, object]:
        name = "URI" if self.predicate == URI else property_name(self.predicate).capitalize()
        name = self.field.label(["en"]).text if self.field else name
        summary: dict[str, object] = {"id": ns.prefixed(self.predicate), "name": name}
        if self.language:
            summary["id"] = f"{summary['id']}@{self.language}"
            summary["name"] = f"{name} ({language_name(self.language)})"
        if self.predicate in _RELATIONS:
            summary["type"] = TYPES["concept"]
        return summary

    def values(self, entity: Entity, reader: Reader) -> list[dict[str, str]]:
        if self.predicate == URI:
            return [{"str": entity.uri}]
        if self._is_textual:
            found = map(parse_literal, texts(entity.graph, entity.uri, self.predicate))
            wanted = f"{self.language}-" if self.language else ""
            kept = (plain_text(each) for each in found if f"{each.language}-".startswith(wanted))
            links = entity.links(self.predicate) if self.field and not self.language else []
            return [{"str": text} for text in dict.fromkeys([*kept, *links])]
        if self.predicate in ns.MAPPINGS:
            return [{"str": uri} for uri in entity.links(self.predicate)]
        order = entity.scheme.languages_for(self.language or reader.asked, reader.accepted).order
        return [
            {"id": uri, "name": display_label(entity.graph, uri, order).text}
            for uri in entity.links(self.predicate)
        ]

    def holds(self, entity: Entity, value: str) -> bool:
        """Whether an entity has this value. A linked one is given by URI or preferred label."""
        if self._is_textual:
            own = [each["str"] for each in self.values(entity, Reader("", ()))]
        else:
            own = [entity.uri] if self.predicate == URI else entity.links(self.predicate)
            labels = [x for uri in own for x in texts(entity.graph, uri, ns.PREF_LABEL)]
            own += [parse_literal(label).text for label in labels]
        return not {fold(value), fold(present_form(ns.unprefixed(value)))}.isdisjoint(
            map(fold, own)
        )


def properties_of(scheme: Published) -> list[Property]:
    in_each = [Property(each, tag) for each in _IN_LANGUAGES for tag in scheme.languages]
    extra = [Property(field.uri, field=field) for field in offered_fields(scheme)]
    return [*map(Property, _ALL), *in_each, *extra]


def offered_fields(scheme: Published) -> list[Field]:
    return [field for field in scheme.fields.extra() if not field.is_hidden]
