import re
from itertools import count

import openpyxl
import pytest
from playwright.sync_api import expect

from ..servers import run
from ..vocabularies import turtle
from .steps import press, violations

_NUMBERS = count()
_COUNT_CLICKS = """addEventListener("pointerdown", () => {
    sessionStorage.clicks = Number(sessionStorage.clicks ?? 0) + 1;
}, true)"""


@pytest.fixture
def slug(server, tmp_path):
    """A scheme of its own: "Verse", and under it "Metre 01 poem" to "Metre 60 poem" or "song"."""
    name, file = f"tools{next(_NUMBERS)}", tmp_path / "metres.ttl"
    concepts = (
        f"x:c{n} a skos:Concept ; skos:broader x:verse ; "
        f'skos:prefLabel "Metre {n:02} {"poem" if n <= 50 else "song"}"@en .'
        for n in range(1, 61)
    )
    file.write_bytes(
        turtle(f"""@prefix x: <http://example.org/{name}/> .
        x: a skos:ConceptScheme ; dct:title "Metres"@en .
        x:verse a skos:Concept ; skos:prefLabel "Verse"@en ; skos:definition "A poem at dawn."@en .
        {" ".join(concepts)}""")
    )
    run(server.home, "import_vocab", file, "--scheme", name).check_returncode()
    return name


@pytest.fixture
def table(admin_page, slug):
    admin_page.goto(f"/admin/scheme/{slug}/table/?column=prefLabel@en&column=scopeNote@en")
    return admin_page


def names(page, text):
    return page.locator("#grid tbody th").filter(has_text=text)


def tick(page, *labels):
    for label in labels:
        page.get_by_role("checkbox", name=f"Select: {label}").check()


def search(page, phrase, replacement):
    press(page, "Find and replace…")
    expect(page.get_by_label("Find", exact=True)).to_be_focused()
    page.keyboard.type(phrase)
    page.keyboard.press("Tab")
    page.keyboard.type(f"{replacement}\n")


def test_a_word_is_replaced_in_50_labels_and_undone_in_at_most_6_clicks(admin_page, slug):
    page = admin_page
    page.add_init_script(_COUNT_CLICKS)
    page.goto(f"/admin/scheme/{slug}/")

    page.get_by_role("link", name="Table", exact=True).click()
    search(page, "poem", "lyric")
    expect(page.locator("#hits ins")).to_have_count(50)
    press(page, "Replace 50")
    expect(names(page, "lyric")).to_have_count(50)
    expect(page.locator("#notices")).to_contain_text('Replaced "poem" with "lyric" in 50 texts')
    press(page, "Undo")

    expect(names(page, "poem")).to_have_count(50)
    assert 0 < int(page.evaluate("sessionStorage.clicks")) <= 6


def test_hits_follow_the_typing_and_an_unticked_one_stays(table):
    tick(table, "Metre 01 poem", "Metre 02 poem")
    press(table, "Find and replace…")
    table.get_by_label("Find", exact=True).fill("poem")
    table.get_by_label("Replace with").fill("ode")

    expect(table.locator("#hits ins")).to_have_text(["ode", "ode"])
    table.locator("#hits").get_by_role("checkbox", name="Metre 01").uncheck()
    press(table, "Replace 1")

    expect(names(table, re.compile("Metre 0[12]"))).to_contain_text(["01 poem", "02 ode"])


def test_hits_in_other_fields_are_pointed_out_and_included_with_one_click(table):
    search(table, "dawn", "dusk")
    expect(table.locator("#hits")).to_contain_text("Looked in: Preferred label, Alternative label")
    expect(table.locator("#hits")).to_contain_text("There are hits in other fields: Definition.")

    press(table, "Look there too")

    expect(table.locator("#hits ins")).to_have_text(["dusk"])
    expect(table.locator("#hits")).not_to_contain_text("other fields")


def test_a_field_is_set_on_all_pages_by_keyboard(table):
    tick(table, "Metre 01 poem")
    table.get_by_label("On all pages").focus()
    table.keyboard.type(" ")
    expect(table.locator("#selected-count")).to_have_text("Selected: all 61")

    table.keyboard.press("Tab")
    table.keyboard.press("Enter")
    expect(table.locator("#tool").get_by_label("Field")).to_be_focused()
    for _ in ("language", "what to do", "value"):
        table.keyboard.press("Tab")
    table.keyboard.type("Use with care")
    table.keyboard.press("Tab")
    table.keyboard.press("Enter")

    expect(table.locator("#notices")).to_contain_text(
        "Set the scope note in English of 61 concepts"
    )
    expect(table.locator("#grid td").filter(has_text="Use with care")).to_have_count(50)
    expect(table.get_by_role("button", name="Undo")).to_be_visible()


def test_a_refused_move_stays_open_with_its_reason_and_can_be_put_right(table):
    tick(table, "Metre 01 poem", "Metre 02 poem")
    press(table, "Move…")

    expect(table.get_by_label("New broader concept")).to_be_focused()
    table.keyboard.type("Metre 02 poem\n")
    expect(table.locator("#tool .chip")).to_contain_text("Metre 02")
    press(table, "Move")
    expect(table.locator("#tool [role=alert]")).to_contain_text(
        '"Metre 02 poem" is broader than itself'
    )
    table.get_by_label("To the top").check()
    press(table, "Move")

    expect(table.locator("#notices")).to_contain_text("Moved 2 concepts")


def test_a_selection_becomes_a_collection_that_others_can_join(table):
    tick(table, "Metre 01 poem", "Metre 02 poem")
    press(table, "Add to a collection…")
    expect(table.get_by_label("Label of the new collection")).to_be_focused()
    table.keyboard.type("Short\n")
    expect(table.locator("#notices")).to_contain_text(
        'Added 2 concepts to the new collection "Short"'
    )

    table.reload()
    tick(table, "Metre 03 poem")
    press(table, "Add to a collection…")
    table.get_by_label("Collection", exact=True).select_option(label="Short")
    press(table, "Add")

    expect(table.locator("#notices")).to_contain_text('Added 1 concept to "Short"')


@pytest.mark.parametrize(("on_all_pages", "number"), [(False, 2), (True, 60)])
def test_a_selection_is_deprecated_and_the_table_comes_back(admin_page, slug, on_all_pages, number):
    page = admin_page
    page.goto(f"/admin/scheme/{slug}/table/?q=metre")
    tick(page, "Metre 01 poem", "Metre 02 poem")
    page.get_by_label("On all pages").set_checked(on_all_pages)

    press(page, "Deprecate…")
    page.locator("#panel .button.primary").click()

    expect(page.locator("#notices")).to_contain_text(f"Deprecated {number} concepts")
    expect(page).to_have_url(re.compile("/table/.*q=metre"))


def test_the_working_copy_is_downloaded(table, tmp_path):
    with table.expect_download() as started:
        table.get_by_role("link", name="Download as XLSX").click()
    started.value.save_as(tmp_path / "copy.xlsx")

    assert "Metre 60 song" in [
        row[1] for row in openpyxl.load_workbook(tmp_path / "copy.xlsx").active.values
    ]


@pytest.mark.parametrize(("colours", "width"), [("light", 1440), ("dark", 390)])
def test_the_tools_meet_wcag_and_fit_the_window(table, colours, width):
    table.emulate_media(color_scheme=colours)
    table.set_viewport_size({"width": width, "height": 800})
    tick(table, "Metre 01 poem", "Metre 02 poem")
    found = violations(table)

    for tool in ("Set or clear a field…", "Move…", "Add to a collection…"):
        press(table, tool)
        expect(table.locator("#tool")).to_be_visible()
        found += violations(table)
        table.keyboard.press("Escape")
        expect(table.get_by_role("button", name=tool)).to_be_focused()
    search(table, "01", "02")
    expect(table.locator("#hits .remark")).to_be_visible()
    table.get_by_text("Fields and languages").click()

    assert found + violations(table) == []
    assert table.locator("#tool").evaluate("box => box.scrollWidth <= box.clientWidth")
