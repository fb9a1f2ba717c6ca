"""Finding a scheme's fields in its statements."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from .. import namespaces as ns
from ..graph import PART_PREDICATES, Graph
from ..labels import names_by_language
from ..terms import Statement, is_blank, is_literal
from ..understanding.implications import plain_properties
from ..understanding.known_terms import STATUS_PROPERTIES
from .built_in import BUILT_IN, NAMES, STRUCTURAL
from .definitions import defined_in
from .field import Field, Kind, Place
from .listing import Fields
from .values import kind_of

_BUILT_IN = {field.uri: field for field in BUILT_IN}
_SINGLE = {ns.MODIFIED, ns.DCT + "created", ns.DCT + "issued", *STATUS_PROPERTIES}
_IMAGE_PROPERTY = re.compile(r"[/#](depiction|img|image|logo|thumbnail|thumbnailUrl)$")
_IMAGE_ADDRESS = re.compile(r"\.(jpe?g|png|gif|svg|webp|avif)(\?.*)?$", re.IGNORECASE)
_SAMPLE = 500


def is_fixed(predicate: str) -> bool:
    """Whether a property means the same in every scheme, so that none can define it."""
    return predicate in STRUCTURAL or (
        predicate in _BUILT_IN and bool(_BUILT_IN[predicate].section)
    )


def takes_links(field: Field) -> bool:
    """Whether a text field holds links by being built in so, whatever an editor calls it."""
    built_in = _BUILT_IN.get(field.uri)
    return bool(built_in and built_in.takes_links) and field.kind in (Kind.TEXT, Kind.STRING)


def fields_in(graph: Graph, scheme: str) -> Fields:
    """The fields of a whole scheme: built in, defined, and one for each other property in use."""
    meanings = plain_properties(graph)
    defined = {field.uri: field for field in defined_in(graph)}
    parts = {o for _, _, o in graph.having(*PART_PREDICATES) if not is_literal(o)}
    found = []
    for uri in sorted({*graph.predicates, *defined}):
        if uri in ns.TRANSITIVE:
            # It has no form, but an edit must know that there are such links to keep up.
            found.append(Field(uri, Kind.CONCEPT, places=()))
        if is_fixed(uri):
            continue
        uses = _uses(graph, uri, scheme, parts)
        refines, *also_refines = meanings.get(uri, [""])
        field = defined.get(uri) or _BUILT_IN.get(uri)
        if field is None and not uses and not refines:
            continue
        field = field or _from_values(
            graph, uri, [x for own in uses.values() for x in own], refines
        )
        built_in_places = _BUILT_IN[uri].places if uri in _BUILT_IN else ()
        places = {*field.places, *built_in_places, *uses}
        field = replace(
            field,
            refines=refines,
            also_refines=tuple(also_refines),
            places=() if refines in STRUCTURAL else tuple(x for x in Place if x in places),
            name=NAMES.get(uri, ""),
            takes_links=field.takes_links or takes_links(field),
        )
        if field != _BUILT_IN.get(uri):
            found.append(field)
    return Fields(found)


def _uses(graph: Graph, uri: str, scheme: str, parts: set[str]) -> dict[Place, list[Statement]]:
    """A property's statements that a form can show, by what they are said of."""
    uses: dict[Place, list[Statement]] = {}
    concepts, collections = graph.concepts, graph.collections
    for statement in graph.having(uri):
        subject = statement[0]
        if is_blank(statement[2]):
            continue
        if subject in concepts:
            uses.setdefault(Place.CONCEPT, []).append(statement)
        elif subject in collections:
            uses.setdefault(Place.COLLECTION, []).append(statement)
        elif subject == scheme:
            uses.setdefault(Place.SCHEME, []).append(statement)
        elif subject in parts:
            uses.setdefault(Place.TEXT, []).append(statement)
    return uses


def _from_values(graph: Graph, uri: str, uses: Sequence[Statement], refines: str) -> Field:
    """The field of a property that nobody has defined.

    A merge replaces a single value. So it takes many, unless it is known to take one, or holds
    numbers, dates or flags of which no resource has two.
    """
    sample = uses[:: len(uses) // _SAMPLE + 1]
    kinds = Counter(_kind_in(graph, uri, term) for _, _, term in sample)
    kind = kinds.most_common(1)[0][0] if kinds else Kind.LINK
    if Kind.TEXT in kinds and kind == Kind.STRING:
        kind = Kind.TEXT
    if Kind.LINK in kinds and kind == Kind.CONCEPT and refines in ns.MAPPINGS:
        kind = Kind.LINK
    is_single = is_functional(graph, uri) or refines in (ns.PREF_LABEL, ns.DEPRECATED)
    if kind in (Kind.NUMBER, Kind.DATE, Kind.BOOLEAN) and not is_single:
        is_single = len({subject for subject, _, _ in uses}) == len(uses)
    return Field(
        uri,
        kind,
        names_by_language(graph, uri),
        many=not is_single,
        places=(),
        takes_links=kind in (Kind.TEXT, Kind.STRING) and Kind.LINK in kinds,
    )


def is_functional(graph: Graph, uri: str) -> bool:
    """Whether a property is well known or declared to have one value."""
    return uri in _SINGLE or (uri, ns.TYPE, ns.OWL + "FunctionalProperty") in graph


def _kind_in(graph: Graph, uri: str, term: str) -> Kind:
    if is_literal(term):
        return kind_of(term)
    if term in graph.concepts:
        return Kind.CONCEPT
    return Kind.IMAGE if _IMAGE_PROPERTY.search(uri) or _IMAGE_ADDRESS.search(term) else Kind.LINK
