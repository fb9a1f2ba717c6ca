from playwright.sync_api import expect
from rdflib import SKOS, Graph, Literal, URIRef

from .steps import open_concept, pick, press, save

# The fixtures' match for Sonnet. Here it only stands for some Wikidata entity.
WIKIDATA = "http://www.wikidata.org/entity/Q80056"


def test_editor_adds_a_genre_is_stopped_by_a_cycle_and_publishes(admin_page, server):
    page = admin_page
    page.goto("/admin/scheme/genre/?new=concept")
    page.get_by_label("Preferred label (English)").fill("Tailed sonnet")
    page.locator("#prefLabel .fold > summary").click()
    page.get_by_label("Preferred label (Spanish)").fill("Soneto con estrambote")
    pick(page, "broader", "soneto", "Sonnet")
    page.get_by_label("URI of a match").fill(WIKIDATA)
    page.keyboard.press("Enter")
    page.locator(".match-chip").get_by_label("Relation").select_option(label="broad")
    press(page, "Save")
    expect(page.locator(".messagelist")).to_contain_text('Added "Tailed sonnet"')

    open_concept(page, "genre", "Sonnet")
    pick(page, "broader", "Tailed sonnet")
    press(page, "Save")
    expect(page.locator("#field-broader .errorlist")).to_contain_text("is broader than itself")

    uri = URIRef(f"{server.url}/scheme/genre/tailed-sonnet")
    assert page.request.get(uri).status == 404
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("banner").get_by_role("link", name="Publish").click()
    expect(page.locator(".passage h3")).to_have_text("Tailed sonnet new")
    press(page, "Publish")
    expect(page.locator(".messagelist")).to_contain_text("Published release 2")

    graph = Graph().parse(f"{server.url}/scheme/genre.ttl")
    assert set(graph.predicate_objects(uri)) == {
        (URIRef("http://www.w3.org/1999/02/22-rdf-syntax-ns#type"), SKOS.Concept),
        (SKOS.prefLabel, Literal("Tailed sonnet", "en")),
        (SKOS.prefLabel, Literal("Soneto con estrambote", "es")),
        (SKOS.broader, URIRef(f"{server.url}/scheme/genre/sonnet")),
        (SKOS.broadMatch, URIRef(WIKIDATA)),
        (SKOS.inScheme, URIRef(f"{server.url}/scheme/genre")),
    }


def test_editor_orders_a_collection(admin_page):
    page = admin_page
    page.goto("/admin/scheme/certainty/?new=collection")
    page.locator("#labels .text").first.fill("Scale")
    page.get_by_label("The order of the members matters").check()
    pick(page, "members", "Possibly")
    pick(page, "members", "Definitely")
    page.get_by_role("button", name="Move up").last.click()
    save(page)
    expect(page.locator("#field-members li a")).to_have_text(["Definitely", "Possibly"])
