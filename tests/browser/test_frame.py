"""The bar and its menus, a new scheme, and the look of the pages around the editor."""

import re

import pytest
from playwright.sync_api import expect

from .steps import press, violations

SCHEME = "/admin/scheme/genre/"
PHONE = {"width": 390, "height": 844}
SHEET = {"name": "looks.csv", "mimeType": "text/csv", "buffer": b"label,odd\nOde,x\nHymn,y\n"}
FOLLOWED = {
    "Fields": ["Add a field"],
    "Releases": ["Compare", "Restore", "Withdraw"],
    "Accounts": ["Add user", "admin"],
    "Roles": ["Add role"],
    "Services": ["Add service"],
}
"""The links to follow from each page of the settings."""


def test_menus_close_on_escape_and_on_a_click_outside(admin_page):
    page = admin_page
    page.goto(SCHEME + "settings/")
    account, tokens = page.locator(".bar-account summary"), page.get_by_text("API tokens")
    account.press("Enter")
    page.keyboard.press("Tab")
    expect(tokens).to_be_visible()
    page.keyboard.press("Escape")
    expect(tokens).to_be_hidden()
    expect(account).to_be_focused()
    account.click()
    expect(tokens).to_be_visible()
    page.locator("h1").click(position={"x": 5, "y": 5})
    expect(tokens).to_be_hidden()
    page.locator(".bar-scheme summary").click()
    page.get_by_role("link", name="Metrical feet").click()
    expect(page.locator(".bar-scheme summary")).to_have_text("Metrical feet")


def test_new_scheme_by_keyboard_and_the_bar_follows_its_changes(admin_page):
    page = admin_page
    page.get_by_role("link", name="Add a scheme").click()
    expect(page.get_by_label("Title")).to_be_focused()
    page.keyboard.type("Métrica árabe")
    expect(page.locator("#address")).to_have_text(re.compile("/scheme/metrica-arabe$"))
    page.keyboard.press("Tab")
    page.keyboard.type("Spanish, Arabic\n")
    page.wait_for_url("**/admin/scheme/metrica-arabe/")
    expect(page.locator("#bar-publish")).to_have_text("Publish 1 change")

    other = page.context.new_page()
    other.goto("/admin/scheme/metrica-arabe/settings/")
    other.get_by_label("Order of siblings").select_option("label")
    press(other, "Save")
    expect(other.locator("#bar-publish")).to_have_text("Publish 2 changes")
    page.evaluate("document.dispatchEvent(new CustomEvent('scheme-changed'))")
    expect(page.locator("#bar-publish")).to_have_text("Publish 2 changes")


def test_help_follows_the_panel_and_opens_at_its_heading(admin_page):
    page = admin_page
    page.goto(SCHEME)
    page.get_by_role("tree").get_by_text("Riddle", exact=True).click()
    expect(page.locator("#bar-help")).to_have_attribute("href", re.compile("#a-concept$"))
    page.locator("#bar-help").click()
    expect(page.get_by_role("heading", name="A concept", exact=True)).to_be_in_viewport()


def links(page, selector):
    return page.locator(selector).evaluate_all("all => all.map(a => [a.textContent, a.href])")


def tour(page):
    """Shows each of the pages around the editor in turn."""
    for address in (
        *("/admin/", "/admin/settings/", "/admin/concepts/scheme/add/", "/admin/password_change/"),
        *("/admin/concepts/scheme/jobs/", "/admin/help/", "/admin/concepts/concept/?q=ode"),
        *("/admin/scheme/nothing/", "/admin/auth/user/1/password/", "/admin/auth/user/1/delete/"),
    ):
        page.goto(address)
        yield
    for start in (SCHEME + "settings/", "/admin/concepts/scheme/"):
        page.goto(start)
        for name, address in links(page, ".side-list ul:not(.elsewhere) a"):
            page.goto(address)
            yield
            for link in FOLLOWED.get(name, ()):
                page.goto(address)
                page.locator("#content").get_by_role("link", name=link, exact=True).first.click()
                yield
    page.goto(SCHEME + "settings/")
    for _name, address in links(page, ".bar-tabs a")[2:5]:
        page.goto(address)
        yield
    page.goto("/admin/concepts/token/")
    page.get_by_label("Name").fill("A look")
    press(page, "Make a token")
    page.locator(".bar-account summary").click()
    yield
    page.goto("/admin/concepts/scheme/import/")
    page.locator("[type=file]").set_input_files(SHEET)
    press(page, "Preview")
    expect(page.locator("#confirm")).to_be_visible()
    yield
    press(page, "Import")
    expect(page.locator("h1")).to_have_text("Imported looks.csv")
    yield
    page.locator(".bar-account summary").click()
    press(page, "Log out")
    yield
    page.goto("/admin/login/")
    press(page, "Log in")
    yield


@pytest.mark.parametrize(
    "look",
    [{"color_scheme": "light"}, {"color_scheme": "dark", "viewport": PHONE}],
    ids=["light", "dark on a phone"],
)
def test_every_page_passes_axe_and_fits_its_window(new_page, server, look):
    page = new_page(server.printed("Username"), server.printed("Password"), **look)
    faults = []
    for _ in tour(page):
        page.wait_for_load_state()
        faults += violations(page)
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append((page.url, "scrolls sideways"))
    assert faults == []
