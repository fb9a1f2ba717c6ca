from hashlib import sha256
from xml.etree import ElementTree

import pytest
from rdflib import DCAT, RDF, Graph

from concepts.publication.publishing import publish

from ..pages import visit
from ..vocabularies import imported

BASE = "http://127.0.0.1:8000"


@pytest.fixture
def second(forms):
    imported(""":ode a skos:Concept ; skos:prefLabel "Ode"@en . :sonnet owl:deprecated true .
        :song skos:prefLabel "Air"@en ; skos:hiddenLabel "Snog"@en .""")
    return publish(forms, "a-private-name", "Odes & <airs>")


def test_a_release_tells_its_note_its_checksum_and_its_changes(client, second):
    page = visit(client, "/browse/forms/releases").follow("Release 2")
    assert page.texts(".passage h2") == ["Ode new", "Sonnet deprecated", "Air changed"]
    assert page.texts(".passage li")[-2:] == [
        "Removed preferred label: Song en",
        "Added preferred label: Air en",
    ]
    assert page.texts("code") == [sha256(client.get("/release/forms/2.ttl").content).hexdigest()]
    assert "Odes & <airs>" in page.text
    assert "Snog" not in page.text
    assert "a-private-name" not in page.text


def test_a_scheme_has_a_citation_and_a_chart_of_its_languages(client, second):
    page = visit(client, "/scheme/forms.html")
    assert f"Forms (Release 2) ({second.made.year}). {BASE}/release/forms/2" in page.text
    assert page.texts(".chart tr") == ["English100%", "Spanish75%"]


def test_the_feed_has_an_entry_for_each_release(client, second):
    feed = ElementTree.fromstring(client.get("/release/forms.atom").content)
    entries = feed.findall("{*}entry")
    assert [x.findtext("{*}id") for x in entries] == [f"{BASE}/release/forms/{n}" for n in (2, 1)]
    assert "<p>Odes &amp; &lt;airs&gt;</p>" in entries[0].findtext("{*}summary")


@pytest.mark.parametrize("most", [40_000, 4])
def test_the_sitemap_leads_to_every_page(client, second, monkeypatch, most):
    monkeypatch.setattr("concepts.web.sitemaps._SITEMAP", most)

    def listed(url):
        root = ElementTree.fromstring(client.get(url.removeprefix(BASE)).content)
        urls = [each.text for each in root.findall(".//{*}loc")]
        return urls if root.tag.endswith("urlset") else [x for url in urls for x in listed(url)]

    names = ("", "/poem", "/song", "/lullaby", "/sonnet", "/ode")
    assert set(listed("/sitemap.xml")) - {f"{BASE}/"} == {
        f"{BASE}/scheme/forms{x}.html" for x in names
    }
    assert f"Sitemap: {BASE}/sitemap.xml" in client.get("/robots.txt").text


def test_the_catalogue_lists_published_schemes_with_downloads_that_work(client, second):
    imported(":a a skos:Concept .", "draft")
    graph = Graph().parse(data=client.get("/catalog", follow=True).text)
    assert len(set(graph.subjects(RDF.type, DCAT.Dataset))) == 1
    urls = [url.removeprefix(BASE) for url in graph.objects(None, DCAT.downloadURL)]
    assert [client.get(url).status_code for url in urls] == [200] * 6


def test_a_page_is_read_again_if_a_release_came_in_between(client, forms, monkeypatch):
    from concepts.catalogue import hierarchy

    ancestry, waiting = hierarchy.ancestry, [True]

    def publishing_first(*arguments):
        if waiting and waiting.pop():
            imported(
                ':song a skos:Concept ; skos:prefLabel "Air"@en . :poem skos:prefLabel "Verse"@en .'
            )
            publish(forms, "ana")
        return ancestry(*arguments)

    monkeypatch.setattr(hierarchy, "ancestry", publishing_first)
    page = visit(client, "/scheme/forms/song.html")
    assert (page.texts("h1"), page.texts(".paths li")) == (["Air"], ["Forms", "Verse"])
