"""The table, used as a spreadsheet is."""

import re

import pytest
from playwright.sync_api import expect

from .steps import press, violations

COLUMNS = "column=prefLabel@en&column=prefLabel@es&column=altLabel@en&column=broader"


@pytest.fixture
def table(admin_page, scheme):
    """The table of a scheme that is this test's alone."""
    slug = scheme()
    admin_page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    admin_page.goto(f"/admin/scheme/{slug}/table/?{COLUMNS}")
    expect(admin_page.get_by_label("Lullaby: Preferred label (English)")).to_be_focused()
    return admin_page


def keys(page, *names):
    for name in names:
        page.keyboard.press(name)


def type_cells(page, *texts):
    """Type each text and then Tab."""
    for text in texts:
        page.keyboard.type(text)
        keys(page, "Tab")


def paste(page, text):
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    keys(page, "Control+v")


def saved(page, number):
    """What the server holds in a column, counted from 1."""
    return page.locator(f"#grid tbody td:nth-child({number + 2}) .values")


def names(page):
    return page.locator("#grid tbody th > a")


def test_no_keystroke_is_lost_while_saves_are_on_their_way(table):
    held = []
    table.route("**/cells/*", lambda route: held.append(route))
    keys(table, "End", "ArrowLeft")
    table.keyboard.type("Cradle\nVerse | Rhyme\nقصيدة")
    keys(table, "ArrowUp", "ArrowUp", "F2")
    table.keyboard.type(" song\nLine")
    keys(table, "Escape", "Control+ArrowDown")
    table.keyboard.type("Son")
    [first] = held
    first.continue_()
    table.unroute("**/cells/*")
    expect(saved(table, 3)).to_have_text(["Cradle song", "RhymeVerse", "قصيدة", ""])
    type_cells(table, "et")
    expect(saved(table, 3).last).to_have_text("Sonet")
    expect(saved(table, 3).nth(2)).to_have_css("direction", "rtl")
    expect(table.get_by_label("Sonnet: Broader concept")).to_be_focused()


def test_a_refused_cell_keeps_its_text_and_reason_until_it_is_mended(table):
    keys(table, "End")
    table.keyboard.type("Sonne\n")
    expect(table.locator(".refused")).to_contain_text('SonneNo concept has the label "Sonne"')
    keys(table, "ArrowUp", "Enter", "t", "Enter")
    expect(saved(table, 4).first).to_have_text("Sonnet")
    expect(table.locator(".refused")).to_have_count(0)


def test_a_label_that_another_concept_has_is_pointed_out(table):
    type_cells(table, "Sonnet")
    expect(table.locator("#notices .warning")).to_contain_text('"Sonnet" exists, under "Poem".')
    expect(saved(table, 1).first).to_have_text("Sonnet")


def test_a_refused_cell_clears_the_notice_of_an_earlier_save(table):
    type_cells(table, "Cradle song")
    expect(table.locator("#notices .success")).to_be_visible()
    keys(table, "End")
    table.keyboard.type("Nothing\n")
    expect(table.locator(".refused")).to_be_visible()
    expect(table.locator("#notices .success")).to_have_count(0)


def test_somebody_elses_text_is_replaced_only_after_it_has_been_shown(table):
    other = table.context.new_page()
    other.goto(table.url)
    saved(other, 2).first.click()
    other.keyboard.type("Arrullo\n")
    expect(saved(other, 2).first).to_have_text("Arrullo")
    keys(table, "Tab")
    table.keyboard.type("Canto\n")
    expect(table.locator(".refused")).to_contain_text('It is now "Arrullo".')
    keys(table, "ArrowUp", "Enter")
    expect(saved(table, 2).first).to_have_text("Canto")


def test_a_range_is_copied_pasted_cleared_and_undone_step_by_step(table):
    keys(table, "ArrowRight", "Shift+ArrowDown", "Shift+ArrowDown", "Control+c", "ArrowRight")
    keys(table, "Control+v")
    expect(saved(table, 3)).to_have_text(["Nana", "Poema", "Canción", ""])
    expect(table.locator("#notices")).to_contain_text("Edited 3 cells.")
    keys(table, "Delete")
    expect(saved(table, 3)).to_have_text(["", "", "", ""])
    keys(table, "Control+z")
    expect(saved(table, 3)).to_have_text(["Nana", "Poema", "Canción", ""])
    keys(table, "Control+z")
    expect(saved(table, 3)).to_have_text(["", "", "", ""])
    expect(table.get_by_label("Lullaby: Alternative label (English)")).to_be_focused()


def test_undo_draws_the_grid_again_and_hands_back_the_cursor(table):
    keys(table, "ArrowDown", "ArrowRight", "Delete")
    expect(saved(table, 2)).to_have_text(["Nana", "", "Canción", "Soneto"])
    press(table, "Undo")
    expect(saved(table, 2)).to_have_text(["Nana", "Poema", "Canción", "Soneto"])
    expect(table.get_by_label("Poem: Preferred label (Spanish)")).to_be_focused()


def test_three_lines_pasted_while_editing_a_label_are_three_cells(table):
    keys(table, "Tab", "F2")
    paste(table, "Uno\r\nDos\r\nTres\r\n")
    expect(saved(table, 2)).to_have_text(["Uno", "Dos", "Tres", "Soneto"])
    paste(table, "A\tAir\tSong\nB\tPoem")
    expect(table.locator("#notices")).to_contain_text('Alternative label (English) of "Poem"')
    expect(table.locator(".at-fault")).to_have_count(1)
    paste(table, "1\n2\n3\n4\n5")
    expect(table.locator("#notices")).to_contain_text("the block has 5 rows")
    expect(saved(table, 2)).to_have_text(["Uno", "Dos", "Tres", "Soneto"])


def test_filters_order_and_columns_need_no_page_load_and_back_works(table):
    loads = []
    table.on("load", loads.append)
    table.get_by_label("Under", exact=True).press_sequentially("Poem\n")
    expect(names(table)).to_have_text(["Lullaby", "Song", "Sonnet"])
    table.get_by_role("link", name="Preferred label Spanish").click()
    expect(names(table)).to_have_text(["Song", "Lullaby", "Sonnet"])
    table.get_by_role("searchbox").press_sequentially("son")
    expect(names(table)).to_have_text(["Song", "Sonnet"])
    expect(table.get_by_role("searchbox")).to_be_focused()
    table.get_by_text("Columns", exact=True).click()
    table.get_by_role("checkbox", name="Notation").check()
    expect(table.locator("#grid thead th").last).to_have_text("Notation")
    table.get_by_label("Add a language").press_sequentially("Arabic\n")
    expect(table).to_have_url(re.compile("column=prefLabel%40es&column=prefLabel%40ar"))
    table.evaluate("history.go(-3)")
    expect(names(table)).to_have_text(["Song", "Lullaby", "Sonnet"])
    expect(table.get_by_role("searchbox")).to_have_value("")
    assert not loads


def test_a_ticked_column_stands_beside_the_others_of_its_field(table):
    table.get_by_text("Columns", exact=True).click()
    table.get_by_role("checkbox", name="Alternative label (Spanish)").check()
    expect(table).to_have_url(re.compile("altLabel%40en&column=altLabel%40es&column=broader$"))


def test_an_outdated_translation_is_confirmed_by_keyboard(table):
    type_cells(table, "Cradle song")
    expect(table.locator(".outdated")).to_contain_text("which was: Lullaby")
    keys(table, "Control+Enter")
    expect(table.locator(".outdated")).to_have_count(0)
    expect(table.get_by_label("Cradle song: Preferred label (Spanish)")).to_be_focused()


def test_rows_are_ticked_and_opened_and_the_grid_is_left_by_keyboard(table):
    keys(table, "Shift+Space", "Escape", "Tab")
    expect(table.get_by_label("Select: Lullaby")).to_be_checked()
    expect(table.locator("#table-footer :focus")).to_have_count(1)
    keys(table, "Shift+Tab", "ArrowDown")
    table.keyboard.type("Verse")
    keys(table, "ArrowLeft", "Enter")
    expect(table).to_have_url(re.compile(r"/\?concept=.*poem$"))
    expect(table).to_have_title(re.compile("^Verse"))


@pytest.mark.parametrize("colours", ["light", "dark"])
def test_axe_finds_nothing(table, colours):
    table.emulate_media(color_scheme=colours)
    type_cells(table, "Cradle song", "", "", "Nothing")
    expect(table.locator(".refused")).to_be_visible()
    keys(table, "Shift+Space", "Shift+ArrowRight")
    assert not violations(table)
    table.set_viewport_size({"width": 390, "height": 800})
    table.get_by_text("Columns", exact=True).click()
    assert not violations(table)
    assert table.evaluate("document.documentElement.scrollWidth") == 390


def test_on_a_phone_the_filters_are_behind_one_button(table):
    table.set_viewport_size({"width": 390, "height": 800})
    table.get_by_label("Select: Lullaby").check()
    assert table.locator("#grid").bounding_box()["y"] < 340
    press(table, "Filters")
    table.get_by_label("Under", exact=True).press_sequentially("Poem\n")
    expect(names(table)).to_have_text(["Lullaby", "Song", "Sonnet"])
    press(table, "Filters (1)")
    expect(table.locator("#table-missing")).to_be_hidden()
