import pytest
from playwright.sync_api import expect
from rdflib import SKOS, Graph, Literal, URIRef

from ..matching.services import ITEM, TERMS, Handler, standing_in
from ..vocabularies import EX, FORMS
from .steps import open_panel, press, save, violations


@pytest.fixture
def remote(admin_page):
    """Both default services, pointed at a stand-in."""
    with standing_in() as server:
        for name in ("Wikidata", "UNESCO Thesaurus"):
            admin_page.goto("/admin/concepts/service/")
            admin_page.locator("#result_list").get_by_role("link", name=name).click()
            admin_page.locator("#id_address").fill(f"{server.url}/api")
            press(admin_page, "Save")
            expect(admin_page.locator(".messagelist")).to_contain_text("changed successfully")
        yield server


def test_concept_with_labels_a_definition_and_a_match_is_published_in_seven_clicks(
    admin_page, remote, scheme
):
    page, slug, clicks = admin_page, scheme(FORMS, "--publish"), []
    page.expose_function("countClick", lambda: clicks.append(1))
    page.add_init_script("addEventListener('mousedown', () => countClick(), true)")
    page.goto(f"/admin/scheme/{slug}/")
    expect(page.get_by_role("treeitem", name="Poem")).to_be_visible()
    press(page, "Add")
    page.keyboard.type("Quatorzain\n")
    expect(page.locator("#notices")).to_contain_text('Added "Quatorzain"')
    page.get_by_role("treeitem", name="Quatorzain").get_by_role("link").click()
    expect(page.locator("#panel h1")).to_contain_text("Quatorzain")
    page.get_by_label("Preferred label (Spanish)").click()
    page.keyboard.type("Catorceno")
    for _ in range(2):
        page.keyboard.press("Tab")
    page.keyboard.type("Sonetillo")
    page.get_by_label("Definition (English)").click()
    page.keyboard.type("A poem of fourteen lines.")
    press(page, "Find a match")
    press(page, "Add sonnet")
    expect(page.locator(".match-chip a")).to_have_text("Wikidata sonnet")
    save(page)
    page.get_by_role("button", name="Publish 2 changes now").click()
    expect(page.locator("#notices")).to_contain_text("Published release 2")

    assert 0 < len(clicks) <= 7
    assert remote.asked[0].query["search"] == "Quatorzain"
    expect(page.locator(".match-chip a")).to_have_text("Wikidata sonnet")
    graph = Graph().parse(data=page.request.get(f"/scheme/{slug}.ttl").text())
    concept = graph.value(None, SKOS.prefLabel, Literal("Quatorzain", "en"))
    assert set(graph.predicate_objects(concept)) >= {
        (SKOS.prefLabel, Literal("Catorceno", "es")),
        (SKOS.altLabel, Literal("Sonetillo", "es")),
        (SKOS.definition, Literal("A poem of fourteen lines.", "en")),
        (SKOS.exactMatch, URIRef(ITEM)),
    }


def test_finder_remembers_its_source_and_offers_the_labels_of_a_match(admin_page, remote, scheme):
    page, slug = admin_page, scheme()
    open_panel(page, slug, EX + "song")
    press(page, "Find a match")
    first = page.locator(".candidates li").first
    expect(first).to_contain_text("<b>14</b> lines")
    page.get_by_label("Where to look").select_option(label="UNESCO Thesaurus")
    expect(first).to_contain_text("Fourteen lines.")

    open_panel(page, slug, EX + "sonnet")
    press(page, "Find a match")
    press(page, "Add Sonnet")
    first.get_by_label("Relation").select_option(label="close")
    press(page, "Add Sonnet")
    press(page, "Sonetto (it)")
    assert not violations(page)
    save(page)
    expect(page.locator(".match-chip select")).to_have_value(str(SKOS.closeMatch))
    expect(page.locator(".match-chip a")).to_have_attribute("href", TERMS + "c1")
    expect(page.get_by_label("Preferred label (Italian)")).to_have_value("Sonetto")


def test_a_failing_or_slow_service_does_not_block_editing(admin_page, remote, scheme):
    page, remote.behave = admin_page, lambda x: x.send(b"<html>")
    open_panel(page, scheme(), EX + "sonnet")
    press(page, "Find a match")
    expect(page.locator("#match-status")).to_contain_text("makes no sense")
    remote.behave = Handler.drip
    page.locator("#match-go").click()
    expect(page.locator("#match-status")).to_contain_text("Searching")
    page.locator("#notes .text").first.fill("Typed while waiting.")
    press(page, "Save")
    expect(page.locator(".messagelist")).to_contain_text("Edited")


def test_editor_works_through_the_queue(admin_page):
    page = admin_page
    page.goto("/admin/scheme/genre/table/")
    page.get_by_role("link", name="Matches", exact=True).click()
    page.get_by_label("Compare with").select_option(label="Metrical types (metricalType)")
    press(page, "Choose")
    press(page, "Find candidates")
    page.get_by_role("button", name="Accept").first.click()
    expect(page.locator(".messagelist")).to_contain_text("Added the exact match")
    page.get_by_role("button", name="Reject").first.click()
    page.get_by_role("link", name="Rejected (1)").click()
    press(page, "Reconsider")
    expect(page.locator("#content table")).to_have_count(0)
