import re

from playwright.sync_api import expect

from ..vocabularies import FORMS
from .steps import open_concept, pick, press, save


def test_merge_is_previewed_undone_compared_and_restored(admin_page, scheme):
    page, slug = admin_page, scheme(FORMS, "--publish")
    releases = f"/admin/concepts/release/?scheme={slug}"
    open_concept(page, slug, "Lullaby")
    page.locator("#panel").get_by_text("More", exact=True).click()
    page.get_by_role("link", name="Merge into another").click()
    pick(page, "into", "Song")
    expect(page.locator(".outcome .passage h3")).to_have_text(["Lullaby", "Song"])
    press(page, "Merge")
    page.locator("#prefLabel [data-language=es] .chip:visible > .text").fill("Arrullo")
    save(page)
    press(page, "Publish 2 changes now")
    expect(page.locator("#notices")).to_contain_text("release 2", ignore_case=True)
    page.goto(f"/admin/concepts/change/?scheme={slug}")
    page.get_by_role("link", name='Merged "Lullaby"').click()
    press(page, "Undo this change")
    expect(page.get_by_role("alert")).to_contain_text('Edited "Song"')
    page.goto(releases)
    page.get_by_role("link", name="Compare").last.click()
    page.get_by_label("To", exact=False).last.select_option("2")
    press(page, "Compare")
    expect(page.locator(".lines")).to_contain_text(["replaced by", "Arrullo"])
    page.goto(releases)
    page.get_by_role("link", name="Restore").last.click()
    press(page, "Restore")
    expect(page.locator(".lines .removed")).to_contain_text(["deprecated"])


def test_new_account_with_a_role_edits_beside_another_and_is_reviewed(admin_page, new_page, scheme):
    boss, slug, password = admin_page, scheme(FORMS, "--publish"), "a long enough phrase"
    boss.goto("/admin/auth/user/add/")
    for field, value in (("username", "editor"), ("password1", password), ("password2", password)):
        boss.fill(f"#id_{field}", value)
    boss.locator("#id_roles-0-scheme").select_option(label=f"Forms ({slug})")
    press(boss, "Save")

    editor = new_page("editor", password)
    expect(editor.locator(".start tbody tr")).to_have_count(1)
    for page in (editor, boss):
        open_concept(page, slug, "Song")
    definition = editor.get_by_label("Definition (English)").first
    definition.fill("Meant to be sung.")
    boss.get_by_label("Preferred label (English)").fill("Air")
    save(boss)
    press(editor, "Save")
    expect(editor.locator("#editor .notice")).to_contain_text(re.compile("admin.*Air", re.DOTALL))
    expect(definition).to_have_value("Meant to be sung.")
    save(editor)
    expect(editor.get_by_role("button", name="Publish")).to_have_count(0)
    press(editor, "Ask for review")
    expect(editor.locator("#notices")).to_contain_text("publishers now see your request")

    boss.goto("/admin/")
    boss.get_by_role("link", name="Review", exact=True).click()
    expect(boss.locator(".lines")).to_contain_text("Meant to be sung.")
    press(boss, "Publish")
    assert "Meant to be sung." in boss.request.get(f"/scheme/{slug}.ttl").text()
