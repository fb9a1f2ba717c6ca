import pytest

from concepts.curation.bindings import rebind
from concepts.models import Binding

from ..vocabularies import EX, FORMS, published

MORE = """
:song skos:exactMatch <http://other.org/air>, wd:Q7 ; skos:closeMatch <http://other.org/tune> .
:song skos:altLabel "Lay"@en . :sonnet skos:altLabel "Lay"@en .
:old a skos:Concept ; skos:prefLabel "Ditty"@en ; owl:deprecated true ; dct:isReplacedBy :older ;
    skos:exactMatch <http://other.org/ditty> .
:older a skos:Concept ; owl:deprecated true ; dct:isReplacedBy :song, :old .
:gone a skos:Concept ; owl:deprecated true .
"""
METRES = """
:iamb a skos:Concept ; skos:prefLabel "Iamb"@en .
:air a skos:Concept ; skos:prefLabel "Melody"@en ; skos:exactMatch wd:Q7 .
"""


@pytest.fixture(autouse=True)
def bound(db):
    """`:form` takes forms. `:kind` takes forms on a `:Work`, and metres on a `:Line`."""
    forms, metres = published(FORMS + MORE), published(METRES, "metres")
    on_works = [Binding(EX + "form", EX + "Work"), Binding(EX + "kind", EX + "Work")]
    rebind(forms, [], on_works, "test", "Bound")
    rebind(metres, [], [Binding(EX + "kind", EX + "Line")], "test", "Bound")
    return forms
