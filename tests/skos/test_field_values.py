"""From what somebody types to a field's value, and back."""

import pytest

from concepts.skos import namespaces as ns
from concepts.skos.fields.discovery import fields_in
from concepts.skos.fields.field import Field, Kind, Place
from concepts.skos.fields.listing import Fields
from concepts.skos.fields.values import WrongValueError, as_typed, term_for
from concepts.skos.graph import Graph
from concepts.skos.terms import literal

from ..vocabularies import EX, FORMS, SCHEME, statements


def field(kind):
    return Field(EX + "p", Kind(kind), is_defined=True)


@pytest.mark.parametrize(
    ("kind", "typed", "text", "datatype"),
    [
        ("number", " 14 ", "14", "integer"),
        ("number", "\u22122.50", "-2.50", "decimal"),
        ("number", "1e3", "1000", "integer"),
        ("date", "1605", "1605", "gYear"),
        ("date", "800", "0800", "gYear"),
        ("date", "1605-1-6", "1605-01-06", "date"),
        ("date", "44 BCE", "-0043", "gYear"),
        ("date", "44 a. C.", "-0043", "gYear"),
        ("date", "-44", "-0043", "gYear"),
        ("date", "-0043", "-0043", "gYear"),
        ("date", "36519 CE", "36519", "gYear"),
        ("date", "1 BC", "0000", "gYear"),
        ("date", "44-03-15 BCE", "-0043-03-15", "date"),
        ("date", "12000 BCE", "-11999", "gYear"),
        ("date", "2019-09-27T14:30:00Z", "2019-09-27T14:30:00Z", "dateTime"),
        ("boolean", "Sí", "true", "boolean"),
        ("string", "  Indented,\r\n    and more.\n", "  Indented,\n    and more.", ""),
    ],
)
def test_a_value_is_stored_in_its_standard_form_and_is_read_back(kind, typed, text, datatype):
    term = term_for(field(kind), typed)
    assert term == literal(text, datatype=datatype and ns.XSD + datatype)
    assert term_for(field(kind), as_typed(term)) == term


@pytest.mark.parametrize(
    ("kind", "typed", "cause"),
    [
        *(("number", typed, "not a number") for typed in ("1,000", "NaN", "٣", "1e99999")),
        *(("date", typed, "not a year") for typed in ("1605-02-30", "0", "05-06-07", "-44 BC")),
        ("number", "12.000", "Write 12000 or 12"),
        ("date", "36519", "not a year"),
        ("boolean", "perhaps", "neither yes nor no"),
        *(("link", typed, "not a URI") for typed in ("a: b", "javascript://%0Aalert(1)")),
        ("image", "ftp://example.org/a.png", "not the address of an image"),
        ("image", "https://example.org\uff0fa.png", "not the address of an image"),
        ("text", "No language", "which language"),
    ],
)
def test_a_wrong_value_is_refused_with_its_cause(kind, typed, cause):
    with pytest.raises(WrongValueError, match=cause):
        term_for(field(kind), typed)


def test_a_program_counts_years_as_the_standard_does():
    assert as_typed(term_for(field("date"), "-43", from_a_program=True)) == "44 BCE"


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ('"a"@en, "b"', "text"),
        ('"a"', "string"),
        ("1, 2.5", "number"),
        ('"-0043"^^xsd:gYear', "date"),
        ("false", "boolean"),
        ("<http://example.net/page>", "link"),
        ("<http://example.net/a.JPG?width=3>", "image"),
        (":poem", "concept"),
    ],
)
def test_a_property_in_use_is_a_field_of_the_kind_of_its_values(values, kind):
    found = fields_in(Graph(statements(f"{FORMS} :song :p {values} .")), SCHEME)
    assert (found[EX + "p"].kind, found[EX + "p"].places) == (kind, (Place.CONCEPT,))
    assert Fields.from_json(found.as_json()) == found


def test_what_has_no_form_or_is_said_of_others_is_no_field():
    graph = Graph(statements(f"{FORMS} :song :p [ :q 1 ] . :elsewhere :r 1 ."))
    assert fields_in(graph, SCHEME).keys() - Fields().keys() == {ns.TITLE}
