"""Refusing an edit that would give a field a wrong value."""

from collections.abc import Container, Iterator, Mapping

from ...models import Concept, Scheme
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.fields import faults
from ...skos.fields.field import Field, Kind, Place
from ...skos.fields.listing import values_of
from ...skos.graph import Graph
from ...skos.messages import joined, message
from ...skos.terms import is_iri
from ..working_copy import among


class FieldError(VocabError):
    """Values are wrong. `faults` has a message for each field's URI, to show beside that field."""

    def __init__(self, scheme: Scheme, found: Mapping[str, str]) -> None:
        fields = scheme.fields
        named = (joined([fields[x].label(scheme.languages).text, found[x]], ": ") for x in found)
        super().__init__(joined(named, " "))
        self.faults = found


def check_values(
    scheme: Scheme,
    uri: str,
    before: Graph,
    difference: Difference,
    new_concepts: Container[str] = (),
) -> None:
    """Raise `FieldError` for the faults that a difference brings to one resource's fields.

    A fault that was there before does not stand in the way. `new_concepts` are those that the
    same change adds, which a field may name.
    """
    after = Graph(difference.applied_to(before.statements))
    is_new_concept = uri in after.concepts and uri not in before.concepts
    found: dict[str, str] = {}
    for field in scheme.fields.values():
        old, new = values_of(before, uri, field), values_of(after, uri, field)
        if field.section or (old == new and not (is_new_concept and Place.CONCEPT in field.places)):
            continue
        own = _faults(scheme, field, old, new, uri in after.concepts, new_concepts)
        if fault := next(filter(None, own), ""):
            found[field.uri] = fault
    if found:
        raise FieldError(scheme, found)


def _faults(
    scheme: Scheme,
    field: Field,
    old: list[str],
    new: list[str],
    is_concept: bool,
    new_concepts: Container[str],
) -> Iterator[str | None]:
    added = [term for term in new if term not in old]
    if field.is_defined:
        yield faults.wrong_kind(field, added)
    if len(new) > len(old) or not faults.too_many(field, old):
        yield faults.too_many(field, new)
    if is_concept:
        yield faults.missing(field, new)
    if field.kind == Kind.CONCEPT:
        yield not_a_concept(
            scheme, field, [x for x in added if is_iri(x) and x not in new_concepts]
        )


def source_of(scheme: Scheme, field: Field) -> Scheme | None:
    """The scheme whose concepts a field takes. `None` if this installation does not hold it."""
    if field.scheme in ("", scheme.uri):
        return scheme
    return Scheme.objects.filter(uri=field.scheme).order_by("pk").first()


def not_a_concept(scheme: Scheme, field: Field, uris: list[str]) -> str | None:
    """The message for the first of these URIs that is no concept of the field's scheme, if any."""
    if not uris or (source := source_of(scheme, field)) is None:
        return None
    rows = Concept.objects.filter(among("uri", uris), scheme=source)
    held = set(rows.values_list("uri", flat=True))
    for uri in uris:
        if uri not in held:
            return message(
                "not_in_fields_scheme",
                '%(uri)s is not a concept of "%(scheme)s".',
                uri=uri,
                scheme=str(source),
            )
    return None
