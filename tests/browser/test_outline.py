"""Typing, pasting, moving and finding in the outline."""

import re
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from ..vocabularies import EX, FORMS
from .steps import violations

EMPTY = '<http://example.org/forms> a skos:ConceptScheme ; dct:title "Forms"@en .'
FIFTEEN = """\
Lyric
  Sonnet
    Petrarchan
    Elizabethan
  Ode
    Pindaric
    Horatian
  Haiku
Narrative
  Epic
    Saga
  Ballad
Drama
  Tragedy
  Comedy"""
MORE = """
:ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem, :song .
:hen a skos:Concept ; skos:prefLabel "Hen"@en ; skos:broader :egg .
:egg a skos:Concept ; skos:prefLabel "Egg"@en ; skos:broader :hen .
"""
_DRAWN = """() => [...document.querySelectorAll("[role=treeitem]")]
    .map((row) => "  ".repeat(row.ariaLevel - 1) + row.ariaLabel).join("\\n")"""


def open_outline(page, slug, name=""):
    page.goto(f"/admin/scheme/{slug}/" + (f"?concept={quote(EX + name, '')}" if name else ""))
    expect(page.get_by_role("treeitem").first).to_be_visible()
    return page


def row(page, label):
    return page.get_by_role("treeitem", name=label, exact=True).first


def name_of(page, label):
    return row(page, label).locator("a")


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def expect_outline(page, lines):
    """Wait until the outline shows these rows, all of them saved."""
    page.wait_for_function(f"(lines) => ({_DRAWN})() === lines", arg=lines.replace("|", "\n"))
    expect(page.locator("[role=treeitem][data-unsaved]")).to_have_count(0)


def stored_outline(page, parent="", level=0):
    """The whole hierarchy as the server has it."""
    address = page.locator(".outline").get_attribute("data-branch")
    lines = []
    for node in page.request.get(address, params={"parent": parent}).json()["nodes"]:
        lines += ["  " * level + node["label"], stored_outline(page, node["uri"], level + 1)]
    return "\n".join(filter(None, lines))


def count_loads(page):
    loads = []
    page.on("load", loads.append)
    return loads


def test_15_terms_in_three_levels_are_typed_with_no_click_and_no_page_load(admin_page, scheme):
    page = open_outline(admin_page, scheme(EMPTY))
    loads, waiting, level = count_loads(page), [], 0
    # No save is answered until the last key has been pressed.
    page.route("**/outline/add/", waiting.append)
    for line in FIFTEEN.splitlines():
        step = (len(line) - len(line.lstrip())) // 2 - level
        keys(page, *["Tab" if step > 0 else "Shift+Tab"] * abs(step))
        page.keyboard.type(line.strip())
        keys(page, "Enter")
        level += step
    keys(page, "Escape")
    assert stored_outline(page) == ""
    page.route("**/outline/add/", lambda route: route.continue_())
    waiting[0].continue_()
    expect_outline(page, FIFTEEN)
    assert (stored_outline(page), loads) == (FIFTEEN, [])


@pytest.mark.parametrize("indent", ["  ", "\t"], ids=["list", "cells"])
def test_15_terms_are_pasted_as_one_change_with_no_click_or_page_load(admin_page, scheme, indent):
    page = open_outline(admin_page, scheme(EMPTY))
    loads = count_loads(page)
    paste(page, FIFTEEN.replace("  ", indent))
    expect_outline(page, FIFTEEN)
    assert (stored_outline(page), loads) == (FIFTEEN, [])
    expect(page.locator("#notices")).to_contain_text("Added 15 concepts")
    keys(page, "Control+z")
    expect(page.get_by_label("Label of this row")).to_be_focused()
    assert stored_outline(page) == ""


def test_unclear_columns_are_asked_about(admin_page, scheme):
    page = open_outline(admin_page, scheme())
    paste(page, "Epic\tÉpica\nDrama\tTeatro")
    page.get_by_role("button", name="Labels in English and Spanish").click()
    expect_outline(page, "Drama|Epic|Poem")
    page.locator(".outline").get_by_label("Labels").select_option("es")
    expect_outline(page, "Épica|Poema|Teatro")


def test_refused_row_stays_with_its_reason_and_its_children(admin_page, scheme):
    page = open_outline(admin_page, scheme())
    keys(page, "Enter", *"Poem", "Enter", "Tab", *"Fable", "Enter", "Escape")
    refused = page.locator("[role=treeitem].refused")
    expect(refused).to_contain_text(['"Poem" stands at this place already', "This waits"])
    assert violations(page) == []
    keys(page, "ArrowUp", "F2", *"Prose", "Enter")
    expect_outline(page, "Poem|Prose|  Fable")


def test_row_typed_while_the_server_is_away_is_sent_again(admin_page, scheme):
    page = open_outline(admin_page, scheme())
    page.route("**/outline/add/", lambda route: route.abort(), times=1)
    keys(page, "Enter", *"Prose", "Enter", "Escape")
    expect(row(page, "Prose")).to_contain_text("did not answer")
    page.get_by_role("button", name="Try again").click()
    expect_outline(page, "Poem|Prose")


def test_existing_label_is_pointed_out_and_can_be_put_here_too(admin_page, scheme):
    page = open_outline(admin_page, scheme(), "sonnet")
    row(page, "Sonnet").press("Shift+Enter")
    page.keyboard.type("lullaby")
    expect(page.locator(".outline .note").filter(has_text="exists")).to_contain_text('under "Song"')
    keys(page, "Control+Enter", "Escape")
    expect_outline(page, "Poem|  Song|  Sonnet|    Lullaby")
    expect(row(page, "Lullaby")).to_contain_text("2 parents")


def test_f2_renames_and_the_panel_follows_and_escape_changes_nothing(admin_page, scheme):
    page = open_outline(admin_page, scheme(), "song")
    row(page, "Song").press("F2")
    keys(page, *"Wrong", "Escape", "F2", *"Air", "Enter")
    expect(page.locator("#panel h1")).to_contain_text("Air")
    expect(row(page, "Air")).to_be_focused()
    keys(page, "F2", *"Tune", "Enter")
    expect_outline(page, "Poem|  Sonnet|  Tune")


def test_choosing_swaps_the_panel_with_an_address_and_back_works(admin_page, scheme):
    page = open_outline(admin_page, scheme(), "song")
    loads, title = count_loads(page), page.locator("#panel h1")
    name_of(page, "Sonnet").click()
    expect(title).to_contain_text("Sonnet")
    expect(page).to_have_url(re.compile("sonnet$"))
    page.go_back()
    expect(title).to_contain_text("Song")
    expect(row(page, "Song")).to_have_attribute("aria-current", "true")
    keys(page, "/", *"nana", "Enter")
    expect(title).to_contain_text("Lullaby")
    expect(row(page, "Lullaby")).to_be_focused()
    keys(page, "/", *"Zejel", "Enter")
    expect(page.get_by_label("Label of this row")).to_have_value("Zejel")
    name_of(page, "Sonnet").click()
    expect_outline(page, "Poem|  Song|    Lullaby|  Sonnet")
    assert loads == []


def test_unsaved_typing_is_asked_about_and_outlives_a_move(admin_page, scheme):
    page = open_outline(admin_page, scheme(), "lullaby")
    label = page.locator("#panel input[value=Lullaby]:visible").first
    label.fill("Cradle song")
    with page.expect_event("dialog") as asked:
        page.once("dialog", lambda dialog: dialog.dismiss())
        name_of(page, "Poem").click()
    assert "not saved" in asked.value.message
    name_of(page, "Lullaby").drag_to(name_of(page, "Sonnet"))
    expect_outline(page, "Poem|  Song|  Sonnet|    Lullaby")
    page.get_by_role("button", name="Save", exact=True).click()
    expect_outline(page, "Poem|  Song|  Sonnet|    Cradle song")


def test_move_is_kept_when_the_new_parents_name_is_clicked(admin_page, scheme):
    page = open_outline(admin_page, scheme(), "lullaby")
    page.get_by_role("button", name="Move", exact=True).click()
    name_of(page, "Sonnet").click()
    page.get_by_role("button", name="Put here").click()
    expect_outline(page, "Poem|  Song|  Sonnet|    Lullaby")
    assert stored_outline(page) == "Poem\n  Song\n  Sonnet\n    Lullaby"


def test_keys_and_drag_move_and_order_several_concepts(admin_page, scheme):
    page = open_outline(admin_page, scheme(EMPTY))
    paste(page, "A\nB\nC\nD")
    expect_outline(page, "A|B|C|D")
    keys(page, "End", "Shift+ArrowUp", "Alt+ArrowUp", "Alt+ArrowRight")
    expect_outline(page, "A|  C|  D|B")
    keys(page, "Control+x", "End", "Enter")
    expect_outline(page, "A|B|  C|  D")
    name_of(page, "C").click()
    name_of(page, "D").click(modifiers=["Control"])
    name_of(page, "D").drag_to(row(page, "A"), target_position={"x": 40, "y": 2})
    expect_outline(page, "C|D|A|B")
    assert stored_outline(page) == "C\nD\nA\nB"


def test_refused_move_puts_the_row_back(admin_page, scheme):
    page = open_outline(admin_page, scheme(FORMS + ":song skos:related :sonnet ."), "sonnet")
    row(page, "Sonnet").press("Alt+ArrowRight")
    expect(page.locator("#notices .error")).to_contain_text("related")
    expect_outline(page, "Poem|  Song|    Lullaby|  Sonnet")


def test_guide_terms_and_their_members_are_ordered(admin_page, scheme):
    guide = """
    :g a skos:Collection ; skos:prefLabel "by length"@en ; isothes:superOrdinate :poem ;
        skos:member :haiku, :sonnet .
    :haiku a skos:Concept ; skos:prefLabel "Haiku"@en ; skos:broader :poem .
    """
    page = open_outline(admin_page, scheme(FORMS + guide), "sonnet")
    row(page, "Sonnet").press("Alt+ArrowUp")
    keys(page, "ArrowLeft")
    page.get_by_role("button", name="Move up").click()
    expect_outline(page, "Poem|  by length|    Sonnet|    Haiku|  Song")
    assert stored_outline(page) == "Poem\n  Sonnet\n  Haiku\n  Song\n    Lullaby"


def test_parents_and_cycles_are_marked(admin_page, scheme):
    page = open_outline(admin_page, scheme(FORMS + MORE), "lullaby")
    expect(row(page, "Ode")).to_contain_text("2 parents")
    for label in ("Egg", "Hen"):
        row(page, label).locator(".twisty").click()
    expect(page.get_by_role("treeitem", name="Egg").last).to_contain_text("cycle")


def test_long_branch_goes_on_with_show_more(admin_page, scheme):
    many = "".join(f':c{n} a skos:Concept ; skos:prefLabel "C{n}"@en .' for n in range(1, 251))
    page = open_outline(admin_page, scheme(EMPTY + many), "c250")
    expect(row(page, "C250")).to_be_in_viewport()
    expect(page.get_by_role("treeitem").nth(200)).to_have_text("Show more…")
    name_of(page, "Show more…").click()
    expect_outline(page, "|".join(f"C{n}" for n in range(1, 251)))


@pytest.mark.parametrize(("colours", "width"), [("light", 1440), ("dark", 390)])
def test_outline_has_no_axe_violation_and_fits_the_window(admin_page, scheme, colours, width):
    admin_page.emulate_media(color_scheme=colours)
    admin_page.set_viewport_size({"width": width, "height": 800})
    page = open_outline(admin_page, scheme(FORMS + MORE))
    row(page, "Poem").press("Shift+Enter")
    page.keyboard.type("Lullaby")
    expect(page.locator(".outline .note button").first).to_be_visible()
    assert violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_rows_are_undone_one_after_another_and_the_last_one_typed_is_opened(admin_page, scheme):
    page = open_outline(admin_page, scheme(EMPTY))
    keys(page, *"A", "Enter", *"B", "Enter", *"C", "Enter", "Control+z", "Control+z", "Escape")
    expect_outline(page, "A")
    keys(page, "Enter", *"Ode", "Enter", "Escape")
    expect(page.locator("#panel h1")).to_contain_text("Ode")


def test_nested_list_from_a_web_page_keeps_its_levels(admin_page, scheme):
    page = open_outline(admin_page, scheme(EMPTY))
    source = page.context.new_page()
    source.set_content(
        "<ul><li>Tools<ul><li><b>Claw</b> hammers<ol><li>Small</ol><li>Saws</ul></ul>"
    )
    keys(source, "Control+a", "Control+c")
    page.bring_to_front()
    keys(page, "Control+v")
    expect_outline(page, "Tools|  Claw hammers|    Small|  Saws")


def test_saved_concept_does_not_move_under_a_refused_row(admin_page, scheme):
    page = open_outline(admin_page, scheme(), "song")
    row(page, "Song").press("Enter")
    keys(page, *"Song", "Enter", "Escape")
    expect(page.locator("[role=treeitem].refused")).to_be_visible()
    row(page, "Sonnet").click()
    keys(page, "Alt+ArrowRight")
    expect(page.locator("#notices")).to_contain_text("Nothing was moved")
    expect(page.get_by_role("treeitem", name="Sonnet")).to_have_attribute("aria-level", "2")
