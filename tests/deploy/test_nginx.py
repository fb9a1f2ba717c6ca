"""The shipped set-up for real: HTTPS and a path prefix, under nginx."""

import json
import re
import ssl
from types import SimpleNamespace
from urllib.parse import quote

import httpx
import pytest

from benchmarks.generating import generate

from ..faults.sessions import Session, administrator, api_of, client, outcome, send_file
from ..servers import serving
from .shipped import certificate, environment, free_ports, nginx

RATE = 3


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder, (http_port, https_port) = tmp_path_factory.mktemp("nginx"), free_ports(2)
    origin, trust = f"https://localhost:{https_port}", ssl.create_default_context()
    trust.load_verify_locations(certificate(folder))
    settings = environment() | {
        "VOCABSERVER_BASE_URI": f"{origin}/vocab",
        "VOCABSERVER_ALLOWED_HOSTS": "localhost,127.0.0.1,old.example.net",
        "VOCABSERVER_VALIDATION_RATE": str(RATE),
    }
    with (
        serving(folder / "home", "--workers", "1", **settings) as server,
        nginx(folder, server.url.removeprefix("http://"), http_port, https_port),
    ):
        plain, base = f"http://127.0.0.1:{http_port}", f"{origin}/vocab"
        yield SimpleNamespace(server=server, origin=origin, base=base, plain=plain, trust=trust)


@pytest.fixture(scope="module")
def reader(site):
    return client(site.base, verify=site.trust)


@pytest.fixture(scope="module")
def admin(site):
    return administrator(site.server, site.base, verify=site.trust)


@pytest.fixture(scope="module")
def api(site, admin):
    return api_of(site.base, admin.new_token(), verify=site.trust)


def assert_links_work(page):
    """Every path has the prefix, and all that the page loads is there."""
    assert page.status == 200
    targets = re.findall(r'\b(?:href|src|action|data-[\w-]+)="(/[^"]*)"', page.response.text)
    assert [each for each in targets if each.split("/")[1] != "vocab"] == []
    loaded = [x.get("src") or x["href"] for x in page.soup.select("script[src], link[href]")]
    for path in loaded:
        assert page.client.get(path).status_code == 200, path


@pytest.mark.parametrize(
    ("accept", "suffix"),
    [("text/turtle", "ttl"), ("application/ld+json", "jsonld"), ("text/html", "html")],
)
def test_a_minted_uri_negotiates(site, reader, accept, suffix):
    uri = f"{site.base}/scheme/genre/lyric-poetry"
    answer = reader.get(uri, headers={"Accept": accept}, follow_redirects=True)
    assert [each.status_code for each in (*answer.history, answer)] == [303, 200]
    assert (answer.url, answer.headers["Content-Type"].split(";")[0]) == (f"{uri}.{suffix}", accept)
    assert f"{site.base}/scheme/genre/" in answer.text
    assert "max-age=31536000" in answer.headers["Strict-Transport-Security"]
    cached = {"If-None-Match": answer.headers["ETag"]}
    assert reader.get(answer.url, headers=cached).status_code == 304


def test_names_pass_the_proxy_as_they_are(site, api, reader):
    names = ["canción", "a/b", "why%3F", "vocab/x"]
    concepts = "".join(f"<{site.base}/scheme/odd/{name}> a skos:Concept ." for name in names)
    send_file(api, concepts, "odd").raise_for_status()
    for name in names:
        uri = f"{site.base}/scheme/odd/{name}"
        answer = reader.get(uri, headers={"Accept": "application/n-triples"}, follow_redirects=True)
        assert f"<{uri}> " in answer.text


def test_the_base_itself_and_plain_http_lead_to_the_site(site, reader):
    for start in (site.base, f"{site.plain}/vocab/"):
        answer = reader.get(start, headers={"Host": site.origin[8:]}, follow_redirects=True)
        assert (answer.status_code, answer.url) == (200, f"{site.base}/")


@pytest.mark.parametrize(
    "path",
    [
        *("/", "/scheme/genre.html", "/scheme/genre/lyric-poetry.html", "/browse/genre/index"),
        *("/release/genre/1.html", "/search?q=lyric", "/ontology/", "/sparql", "/api/v1/docs/"),
        *("/admin/", "/admin/concepts/concept/", "/admin/concepts/concept/1/change/"),
        *(f"/admin/concepts/scheme/1/{tab}/" for tab in ("tree", "translate", "quality")),
    ],
)
def test_pages_keep_the_prefix_and_their_static_files_load(admin, path):
    assert_links_work(admin.visit(path))


def test_an_editor_saves_with_cookies_that_stay_on_https_and_under_the_prefix(admin):
    assert {(x.secure, x.path.split("/")[1]) for x in admin.http.cookies.jar} == {(True, "vocab")}
    form = admin.concept_form("gender", "Female").change_row("Female", text="Feminine")
    assert "Published release 2" in form.submit("_publish").text
    assert "Feminine" in admin.visit("/scheme/gender.ttl").text


def test_the_language_switch_comes_back_to_the_page(site):
    page = Session(site.base, verify=site.trust).visit("/search", q="lyric")
    switched = page.form("form.interface").submit(language="es")
    assert (switched.url, switched.soup.html["lang"]) == ("/vocab/search?q=lyric", "es")


def test_a_job_takes_an_upload_past_nginxs_own_limit(admin, tmp_path):
    padded = generate(100, tmp_path / "small.ttl").read_bytes() + b"# padding\n" * 300_000
    preview = outcome(admin.upload(padded, "padded"))
    assert_links_work(preview)
    assert "Imported padded.ttl" in outcome(preview.form("#confirm").submit()).text


def test_the_apis_give_addresses_that_work(site, reader):
    uri = f"{site.base}/scheme/genre/lyric-poetry"
    listed = reader.get("/api/v1/schemes/genre/concepts/?page_size=1").json()
    for address in (listed["next"], listed["results"][0]["url"]):
        assert address.startswith(site.base)
        assert reader.get(address).status_code == 200
    assert uri in reader.get("/rest/v1/genre/search?query=lyric poetry").text
    assert reader.get("/rest/v1/genre", follow_redirects=True).json()["id"] == "genre"
    queries = json.dumps({"q": {"query": "Lyric poetry"}})
    assert uri in reader.post("/reconcile/genre", data={"queries": queries}).text
    view = reader.get("/reconcile/genre").json()["view"]["url"].replace("{{id}}", quote(uri))
    assert reader.get(view, follow_redirects=True).url == f"{uri}.html"
    assert reader.post("/sparql", data={"query": f"ASK {{ <{uri}> ?p ?o }}"}).json()["boolean"]
    described = reader.get("/api/v1/schema/", params={"format": "json"}).json()
    root = described["servers"][0]["url"]
    (search,) = (path for path in described["paths"] if path.endswith("/search/"))
    assert reader.get(httpx.URL(site.origin).join(root + search), params={"q": "x"}).is_success


def test_a_proxy_may_take_the_prefix_off_but_must_name_an_allowed_host(site):
    with client(site.server.url, headers={"X-Forwarded-Proto": "https"}) as proxy:
        assert proxy.get("/scheme/genre").headers["Location"] == "/vocab/scheme/genre.ttl"
        assert proxy.get("/static/concepts/site.css").status_code == 200
        refused = proxy.get("/healthz", headers={"Host": "other.example"})
    assert (refused.status_code, "VOCABSERVER_ALLOWED_HOSTS" in refused.text) == (400, True)


def test_a_foreign_uri_resolves_as_it_stands(site, api, reader):
    send_file(api, "<http://old.example.net/terms/ode> a skos:Concept .", "old").raise_for_status()
    host = {"Host": "old.example.net"}
    first = reader.get(f"{site.plain}/terms/ode", headers=host)
    second = reader.get(site.plain + first.headers["Location"], headers=host)
    assert (first.status_code, second.status_code) == (303, 301)
    assert second.headers["Location"] == f"{site.base}/scheme/old/ode.ttl"


def test_the_rate_limit_counts_each_client_whatever_it_claims_to_be(site):
    def statuses(address, times):
        transport = httpx.HTTPTransport(verify=site.trust, local_address=address)
        with client(site.base, transport=transport) as sender:
            claims = ({"X-Forwarded-For": f"192.0.2.{n}"} for n in range(times))
            return {sender.post("/api/v1/validate/", headers=each).status_code for each in claims}

    # The count starts again when the minute changes.
    assert statuses("127.0.0.2", 2 * RATE + 1) == {400, 429}
    assert statuses("127.0.0.3", RATE) == {400}
