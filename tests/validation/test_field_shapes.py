"""The published shapes of fields, as pySHACL judges them."""

import pyshacl
import pytest
import rdflib

from concepts.curation.fields.defining import define_field
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.fields.field import Field, Kind

from ..vocabularies import EX, SCHEME, imported, published, turtle

SOUND = f"""
<{SCHEME}> a skos:ConceptScheme .
:ode a skos:Concept ; skos:prefLabel "Ode"@en ; :lines 14 ; :motto "Sing"@en, "Canta"@es ;
    :since "-0043"^^xsd:gYear, "-0043-03-15"^^xsd:date, "0000-01"^^xsd:gYearMonth,
    "1605"^^xsd:gYear ; :sung true ;
    :rhyme "ABBA" ; :page <http://example.org/> ; :foot :iamb ; :like :old ; :odd 1, "a" .
:old a skos:Concept ; skos:prefLabel "Old"@en ; owl:deprecated true .
:all a skos:Collection ; skos:member :ode .
"""
FEET = f'<{SCHEME}2> a skos:ConceptScheme . :iamb a skos:Concept ; :lines "any" ; :own 1 .'
NEW = f"a skos:Concept ; skos:inScheme <{SCHEME}>"


@pytest.fixture
def bound():
    """These tests have schemes of their own, without bindings."""


@pytest.fixture
def conforms(client, db):
    published(FEET, "feet")
    scheme = imported(SOUND)
    for name, kind, more in [
        ("lines", Kind.NUMBER, {"many": False, "required": True}),
        ("motto", Kind.TEXT, {"many": False}),
        ("since", Kind.DATE, {}),
        ("sung", Kind.BOOLEAN, {}),
        ("rhyme", Kind.STRING, {}),
        ("page", Kind.LINK, {}),
        ("foot", Kind.CONCEPT, {"scheme": SCHEME + "2"}),
        ("like", Kind.CONCEPT, {}),
    ]:
        define_field(scheme, Field(EX + name, kind, {"en": name.title()}, **more), "ana")
    publish(scheme, "ana")
    define_field(scheme, Field(EX + "draft", Kind.NUMBER, {"en": "Draft"}), "ana")
    shapes = rdflib.Graph().parse(data=client.get("/shapes.ttl").content, format="turtle")

    def judge(data, **options):
        graph = rdflib.Graph().parse(data=data, format="turtle")
        return pyshacl.validate(graph, shacl_graph=shapes, **options)[0]

    judge.shapes = shapes
    return judge


def test_sound_releases_conform_and_so_does_data_that_only_cites_them(client, conforms):
    assert conforms(client.get("/scheme/forms.ttl").content, meta_shacl=True)
    assert conforms(client.get("/scheme/feet.ttl").content)
    assert conforms(turtle(':poem :form :ode ; :lines "many" . :ode a skos:Concept ; :odd true .'))


def test_each_wrong_value_does_not_conform(conforms):
    assert conforms(turtle(f":new {NEW} ; :lines 2.5 ."))
    wrong = [
        *(f":new {NEW} .", f':new {NEW} ; :lines "many" .', ":ode :lines 1, 2 ."),
        *(':ode :motto "a"@en, "b"@en .', ":ode :motto 1 .", ':ode :since "soon" .'),
        *(':ode :sung "yes" .', ":ode :rhyme :ode .", ':ode :page "a page" .'),
        *(":ode :foot :ode .", ":ode :like :iamb .", ':old :lines "x" ; owl:deprecated true .'),
    ]
    assert [each for each in wrong if conforms(turtle(each))] == []


def test_every_published_field_is_named_and_no_unpublished_one(conforms):
    shapes, sh = conforms.shapes, rdflib.SH
    names = {str(shapes.value(x, sh.path)): str(name) for x, name in shapes[: sh.name :]}
    assert (names[EX + "motto"], names[EX + "odd"], names[ns.SOURCE]) == ("Motto", "odd", "source")
    assert EX + "draft" not in names
