"""The rows of a sheet get URIs as the scheme's setting says, and a numbered file suggests one."""

import pytest

from concepts.curation import editing, importing
from concepts.curation.importing import import_file
from concepts.curation.uris import minting
from concepts.formats.sheets import SheetError
from concepts.models import Scheme
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, imported, stored, turtle

pytestmark = pytest.mark.django_db

NUMBERED = """<http://example.org/forms> a skos:ConceptScheme .
:t08 a skos:Concept ; skos:prefLabel "Poem"@en ; skos:notation "1" .
:t09 a skos:Concept ; skos:prefLabel "Song"@en ."""
SHEET = "Label@en,Notation,Parent\nOde,1.2,Poem\nHymn,1.2.1,Ode\n"


def scheme_with(identifiers):
    imported(NUMBERED)
    Scheme.objects.update(identifiers=identifiers, namespace=EX)
    return Scheme.objects.get()


def import_sheet(text=SHEET):
    return import_file(text.encode(), "more.csv", "ana", "forms").schemes[0]


def names(scheme):
    return {each.label: each.uri.removeprefix(EX) for each in scheme.concept_set.all()}


@pytest.mark.parametrize(
    ("identifiers", "ode", "hymn"),
    [("counter", "t10", "t11"), ("notation", "1.2", "1.2.1"), ("label", "ode", "hymn")],
)
def test_rows_are_named_as_the_scheme_says(identifiers, ode, hymn):
    scheme = scheme_with(identifiers)
    import_sheet()
    assert names(scheme) == {"Poem": "t08", "Song": "t09", "Ode": ode, "Hymn": hymn}
    assert (EX + hymn, ns.BROADER, EX + ode) in stored(scheme)


@pytest.mark.parametrize("identifiers", minting.IDENTIFIERS)
@pytest.mark.parametrize("sheet", [SHEET, "ID,Label@en,Notation\n7,Ode,2\n8,Ode,3\n"])
def test_the_same_sheet_again_changes_nothing(identifiers, sheet):
    scheme = scheme_with(identifiers)
    import_sheet(sheet)
    assert (import_sheet(sheet).change, scheme.concept_set.count()) == (None, 4)


def test_rows_with_a_missing_or_taken_notation_are_named():
    scheme_with("notation")
    with pytest.raises(SheetError) as refusal:
        import_sheet("Label@en,Notation\nOde,\nHymn,1\nElegy,5\nEpic,5\n")
    missing, *taken = refusal.value.faults
    assert "row 2: it has no notation" in missing.lower()
    assert [("row 3" in x.lower(), "row 5" in x.lower()) for x in taken] == [(1, 0), (0, 1)]


def test_a_number_that_an_editor_takes_while_a_sheet_is_read_is_not_given_twice(monkeypatch):
    scheme, split = scheme_with("counter"), importing.split

    def after_an_edit(*args, **kwargs):
        monkeypatch.setattr(importing, "split", split)
        uri = minting.new_uri(scheme, "Elegy")
        added = [(uri, ns.TYPE, ns.CONCEPT), (uri, ns.PREF_LABEL, '"Elegy"@en')]
        editing.save_resource(scheme, uri, Difference.of(added=added), "bea")
        return split(*args, **kwargs)

    monkeypatch.setattr(importing, "split", after_an_edit)
    import_sheet()
    assert names(scheme).items() >= {"Elegy": "t10", "Ode": "t11", "Hymn": "t12"}.items()


def test_the_pattern_is_that_of_the_whole_file_and_not_of_its_end():
    most = "".join(f":a{n} a skos:Concept ." for n in range(900))
    scheme = imported(most + "".join(f":z{n} a skos:Concept ." for n in range(350)))
    scheme.identifiers, scheme.namespace = "counter", EX
    assert minting.mint(scheme, "Ode") == EX + "a900"


def test_a_counter_is_suggested_for_a_numbered_file_only():
    def remarks(text, slug):
        return " ".join(import_file(turtle(text), "a.ttl", "ana", slug).remarks)

    advice = remarks(NUMBERED, "numbered")
    assert f"/scheme/numbered/t10 (or, if {EX} is yours" in advice
    assert "counter" not in remarks(FORMS + ":t1 a skos:Concept . :t2 a skos:Concept .", "forms")
