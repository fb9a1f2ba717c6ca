"""The fields of a branch that moves, in the scheme that it moves to."""

from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass, replace

from .. import namespaces as ns
from ..fields import definitions
from ..fields.built_in import BUILT_IN
from ..fields.field import Field, Kind
from ..fields.listing import Fields
from ..terms import Statement, literal
from ..text import fold
from ..understanding.known_terms import SUPERPROPERTIES


@dataclass(frozen=True)
class CarriedFields:
    statements: set[Statement]
    """The branch in the other scheme's properties, with the definitions that it lacks."""
    new: list[Field]


def carried_fields(
    statements: Iterable[Statement],
    concepts: Set[str],
    source: tuple[str, Fields],
    target: tuple[str, Fields],
) -> CarriedFields:
    """Fit a branch's values to the target's fields. Each scheme is given as its URI and fields.

    A field that the target has under the same label and of the same kind is taken for the same. A
    new one is not required there, since the concepts that are there already have no value in it.
    """
    (source_uri, ours), (target_uri, theirs) = source, target
    said = set(statements)
    used = [ours[uri] for uri in sorted({p for _, p, _ in said}) if uri in ours]
    lacking = [each for each in used if each.uri not in theirs and each not in BUILT_IN]
    twins = {each.uri: twin.uri for each in lacking if (twin := _twin(each, theirs))}
    new = [each for each in lacking if each.uri not in twins]
    carried = {(s, twins.get(p, p), o) for s, p, o in said}
    for field in new:
        values = {o for _, p, o in said if p == field.uri}
        if field.kind == Kind.CONCEPT and not field.scheme and values.isdisjoint(concepts):
            field = replace(field, scheme=source_uri, is_defined=True)
        carried.update(_definition(field, target_uri))
    return CarriedFields(carried, new)


def _twin(field: Field, others: Fields) -> Field | None:
    def names(each: Field) -> set[tuple[str, str]]:
        return {(language, fold(label)) for language, label in each.labels.items()}

    alike = (x for x in others.all_extra() if (x.kind, x.refines) == (field.kind, field.refines))
    return next((each for each in alike if each.is_defined and names(each) & names(field)), None)


def _definition(field: Field, scheme: str) -> Iterator[Statement]:
    if field.is_defined:
        own_source = "" if field.scheme == scheme else field.scheme
        yield from definitions.as_statements(
            replace(field, required=False, scheme=own_source), scheme
        )
    else:
        yield from ((field.uri, ns.LABEL, literal(x, tag)) for tag, x in field.labels.items())
    if field.refines and field.uri not in SUPERPROPERTIES:
        yield from ((field.uri, ns.SUBPROPERTY_OF, x) for x in (field.refines, *field.also_refines))
