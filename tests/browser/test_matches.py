import pytest
from playwright.sync_api import expect

from ..matching.services import ITEM, Handler, standing_in
from .steps import open_concept, press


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


def search(page, source):
    page.get_by_text("Find a match in another vocabulary").click()
    page.get_by_label("Where to look").select_option(label=source)
    page.get_by_label("Words to look for").press("Enter")
    return page.locator(".candidates li").first


def values(page, selector):
    return [each.input_value() for each in page.locator(selector).all()]


def test_one_click_maps_and_a_later_save_keeps_it_with_the_typing(admin_page, remote):
    page = admin_page
    open_concept(page, "genre", "Sonnet")
    page.locator("#notes .text").first.fill("Typed before the search.")
    first = search(page, "Wikidata")
    expect(first).to_contain_text("<b>14</b> lines")
    first.get_by_label("Relation").select_option(label="Close match")
    first.get_by_role("button", name="Add as a mapping").click()
    expect(first).to_contain_text("Added the close match")
    expect(first.locator(".match-offers button")).to_have_text(["soneto clásico (es)"])
    first.locator(".match-offers button").click()
    first.get_by_role("button", name="Add as a mapping").click()
    expect(first).to_contain_text("It has this mapping already")
    assert values(page, "#mappings .text").count(ITEM) == 1
    press(page, "Save and continue editing")
    expect(page.locator(".messagelist")).to_contain_text('Edited "Sonnet"')
    assert ITEM in values(page, "#mappings .text")
    assert "soneto clásico" in values(page, "#labels .text")
    assert "Typed before the search." in values(page, "#notes .text")


def test_a_new_concept_takes_the_mapping_and_labels_when_it_is_saved(admin_page, remote):
    page = admin_page
    page.goto("/admin/concepts/concept/add/")
    page.locator("#labels .text").first.fill("Sonnet school")
    first = search(page, "UNESCO Thesaurus")
    first.get_by_role("button", name="Add as a mapping").click()
    first.get_by_role("button", name="Sonetto (it)").click()
    page.get_by_label("Scheme", exact=True).select_option("school")
    press(page, "Save and continue editing")
    expect(page.locator("#mappings .text")).to_have_value("http://terms.example.org/c1")
    assert values(page, "#labels .text") == ["Sonnet school", "Sonetto"]
    assert all(kind.endswith("prefLabel") for kind in values(page, "#labels .kind"))


def test_a_failing_or_slow_service_does_not_block_editing(admin_page, remote):
    page, remote.behave = admin_page, lambda x: x.send(b"<html>")
    open_concept(page, "EducationLevelScheme", "Higher education")
    search(page, "Wikidata")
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
