import pytest

from ..pages import Page, visit
from ..vocabularies import FORMS, published
from .test_search import labelled

pytestmark = pytest.mark.django_db


def liking(client, url, languages):
    return Page(client, client.get(url, headers={"Accept-Language": languages}))


@pytest.mark.parametrize(
    ("language", "in_order"),
    [
        ("es", ["nana", "nube", "ñu", "oda"]),
        ("sv", ["ara", "zon", "åra", "ära"]),
        ("de", ["ära", "Art", "zon"]),
    ],
)
def test_lists_sort_by_the_language_of_the_content(client, language, in_order):
    published(labelled(*reversed(in_order), language=language))
    assert liking(client, "/scheme/forms.html", "en").texts(".tree a") == in_order


def test_the_index_has_the_letters_of_its_language(client):
    published(labelled("ñu", "oda", "nana", "Égloga", language="es"))
    page = visit(client, "/browse/forms/index")
    assert page.texts(".letters a") == ["E", "N", "Ñ", "O"]
    assert page.follow("Ñ").texts(".entries a") == ["ñu"]


def test_notations_sort_as_numbers(client):
    published(" ".join(f':p{n} a skos:Concept ; skos:notation "P{n}" .' for n in (10, 2, 1)))
    assert visit(client, "/scheme/forms.html").texts(".tree a") == ["P1", "P2", "P10"]


def test_page_and_tree_fall_back_alike_and_mark_it(client):
    published(FORMS + ':poem skos:prefLabel "Poème"@fr .')
    page = visit(client, "/scheme/forms/song.html", lang="fr")
    assert page.texts("h1") == page.texts(".tree [aria-current]") == ["Song en"]
    assert page.texts(".tree a") == ["Poème", "Song en", "Lullaby en", "Sonnet en"]
    assert page.follow("Poème").texts("h1") == ["Poème"]


@pytest.mark.parametrize(
    ("query", "accepted", "label", "interface"),
    [
        ("", "en-GB", "Song", "en-gb"),
        ("", "es-MX,en;q=0.5", "Canción", "es"),
        ("", "de,es;q=0.5", "Canción", "es"),
        ("", "de", "Song", "en-gb"),
        ("?lang=es", "en", "Canción", "en-gb"),
        ("?lang=en-GB", "es", "Song", "es"),
        ("?lang=<>", "en", "Song", "en-gb"),
    ],
)
def test_content_and_interface_are_chosen_apart(client, forms, query, accepted, label, interface):
    page = liking(client, f"/scheme/forms/song.html{query}", accepted)
    assert (page.texts("h1"), page.soup.html["lang"]) == ([label], interface)
    assert "Accept-Language" in page.response["Vary"]


def test_the_interface_is_switched_for_the_site_and_the_admin(admin_client, forms):
    form = visit(admin_client, "/scheme/forms/song.html").form("form.interface")
    page = form.submit(language="es")
    assert (page.texts("h1"), page.texts("main h2")[-1]) == (["Song"], "Descargar")
    assert visit(admin_client, "/admin/").texts("#content h1") == ["Mis esquemas"]


def test_an_arabic_view_runs_from_right_to_left(client):
    published(FORMS + ':poem skos:prefLabel "قصيدة"@ar .')
    page = visit(client, "/scheme/forms/poem.html", lang="ar")
    assert page.soup.html["dir"] == "rtl"
    assert not page.soup.select("body [dir=rtl]")


@pytest.mark.parametrize(
    "path", ["/", "/search?q=poem", "/scheme/forms.html", "/release/forms/1.html"]
)
@pytest.mark.parametrize(
    ("tag", "accepted", "direction"),
    [
        ("he", "he-IL", "rtl"),
        ("ckb", "ckb", "rtl"),
        ("az-Arab", "az-Arab", "rtl"),
        ("ar-Latn", "ar", "ltr"),
        ("ar", "es, ar;q=0.5", "ltr"),
        ("fr", "ar", "ltr"),
    ],
)
def test_a_page_runs_in_the_direction_of_the_script_that_it_shows(
    client, path, tag, accepted, direction
):
    published(FORMS + f':poem skos:prefLabel "x"@{tag} .')
    assert liking(client, path, accepted).soup.html["dir"] == direction


def test_a_scheme_only_in_arabic_runs_from_right_to_left_whatever_is_asked_for(client):
    published(':poem a skos:Concept ; skos:prefLabel "قصيدة"@ar .')
    assert visit(client, "/scheme/forms.html", lang="en").soup.html["dir"] == "rtl"


def test_plain_english_is_no_fallback_for_a_british_reader(client):
    published(FORMS + ':song skos:prefLabel "Ditty"@en-GB .')
    assert liking(client, "/scheme/forms/poem.html", "en-GB").texts(".tree a") == [
        "Poem",
        "Ditty",
        "Sonnet",
    ]
    assert liking(client, "/browse/forms/index", "en-GB").texts(".letters a") == ["L", "P", "S"]
