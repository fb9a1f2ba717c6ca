"""Warnings about the fields that an editor has defined. Forms refuse what files can bring in."""

from collections import defaultdict
from collections.abc import Iterator

from ..fields import faults
from ..fields.definitions import defined_in
from ..fields.field import Field, Kind
from ..messages import message
from ..terms import is_blank
from .findings import Fault, SchemeGraph


def wrong_values(scheme: SchemeGraph) -> Iterator[Fault]:
    """A field's values are of its kind."""
    for field, subject, terms in _filled_in(scheme):
        for term in terms:
            if fault := faults.wrong_kind(field, [term]) or _unknown_concept(scheme, field, term):
                yield _fault(scheme, field, subject, [term], fault)


def too_many_values(scheme: SchemeGraph) -> Iterator[Fault]:
    """A field that takes one value has no more, or one in each language."""
    for field, subject, terms in _filled_in(scheme):
        if fault := faults.too_many(field, terms):
            yield _fault(scheme, field, subject, terms, fault)


def missing_values(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept in use has a value in each required field."""
    graph = scheme.graph
    for field in (each for each in defined_in(graph) if each.required):
        lacking = [each for each in graph.in_use if not graph.objects(each, field.uri)]
        if scheme.is_all_of_many(len(lacking)):
            text = message(
                "required_field_unused",
                'None of the %(count)s concepts has a value in the required field "%(field)s". '
                "Fill it in, or make it optional.",
                count=len(lacking),
                field=field.label(scheme.languages).text,
            )
            yield Fault(scheme.uri, text)
            continue
        for concept in lacking:
            yield _fault(scheme, field, concept, [], faults.missing(field, []) or "")


def _filled_in(scheme: SchemeGraph) -> Iterator[tuple[Field, str, list[str]]]:
    """Each defined field, with each resource or part of one that has it, and its values there."""
    graph = scheme.graph
    for field in defined_in(graph):
        values = defaultdict(list)
        for subject, _, term in graph.having(field.uri):
            if not is_blank(term) and graph.is_skos_resource(scheme.owner(subject)):
                values[subject].append(term)
        yield from ((field, subject, terms) for subject, terms in values.items())


def _unknown_concept(scheme: SchemeGraph, field: Field, term: str) -> str | None:
    """A check sees one scheme, so the concepts of another are taken on trust."""
    takes_ours = field.kind == Kind.CONCEPT and field.scheme in ("", scheme.uri)
    if takes_ours and term not in scheme.graph.concepts:
        return message("not_our_concept", "%(value)s is not a concept of this scheme.", value=term)
    return None


def _fault(scheme: SchemeGraph, field: Field, subject: str, terms: list[str], fault: str) -> Fault:
    owner = scheme.owner(subject)
    text = message(
        "fault_in_field",
        '%(resource)s, field "%(field)s": %(fault)s',
        resource=scheme.quoted(owner),
        field=field.label(scheme.languages).text,
        fault=fault,
    )
    return Fault(owner, text, [(subject, field.uri, term) for term in terms])
