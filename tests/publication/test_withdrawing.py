"""A withdrawn release answers 410, and what only it said is public nowhere."""

from email.utils import parsedate_to_datetime
from io import BytesIO
from urllib.parse import quote
from zipfile import ZipFile

import pytest

from concepts.curation.changes import apply
from concepts.curation.index import PublishedUriError
from concepts.curation.reshaping import retiring
from concepts.curation.schemes import delete_scheme
from concepts.curation.undoing import undo
from concepts.curation.uris import minting
from concepts.formats.registry import DOWNLOADS
from concepts.models import Concept, PublishedLabel, PublishedResource, Withdrawal
from concepts.publication.publishing import publish
from concepts.publication.withdrawing import withdraw
from concepts.skos.errors import VocabError
from concepts.static_site import export_site

from ..admin.steps import difference
from ..installations import everything
from ..static_site.web_servers import nginx
from ..vocabularies import EX, published

pytestmark = pytest.mark.django_db
PRIVATE = "Hazelmere"
ADDRESS = f':song skos:altLabel "12 {PRIVATE} Road"@en ; skos:note "At {PRIVATE}"@en .'
DONOR = f':donor a skos:Concept ; skos:prefLabel "{PRIVATE} House"@en ; skos:broader :poem .'
REASON = "A <b>private</b> address"
SONG = quote(f"{EX}song", safe="")
ROUTES = [
    *(f"/scheme/forms.{suffix}" for suffix in (*DOWNLOADS, "html")),
    *(f"/scheme/forms/{name}.{x}" for name in ("song", "poem", "donor") for x in ("ttl", "html")),
    *(f"/browse/forms/{view}" for view in ("tree", "index", "index?letter=H", "news", "releases")),
    *(f"/release/forms/{n}.{suffix}" for n in range(1, 5) for suffix in (*DOWNLOADS, "html")),
    *(f"/api/v1/schemes/forms/releases/{n}/{x}" for n in range(1, 5) for x in ("", "difference/")),
    *(f"/api/v1/schemes/forms/{x}" for x in ("", "releases/", "concepts/", "concepts/song/")),
    *(f"/rest/v1/forms/{x}" for x in ("data", "new", "modified", f"data?uri={SONG}")),
    *("/", "/release/forms.atom", "/catalog.ttl", "/sitemap.xml", "/rest/v1/search?query=*azel*"),
    *("/search?q=hazel", "/suggest?q=hazel", "/api/v1/search/?q=hazelmare"),
    "/reconcile/forms/suggest/entity?prefix=hazel",
    "/sparql?query=" + quote("SELECT ?o { ?s ?p ?o }"),
]


def release_with(scheme, added="", removed="", note=""):
    apply(scheme, difference(removed, added), "ana", "An edit")
    return publish(scheme, "bea", note)


def routes_that_tell(client):
    def text(path):
        response = client.get(path, follow=True)
        assert response.status_code in (200, 404, 410), path
        content = response.getvalue()
        if content.startswith(b"PK"):
            workbook = ZipFile(BytesIO(content))
            return b"".join(map(workbook.read, workbook.namelist()))
        return content

    return [path for path in ROUTES if PRIVATE.encode() in text(path)]


@pytest.fixture
def corrected(forms):
    """Release 2 has the address, and release 3 takes it out and adds a label."""
    release_with(forms, ADDRESS, note=f"Adds {PRIVATE}")
    release_with(forms, ':sonnet skos:altLabel "Little song"@en .', ADDRESS)
    return forms


def test_the_next_release_no_longer_quotes_a_withdrawn_one(client, corrected):
    quoting = {"/release/forms/3.html", "/api/v1/schemes/forms/releases/3/difference/"}
    assert quoting | {"/release/forms.atom"} <= set(routes_that_tell(client))
    turtle = client.get("/release/forms/3.ttl").content
    withdraw(corrected, [2], REASON, "bea")
    assert routes_that_tell(client) == []
    page = client.get("/release/forms/3.html").text
    assert "Little song" in page
    assert "changes since release 1" in page
    assert client.get("/release/forms/3.ttl").content == turtle
    assert not corrected.has_unpublished_changes


@pytest.mark.parametrize(
    "path",
    [
        *(f"/release/forms/2{ending}" for ending in ("", ".ttl", ".xlsx", ".html")),
        *(f"/api/v1/schemes/forms/releases/2/{ending}" for ending in ("", "difference/")),
    ],
)
def test_a_withdrawn_release_answers_410_with_the_reason(client, corrected, path):
    etag = client.get(path).get("ETag", '"none"')
    withdraw(corrected, [2], REASON, "bea")
    response = client.get(path, headers={"If-None-Match": etag})
    assert (response.status_code, REASON in response.text) == (410, True)
    assert "immutable" not in response.get("Cache-Control", "")


def test_the_reason_stays_text_in_pages(client, corrected):
    withdraw(corrected, [2], REASON, "bea")
    for path in ("/release/forms/2.html", "/browse/forms/releases"):
        page = client.get(path, headers={"Accept": "text/html"}).text
        assert "A &lt;b&gt;private&lt;/b&gt; address" in page


def test_withdrawing_the_latest_makes_the_one_before_public_again(client, forms):
    def read_rows():
        resources = PublishedResource.objects.values_list("uri", "name", "digest", "children")
        return set(resources), set(PublishedLabel.objects.values_list("resource__uri", "text"))

    first, rows = client.get("/scheme/forms.ttl").content, read_rows()
    release_with(forms, ADDRESS + DONOR)
    assert len(routes_that_tell(client)) > 25
    withdraw(forms, [2], REASON, "bea")
    assert routes_that_tell(client) == []
    assert (client.get("/scheme/forms.ttl").content, read_rows()) == (first, rows)
    assert client.get("/api/v1/search/?q=lullaqy").json()["count"] == 1


def test_a_uri_that_only_a_withdrawn_release_had_answers_410(client, forms):
    release_with(forms, DONOR)
    withdraw(forms, [2], REASON, "bea")
    uri = quote(f"{EX}donor", safe="")
    answers = [
        *(client.get(f"/scheme/forms/donor{ending}") for ending in ("", ".ttl", ".html")),
        client.get(f"/resolve?uri={uri}"),
        client.get("/forms/donor", headers={"Host": "example.org"}),
        client.get("/api/v1/schemes/forms/concepts/donor/"),
        client.get(f"/api/v1/lookup/?uri={uri}"),
    ]
    assert [(each.status_code, REASON in each.text) for each in answers] == [(410, True)] * 7
    assert client.get("/scheme/forms/never").status_code == 404


def test_it_can_then_be_deleted_and_the_next_release_tells_nothing_of_it(client, forms):
    release_with(forms, ADDRESS + DONOR + ':ode a skos:Concept ; skos:prefLabel "Ode"@en .')
    withdraw(forms, [2], REASON, "bea")
    retiring.delete(forms, [Concept.objects.get(uri=f"{EX}donor")], "ana")
    release = release_with(forms, removed=ADDRESS)
    assert (release.number, release.news) == (3, {"new": 1})
    assert routes_that_tell(client) == []
    assert client.get("/scheme/forms/ode.ttl").status_code == 200
    assert client.get("/scheme/forms/donor.ttl").status_code == 410


def test_the_name_of_a_withdrawn_uri_goes_to_no_other(client, forms):
    minted = minting.mint(forms, "Ode")
    release_with(forms, f"{DONOR} <{minted}> a skos:Concept .")
    withdraw(forms, [2], REASON, "bea")
    undo(forms.changes.get(summary="An edit"), "ana")
    assert minting.mint(forms, "Ode") != minted
    release_with(forms, "<http://example.com/donor> a skos:Concept .")
    assert client.get("/scheme/forms/donor.html").status_code == 410


def test_a_whole_scheme_is_withdrawn_and_can_be_published_again(client, corrected, command):
    assert "releases 1, 2, 3" in command("withdraw forms --all --reason Licence").out
    for path in (
        "/scheme/forms.ttl",
        "/scheme/forms/song",
        "/api/v1/schemes/forms/",
        "/reconcile/forms/",
    ):
        response = client.get(path)
        assert (response.status_code, "Licence" in response.text) == (410, True), path
    for path in ("/", "/catalog.ttl", "/sitemap.xml", "/api/v1/search/?q=song", ROUTES[-1]):
        assert b"forms" not in client.get(path).getvalue(), path
    with pytest.raises(PublishedUriError, match="published once"):
        delete_scheme(corrected, "bea")
    assert "left out" in command("publish --all").out
    assert "published release 4" in command("publish forms").out
    assert client.get("/scheme/forms/song.ttl").status_code == 200
    assert "No earlier release is public" in client.get("/release/forms/4.html").text
    assert routes_that_tell(client) == []


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("forms 2 9 --reason x", "no release 9"),
        (f"forms 2 {10**30} --reason x", "no release 1000"),
        ("forms 2 1 --reason x", "withdrawn already"),
        ("forms 2 --reason=", "Give a reason"),
        ("forms 2", "--reason"),
        ("forms --reason x", "or --all"),
        ("forms 2 --all --reason x", "not both"),
        ("other 2 --reason x", 'no scheme "other"'),
    ],
)
def test_a_bad_request_withdraws_nothing(corrected, command, line, cause):
    withdraw(corrected, [1], REASON, "bea")
    before = everything()
    assert cause in command(f"withdraw {line}", 1).err
    assert everything() == before


def test_the_history_has_the_withdrawal_with_its_author(corrected):
    withdraw(corrected, [2], REASON, "carl")
    change = corrected.changes.first()
    assert (change.author, change.summary) == ("carl", f"Withdrew release 2: {REASON}")
    with pytest.raises(VocabError, match="by publishing again"):
        undo(change, "carl")
    assert Withdrawal.objects.count() == 1


def test_a_client_that_asks_by_date_gets_the_earlier_release_back(client, forms):
    release_with(forms, ADDRESS)
    paths = ("/scheme/forms.ttl", "/scheme/forms/song.ttl", "/scheme/forms/song.html")
    dates = {path: client.get(path)["Last-Modified"] for path in paths}
    withdraw(forms, [2], REASON, "bea")
    for path, date in dates.items():
        response = client.get(path, headers={"If-Modified-Since": date})
        assert response.status_code == 200
        assert parsedate_to_datetime(response["Last-Modified"]) >= parsedate_to_datetime(date)


@pytest.mark.django_db(transaction=True)
def test_the_next_static_site_has_nothing_of_it_and_answers_410(corrected, tmp_path):
    other = published(DONOR, "donors")
    site = tmp_path / "site"
    export_site(site)
    withdraw(corrected, [2], REASON, "bea")
    withdraw(other, None, "Donors", "bea")
    export_site(site)
    assert [x for x in site.rglob("*") if x.is_file() and PRIVATE.encode() in x.read_bytes()] == []
    with nginx(tmp_path / "nginx", site, site) as static:
        for path in ("/release/forms/2", "/release/forms/2.ttl", "/scheme/donors/donor"):
            response = static.get(path)
            assert (response.status_code, "&lt;b&gt;private" in response.text) == (410, True)
        assert static.get("/release/forms/3.ttl").status_code == 200
