"""Defining, changing and removing a scheme's own fields."""

from dataclasses import replace

import pytest

from concepts.curation import editing
from concepts.curation.fields.defining import DefinitionError, define_field, remove_field
from concepts.curation.fields.field_values import FieldError
from concepts.curation.importing import import_file
from concepts.curation.undoing import undo
from concepts.formats.registry import FORMATS
from concepts.skos import namespaces as ns
from concepts.skos.derive import complete
from concepts.skos.difference import Difference
from concepts.skos.fields.field import Field, Kind

from ..vocabularies import EX, FORMS, SCHEME, imported, statements, stored

pytestmark = pytest.mark.django_db

LINES = Field(EX + "lines", Kind.NUMBER, {"en": "Lines", "es": "Versos"}, many=False)


def save(scheme, name, removed="", added=""):
    difference = Difference.of(statements(removed), statements(added))
    return editing.save_resource(scheme, EX + name, difference, "ana")


@pytest.mark.parametrize("suffix", ["ttl", "rdf", "jsonld"])
def test_a_definition_survives_export_and_import(suffix):
    scheme = imported()
    wanted = Field("", Kind.TEXT, {"el": "Συντομογραφία"}, False, True, ns.ALT_LABEL)
    field, _ = define_field(scheme, wanted, "ana")
    export = FORMATS[suffix].write(complete(stored(scheme), SCHEME), SCHEME)
    copy = import_file(export, f"forms.{suffix}", "ana", "copy").schemes[0].scheme
    assert copy.fields[field.uri] == replace(wanted, uri=field.uri, is_defined=True)


def test_a_changed_definition_can_be_undone_and_is_replaced_by_a_merge():
    scheme = imported()
    define_field(scheme, LINES, "ana")
    export = FORMATS["ttl"].write(complete(stored(scheme), SCHEME), SCHEME)
    wider = replace(LINES, many=True, labels={"en": "Length"})
    undo(define_field(scheme, wider, "ana")[1], "ana")
    scheme.refresh_from_db()
    assert scheme.fields[LINES.uri] == replace(LINES, is_defined=True)
    define_field(scheme, wider, "ana")
    merged = import_file(export, "forms.ttl", "ana").schemes[0].scheme
    assert merged.fields[LINES.uri] == replace(LINES, is_defined=True)


def test_values_are_converted_to_a_new_kind_or_nothing_changes():
    scheme = imported(FORMS + ':sonnet :lines "14" . :song :lines "some" .')
    with pytest.raises(DefinitionError, match='"Song": "some" is not a number'):
        define_field(scheme, LINES, "ana")
    save(scheme, "song", removed=':song :lines "some" .')
    define_field(scheme, LINES, "ana")
    assert set(stored(scheme).having(LINES.uri)) == statements(":sonnet :lines 14 .")


def test_refining_a_property_publishes_the_values_under_it_and_no_longer_after():
    scheme = imported(FORMS + ':sonnet :short "Son."@en .')
    short = Field(EX + "short", Kind.TEXT, {"en": "Short"}, refines=ns.ALT_LABEL)
    define_field(scheme, short, "ana")
    assert stored(scheme).objects(EX + "sonnet", ns.ALT_LABEL) == ['"Son."@en']
    define_field(scheme, replace(short, refines=""), "ana")
    said = stored(scheme).properties(EX + "sonnet")
    assert (ns.ALT_LABEL in said, said[short.uri]) == (False, ['"Son."@en'])


def test_a_removed_field_takes_its_values_and_their_plain_forms():
    scheme = imported(FORMS + ':short rdfs:subPropertyOf skos:altLabel . :song :short "S." .')
    change = remove_field(scheme, EX + "short", "ana")
    assert change.difference().removed == statements(':song :short "S." ; skos:altLabel "S." .')
    assert scheme.fields.extra() == [scheme.fields[ns.SOURCE]]


@pytest.mark.parametrize(
    ("changes", "part"),
    [
        ({"uri": "lines"}, "uri"),
        ({"uri": ns.PREF_LABEL}, "uri"),
        ({"labels": {}}, "labels"),
        ({"labels": {"es": "Definición"}}, "labels"),
        ({"refines": ns.BROADER}, "refines"),
        ({"kind": Kind.CONCEPT, "scheme": "http://example.org/unknown"}, "scheme"),
        ({"uri": ns.ISOTHES + "broaderGeneric", "kind": Kind.CONCEPT}, "refines"),
    ],
)
def test_a_wrong_definition_names_the_part_at_fault(changes, part):
    with pytest.raises(DefinitionError) as refusal:
        define_field(imported(), replace(LINES, **changes), "ana")
    assert refusal.value.part == part


@pytest.mark.parametrize(
    ("name", "removed", "added", "cause"),
    [
        ("sonnet", "", ":sonnet :lines 15 .", "only one value"),
        ("sonnet", ":sonnet :lines 14 .", "", "needs a value"),
        ("ode", "", ":ode a skos:Concept .", "needs a value"),
        ("song", "", ':song :lines "few" .', "does not fit"),
        ("song", "", ":song :like :nothing .", "is not a concept of"),
    ],
)
def test_a_wrong_value_is_refused_by_its_field(name, removed, added, cause):
    scheme = imported(FORMS + ":sonnet :lines 14 ; :like :song .")
    define_field(scheme, replace(LINES, required=True), "ana")
    with pytest.raises(FieldError, match=cause):
        save(scheme, name, removed, added)


def test_a_concept_that_lacked_a_required_value_can_still_be_edited():
    scheme = imported()
    define_field(scheme, replace(LINES, required=True), "ana")
    assert save(scheme, "song", added=':song skos:altLabel "Air"@en .')


def test_a_source_stays_a_link_when_its_field_gets_another_label():
    scheme = imported(FORMS + ':song dct:source <http://example.net/book>, "A book" .')
    define_field(scheme, Field(ns.SOURCE, Kind.STRING, {"en": "Authority"}), "ana")
    assert "http://example.net/book" in stored(scheme).objects(EX + "song", ns.SOURCE)
