from concepts.models import Change, Scheme
from concepts.skos import namespaces as ns

from ..pages import Page, visit
from ..vocabularies import SCHEME, imported, stored
from .steps import add_form, difference, form_of, last_difference, scheme_page

ADD = "/admin/concepts/scheme/add/"


def post_whole_scheme(client, **fields):
    """What the released form for a new scheme sent, which has the rows of About."""
    sent = {"revision": 0, "titles-0-kind": ns.TITLE, "titles-0-language": "en", **fields}
    for section in ("titles", "descriptions", "credits", "links"):
        rows = int(f"{section}-0-kind" in sent)
        sent |= {f"{section}-TOTAL_FORMS": rows, f"{section}-INITIAL_FORMS": 0}
    return Page(client, client.post(ADD, sent, follow=True))


def test_post_of_a_whole_scheme_gives_it_its_metadata_and_namespace(admin_client):
    rows = {
        "titles-0-text": "Metres",
        "credits-0-kind": ns.DCT + "creator",
        "credits-0-text": "A library",
        "links-0-kind": ns.LICENSE,
        "links-0-text": "http://example.org/licence",
    }
    settings = {"language_list": "es, EN", "namespace": "http://example.org/m#"}
    post_whole_scheme(admin_client, slug="metres", **settings, **rows)
    scheme = Scheme.objects.get(slug="metres")
    assert (scheme.title, scheme.languages) == ("Metres", ["es", "en"])
    assert last_difference(scheme) == difference(
        added="""<http://127.0.0.1:8000/scheme/metres> a skos:ConceptScheme ;
        dct:title "Metres"@en ; dct:creator "A library" ;
        dct:license <http://example.org/licence> ."""
    )
    add_form(admin_client, scheme).submit(**{"labels-0-text": "Yambo", "labels-1-text": "Iamb"})
    assert list(stored(scheme).concepts) == ["http://example.org/m#yambo"]


def test_bad_scheme_is_refused_field_by_field(admin_client, forms):
    page = post_whole_scheme(admin_client, slug="forms", language_list="en, 1", namespace="x")
    assert len(page.texts(".errors .errorlist")) == 4
    assert "short name of a scheme" in page.form().submit(slug="a b").text
    assert Scheme.objects.count() == 1


def test_change_of_languages_is_recorded_and_relabels_the_lists(admin_client, forms):
    form_of(admin_client, forms, SCHEME).submit(language_list="es, en")
    assert forms.changes.first().settings == {"languages": [["en", "es"], ["es", "en"]]}
    labels = forms.concept_set.order_by("sort_key").values_list("label", flat=True)
    assert list(labels) == ["Canción", "Nana", "Poema", "Soneto"]


def test_only_an_unpublished_scheme_can_be_deleted(admin_client, forms):
    draft = imported(slug="draft")
    scheme_page(admin_client, draft, "delete").form().submit("post")
    admin_client.post(f"/admin/concepts/scheme/{forms.pk}/delete/", {"post": "1"})
    assert list(Scheme.objects.all()) == [forms]
    record = visit(admin_client, f"/admin/concepts/change/{Change.objects.first().pk}/change/")
    assert "Lullaby deleted" in record.text


def test_publish_page_shows_the_difference_and_publishes_with_a_note(admin_client, forms):
    imported(':song skos:altLabel "Air"@en .  :ode a skos:Concept .')
    page = scheme_page(admin_client, forms, "publish")
    assert page.texts(".passage h3") == ["http://example.org/forms/ode new", "Song changed"]
    page = page.form("#decision").submit("_publish", note="More")
    assert "+alternative labelAir en" in page.follow("Settings").follow("Releases").follow(
        "2"
    ).texts(".lines li")
    assert forms.releases.first().note == "More"


def test_errors_block_link_to_their_concept_and_are_repaired_in_one_change(admin_client, forms):
    imported(':song a skos:Concept ; skos:altLabel "Song"@en .')
    page = scheme_page(admin_client, forms, "publish")
    assert page.follow("both as preferred label").texts("h1")[0].startswith("Song")
    forms.refresh_from_db()
    assert "was not published" in page.form().submit("_publish", seen=forms.revision).text
    assert page.form().submit("_repair").texts(".lines li") == ["−alternative labelSong en"]
    assert not stored(forms).having(ns.ALT_LABEL)
    assert forms.releases.count() == 1


def test_what_changed_after_the_page_was_read_is_not_published(admin_client, forms):
    imported(":ode a skos:Concept .")
    form = scheme_page(admin_client, forms, "publish").form()
    imported(":hymn a skos:Concept .")
    page = form.submit("_publish", note="Kept")
    assert "was changed after you read it" in page.text
    assert (page.form()["note"], len(page.texts(".passage"))) == (["Kept"], 2)
    assert forms.releases.count() == 1
