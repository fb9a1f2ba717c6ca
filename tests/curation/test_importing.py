import pytest

from concepts.curation import importing
from concepts.curation.importing import import_file
from concepts.formats.registry import FORMATS
from concepts.models import Change, Scheme, StoredStatement
from concepts.models.scheme import address_of
from concepts.skos.derive import complete
from concepts.skos.errors import ReadError, VocabError

from ..vocabularies import EX, FORMS, SCHEME, imported, statements, stored, turtle

pytestmark = pytest.mark.django_db

TWO = """:s a skos:ConceptScheme . :a a skos:Concept ; skos:inScheme :s .
    :t a skos:ConceptScheme . :b a skos:Concept ; skos:inScheme :t ."""
ODDITIES = {
    "notes as blank nodes": ':a skos:definition [ rdf:value "A" ; dct:source [] ], [], [] .',
    "XL labels": ':a skosxl:prefLabel :l . :l a skosxl:Label ; skosxl:literalForm "A"@en .',
    "ordered collection": ":g a skos:OrderedCollection ; skos:memberList ( :song :a :song ) .",
    "odd URIs": f"<{EX}?tema=1> a skos:Concept . <{EX}x#č> a skos:Concept . <urn:x:1> a :Kind .",
    "transitive": ":lullaby skos:broaderTransitive :poem . :poem skos:narrowerTransitive :a .",
    "stated top": f"<{SCHEME}> skos:hasTopConcept :song, :foreign . :sonnet skos:inScheme :other .",
    "inverses": ":poem skos:narrower :a, :foreign . :sonnet skos:related :a .",
    "errors": ':poem skos:broader :lullaby ; skos:prefLabel "Verse"@en .',
    "deprecated": ':a owl:deprecated "1"^^xsd:boolean ; dct:isReplacedBy :song .',
    "literals": r':a skos:notation "01"^^xsd:int, "1"^^xsd:string ; skos:prefLabel "詩\u0000"@ja .',
    "header": ':header a owl:Ontology ; owl:versionInfo "1" .',
}


def report(text, file="forms.ttl", slug=None):
    return [str(each) for each in import_file(turtle(text), file, "ana", slug).schemes]


def rows():
    return [model.objects.count() for model in (Scheme, Change, StoredStatement)]


@pytest.mark.parametrize("oddity", ODDITIES)
def test_no_statement_is_lost_and_the_same_file_again_changes_nothing(oddity):
    text = f"{FORMS} :a a skos:Concept . {ODDITIES[oddity]}"
    scheme = imported(text)
    assert statements(text) - complete(stored(scheme), SCHEME).statements == set()
    assert import_file(turtle(text), "again.ttl", "ana").schemes[0].change is None


def test_a_second_file_loses_no_statement_either():
    second = f":poem skos:topConceptOf <{SCHEME}> ; skos:broader :text . :text a skos:Concept ."
    scheme = imported()
    imported(second)
    assert statements(FORMS + second) - complete(stored(scheme), SCHEME).statements == set()


def test_importing_an_export_changes_nothing():
    scheme = imported(FORMS + " ".join(ODDITIES.values()))
    export = FORMATS["ttl"].write(complete(stored(scheme), SCHEME), SCHEME)
    assert import_file(export, "export.ttl", "ana").schemes[0].change is None


def test_the_report_counts_what_the_file_holds():
    assert report(FORMS) == ["forms: 4 concepts, 0 collections, 18 statements (a new scheme)"]
    assert report(FORMS + ":g a skos:Collection .", "other.ttl") == [
        "forms: 4 concepts, 1 collection, 19 statements (1 statement changed)"
    ]


@pytest.mark.parametrize(
    ("text", "file", "slug", "expected"),
    [
        (FORMS, "data/Métrica 2.ttl.gz", None, {"metrica-2": SCHEME}),
        (FORMS, "forms.ttl", "mine", {"mine": SCHEME}),
        (TWO, "two.ttl", None, {"s": EX + "s", "t": EX + "t"}),
        (TWO, "two.ttl", "mine", {"mine": None}),
        (":a a skos:Concept .", "詩.ttl", None, {"scheme": None}),
    ],
)
def test_schemes_are_named_by_option_file_or_uri(text, file, slug, expected):
    report(text, file, slug)
    report(text, file, slug)
    assert dict(Scheme.objects.values_list("slug", "uri")) == {
        name: uri or address_of(name) for name, uri in expected.items()
    }


def test_another_vocabulary_in_a_file_of_the_same_name_gets_its_own_scheme(forms):
    result = import_file(turtle(":s a skos:ConceptScheme ."), "forms.ttl", "ana")
    assert result.remarks == [
        'Another scheme is called "forms", so this one is "forms-2".',
        'Warning: "forms-2" has no concepts.',
    ]
    assert stored(forms).statements == statements(FORMS)


def test_a_syntax_error_at_the_end_stores_nothing():
    with pytest.raises(ReadError, match=r"forms\.ttl, line 7: "):
        report(FORMS + ":a :b .")
    assert rows() == [0, 0, 0]


def test_a_failure_in_the_second_scheme_takes_back_the_first(monkeypatch):
    apply = importing.apply

    def failing(scheme, *arguments):
        if scheme.slug == "t":
            raise OSError
        return apply(scheme, *arguments)

    monkeypatch.setattr(importing, "apply", failing)
    with pytest.raises(OSError, match=r"^$"):
        report(TWO)
    assert rows() == [0, 0, 0]


@pytest.mark.parametrize("slug", ["", "a.ttl", "a/b", "métrica", "a" * 81])
def test_a_short_name_must_fit_in_an_address(slug):
    with pytest.raises(VocabError, match="cannot be the short name"):
        report(FORMS, slug=slug)


def test_a_file_without_a_scheme_is_said_to_get_a_new_one_only_if_it_does(forms):
    file = turtle(":ode a skos:Concept .")

    assert import_file(file, "a.ttl", "ana", "odes").remarks == [
        "The file declares no scheme, so it gets a new one."
    ]
    assert import_file(file, "a.ttl", "ana", "forms").remarks == []
