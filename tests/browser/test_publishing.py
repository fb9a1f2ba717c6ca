"""The column beside a concept, the Publish button below it, the Publish page and the preview."""

import re

import pytest
from playwright.sync_api import expect

from ..vocabularies import EX, FORMS
from .steps import press, violations

UNTIDY = FORMS + ':song skos:altLabel "Air "@en .'


@pytest.fixture
def slug(scheme):
    return scheme(UNTIDY, "--publish")


def open_song(page, slug):
    page.goto(f"/admin/scheme/{slug}/?concept={EX}song")
    expect(page.locator("#to-check")).to_contain_text("has a space at its end")
    return page.locator("#editor :is(input, textarea)[lang=en]:visible").first


def test_saved_label_is_confirmed_previewed_and_published_in_the_panel(admin_page, slug):
    page = admin_page
    label = open_song(page, slug)
    page.evaluate("window.isSamePage = true")
    label.fill("Tune")
    press(page, "Save")
    expect(page.locator("#latest-changes li").first).to_contain_text("changed preferred label")
    press(page, "Still right")
    expect(page.locator("#latest-changes li").first).to_contain_text("as still right")
    expect(page.locator("#to-check .outdated")).to_have_count(0)

    with page.expect_popup() as opened:
        page.get_by_role("link", name="Preview", exact=True).click()
    expect(opened.value.locator("h1")).to_have_text("Tune")

    page.get_by_role("button", name="Publish 1 change now").press("Enter")
    expect(page.locator("#notices")).to_contain_text("Published release 2.")
    expect(page.locator("#latest-changes")).to_contain_text("release 2")
    expect(page.get_by_role("link", name="Publish 1 change")).to_have_count(0)
    expect(page.locator("#panel")).to_be_focused()
    assert page.evaluate("window.isSamePage")


def test_unsaved_typing_survives_repair_and_undo_and_holds_publishing_back(admin_page, slug):
    page = admin_page
    label = open_song(page, slug)
    press(page, "Repair")
    publish = page.get_by_role("button", name="Publish 1 change now")
    expect(publish).to_be_visible()
    label.fill("Tune")
    expect(publish).to_be_hidden()

    page.locator("#latest-changes").get_by_role("button", name="Undo").click()
    expect(page.locator("#to-check")).to_contain_text("has a space at its end")
    press(page, "Repair")
    expect(page.locator("#to-check")).not_to_contain_text("has a space at its end")
    expect(label).to_have_value("Tune")


@pytest.mark.parametrize(("colours", "width"), [("light", 1440), ("dark", 390)])
def test_axe_finds_nothing(admin_page, slug, colours, width):
    page = admin_page
    page.emulate_media(color_scheme=colours)
    page.set_viewport_size({"width": width, "height": 900})
    open_song(page, slug).fill("Poem")
    press(page, "Save")
    page.get_by_text("Compare", exact=True).click()
    found = violations(page)

    page.get_by_role("link", name="Publish 1 change").click()
    expect(page.locator("#checks")).to_contain_text("These changes bring 1 warning.")
    found += violations(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= width

    page.get_by_role("link", name="Preview the draft").click()
    page.get_by_role("button", name="Narrower concepts of Poem").click()
    found += violations(page)
    page.get_by_role("link", name="Sonnet").click()
    expect(page.locator(".draft-banner")).to_be_visible()
    assert found + violations(page) == []


def test_preview_saves_the_typing_first(admin_page, slug):
    open_song(admin_page, slug).fill("Tune")
    with admin_page.expect_popup() as opened:
        admin_page.get_by_role("link", name="Save and preview").press("Enter")
    expect(opened.value.locator("h1")).to_have_text("Tune")
    expect(admin_page.get_by_role("link", name="Preview", exact=True)).to_be_visible()
    expect(admin_page.locator("#bar-findings")).to_contain_text(re.compile(r"\d"))
    assert violations(admin_page) == []


def test_a_refused_save_leaves_no_preview_open(admin_page, slug):
    open_song(admin_page, slug)
    held = []
    admin_page.route(
        "**/?concept=*", lambda x: held.append(x) if x.request.method == "POST" else x.fallback()
    )
    admin_page.get_by_label("Preferred label (English)").fill("")
    admin_page.get_by_label("Preferred label (Spanish)").fill("")
    with admin_page.expect_request(lambda x: x.method == "POST"), admin_page.expect_popup() as tab:
        admin_page.get_by_role("link", name="Save and preview").click()
    expect(admin_page.locator("#editor[data-saving]")).to_be_attached()
    with tab.value.expect_event("close"):
        held[0].continue_()
    expect(admin_page.locator("#editor .refusal, #editor .errorlist").first).to_be_visible()
