"""An Arabic page is the mirror image of the English one, measured where things are drawn."""

import pytest
from playwright.sync_api import expect

from ..servers import run
from ..vocabularies import turtle
from .steps import violations

ADAB = """
<http://example.org/adab> a skos:ConceptScheme ; dct:title "Arabic poetry"@en, "الشعر العربي"@ar .
<http://example.org/adab/poetry> a skos:Concept ; skos:prefLabel "Poetry"@en, "شعر"@ar .
<http://example.org/adab/qasida> a skos:Concept ; skos:prefLabel "Qasida"@en, "قصيدة"@ar ;
    skos:altLabel "Qasid"@en, "قصيد"@ar ; skos:broader <http://example.org/adab/poetry> ;
    skos:definition "A long poem."@en, "منظومة طويلة."@ar ; skos:scopeNote "Before 1900."@en .
<http://example.org/adab/ghazal> a skos:Concept ; skos:prefLabel "Ghazal"@en, "غزل"@ar ;
    skos:broader <http://example.org/adab/qasida> .
<http://example.org/adab/madih> a skos:Concept ; skos:prefLabel "Madih"@en, "مديح"@ar ;
    skos:broader <http://example.org/adab/qasida> .
"""
CONCEPT = "/scheme/adab/qasida.html"
_FROM_THE_START = """(element, side) => {
  const range = document.createRange();
  range.selectNodeContents(element);
  const box = (element.textContent.trim() ? range : element).getBoundingClientRect();
  return side === "left" ? box.left : document.documentElement.clientWidth - box.right;
}"""
_CHARACTER_PLACES = """(element) => {
  const text = document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode();
  const range = document.createRange();
  return [0, text.data.trimEnd().length - 1].map((place) => {
    range.setStart(text, place);
    range.setEnd(text, place + 1);
    return range.getBoundingClientRect().left;
  });
}"""


@pytest.fixture(scope="module", autouse=True)
def adab(server):
    (file := server.home.with_name("adab.ttl")).write_bytes(turtle(ADAB))
    done = run(server.home, "import_vocab", file, "--scheme", "adab", "--publish")
    assert done.returncode == 0, done.stderr


def distances(page, selectors, side):
    """How far the text of each selector's first element is from that side of the window."""
    return {x: page.locator(x).first.evaluate(_FROM_THE_START, side) for x in selectors}


def reads_from_the_left(locator):
    first, last = locator.evaluate(_CHARACTER_PLACES)
    return first < last


@pytest.mark.parametrize("width", [1440, 390])
@pytest.mark.parametrize(
    ("path", "selectors"),
    [
        (
            f"{CONCEPT}?",
            [
                *(".brand", "h1", ".paths a", ".uri span", "main h2", ".note p", ".note + .note p"),
                *("dl.inline dd", ".labels th", ".labels td", ".downloads a", "footer a"),
                *(
                    ".side h2",
                    ".tree a",
                    ".tree [aria-current]",
                    ".toggle",
                    ".diagram a:last-of-type rect",
                ),
            ],
        ),
        ("/scheme/adab.html?", ["h1", ".tabs a", ".tree a", ".about h2", ".about dd", ".chart th"]),
        ("/browse/adab/index?", [".letters a", ".entries li"]),
        ("/search?scheme=adab&q=qasida&", ["h1", ".hits a", ".hits .excerpt"]),
    ],
)
def test_an_arabic_page_is_the_mirror_image_of_the_english(new_page, path, selectors, width):
    page = new_page(viewport={"width": width, "height": 900})
    page.goto(f"{path}lang=en")
    english = distances(page, selectors, "left")

    page.goto(f"{path}lang=ar")

    assert distances(page, selectors, "right") == pytest.approx(english, abs=4)
    assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_english_sentences_keep_their_order_on_an_arabic_page(new_page):
    page = new_page(locale="ar")
    page.goto("/search?q=zzzz")
    assert reads_from_the_left(page.get_by_text("No label, notation or note is like that."))

    page.goto(CONCEPT)
    assert reads_from_the_left(page.get_by_text("Before 1900."))
    assert not reads_from_the_left(page.get_by_text("منظومة طويلة."))


@pytest.mark.parametrize("colours", ["light", "dark"])
def test_suggestions_and_the_menu_open_inside_an_arabic_page(new_page, colours):
    page = new_page(locale="ar", color_scheme=colours)
    page.goto(CONCEPT)
    page.locator(".menu summary").click()
    assert page.locator(".menu ul").bounding_box()["x"] >= 0
    page.locator(".menu summary").click()

    page.get_by_role("combobox").fill("غز")

    expect(page.get_by_role("option")).to_have_text(["غزل"])
    found = distances(page, [".search input", "[role=option]"], "right")
    assert found["[role=option]"] == pytest.approx(found[".search input"], abs=20)
    assert violations(page) == []


def in_arabic(page):
    """Open the concept in the admin, with the outline's labels in Arabic."""
    page.goto("/admin/scheme/adab/?concept=http://example.org/adab/qasida")
    expect(page.locator(".outline [aria-current]")).to_contain_text("Qasida")
    with page.expect_navigation():
        page.locator(".outline [name=language]").select_option("ar")
    expect(page.locator(".outline [aria-current]")).to_contain_text("قصيدة")


def test_an_arabic_outline_is_indented_and_opened_from_the_right(admin_page):
    page = admin_page
    in_arabic(page)
    page.locator("[role=treeitem][aria-current]").press("ArrowLeft")
    expect(page.get_by_role("treeitem").filter(has_text="غزل")).to_be_visible()

    rows = [f"[role=treeitem] a:text-is('{label}')" for label in ("شعر", "قصيدة", "غزل")]
    top, child, grandchild = distances(page, rows, "right").values()

    assert top < child < grandchild
    outline, panel = (page.locator(each).bounding_box()["x"] for each in (".outline", "#panel"))
    assert panel < outline
    assert distances(page, [".outline .twisty"], "right")[".outline .twisty"] < top
    page.locator(".outline-tools summary").click()
    assert reads_from_the_left(page.locator(".outline-tools .menu li").last)
    assert violations(page) == []


def test_arabic_inputs_and_cells_begin_at_their_right_edge(admin_page):
    page = admin_page
    in_arabic(page)
    empty = page.locator("#notes textarea[lang=ar]").first
    empty.clear()
    expect(empty).to_have_css("direction", "rtl")
    empty.fill("منظومة طويلة.")

    page.goto("/admin/scheme/adab/table/?column=prefLabel@ar&column=prefLabel@en")

    for language, side in (("ar", "right"), ("en", "left")):
        cell = page.locator(f"#grid .values[lang={language}]").first
        edge = cell.evaluate(f"(cell) => cell.getBoundingClientRect().{side}")
        text = cell.locator("span").evaluate(f"(text) => text.getBoundingClientRect().{side}")
        assert text == pytest.approx(edge, abs=15)
