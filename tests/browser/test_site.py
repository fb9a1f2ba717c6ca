import pytest
from playwright.sync_api import expect

from .steps import violations

PAGES = [
    "/",
    "/scheme/genre.html",
    "/scheme/genre/sonnet.html",
    "/scheme/school.html",
    "/scheme/EducationLevelScheme.html?lang=ar",
    *(f"/browse/genre/{view}" for view in ("index", "collections", "news", "releases")),
    "/release/genre/1.html",
    "/search?q=son",
    "/ontology/",
    "/validate/",
    "/sparql",
    "/none",
]


def test_the_tree_loads_as_it_opens_and_the_uri_is_copied(new_page, server):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    blocked = []
    page.on("console", lambda message: message.type == "error" and blocked.append(message.text))
    page.goto("/")
    page.get_by_role("link", name="Poetic genres").click()
    assert page.get_by_role("link", name="Sonnet").count() == 0
    page.get_by_label("Narrower concepts of Lyric poetry").click()
    page.get_by_role("link", name="Sonnet").click()
    expect(page.locator(".tree [aria-current]")).to_have_text("Sonnet")
    page.get_by_role("button", name="Copy the URI").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == f"{server.url}/scheme/genre/sonnet"
    assert not blocked


def test_search_suggests_as_you_type_and_works_by_keyboard(new_page):
    page = new_page()
    page.goto("/")
    page.get_by_role("combobox").fill("renaisance")
    expect(page.get_by_role("option").first).to_contain_text("Renaissance")
    page.keyboard.press("ArrowDown")
    assert violations(page) == []
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("Renaissance")


def test_browsing_and_search_work_without_a_script(new_page):
    page = new_page(java_script_enabled=False)
    page.goto("/scheme/genre.html")
    page.get_by_role("link", name="Lyric poetry").click()
    page.locator(".tree").get_by_role("link", name="Ode", exact=True).click()
    page.get_by_role("searchbox").fill("soneto")
    page.keyboard.press("Enter")
    expect(page.locator(".hits a").first).to_have_text("Sonnet")


@pytest.mark.parametrize(("colours", "width"), [("light", 1280), ("dark", 360)])
def test_each_kind_of_page_meets_wcag_and_fits_the_window(new_page, colours, width):
    page, found = new_page(color_scheme=colours, viewport={"width": width, "height": 800}), []
    for path in PAGES:
        page.goto(path)
        found += violations(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path
    assert found == []


def test_the_judge_of_accessibility_sees_a_fault(new_page):
    page = new_page()
    page.set_content("<html lang=en><title>A</title><input></html>")
    assert [rule for _, rule, _ in violations(page)] == ["label"]
