"""Which section of a page shows each property, by the fields of a scheme's release."""

from collections.abc import Mapping
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from ...catalogue.schemes import Published
from ...skos import namespaces as ns
from ...skos.fields.built_in import STRUCTURAL
from ...skos.fields.field import Field
from ...skos.fields.listing import Fields
from ...skos.understanding.known_terms import STATUS_PROPERTIES

RECORD_DATES = (ns.DCT + "created", ns.DCT + "issued", ns.MODIFIED)
HOUSEKEEPING = frozenset({*RECORD_DATES, *STATUS_PROPERTIES})
"""What tools stamp on every label and note, and few readers want to see."""


class Section(IntEnum):
    LABELS = auto()
    NOTATIONS = auto()
    STATUS = auto()
    NOTES = auto()
    RELATIONS = auto()
    MAPPINGS = auto()
    FIELDS = auto()
    """The fields that refine nothing of SKOS."""
    DATES = auto()
    """When the record was made and changed."""
    HIDDEN = auto()
    """Hidden labels, which are for searching only."""
    IMPLIED = auto()
    """What the tree, the members or the labels show already, such as transitive links."""
    OTHER = auto()


class Slot(NamedTuple):
    """Where a property is shown. Slots sort in the order of the page."""

    rank: tuple[int, int]
    predicate: str
    section: Section
    plain: str
    """The SKOS property that it refines, or else itself."""


_IMPLIED = {ns.MEMBER, ns.MEMBER_LIST, ns.SUBORDINATE_ARRAY, ns.HAS_TOP_CONCEPT, *ns.TRANSITIVE}
_OF_STRUCTURE = {
    **dict.fromkeys([*_IMPLIED, *ns.XL_LINKS.values()], Section.IMPLIED),
    **dict.fromkeys([ns.TYPE, ns.IN_SCHEME, ns.TOP_CONCEPT_OF], Section.FIELDS),
    ns.XL_LINKS[ns.HIDDEN_LABEL]: Section.HIDDEN,
    ns.SUPER_ORDINATE: Section.RELATIONS,
}


@lru_cache(maxsize=512)
def slots(scheme: Published) -> Mapping[str, Slot]:
    """Each property's slot. One that is not listed has no form."""
    fields = scheme.fields
    ranks = {uri: rank for rank, uri in enumerate(fields)}
    found = {x: Slot((len(ranks), 0), x, section, x) for x, section in _OF_STRUCTURE.items()}
    for uri, field in fields.items():
        plain = field.refines if field.refines in fields else uri
        rank = ranks[plain], 0 if plain == uri else ranks[uri]
        found[uri] = Slot(rank, uri, _section(fields, field, fields[plain]), plain)
    return found


def _section(fields: Fields, field: Field, plain: Field) -> Section:
    if field.is_hidden or ns.XL_LINKS[ns.HIDDEN_LABEL] in (field.refines, *field.also_refines):
        return Section.HIDDEN
    if plain.section:
        return Section[plain.section.upper()]
    if field.refines in STRUCTURAL or fields.is_transitive(field.uri):
        return Section.IMPLIED
    return Section.DATES if field.uri in RECORD_DATES else Section.FIELDS
