import re
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

from concepts.models import PublishedResource
from concepts.publication.publishing import publish
from concepts.publication.rebasing import rebase
from concepts.skos.errors import VocabError
from concepts.static_site import crawling, export_site
from concepts.static_site.folder import fill_folder
from concepts.web.pages import scheme, tree

from ..installations import OLD, edit, in_use
from ..vocabularies import FORMS, published
from .web_servers import nginx

pytestmark = pytest.mark.django_db(transaction=True)

BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"
ODD_NAMES = [
    *("x", "x.ttl", "x.html", "x/y", "x.rdf/z", "1.2", "end/", "index", "index.php", ".htaccess"),
    *("canción", "詩/歌", "a%20b", "a%3Fb", "a+b&c$1;'", "ж" * 130),
]
TYPES = {
    "text/turtle": "text/turtle",
    "*/*": "text/turtle",
    BROWSER: "text/html",
    "application/rdf+xml": "application/rdf+xml",
    "application/n-triples, text/turtle;q=0": "application/n-triples",
    "text/turtle;q=0.2, application/json; q=0.7": "application/ld+json",
}


def odd_site():
    scheme = in_use()
    names = (f"<{OLD}/scheme/odd/{name}> a skos:Concept ." for name in ODD_NAMES)
    published(f"<{OLD}/scheme/odd> a skos:ConceptScheme . {' '.join(names)}", "odd")
    published(FORMS + ":set a skos:Collection ; skos:member :song . <urn:x:1#a> a skos:Concept .")
    return scheme


def files_in(folder):
    return {str(x.relative_to(folder)): x.read_bytes() for x in folder.rglob("*") if x.is_file()}


def links_in(files):
    for name, content in files.items():
        if name.endswith(".html"):
            page = BeautifulSoup(content, "html.parser")
            assert not page.select("form, .menu"), name
            for attribute in ("href", "src", "data-branch"):
                links = (each[attribute] for each in page.select(f"[{attribute}]"))
                yield from (x for x in links if not x.startswith(("#", "http")))


def test_every_link_leads_to_a_file_and_every_concept_is_reached(tmp_path, monkeypatch):
    odd_site()
    many = " ".join(f':c{n} a skos:Concept ; skos:prefLabel "C{n}"@en .' for n in range(40))
    published(f"{many} :c1 <http://example.org/1> 1 .", "many")
    monkeypatch.setattr(tree, "PAGE", 15)
    monkeypatch.setattr(scheme, "_PAGE", 15)
    monkeypatch.setattr(scheme.paged, "__defaults__", (15,))
    export_site(tmp_path / "site")
    files = files_in(tmp_path / "site")
    links = {*links_in(files), *re.findall(f"<loc>{OLD}([^<]*)", files["sitemap.xml"].decode())}
    assert {urlsplit(x).query for x in links} == {"", "document"}
    linked = {re.sub("/$", "/index.html", unquote(urlsplit(x).path))[1:] for x in links}
    assert linked <= files.keys()
    assert {x for x in files if x.endswith(".html")} - linked == {"404.html"}
    for view in ("tree", "index"):
        pages = [x for name, x in files.items() if name.startswith(f"browse/many/{view}")]
        assert len(set(re.findall(rb"many/c\d+\.html", b"".join(pages)))) == 40
    assert "scheme/many/c1.rdf" not in files
    assert not [name for name, content in files.items() if b"secret" in content.lower()]


@pytest.mark.parametrize("path", ["", "/my/terms"])
def test_under_nginx_every_uri_answers_as_it_did(tmp_path, client, path):
    odd_site()
    base, site = f"https://vocab.example.org{path}", Path(f"{tmp_path}/www{path}")
    rebase(OLD, base, "carl")
    export_site(site)
    with nginx(tmp_path / "nginx", tmp_path / "www", site) as static:

        def get(address, accept="*/*"):
            response = static.get(path + address, headers={"Accept": accept}, follow_redirects=True)
            for each in (*response.history, response):
                assert each.headers["Access-Control-Allow-Origin"] == "*"
            assert {each.status_code for each in response.history} <= {303}
            return response

        for row in PublishedResource.objects.select_related("scheme"):
            address = quote(f"/scheme/{row.scheme.slug}{row.name and '/'}{row.name}")
            for accept, media_type in TYPES.items():
                response = get(address, accept)
                assert (response.status_code, bool(response.history)) == (200, True), address
                assert response.history[-1].headers["Vary"] == "Accept"
                assert response.headers["Content-Type"] == f"{media_type}; charset=utf-8"
                if accept != BROWSER:
                    live = client.get(address, headers={"Accept": accept}, follow=True)
                    assert response.content == live.content, address
            for uri in {row.uri, row.uri.replace(base, OLD)}:
                assert get(f"/resolve?uri={quote(uri, safe='')}").content == get(address).content
        assert get("/resolve?uri=http://example.org/forms/song").url.path.endswith("/song.ttl")
        for address in ("/release/verse/1", "/release/verse.atom", "/catalog", "/scheme/verse/"):
            assert get(address).content == client.get(address, follow=True).content
        for address in ("/", "/browse/verse/index", "/ontology/"):
            assert get(address).headers["Content-Type"] == "text/html; charset=utf-8"
        for link in set(links_in(files_in(site))):
            assert static.get(link).status_code == 200, link
        for address in ("/scheme/verse/secret", "/resolve?uri=urn:none", "/.htaccess"):
            assert get(address).status_code == 404


def test_a_new_export_replaces_the_earlier_one_and_keeps_the_owners_files(command):
    scheme = in_use()
    command("export_site site")
    Path("site/CNAME").write_text("mine")
    Path("site/scheme/gone.ttl").touch()
    edit(scheme, 'v:ode skos:note "New" .')
    publish(scheme, "bea")
    command("export_site site")
    command("export_site fresh")
    assert files_in(Path("site")) == {**files_in(Path("fresh")), "CNAME": b"mine"}


def test_a_folder_with_other_files_is_refused(command):
    assert "not empty, and is not an earlier export" in command("export_site .", 1).err
    assert "Not a directory" in command("export_site forms.ttl", 1).err
    assert [x.name for x in Path().iterdir()] == ["forms.ttl"]


def test_an_export_that_fails_leaves_what_was_there(command, monkeypatch):
    def fail(*arguments):
        raise OSError(28, "No space left on device")

    published()
    command("export_site site")
    before = files_in(Path())
    monkeypatch.setattr(crawling._Crawl, "rest", fail)
    for folder in ("site", "new"):
        assert "No space left" in command(f"export_site {folder}", 1).err
    assert files_in(Path()) == before
    assert not Path("new").exists()


def test_nothing_is_written_outside_the_folder(tmp_path):
    for name in ("../../../out", str(tmp_path / "out")):
        with pytest.raises(VocabError, match="outside"):
            fill_folder(tmp_path / "site", [(name, b"")])
    assert list(tmp_path.iterdir()) == []


def test_under_nginx_a_namesake_has_its_uri_and_the_foreign_concept_its_page(tmp_path, forms):
    ours = f"{OLD}/scheme/forms/song"
    edit(forms, f'<{ours}> a skos:Concept ; skos:prefLabel "Our song"@en .')
    publish(forms, "bea")
    site = tmp_path / "site"
    export_site(site)
    with nginx(tmp_path / "nginx", site, site) as static:
        assert "Our song" in static.get("/scheme/forms/song", follow_redirects=True).text
        assert "Canción" in static.get("/scheme/forms/song.ttl").text
