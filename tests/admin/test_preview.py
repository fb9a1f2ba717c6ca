import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.curation.checking import repair_errors
from concepts.curation.editing import edit
from concepts.curation.importing import import_file
from concepts.models import Collection, Concept
from concepts.publication.publishing import publish

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, turtle
from .steps import difference

PREVIEW = "/admin/scheme/forms/preview/"
RICH = (
    FORMS
    + """
:song skos:definition "It is sung."@en, "Se canta."@es ; skos:altLabel "Air"@en ;
    skos:hiddenLabel "Snog"@en ; skos:notation "2" ; skos:related :sonnet ;
    skos:exactMatch <http://www.wikidata.org/entity/Q7366> ; dct:source "A book" ;
    skosxl:altLabel [ a skosxl:Label ; skosxl:literalForm "Lay"@en ; dct:source "Percy" ] .
:lay a skos:Concept ; skos:prefLabel "Old lay"@en ; owl:deprecated true ; dct:isReplacedBy :song .
:rondel a skos:Concept ; skos:prefLabel "Rondel"@en ; skos:broader :lay .
:carol a skos:Concept ; skos:prefLabel "Carol"@en ; skos:broader :song, :sonnet2 .
:sonnet2 a skos:Concept ; skos:prefLabel "Hymn"@en .
:sung a skos:OrderedCollection ; skos:prefLabel "Sung"@en ; skos:memberList (:song :lullaby) .
"""
)


def assert_previews_are_the_public_pages(client, scheme, uris):
    def shown(page):
        for each in page.soup.select("section:has(> .downloads), .uri a"):
            each.decompose()
        toggles = [each["aria-label"] for each in page.soup.select(".toggle")]
        return page.texts("main, .side"), toggles

    address = f"/admin/scheme/{scheme.slug}/preview/"
    before = {uri: shown(visit(client, address, concept=uri)) for uri in uris}
    publish(scheme, "importer")
    for uri in uris:
        assert before[uri] == shown(visit(client, "/resolve", uri=uri))


@pytest.fixture
def browser_client(admin_client):
    admin_client.defaults["HTTP_ACCEPT"] = "text/html"
    return admin_client


def test_preview_of_a_scheme_never_published_is_what_is_then_published(browser_client):
    scheme = imported(RICH)
    uris = [row.uri for model in (Concept, Collection) for row in model.objects.all()]
    assert len(uris) == 9
    assert_previews_are_the_public_pages(browser_client, scheme, uris)


@pytest.mark.parametrize("name", ["coar-1.1-vocbench-xl.rdf", "tadirah-2.0.3.ttl"])
def test_preview_of_a_real_vocabulary_is_what_is_then_published(browser_client, corpus, name):
    data = (corpus / "rdf" / name).read_bytes()
    scheme = import_file(data, name, "importer", "real").schemes[0].scheme
    repair_errors(scheme, "importer")
    uris = list(scheme.concept_set.values_list("uri", flat=True))[::6]
    assert_previews_are_the_public_pages(browser_client, scheme, uris)


def test_preview_shows_the_draft_and_leaves_the_public_page_alone(admin_client, client, forms):
    edit(
        forms,
        difference(':song skos:prefLabel "Song"@en .', ':song skos:prefLabel "Air"@en .'),
        "a",
        "",
    )
    page = visit(admin_client, PREVIEW, concept=EX + "song")
    assert page.texts("h1") == ["Air"]
    assert "This is a draft" in page.text
    public = visit(client, "/scheme/forms/song.html")
    assert public.texts("h1") == ["Song"]
    assert "draft" not in public.text


def test_links_and_branches_stay_in_the_preview(admin_client, db):
    imported()
    page = visit(admin_client, PREVIEW, concept=EX + "song", lang="es").follow("Nana")
    assert page.texts("h1") == ["Nana"]
    home = page.follow("Formas")
    assert home.texts("h1") == ["Formas"]
    assert "This is a draft" in home.text
    assert [a["href"] for a in home.soup.select("main a") if PREVIEW not in a["href"]] == []
    branch = visit(admin_client, home.soup.select_one(".toggle")["data-branch"])
    assert branch.texts("a") == ["Canción", "Soneto"]


def test_preview_is_only_for_those_with_a_role(client, sign_in, forms):
    assert client.get(PREVIEW).status_code == 302
    assert sign_in("out", imported(slug="other")).get(PREVIEW).status_code == 404
    assert sign_in("ana", forms).get(PREVIEW).status_code == 200


def test_preview_is_not_cached_or_indexed_and_writes_nothing(admin_client, forms):
    with CaptureQueriesContext(connection) as queries:
        response = admin_client.get(PREVIEW, {"concept": EX + "song"})
    assert "no-store" in response["Cache-Control"]
    assert "noindex" in response["X-Robots-Tag"]
    assert {each["sql"].split()[0] for each in queries} <= {"SELECT", "WITH"}


@pytest.mark.parametrize("uri", [EX + "nothing", "<b>\0"])
def test_preview_of_what_the_scheme_lacks_is_not_found(admin_client, forms, uri):
    assert admin_client.get(PREVIEW, {"concept": uri}).status_code == 404


def test_preview_goes_once_through_an_imported_cycle(admin_client, db):
    cycle = FORMS + ":song skos:broader :lullaby ."
    import_file(turtle(cycle), "forms.ttl", "importer", "forms")
    page = visit(admin_client, PREVIEW, concept=EX + "lullaby")
    assert page.texts(".paths li") == ["Forms", "Poem", "Song"]
