"""The actions that define and remove a scheme's own fields."""

from collections.abc import Iterator
from dataclasses import replace

from django.db import transaction

from ...models import Change, Installation, Scheme
from ...models.scheme import address_of
from ...models.summaries import summary_of
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.fields import definitions, faults
from ...skos.fields.discovery import is_fixed, takes_links
from ...skos.fields.field import KIND_NAMES, REFINABLE, Field, Kind
from ...skos.fields.listing import values_of
from ...skos.fields.values import WrongValueError, as_typed, fits, is_uri, term_for
from ...skos.following.refinements import with_refinements
from ...skos.graph import Graph
from ...skos.messages import message, plural
from ...skos.terms import Statement, literal
from ...skos.text import fold, name_from_label, numbered_names
from ...skos.understanding.implications import (
    DECLARATIONS,
    Implications,
    Meanings,
    plain_properties,
)
from ...skos.wording import Wording, named_property
from .. import working_copy
from ..actions import Author, action, editors
from ..editing import edit
from .field_values import not_a_concept, source_of


class DefinitionError(VocabError):
    """A field cannot be defined so. `part` names the attribute of `Field` that is at fault."""

    def __init__(self, part: str, text: str) -> None:
        super().__init__(text)
        self.part = part


@action(editors)
@transaction.atomic
def define_field(scheme: Scheme, field: Field, author: Author) -> tuple[Field, Change | None]:
    """Define a field, or change one. Without a URI it is new, and gets one from its label.

    Values that it has already are converted to its kind. If one cannot be, nothing changes.
    """
    scheme.lock()
    own_scheme = "" if field.scheme == scheme.uri or field.kind != Kind.CONCEPT else field.scheme
    field = replace(field, scheme=own_scheme, is_defined=True, takes_links=takes_links(field))
    _check_definition(scheme, field)
    field = replace(field, uri=field.uri or _new_property(scheme, field))
    graph = working_copy.whole(scheme).graph
    converting = _converting(scheme, graph, field)
    converted = Graph(converting.applied_to(graph.statements)) if converting else graph
    difference = Difference.net(
        [
            Difference.of(_definition(scheme, graph, field.uri), _stating(scheme, field)),
            converting,
            _refining(scheme, converted, field),
        ]
    )
    code = "changed_field" if field.uri in scheme.fields else "defined_field"
    summary = summary_of(code, label=field.label(scheme.languages).text)
    change = edit(scheme, difference.effect_on(graph.statements), author, summary)
    return scheme.fields[field.uri], change


@action(editors)
@transaction.atomic
def remove_field(scheme: Scheme, uri: str, author: Author) -> Change | None:
    """Remove a field with all its values, as one change that can be undone."""
    scheme.lock()
    field = scheme.fields.get(uri)
    if field is None or field not in scheme.fields.all_extra():
        raise DefinitionError(
            "uri", message("no_such_field", "%(uri)s is not a field that can be removed.", uri=uri)
        )
    graph = working_copy.whole(scheme).graph
    values = [each for each in graph.having(uri) if each[0] not in graph.mentioned]
    gone = edits.removal(graph, [*_definition(scheme, graph, uri), *values])
    gone = with_refinements(graph, gone, scheme.fields.meanings)
    if _is_minted_here(scheme, uri):
        gone = Difference.together([gone, Difference.of(graph.about(uri))])
    summary = summary_of("removed_field", label=field.label(scheme.languages).text)
    return edit(scheme, gone, author, summary)


def _check_definition(scheme: Scheme, field: Field) -> None:
    uri, fields = field.uri, scheme.fields
    if uri and not is_uri(uri):
        text = message(
            "property_not_a_uri",
            '"%(typed)s" is not the URI of a property. Give a whole one, or none.',
            typed=uri,
        )
        raise DefinitionError("uri", text)
    is_reserved = uri in DECLARATIONS or uri in definitions.NAMES or uri.startswith(ns.SKOS)
    if is_fixed(uri) or is_reserved or fields.is_transitive(uri):
        text = message(
            "property_is_fixed", "%(name)s has a fixed meaning here.", name=ns.prefixed(uri)
        )
        raise DefinitionError("uri", text)
    if not field.labels:
        raise DefinitionError("labels", message("field_needs_label", "Give the field a label."))
    taken = {
        (language, fold(label))
        for other in fields.values()
        if other.uri != uri and other.is_defined
        for language, label in other.labels.items()
    }
    for other in (each for each in fields.values() if each.section):
        name = message("property", other.name)
        taken.update((tag, fold(name.in_language(tag or "en"))) for tag in field.labels)
    for language, label in field.labels.items():
        if (language, fold(label)) in taken:
            text = message("field_label_taken", 'Another field is called "%(label)s".', label=label)
            raise DefinitionError("labels", text)
    present = fields.get(uri)
    is_as_before = present and (present.refines, present.kind) == (field.refines, field.kind)
    if field.refines and field.refines not in REFINABLE.get(field.kind, ()) and not is_as_before:
        text = message(
            "cannot_refine",
            'A field of the kind "%(kind)s" cannot refine "%(property)s".',
            kind=message("kind_of_value", KIND_NAMES[field.kind]),
            property=named_property(field.refines),
        )
        raise DefinitionError("refines", text)
    if source_of(scheme, field) is None and not (present and present.scheme == field.scheme):
        text = message("scheme_not_here", "No scheme here has the URI %(uri)s.", uri=field.scheme)
        raise DefinitionError("scheme", text)


def _new_property(scheme: Scheme, field: Field) -> str:
    """A URI under this installation's address, so that it answers with the field's label."""
    Installation.settle_base(Installation.base())
    # RDF/XML can write only a property that ends in an XML name.
    words = name_from_label(field.label(scheme.languages).text).encode("ascii", "ignore").decode()
    stem = f"{address_of(scheme.slug)}/field-{words.strip('-')}".removesuffix("-")
    stored = working_copy.stored(scheme)
    return next(uri for uri in numbered_names(stem) if not stored.filter(subject=uri).exists())


def _is_minted_here(scheme: Scheme, uri: str) -> bool:
    return uri.startswith(address_of(scheme.slug) + "/")


def _definition(scheme: Scheme, graph: Graph, uri: str) -> list[Statement]:
    labels = [(uri, ns.LABEL, each) for each in graph.objects(uri, ns.LABEL)]
    shape = definitions.stated_definition(graph, uri)
    return shape + labels if _is_minted_here(scheme, uri) else shape


def _stating(scheme: Scheme, field: Field) -> list[Statement]:
    """A field's definition. Only a property of our own is given a type and labels itself."""
    stated = definitions.as_statements(field, scheme.uri)
    if _is_minted_here(scheme, field.uri):
        stated.append((field.uri, ns.TYPE, ns.RDF + "Property"))
        stated += [(field.uri, ns.LABEL, literal(x, tag)) for tag, x in field.labels.items()]
    return stated


def _refining(scheme: Scheme, graph: Graph, field: Field) -> Difference:
    """The difference that publishes a field's values under the property that it now refines."""
    fields, uri = scheme.fields, field.uri
    before = next(iter(fields.meanings.get(uri, ())), "")
    if field.refines == before:
        return Difference()
    stated = [(uri, ns.SUBPROPERTY_OF, x) for x in graph.objects(uri, ns.SUBPROPERTY_OF)]
    wanted = [(uri, ns.SUBPROPERTY_OF, field.refines)] if field.refines else []
    declaring = Difference.of(stated, wanted)
    declarations = Graph(declaring.applied_to(set(graph.having(*DECLARATIONS))))
    meanings = plain_properties(declarations)
    if next(iter(meanings.get(uri, ())), "") != field.refines:
        text = message(
            "refinement_is_fixed",
            'This property refines "%(property)s" by its own definition, which stays.',
            property=named_property(before),
        )
        raise DefinitionError("refines", text)
    old, new = (_implied_in(graph, each) for each in (fields.meanings, meanings))
    return Difference.together([declaring, Difference.of(old, new)])


def _implied_in(graph: Graph, meanings: Meanings) -> Iterator[Statement]:
    implications = Implications(meanings, graph.collections)
    own = (each for each in graph.having(*meanings) if each[0] not in graph.mentioned)
    return (plain for each in own for plain in implications.of(each))


def _converting(scheme: Scheme, graph: Graph, field: Field) -> Difference:
    """The difference that gives a field's values its kind. Refuses if they cannot all comply."""
    removed, added = [], []
    wrong: dict[str, list[tuple[str, str]]] = {}
    for subject in dict.fromkeys(s for s, _, _ in graph.having(field.uri) if s in graph.concepts):
        old = values_of(graph, subject, field)
        try:
            new = [term if fits(field, term) else term_for(field, as_typed(term)) for term in old]
        except WrongValueError as error:
            wrong.setdefault("kind", []).append((subject, error.message))
            continue
        if fault := faults.too_many(field, sorted(set(new))):
            wrong.setdefault("many", []).append((subject, fault))
        removed += [(subject, field.uri, term) for term in old]
        added += [(subject, field.uri, term) for term in new]
    for part, places in wrong.items():
        text = plural(
            "values_do_not_comply",
            "%(count)s concept has a value that would be wrong. Correct it first. "
            "%(concept)s: %(fault)s",
            "%(count)s concepts have values that would be wrong. Correct them first. "
            "%(concept)s: %(fault)s",
            len(places),
            concept=Wording(graph, scheme.languages).quoted(places[0][0]),
            fault=places[0][1],
        )
        raise DefinitionError(part, text)
    if field.kind == Kind.CONCEPT and (
        fault := not_a_concept(scheme, field, [term for _, _, term in added])
    ):
        raise DefinitionError("scheme", fault)
    return Difference.of(removed, added)
