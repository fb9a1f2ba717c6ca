"""The table's columns, filters, order and pages."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.admin.table import paging
from concepts.curation import editing
from concepts.curation.stored_findings import count_findings
from concepts.models import Scheme
from concepts.skos import namespaces as ns

from ..pages import after_the_job, visit
from ..vocabularies import EX, FORMS, imported, published

TABLE = "/admin/scheme/forms/table/"
MORE = """
:song skosxl:altLabel :air ; skos:notation "10" ; :lines 9.5 ; :since "1200"^^xsd:gYear .
:lullaby :since "1300Z"^^xsd:gYear .
:air skosxl:literalForm "Air"@en .
:sonnet skos:definition [ rdf:value "Fourteen lines"@en ] ; skos:notation "9" ; :lines 14.0 ;
    skos:related :lullaby ; skos:altLabel "Sonet"@en-GB ; :since "-0043"^^xsd:gYear .
:poem skos:definition "<p>Verse</p>"^^rdf:HTML ; :lines -1.0 .
:lay a skos:Concept ; skos:prefLabel "Lay"@en, "Ñ"@es ; owl:deprecated true .
"""
DRAFT = ':ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :song .'


@pytest.fixture(params=["small", "large"])
def scheme(db, request, monkeypatch):
    published(FORMS + MORE)
    made = imported(DRAFT)
    monkeypatch.setattr(Scheme, "is_large", request.param == "large")
    return made


def names(page):
    return page.texts("#grid tbody th > a")


def cells(page, name):
    row = page.soup.select_one(f'tr[data-uri="{EX}{name}"]')
    return [each["data-text"] for each in row.select("[data-text]")]


def columns(page):
    return [each["data-column"] for each in page.soup.select("thead [data-column]")]


def test_any_field_in_any_language_is_a_column(admin_client, scheme):
    keys = ["altLabel@en", "definition@en", "broader", "narrower", "related", f"{EX}since"]
    page = visit(admin_client, TABLE, column=keys)
    assert cells(page, "song") == ["Air", "", "Poem", "Lullaby | Ode", "", "1200"]
    assert cells(page, "sonnet") == ["", "Fourteen lines", "Poem", "", "Lullaby", "44 BCE"]
    assert page.follow("Sonnet").url.startswith("/admin/scheme/forms/?concept=")


def test_filters_find_their_concepts_and_combine(admin_client, scheme):
    wanted = {
        "missing=prefLabel@es": "Ode",
        "missing=altLabel@en": "Lay Lullaby Ode Poem Sonnet",
        "missing=definition@en": "Lay Lullaby Ode Poem Song",
        "missing=definition@": "Lay Lullaby Ode Song Sonnet",
        "missing=related": "Lay Ode Poem Song",
        "missing=narrower&missing=notation": "Lay Lullaby Ode",
        "missing=any&column=prefLabel@es&column=broader": "Lay Ode Poem",
        "status=new": "Ode",
        "status=unpublished": "Ode",
        "status=deprecated": "Lay",
        "status=current&missing=broader": "Poem",
        "status=current&missing=prefLabel@es": "Ode",
        f"under={EX}poem": "Lullaby Ode Song Sonnet",
        f"under={EX}song&missing=related": "Ode",
        "q=fourteen": "Sonnet",
        "q=cancion&status=new": "",
    }
    assert {x: " ".join(names(visit(admin_client, f"{TABLE}?{x}"))) for x in wanted} == wanted


@pytest.mark.parametrize("query", ["missing=x", "status=x", "under=x", "finding=x", "outdated=x"])
def test_a_filter_that_is_not_understood_says_so_and_lets_nothing_through(
    admin_client, forms, query
):
    page = visit(admin_client, f"{TABLE}?{query}")
    assert names(page) == []
    assert "x" in page.texts(".notice.bad")[0].replace('"', " ").split()


def test_sorting_goes_by_value_and_alphabet_with_empty_cells_last(admin_client, scheme):
    wanted = {
        "notation": "Sonnet Song Lay Lullaby Ode Poem",
        "-notation": "Song Sonnet Lay Lullaby Ode Poem",
        f"{EX}lines": "Poem Song Sonnet Lay Lullaby Ode",
        f"{EX}since": "Sonnet Song Lullaby Lay Ode Poem",
        "prefLabel@es": "Song Lullaby Lay Poem Sonnet Ode",
        "-broader": "Ode Lullaby Sonnet Song Lay Poem",
        "narrower": "Song Poem Lay Lullaby Ode Sonnet",
        "-label": "Sonnet Song Poem Ode Lullaby Lay",
    }
    pages = {x: visit(admin_client, TABLE, sort=x, column=x.lstrip("-")) for x in wanted}
    assert {x: " ".join(names(page)) for x, page in pages.items()} == wanted


def test_an_order_follows_a_change(admin_client, forms):
    query = {"sort": "prefLabel@es", "column": "prefLabel@es"}
    assert names(visit(admin_client, TABLE, **query))[0] == "Song"
    editing.translate(forms, EX + "poem", ns.PREF_LABEL, "es", '"Poema"@es', "Auto", "ana")
    assert names(visit(admin_client, TABLE, **query)) == ["Poem", "Song", "Lullaby", "Sonnet"]
    imported(DRAFT)
    assert names(visit(admin_client, TABLE, **query))[-1] == "Ode"
    editing.delete(forms, [forms.concept_set.get(label="Ode")], "ana")
    assert visit(admin_client, TABLE, **query).texts("#table-count") == ["1 to 4 of 4"]


def test_the_interface_language_chooses_the_labels_and_their_order(admin_client, forms):
    admin_client.cookies["django_language"] = "es"
    page = visit(admin_client, TABLE)
    assert names(page) == ["Canción", "Nana", "Poema", "Soneto"]
    assert columns(page) == ["prefLabel@es", "prefLabel@en", "definition@es"]


def test_columns_are_remembered_until_the_usual_ones_are_chosen(admin_client, forms):
    visit(admin_client, TABLE, column=["notation", "gone", "altLabel@EN"], language="Arabic")
    page = visit(admin_client, TABLE)
    assert columns(page) == ["notation", "altLabel@en", "prefLabel@ar"]
    assert admin_client.cookies["columns"]["path"] == "/admin/scheme/forms/"
    page.follow("Back to the usual columns")
    assert columns(visit(admin_client, TABLE)) == ["prefLabel@en", "prefLabel@es", "definition@en"]


def test_labels_without_a_language_are_shown_at_first(admin_client, db):
    imported(':song a skos:Concept ; skos:prefLabel "Song" .')
    assert cells(visit(admin_client, TABLE), "song")[0] == "Song"


@pytest.mark.parametrize("query", ["", "missing=notation", "sort=-label", "sort=notation", "q=c"])
def test_the_pages_hold_every_concept_once(admin_client, db, monkeypatch, query):
    labels = [f"C{number:03}" for number in range(160)]
    imported(" ".join(f':{x} a skos:Concept ; skos:prefLabel "{x}"@en .' for x in labels))
    monkeypatch.setattr(Scheme, "is_large", True)
    monkeypatch.setattr(paging, "MAX_COUNTED", 60)
    labels.sort(reverse="-" in query)
    query += "&column=notation"
    page = visit(admin_client, f"{TABLE}?{query}")
    found = names(page)
    while page.soup.select("#table-next"):
        page = page.follow("Next")
        found += names(page)
    assert found == labels
    assert page.texts("#table-count") == ["151 to 160 of 160"]
    assert names(visit(admin_client, f"{TABLE}?{query}&start=9999")) == labels[150:]


def test_findings_of_a_small_scheme_are_fresh_and_named_in_their_rows(admin_client, db):
    imported(FORMS + ':song skos:altLabel "Song"@en .')
    rows = visit(admin_client, TABLE, finding="any").texts("#grid tbody th")
    assert [row.split()[0] for row in rows if "both as preferred" in row] == ["Song"]


def test_older_findings_of_a_large_scheme_say_so_and_offer_the_check(
    admin_client, forms, monkeypatch
):
    count_findings([forms])
    imported(':song a skos:Concept ; skos:altLabel "Song"@en .')
    monkeypatch.setattr(Scheme, "is_large", True)
    page = visit(admin_client, TABLE, finding="S13")
    assert names(page) == []
    assert "from an older check" in page.text
    page = after_the_job(page.form("form.notice").submit())
    assert (names(page), page.texts("form.notice")) == (["Song"], [])


def test_an_outdated_translation_is_found_and_marked_in_its_cell(admin_client, forms):
    editing.translate(forms, EX + "song", ns.PREF_LABEL, "en", '"Song"@en', "Air", "ana")
    page = visit(admin_client, TABLE, outdated="any")
    assert names(page) == ["Air"]
    [mark] = page.texts("td[data-text=Canción] .outdated")
    assert mark.startswith("Older than the English text, which was: Song")
    assert names(visit(admin_client, TABLE, outdated="definition@es")) == []


def test_a_page_of_a_large_scheme_asks_for_no_list_of_all_its_concepts(
    admin_client, forms, monkeypatch
):
    monkeypatch.setattr(Scheme, "is_large", True)
    for query in ("", "start=2", "missing=definition@en", "status=current"):
        with CaptureQueriesContext(connection) as queries:
            visit(admin_client, f"{TABLE}?{query}")
        of_concepts = [x["sql"] for x in queries if 'FROM "concepts_concept"' in x["sql"]]
        assert of_concepts
        assert [x for x in of_concepts if " LIMIT " not in x and " IN (" not in x] == []
