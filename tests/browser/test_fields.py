from playwright.sync_api import expect
from rdflib import DCTERMS, SKOS, Graph, Literal, URIRef

from .steps import open_concept, press, save

VERSE = "    One line,\n  another,\nand a third."


def define(page, label, kind):
    page.goto("/admin/scheme/typeOfStanza/settings/")
    page.get_by_role("link", name="Fields", exact=True).click()
    page.get_by_role("link", name="Add a field").click()
    page.get_by_label("English", exact=True).fill(label)
    page.locator(f"[name=kind][value={kind}]").check()


def test_editor_defines_fields_fills_them_in_and_cites_a_source(admin_page, server):
    page = admin_page
    define(page, "Number of lines", "number")
    expect(page.get_by_label("Concepts of")).to_be_hidden()
    page.get_by_label("several values").check()
    press(page, "Save")
    define(page, "Attribution", "concept")
    page.get_by_label("Concepts of").select_option(f"{server.url}/scheme/certainty")
    press(page, "Save")

    open_concept(page, "typeOfStanza", "Copla")
    for field in ("Number of lines", "Attribution", "Example"):
        page.locator(".empty-fields summary").click()
        press(page, field)
    lines = page.get_by_role("group", name="Number of lines")
    lines.get_by_role("textbox").fill("14")
    lines.get_by_role("button", name="Add a value").click()
    page.keyboard.type("seventeen")
    for label in ("Possibly", "Definitely"):
        page.get_by_role("group", name="Attribution").get_by_role("combobox").click()
        page.keyboard.type(label)
        page.locator(".picker-popup:popover-open bdi").get_by_text(label, exact=True).click()
    note = page.locator("#example .row").first
    note.get_by_label("Example (English)").fill(VERSE)
    note.get_by_text("Add a source").click()
    note.get_by_label("Source").fill("A songbook")
    press(page, "Save")
    expect(lines.locator(".errorlist")).to_contain_text('"seventeen" is not a number')
    expect(page.locator(".values .picker li a")).to_have_text(["Definitely"])
    lines.get_by_role("textbox").last.fill("17")
    save(page)
    page.locator(".publish-button button").click()
    expect(page.locator(".messagelist")).to_contain_text("Published release")

    base = f"{server.url}/scheme/typeOfStanza"
    graph, copla = Graph().parse(f"{base}.ttl"), URIRef(f"{base}/copla")
    counts = graph.objects(copla, URIRef(f"{base}/field-number-of-lines"))
    assert set(counts) == {Literal(14), Literal(17)}
    assert (copla, SKOS.example, Literal(VERSE, "en")) in graph
    assert (copla, SKOS.example / DCTERMS.source, Literal("A songbook")) in graph
