"""Starting a scheme from a title and languages."""

import pytest

from concepts.admin.languages import label_languages
from concepts.curation import new_schemes
from concepts.curation.actions import NotAllowedError
from concepts.curation.new_schemes import slug_for, start_scheme
from concepts.models import Scheme
from concepts.skos.collation import COLLATOR

from ..pages import visit
from .steps import difference, last_difference

ADD = "/admin/concepts/scheme/add/"
HERE = "http://127.0.0.1:8000/scheme/"


def start(client, **typed):
    return visit(client, ADD).form().submit(**typed)


def test_title_and_languages_lead_to_the_empty_outline(admin_client):
    page = visit(admin_client, ADD)
    asked = page.soup.select("#content input[type=text]:not(details input)")
    assert [each["name"] for each in asked] == ["title", "language_list"]
    page = page.form().submit(title=" Géneros  poéticos", language_list="Spanish, en, latín")
    scheme = Scheme.objects.get()
    assert page.url == "/admin/scheme/generos-poeticos/"
    assert (scheme.languages, scheme.stamps_releases) == (["es", "en", "la"], True)
    assert label_languages(page.response.wsgi_request, scheme)[0] == "es"
    assert scheme.changes.get().author == "admin"
    assert last_difference(scheme) == difference(
        added=f'<{HERE}generos-poeticos> a skos:ConceptScheme ; dct:title "Géneros poéticos"@es .'
    )


@pytest.mark.parametrize(
    ("title", "slug"),
    [
        ("Poets’ forms & metres (2nd ed.)", "poets-forms-metres-2nd-ed"),
        ("FORMS", "forms-2"),
        ("Search", "search-2"),
        ("¿?", "scheme"),
        ("x" * 200, "x" * 40),
        (
            "Thesaurus of the manuscripts of the Spanish Golden Age",
            "thesaurus-of-the-manuscripts-of-the",
        ),
    ],
)
def test_short_name_is_made_from_the_title(forms, title, slug):
    assert slug_for(title) == slug


@pytest.mark.parametrize(("title", "slug"), [("Жанры", "zanry"), ("诗歌", "shi-ge")])
def test_other_scripts_are_transliterated_where_there_is_icu(db, title, slug):
    assert slug_for(title) == (slug if COLLATOR.startswith("ICU") else "scheme")


def test_address_is_shown_beforehand_and_can_be_chosen(admin_client, forms):
    def shown(**typed):
        return admin_client.get("/admin/concepts/scheme/address/", typed).json()["address"]

    assert shown(title="Forms") == HERE + "forms-2"
    assert shown(title="Forms", slug="shapes") == HERE + "shapes"
    assert shown(title="Forms", given_uri="http://example.org/s") == "http://example.org/s"
    start(admin_client, title="Forms", slug="shapes", given_uri="http://example.org/s")
    assert Scheme.objects.get(slug="shapes").uri == "http://example.org/s"


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        ("title", " ", "Give the scheme a title."),
        ("title", "\u200b", "Give the scheme a title."),
        ("language_list", ",", "Give one language at least."),
        ("language_list", "English, Elvish", '"Elvish" is not a language.'),
        ("slug", "forms", "Another scheme has this short name."),
        ("slug", "a b", "cannot be the short name"),
        ("given_uri", "nowhere", "is not a URI"),
    ],
)
def test_bad_input_is_refused_beside_its_field(admin_client, forms, field, typed, cause):
    page = start(admin_client, **{"title": "Metres", field: typed})
    assert cause in page.texts(f"#field-{field} .errorlist")[0]
    assert not page.soup.select("details:not([open]) .errorlist")
    assert Scheme.objects.count() == 1


def test_form_sent_twice_makes_one_scheme_and_a_fresh_form_another(admin_client):
    form = visit(admin_client, ADD).form()
    assert {form.submit(title="Metres").url for _ in "12"} == {"/admin/scheme/metres/"}
    assert start(admin_client, title="Metres").url == "/admin/scheme/metres-2/"


def test_short_name_taken_at_the_same_moment_is_refused_in_words(admin_client, forms, monkeypatch):
    monkeypatch.setattr(new_schemes, "slug_for", lambda title: "forms")
    assert "has just been given" in start(admin_client, title="Metres").text
    assert Scheme.objects.count() == 1


def test_only_an_administrator_starts_a_scheme(django_user_model):
    with pytest.raises(NotAllowedError):
        start_scheme("Metres", ["en"], django_user_model.objects.create_user("ana"))
