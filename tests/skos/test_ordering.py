"""The order of siblings, and the places that arrays give them."""

import pytest

from concepts.skos.graph import Graph
from concepts.skos.order.arrays import arrays_under
from concepts.skos.order.branches import places
from concepts.skos.order.ordering import Sibling, sorted_siblings

from ..vocabularies import EX, statements


def ordered(order, *siblings):
    return [each.uri for each in sorted_siblings(siblings, order, "en")]


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        ("decimal", ["5.03", "5.1", "5.11", "5.2"]),
        ("decimal", ["30", "311", "32"]),
        ("notation", ["5.1", "5.2", "5.03", "5.11"]),
        ("notation", ["2", "10"]),
        ("auto", ["2", "10"]),
    ],
)
def test_notations_are_read_as_numbers_or_digit_by_digit(order, expected):
    siblings = [Sibling(x, label, x) for x, label in zip(reversed(expected), "abcd", strict=False)]
    assert ordered(order, *siblings) == expected


def test_sibling_without_a_notation_comes_last_or_makes_the_automatic_order_alphabetical():
    siblings = Sibling("b", "B", "2"), Sibling("c", "C", "1"), Sibling("a", "A")
    assert ordered("notation", *siblings) == ordered("decimal", *siblings) == ["c", "b", "a"]
    assert ordered("auto", *siblings) == ["a", "b", "c"]
    assert ordered("auto", *siblings[:2], Sibling("a", "A", deprecated=True)) == ["c", "b", "a"]
    assert ordered("label", *siblings[:2]) == ["b", "c"]


def outline(text, order="manual"):
    """The children a to d of `:p`, each after the labels of its guide terms."""
    arrays = arrays_under(Graph(statements(text)), EX + "p")
    found = places((Sibling(EX + x, x) for x in "abcd"), arrays, order, "en", ["en"])
    return ["/".join([*(g.names["en"] for g in x.guides), x.uri[-1]]) for x in found]


@pytest.mark.parametrize(
    "text",
    [
        ":p isothes:subordinateArray [ skos:memberList (:c :gone :a) ] .",
        ":o isothes:superOrdinate :p ; skos:memberList (:c :a :c) .",
        ":o isothes:superOrdinate :p ; skos:memberList (:i :a) ."
        ":i a isothes:ThesaurusArray ; skos:member :c .",
    ],
)
def test_ordered_array_comes_first_unless_the_scheme_is_ordered_by_a_rule(text):
    assert outline(text) == outline(text, "auto") == ["c", "a", "b", "d"]
    assert outline(text, "label") == ["a", "b", "c", "d"]


def test_guide_terms_nest_and_share_members():
    assert outline("""
        :p isothes:subordinateArray :g, :h, :empty, :old .
        :g skos:prefLabel "G"@en ; skos:memberList (:i :a) .
        :i a isothes:ThesaurusArray ; skos:prefLabel "I"@en ; skos:member :b .
        :h skos:prefLabel "H"@en ; skos:member :a .
        :empty skos:prefLabel "E"@en ; skos:member :stranger .
        :old skos:prefLabel "O"@en ; skos:member :c ; owl:deprecated true .
    """) == ["c", "d", "G/I/b", "G/a", "H/a"]


def test_guide_terms_inside_each_other_hide_no_concept():
    assert outline("""
        :g isothes:superOrdinate :p ; skos:prefLabel "G"@en ; skos:member :h, :a .
        :h isothes:superOrdinate :p ; skos:prefLabel "H"@en ; skos:member :g, :b .
    """) == ["c", "d", "a", "b"]
