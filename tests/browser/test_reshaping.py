"""Deprecating, merging, splitting and moving a branch, in the panel beside the outline."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from ..vocabularies import EX, FORMS
from .steps import open_panel, pick, press, violations

MUSIC = """<http://example.org/music> a skos:ConceptScheme ; dct:title "Music"@en .
<http://example.org/music/vocal> a skos:Concept ; skos:prefLabel "Vocal"@en ."""
LABELS = ':song skos:altLabel "Air"@en, "Lay"@en, "Tune"@en .'


def open_action(page, slug, name, concept="song"):
    page.goto(f"/admin/scheme/{slug}/{name}/?" + urlencode({"concept": EX + concept}))


def outcome(page):
    return page.get_by_role("region", name="What will happen")


def notices(page):
    return page.locator("#notices")


def test_a_concept_is_deprecated_by_keyboard_and_undone(admin_page, scheme):
    page, keys = admin_page, admin_page.keyboard
    open_action(page, scheme(FORMS, "--publish"), "deprecate")
    expect(outcome(page)).to_contain_text('"Lullaby" goes under "Poem"')

    page.get_by_role("combobox", name="Use instead").focus()
    keys.type("Sonnet\n")
    expect(outcome(page)).to_contain_text('use "Sonnet" instead')
    keys.press("Tab")
    keys.press("ArrowDown")
    expect(outcome(page)).to_contain_text('"Lullaby" goes under "Sonnet"')
    keys.press("Tab")
    keys.press("Enter")

    expect(notices(page)).to_contain_text('Deprecated "Song"')
    expect(page.locator(".outline .deprecated")).to_have_count(1)
    notices(page).get_by_role("button", name="Undo").click()
    expect(page.locator(".outline .deprecated")).to_have_count(0)


def test_a_concept_is_split_in_three(admin_page, scheme):
    page = admin_page
    open_action(page, scheme(FORMS + LABELS, "--publish"), "split")
    page.get_by_label("Label in English").first.fill("Hymn")
    page.get_by_label("Label in English").last.fill("Ballad")
    press(page, "+ Another new concept")
    expect(page.get_by_label("Label in English").nth(2)).to_be_focused()
    page.keyboard.type("Carol\n")
    expect(outcome(page)).to_contain_text("3 rows are ticked only for the deprecated concept")

    press(page, "all rows (Alternative label): Carol")
    expect(outcome(page)).not_to_contain_text("ticked only")
    press(page, "Split")

    expect(notices(page)).to_contain_text('Split "Song" into "Hymn", "Ballad" and "Carol"')
    expect(page.locator("#panel h1")).to_contain_text("Hymn")
    expect(page.locator(".outline").get_by_text("Carol")).to_be_visible()


def test_a_branch_moves_to_another_scheme_and_is_taken_back_there(admin_page, scheme):
    page, source = admin_page, scheme(FORMS, "--publish")
    target = scheme(MUSIC, ending="-music")
    open_action(page, source, "transfer")
    page.get_by_label("To the scheme").select_option(target)
    pick(page, "under", "Vocal")
    expect(outcome(page)).to_contain_text('"Song" goes under "Vocal"')
    press(page, "Move the branch")

    page.wait_for_url(f"**/admin/scheme/{target}/?concept=*")
    expect(notices(page)).to_contain_text('Moved "Song" here from the scheme "Forms"')
    notices(page).get_by_role("button", name="Undo").click()

    expect(page.locator(".outline").get_by_text("Song")).to_have_count(0)
    page.goto(f"/admin/scheme/{source}/?" + urlencode({"concept": EX + "song"}))
    expect(page.locator(".outline").get_by_text("Song")).to_be_visible()
    expect(page.locator(".outline .deprecated")).to_have_count(0)


def test_a_merge_shows_its_changes_first(admin_page, scheme):
    page = admin_page
    open_action(page, scheme(FORMS, "--publish"), "merge", "lullaby")
    pick(page, "into", "Song")
    page.get_by_text("Show the changes").click()
    expect(outcome(page).locator(".lines .added")).to_contain_text(["replaced by", "Nana"])
    press(page, "Merge")
    expect(notices(page)).to_contain_text('Merged "Lullaby" into "Song"')


@pytest.mark.parametrize(("colours", "width"), [("light", 1440), ("dark", 390)])
def test_each_panel_is_accessible_and_fits_the_window(admin_page, scheme, colours, width):
    page, slug = admin_page, scheme(FORMS + LABELS, "--publish")
    page.emulate_media(color_scheme=colours)
    page.set_viewport_size({"width": width, "height": 900})

    def check(sign):
        expect(page.locator(sign)).to_be_visible()
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width

    open_action(page, slug, "delete")
    page.get_by_label("Put them under another concept").check()
    press(page, "Deprecate")
    check("#field-under .errorlist")
    open_action(page, slug, "transfer")
    page.get_by_label("To the scheme").select_option("genre")
    check(".outcome .notice >> nth=0")
    open_action(page, slug, "merge")
    pick(page, "into", "Sonnet")
    page.get_by_text("Show the changes").click()
    check(".passage >> nth=0")
    open_action(page, slug, "split")
    check(".new-concepts")
    page.get_by_label("Label in English").first.fill("Hymn")
    page.get_by_label("Label in English").last.fill("Ballad")
    press(page, "Continue")
    check(".dealing")


def test_each_panel_opens_with_the_cursor_in_its_first_input(admin_page, scheme):
    page, slug = admin_page, scheme(FORMS, "--publish")
    scheme(MUSIC, ending="-music")
    for action in ("Split…", "Merge into another…", "Move to another scheme…", "Deprecate…"):
        open_panel(page, slug, EX + "song")
        page.locator(".resource-heading").get_by_text("More", exact=True).click()
        page.locator("#panel").get_by_role("link", name=action).click()
        expect(page.locator(".reshaping :is(input, select):visible").first).to_be_focused()
