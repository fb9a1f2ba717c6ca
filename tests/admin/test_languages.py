import pytest
from django.utils import translation

from concepts.admin.languages import own_languages
from concepts.admin.pages import editor_url, scheme_url
from concepts.curation import editing
from concepts.curation.outdated_translations import outdated_translations
from concepts.curation.undoing import undo
from concepts.models import Change
from concepts.skos import namespaces as ns

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published
from .steps import form_of

SONG = EX + "song"
IN_FOUR = FORMS + ':poem skos:prefLabel "Poème"@fr, "قصيدة"@ar .'


def relabel(scheme, old, new):
    editing.translate(scheme, SONG, ns.PREF_LABEL, "en", f'"{old}"@en', new, "luis")
    return [each.pk for each in outdated_translations(scheme, [SONG])]


def define(scheme, uri=SONG):
    editing.translate(scheme, uri, ns.DEFINITION, "en", "", "Is sung.", "luis")
    return scheme.changes.first()


def in_spanish(client):
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "es"
    return client


def test_still_right_answers_with_its_summary_and_an_undo_that_works(forms, sign_in):
    client, shown = sign_in("ana", forms), relabel(forms, "Song", "Chant")

    answer = client.post(editor_url(forms, "still_right"), {"translation": shown}).json()
    assert answer["message"] == 'Confirmed the Spanish preferred label of "Chant" as still right.'
    assert not outdated_translations(forms, [SONG])

    assert client.post(answer["undo"]).status_code == 200
    assert outdated_translations(forms, [SONG])


def test_still_right_says_who_has_changed_the_source_again(forms, sign_in):
    shown = relabel(forms, "Song", "Chant")
    relabel(forms, "Chant", "Hymn")

    answer = sign_in("ana", forms).post(editor_url(forms, "still_right"), {"translation": shown})

    assert (answer.status_code, "luis has changed" in answer.json()["message"]) == (409, True)


def test_still_right_needs_a_role_in_the_scheme_and_a_post(forms, sign_in):
    shown, url = relabel(forms, "Song", "Chant"), editor_url(forms, "still_right")
    other = imported('<http://example.org/o> a skos:ConceptScheme ; dct:title "O"@en .', "other")

    assert sign_in("eva", other).post(url, {"translation": shown}).status_code == 404
    assert sign_in("ana", forms).get(url, {"translation": shown}).status_code == 405
    assert outdated_translations(forms, [SONG])


@pytest.mark.parametrize("given", [[], ["x"], ["1", "-1"], ["9" * 30]])
def test_still_right_refuses_what_names_no_translation(forms, sign_in, given):
    answer = sign_in("ana", forms).post(editor_url(forms, "still_right"), {"translation": given})

    assert answer.status_code == 400


def test_an_editors_own_languages_come_first_until_none_is_ticked(sign_in):
    scheme = published(IN_FOUR)
    client = sign_in("ana", scheme)
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en, fr"
    page = visit(client, "/admin/my_languages/")
    assert page.texts(".my-languages label") == ["Arabic", "English", "French", "Spanish"]

    page = page.form().submit(languages=["ar"])
    assert page.form()["languages"] == ["ar"]
    assert own_languages(page.response.wsgi_request, scheme) == ["ar", "en"]

    page = page.form().submit(languages=None)
    assert own_languages(page.response.wsgi_request, scheme) == ["en", "fr"]


def test_a_language_that_is_not_on_offer_is_refused(forms, sign_in):
    page = visit(sign_in("ana", forms), "/admin/my_languages/").form().submit(languages=["<b>"])

    assert page.texts(".my-languages .errorlist")


def test_a_summary_names_concepts_in_the_readers_language_and_is_stored_as_it_was(forms):
    editing.move(forms, SONG, EX + "poem", EX + "sonnet", "ana")
    undo(forms.changes.first(), "ana")

    with translation.override("es"):
        shown = Change.objects.first().shown_message

    assert ("«Canción»" in shown, "«Soneto»" in shown) == (True, True)
    assert Change.objects.first().summary == 'Undid: Moved "Song" under "Sonnet"'


def test_a_summary_keeps_a_label_that_is_no_longer_or_not_only_one_concepts(db):
    scheme = imported(FORMS + ':verse a skos:Concept ; skos:prefLabel "Poem"@en, "Verso"@es .')
    changes = [define(scheme), define(scheme, EX + "poem")]
    relabel(scheme, "Song", "Chant")

    with translation.override("es"):
        shown = [each.shown_message for each in changes]

    assert ("«Song»" in shown[0], "«Poem»" in shown[1]) == (True, True)


def test_the_history_and_a_difference_name_concepts_in_the_readers_language(forms, sign_in):
    editing.move(forms, SONG, EX + "poem", EX + "sonnet", "ana")
    client, pk = in_spanish(sign_in("ana", forms)), forms.changes.first().pk

    for url in ("?scheme=forms", f"{pk}/change/"):
        text = visit(client, f"/admin/concepts/change/{url}").text
        assert ("Soneto" in text, "Sonnet" in text, "Song" in text) == (True, False, False)


def test_a_finding_names_its_concept_in_the_readers_language_and_quotes_texts_as_they_are(sign_in):
    scheme = imported(FORMS + ':song skos:altLabel "Song"@fr ; skos:hiddenLabel "Song"@fr .')

    text = visit(in_spanish(sign_in("ana", scheme)), scheme_url(scheme, "quality")).text

    assert ("«Canción»" in text, "«Song»" in text) == (True, True)


@pytest.mark.parametrize(
    "url",
    [
        "/admin/",
        "/admin/scheme/forms/",
        "/admin/concepts/scheme/",
        "/admin/concepts/change/",
        "/admin/concepts/release/",
        "/admin/concepts/role/",
        "/admin/concepts/scheme/import/",
    ],
)
def test_a_scheme_has_its_title_in_the_readers_language(forms, admin_client, sign_in, url):
    sign_in("ana", forms)

    text = visit(in_spanish(admin_client), url).text

    assert ("Formas" in text, "Forms" in text) == (True, False)


def test_a_save_outdates_a_translation_and_a_confirmation_overtakes_no_open_form(forms, sign_in):
    ana, eva = sign_in("ana", forms), sign_in("eva", forms)
    form_of(ana, forms, "song").change_row("Song", text="Chant").submit()
    still_open = form_of(ana, forms, "song")
    [shown] = outdated_translations(forms, [SONG])
    eva.post(editor_url(forms, "still_right"), {"translation": shown.pk})

    still_open.change_row("Chant", text="Hymn").submit()

    assert [(x.source_then, x.source_now) for x in outdated_translations(forms, [SONG])] == [
        ("Chant", "Hymn")
    ]
