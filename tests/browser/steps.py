"""What an editor does again and again."""

from urllib.parse import urlencode

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

WCAG = {"runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]}


def violations(page):
    found = Axe().run(page, options=WCAG).response["violations"]
    return [(page.url, each["id"], each["nodes"][0]["html"]) for each in found]


def pick(page, field, typed, label=None):
    page.locator(f"#field-{field} [role=combobox]").click()
    page.keyboard.type(typed)
    page.locator(".picker-popup:popover-open bdi").get_by_text(
        label or typed, exact=True
    ).first.click()


def open_concept(page, slug, label):
    page.goto(f"/admin/scheme/{slug}/table/?q={label}")
    page.locator("#grid").get_by_role("link", name=label, exact=True).click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def open_panel(page, slug, uri):
    page.goto(f"/admin/scheme/{slug}/?{urlencode({'concept': uri})}")


def save(page):
    """Press Ctrl+S, and wait for the panel that follows a save."""
    page.keyboard.press("Control+s")
    expect(page.locator(".resource-footer > .while-saved")).to_be_visible()
