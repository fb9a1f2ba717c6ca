import re

import pytest
from playwright.sync_api import expect

from ..servers import run
from ..vocabularies import FORMS, turtle
from .steps import open_concept, pick, press

MORE = """
:ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem, :song .
:hen a skos:Concept ; skos:prefLabel "Hen"@en ; skos:broader :egg .
:egg a skos:Concept ; skos:prefLabel "Egg"@en ; skos:broader :hen .
"""


@pytest.fixture
def scheme(server, request):
    """Makes a scheme for this test alone, and gives its short name."""

    def made(text=FORMS, *options):
        slug = request.node.name[5:40]
        file = server.home.with_name(f"{slug}.ttl")
        file.write_bytes(turtle(text))
        assert run(server.home, "import_vocab", file, "--scheme", slug, *options).returncode == 0
        return slug

    return made


def tab(page, name):
    page.locator(".scheme-bar nav").get_by_role("link", name=name, exact=True).click()


def item(within, *labels):
    for label in labels:
        within = within.locator(f"[role=treeitem][aria-label='{label}']").first
    return within


def node(page, *labels):
    return item(page, *labels).locator(".node").first


def test_tree_opens_at_the_concept_and_shows_parents_and_cycles(admin_page, scheme):
    page = admin_page
    open_concept(page, scheme(FORMS + MORE), "Lullaby")
    expect(item(page, "Poem", "Song", "Lullaby")).to_have_attribute("aria-selected", "true")
    expect(node(page, "Poem", "Song", "Ode")).to_contain_text("2 parents")
    node(page, "Egg").locator(".twisty").click()
    node(page, "Egg", "Hen").locator(".twisty").click()
    expect(node(page, "Egg", "Hen", "Egg")).to_contain_text("cycle")


def test_drag_moves_a_concept_and_keeps_the_typing_in_its_form(admin_page, scheme):
    page = admin_page
    open_concept(page, scheme(), "Lullaby")
    page.locator("#labels .text").first.fill("Cradle song")
    node(page, "Poem").drag_to(node(page, "Lullaby"))
    expect(page.locator(".tree-panel [role=status]")).to_contain_text("is broader than itself")
    node(page, "Lullaby").drag_to(node(page, "Sonnet"))
    expect(item(page, "Sonnet", "Lullaby")).to_be_visible()
    expect(page.locator(".scheme-bar .badge")).to_have_text("2 unpublished changes")
    press(page, "Save and continue editing")
    expect(item(page, "Sonnet", "Cradle song")).to_be_visible()
    expect(page.locator("#field-broader li a")).to_have_text(["Sonnet"])


def test_keys_and_buttons_order_siblings_and_guide_terms(admin_page, scheme):
    page = admin_page
    guide = """
    :g a skos:Collection ; skos:prefLabel "by length"@en ; isothes:superOrdinate :poem ;
        skos:member :haiku, :sonnet .
    :haiku a skos:Concept ; skos:prefLabel "Haiku"@en ; skos:broader :poem .
    """
    open_concept(page, scheme(FORMS + guide), "Sonnet")
    labels = item(page, "Poem").locator("[role=group] a")
    expect(labels).to_have_text(["Song", "by length", "Haiku", "Sonnet"])
    item(page, "Poem", "by length", "Sonnet").press("Alt+ArrowUp")
    expect(labels).to_have_text(["Song", "by length", "Sonnet", "Haiku"])
    page.keyboard.press("ArrowLeft")
    page.get_by_role("button", name="Up", exact=True).click()
    expect(labels).to_have_text(["by length", "Sonnet", "Haiku", "Song"])
    expect(item(page, "by length")).to_be_focused()


def test_keyboard_moves_a_concept_and_adds_a_child(admin_page, scheme):
    page = admin_page
    open_concept(page, scheme(), "Sonnet")
    item(page, "Sonnet").focus()
    for key in ("m", "ArrowUp", "p"):
        page.keyboard.press(key)
    expect(item(page, "Song", "Sonnet")).to_be_focused()
    page.keyboard.press("a")
    expect(page.locator("#field-broader li a")).to_have_text(["Sonnet"])
    page.locator("#labels .text").first.fill("Crown")
    press(page, "Save and continue editing")
    expect(item(page, "Song", "Sonnet", "Crown")).to_be_visible()


def test_merge_is_previewed_undone_compared_and_restored(admin_page, scheme):
    page, slug = admin_page, scheme(FORMS, "--publish")
    open_concept(page, slug, "Lullaby")
    page.get_by_role("link", name="Merge into another").click()
    pick(page, "into", "Song")
    expect(page.locator(".passage h3")).to_have_text(["Lullaby deprecated", "Song changed"])
    press(page, "Merge")
    page.locator("#labels .text").last.fill("Arrullo")
    press(page, "Save and publish")
    page.locator(".about").get_by_role("link", name="History").click()
    page.get_by_role("link", name='Merged "Lullaby"').click()
    press(page, "Undo this change")
    expect(page.get_by_role("alert")).to_contain_text('Edited "Song"')
    tab(page, "Releases")
    page.get_by_role("link", name="Compare").last.click()
    page.get_by_label("To", exact=False).last.select_option("2")
    press(page, "Compare")
    expect(page.locator(".lines")).to_contain_text(["replaced by", "Arrullo"])
    tab(page, "Releases")
    page.get_by_role("link", name="Restore").last.click()
    press(page, "Restore")
    expect(page.locator(".lines .removed")).to_contain_text(["deprecated"])


def test_new_account_with_a_role_edits_beside_another_and_is_reviewed(admin_page, new_page, scheme):
    boss, slug, password = admin_page, scheme(FORMS, "--publish"), "a long enough phrase"
    boss.goto("/admin/auth/user/add/")
    for field, value in (("username", "editor"), ("password1", password), ("password2", password)):
        boss.fill(f"#id_{field}", value)
    boss.locator("#id_roles-0-scheme").select_option(label=f"Forms ({slug})")
    press(boss, "Save")

    editor = new_page("editor", password)
    expect(editor.locator(".start tbody tr")).to_have_count(1)
    for page in (editor, boss):
        open_concept(page, slug, "Song")
    boss.locator("#labels .text").first.fill("Air")
    press(boss, "Save")
    editor.locator("#notes .text").fill("Meant to be sung.")
    press(editor, "Save")
    expect(editor.locator(".notice")).to_contain_text(re.compile("admin.*Air", re.DOTALL))
    expect(editor.locator("#notes .text")).to_have_value("Meant to be sung.")
    expect(editor.get_by_role("button", name="Save and publish")).to_have_count(0)
    press(editor, "Save")
    tab(editor, "Publish")
    press(editor, "Ask for review")

    boss.goto("/admin/")
    boss.get_by_role("link", name="Review", exact=True).click()
    expect(boss.locator(".lines")).to_contain_text("Meant to be sung.")
    press(boss, "Publish")
    assert "Meant to be sung." in boss.request.get(f"/scheme/{slug}.ttl").text()
