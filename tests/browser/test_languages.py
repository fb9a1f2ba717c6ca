import pytest
from playwright.sync_api import expect

from ..servers import run
from ..vocabularies import turtle
from .steps import violations

LANGUAGES = {"de": "Lied", "en": "Song", "es": "Canción", "fr": "Chanson", "it": "Canzone"}
LANGUAGES |= {"nl": "Liedje", "pl": "Pieśń", "sv": "Sång"}
SONG = "http://example.org/tongues/song"


@pytest.mark.parametrize("colours", ["light", "dark"])
def test_a_language_ticked_by_keyboard_comes_first_in_the_panel(new_page, server, colours):
    labels = ", ".join(f'"{label}"@{tag}' for tag, label in LANGUAGES.items())
    file = server.home.with_name("tongues.ttl")
    file.write_bytes(turtle(f"<{SONG}> a skos:Concept ; skos:prefLabel {labels} ."))
    assert run(server.home, "import_vocab", file, "--scheme", "tongues").returncode == 0
    page = new_page(server.printed("Username"), server.printed("Password"), color_scheme=colours)

    def toggle_swedish():
        page.goto("/admin/my_languages/")
        page.get_by_label("Swedish").press("Space")
        page.keyboard.press("Enter")
        expect(page.get_by_text("Your languages are saved.")).to_be_visible()
        assert violations(page) == []
        page.goto(f"/admin/scheme/tongues/?concept={SONG}")
        return page.locator("#prefLabel input.text:visible").first

    expect(toggle_swedish()).to_have_value("Sång")
    expect(toggle_swedish()).to_have_value("Song")
