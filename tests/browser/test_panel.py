"""The panel of a concept: typing in it, saving it, and what it shows at first."""

import re
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from ..servers import run
from ..vocabularies import EX, FORMS
from .steps import open_panel, pick, press, save, violations

UNSAVED = "#editor[data-unsaved]"
POLYGLOT = """
:ode a skos:Concept ; skos:broader :poem ; skos:related :song ; skos:notation "7" ;
    skos:prefLabel "Ode"@en, "Oda"@es, "Ode"@de, "Ode"@fr, "قصيدة"@ar ;
    skos:altLabel "Hymn"@en, "Lobgedicht"@de ; skos:hiddenLabel "Oed"@en ;
    skos:definition "A poem of praise."@en ; skos:editorialNote "Check the dates."@en ;
    skos:exactMatch <http://www.wikidata.org/entity/Q99999999990> ; :lines 14 .
"""


@pytest.fixture
def opened(admin_page, scheme):
    """Makes a scheme for this test alone, and opens one of its concepts."""

    def page_of(name, text=FORMS):
        open_panel(admin_page, scheme(text), EX + name)
        return admin_page

    return page_of


def preferred(page, language="English"):
    return page.get_by_label(f"Preferred label ({language})")


def chip_input(page, language="en"):
    return page.locator(f"#prefLabel [data-language={language}] .chip-input .text").first


def expect_chips(page, texts, language="en"):
    chips = page.locator(f"#prefLabel [data-language={language}] .chip:visible > .text")
    expect(chips).to_have_count(len(texts))
    for chip, text in zip(chips.all(), texts, strict=True):
        expect(chip).to_have_value(text)


def paste(page, text):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def hold_next(page, method):
    """Keeps the panel's next request waiting. Call the result to wait until there is one."""
    held = []

    def hold(route):
        is_wanted = route.request.method == method and not held
        return held.append(route) if is_wanted else route.fallback()

    page.route(re.compile(r"/admin/scheme/[^/]+/\?(concept|new)="), hold)

    def request():
        while not held:
            page.evaluate("new Promise(requestAnimationFrame)")
        return held[0]

    return request


def test_coars_journal_article_fits_a_laptops_screen(admin_page, server, corpus):
    page, file = admin_page, corpus / "rdf/coar-1.1-vocbench-xl.rdf"
    assert run(server.home, "import_vocab", file, "--scheme", "panel-coar").returncode == 0
    page.set_viewport_size({"width": 1440, "height": 900})
    open_panel(page, "panel-coar", "http://purl.org/coar/resource_type/c_6501")
    expect(preferred(page)).to_have_value("journal article")
    expect(page.locator("#beside section").first).to_be_visible()
    for box in ("#panel", "html"):
        assert page.locator(box).evaluate("box => box.scrollHeight - box.clientHeight") == 0
    expect(page.locator(UNSAVED)).to_have_count(0)

    note = page.locator("#definition .row").first
    note.get_by_text("Details (3)").click()
    names = note.locator(".entry > .name:visible")
    expect(names).to_have_text(["Source", "Has link", "Has source", "Modified"])
    note.get_by_text("Add other details").click()
    expect(note.get_by_label("Has link (another)")).to_be_focused()


def test_chips_are_saved_and_so_is_typing_that_was_not_confirmed(opened):
    page = opened("song")
    chip_input(page).click()
    page.keyboard.type("Air\nDitty\nLay")
    page.get_by_role("button", name="Remove Ditty").click()
    page.locator("#field-broader [role=combobox]").fill("sonnet")
    save(page)
    expect_chips(page, ["Air", "Lay"])
    expect(page.locator("#field-broader .chip a")).to_have_text(["Poem", "Sonnet"])


def test_words_in_a_picker_that_name_no_concept_stop_the_save(opened):
    page = opened("song")
    page.locator("#field-broader [role=combobox]").fill("son")
    press(page, "Save")
    expect(page.locator("#field-broader [role=status]")).to_contain_text("Choose one of the")
    expect(page.get_by_role("option", name="Sonnet")).to_have_text("Sonnet Poem")
    expect(page.locator(UNSAVED)).to_have_count(1)


def test_pasted_lines_never_become_one_label(opened):
    page = opened("song")
    chip_input(page).click()
    paste(page, "Air\r\nDitty\n\nLay\n")
    expect_chips(page, ["Air", "Ditty", "Lay"])
    preferred(page, "Spanish").select_text()
    paste(page, "Canto\nCopla\tTonada")
    expect(page.locator("#notices")).to_contain_text("The first is the preferred label")
    save(page)
    expect(preferred(page, "Spanish")).to_have_value("Canto")
    expect_chips(page, ["Copla", "Tonada"], "es")


def test_form_is_unsaved_exactly_while_it_differs(opened):
    page = opened("song")
    preferred(page).fill("Songs")
    expect(page.locator(UNSAVED)).to_have_count(1)
    preferred(page).fill("Song")
    expect(page.locator(UNSAVED)).to_have_count(0)
    chip_input(page).type("Air\n")
    expect(page.locator(UNSAVED)).to_have_count(1)
    press(page, "Remove Air")
    page.get_by_role("button", name="Add a language").click()
    page.keyboard.type("de")
    expect(page.locator(UNSAVED)).to_have_count(0)
    press(page, "Remove Poem")
    expect(page.locator(UNSAVED)).to_have_count(1)
    pick(page, "broader", "Poem")
    expect(page.locator(UNSAVED)).to_have_count(0)


def test_save_keeps_the_scroll_the_cursor_and_what_was_unfolded(opened):
    page = opened("ode", FORMS + POLYGLOT)
    page.set_viewport_size({"width": 1200, "height": 500})
    page.locator("#prefLabel").get_by_text("4 more languages").click()
    page.locator(".empty-fields summary").click()
    press(page, "Scope note")
    page.keyboard.type("For praise")
    page.keyboard.press("Home")
    top = page.locator("#panel").evaluate("panel => panel.scrollTop")
    save(page)
    assert page.locator("#panel").evaluate("panel => panel.scrollTop") == top > 0
    page.keyboard.type("Only: ")
    expect(page.get_by_label("Scope note (English)")).to_have_value("Only: For praise")
    expect(preferred(page, "German")).to_be_visible()


@pytest.mark.parametrize("method", ["POST", "GET"])
def test_typing_while_a_save_is_on_its_way_is_kept_and_saves(admin_page, scheme, method):
    page, slug = admin_page, scheme(FORMS + POLYGLOT)
    page.goto(f"/admin/scheme/{slug}/?{urlencode({'new': 'concept', 'broader': EX + 'ode'})}")
    request = hold_next(page, method)
    chip_input(page).type("Song of triumph\n")
    page.locator(".empty-fields summary").click()
    press(page, "Lines")
    page.keyboard.type("4")
    preferred(page).fill("Paean")
    page.keyboard.press("Control+s")
    route = request()
    page.keyboard.type(" of war")
    page.get_by_role("textbox", name="Lines").fill("5")
    press(page, "Remove Song of triumph")
    with page.expect_response(lambda response: response.request == route.request):
        route.continue_()
    expect(page.locator("#notices")).to_contain_text('Added "Paean"')
    expect(page.locator(".while-unsaved")).to_be_visible()
    save(page)
    expect(page.locator("#panel h1")).to_contain_text("Paean of war")
    expect(page.get_by_role("textbox", name="Lines")).to_have_value("5")
    expect_chips(page, [])
    open_panel(page, slug, EX + "ode")
    expect(page.locator("#relations .links a")).to_have_text(["Paean of war"])


def test_fault_in_a_folded_language_unfolds_it_and_gets_the_cursor(opened):
    page = opened("ode", FORMS + POLYGLOT)
    fold = page.locator("#prefLabel").get_by_text("4 more languages")
    fold.click()
    chip_input(page, "fr").fill("Ode")
    fold.click()
    press(page, "Save")
    expect(page.locator(".chip.errors")).to_contain_text("both as preferred label and as")
    expect(page.locator(".chip.errors > .text")).to_be_focused()
    page.keyboard.press("End")
    page.keyboard.type("lette")
    save(page)
    expect_chips(page, ["Odelette"], "fr")


def test_language_is_added_by_its_name(opened):
    page = opened("song")
    page.get_by_role("button", name="Add a language").click()
    page.keyboard.type("German")
    page.keyboard.press("Tab")
    page.keyboard.type("Lied")
    save(page)
    expect(preferred(page, "German")).to_have_value("Lied")


def test_another_beside_it_keeps_the_parent(opened):
    page = opened("lullaby")
    page.locator("#editor").get_by_text("More", exact=True).click()
    page.get_by_role("link", name="Add another beside it").click()
    expect(page.locator("#panel h1")).to_have_text("Add a concept")
    expect(preferred(page)).to_be_focused()
    page.keyboard.type("Carol\n")
    expect(page.locator("#panel h1")).to_contain_text("Carol")
    expect(page.get_by_label("Path from the top").get_by_role("link")).to_have_text(
        ["Poem", "Song"]
    )


def test_deprecated_concept_names_its_successor_and_is_put_back_in_use(opened):
    page = opened("lullaby", FORMS + ":lullaby owl:deprecated true ; dct:isReplacedBy :song .")
    expect(page.locator("#field-successors .chip a")).to_have_text(["Song"])
    press(page, "Put back in use")
    expect(page.locator(".deprecation")).to_have_count(0)


def test_panel_is_accessible_in_both_themes_and_on_a_phone(opened):
    page = opened("ode", FORMS + POLYGLOT)
    page.locator("#prefLabel").get_by_text("4 more languages").click()
    page.locator("#prefLabel .chip summary").first.click()
    page.locator(".empty-fields summary").click()
    page.locator("#field-related [role=combobox]").fill("so")
    expect(page.get_by_role("option", name="Sonnet")).to_be_visible()
    for theme, width in (("light", 1440), ("dark", 1440), ("light", 390)):
        page.emulate_media(color_scheme=theme)
        page.set_viewport_size({"width": width, "height": 900})
        assert not violations(page)
        assert page.evaluate("document.documentElement.scrollWidth") == width


def test_save_merges_with_a_rename_in_the_outline(opened):
    page = opened("sonnet")
    page.get_by_label("Definition (English)").fill("Fourteen lines.")
    page.get_by_role("treeitem", name="Sonnet").press("F2")
    with page.expect_response("**/outline/rename/"):
        page.keyboard.type("Little song\n")
    save(page)
    expect(preferred(page)).to_have_value("Little song")
    expect(page.get_by_label("Definition (English)")).to_have_value("Fourteen lines.")


def test_what_is_unfolded_to_be_typed_gets_the_cursor(opened):
    page = opened("ode", FORMS + POLYGLOT)
    note = page.locator("#definition .row").first
    note.get_by_text("Add a source").click()
    page.keyboard.type("A handbook")
    expect(note.get_by_label("Source")).to_have_value("A handbook")
    page.get_by_text("Correct", exact=True).click()
    expect(page.locator("[name=given_uri]")).to_be_focused()


def test_a_refused_save_clears_the_notice_of_an_earlier_one(opened):
    page = opened("song")
    chip_input(page).fill("Air")
    save(page)
    expect(page.locator("#notices .success")).to_be_visible()
    chip_input(page).fill("Song")
    press(page, "Save")
    expect(page.locator("#editor .errorlist").first).to_be_visible()
    expect(page.locator("#notices .success")).to_have_count(0)


def test_a_member_that_is_not_shown_is_found_and_removed_and_the_others_stay(opened):
    names = [f":m{n:03}" for n in range(501)]
    concepts = "".join(f'{x} a skos:Concept ; skos:prefLabel "{x[1:]}"@en .' for x in names)
    big = f':big a skos:Collection ; skos:prefLabel "Big"@en ; skos:member {", ".join(names)} .'
    page = opened("big", FORMS + concepts + big)
    expect(page.locator(".members")).to_contain_text("401 more members are not shown")
    pick(page, "members", "Sonnet")
    pick(page, "members", "m400")
    press(page, "Remove m400")
    save(page)
    sent = page.locator("[name=members]").evaluate_all("all => all.map(each => each.value)")
    assert sent == [EX + x[1:] for x in (*names, ":sonnet") if x != ":m400"]
