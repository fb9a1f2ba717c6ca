from playwright.sync_api import expect

from ..servers import run
from ..vocabularies import FORMS, turtle
from .steps import press

UNTIDY = FORMS + ':song skos:altLabel "Air "@en, " Lay"@en . :poem skos:altLabel " Verse"@en .'


def test_editor_repairs_warnings_switches_one_off_and_opens_a_concept(admin_page, server, tmp_path):
    (file := tmp_path / "untidy.ttl").write_bytes(turtle(UNTIDY))
    assert run(server.home, "import_vocab", file, "--scheme", "untidy").returncode == 0
    page = admin_page
    page.goto("/admin/scheme/untidy/table/")
    page.get_by_role("link", name="Quality", exact=True).click()
    expect(page.locator("#verdict")).to_contain_text("7 warnings")

    page.get_by_role("button", name="Repair", exact=True).first.click()
    expect(page.locator(".messagelist")).to_contain_text('Repaired "Poem"')
    press(page, "Repair all 2")
    expect(page.locator("#verdict")).to_contain_text("4 warnings")

    page.locator("#no-definition").get_by_role("button", name="Switch off").click()
    expect(page.locator("#verdict")).to_contain_text("No warnings")
    press(page, "Switch on")
    page.get_by_role("link", name='"Sonnet" has no definition').click()
    expect(page.locator("#content h1")).to_contain_text("Sonnet")
