import json
import re
from html import escape, unescape

import pytest

from concepts.publication.publishing import publish
from concepts.skos.checks import BlockedError

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published

MARKUP = "<em>a & b</em>"


def crawl(client):
    """Every public address that links lead to from the home page, with its answer."""
    answers, queue = {}, ["/"]
    for path in queue:
        if path not in answers and not path.startswith(("/admin/", "/static/")):
            answers[path] = client.get(path)
            if answers[path]["Content-Type"].startswith("text/html"):
                queue += map(unescape, re.findall(r'href="(/[^"#]*)"', answers[path].text))
    return answers


def test_links_lead_from_home_to_every_concept_and_none_is_broken(client, forms):
    answers = crawl(client)
    names = ("poem", "song", "lullaby", "sonnet")
    assert {f"/scheme/forms/{name}.html" for name in names} <= set(answers)
    assert {"/scheme/forms.ttl", "/release/forms/1.html"} <= set(answers)
    assert {path for path, answer in answers.items() if answer.status_code != 200} == set()


def test_a_page_shows_labels_and_notes_but_not_hidden_labels(client, db):
    published(FORMS + ':song skos:definition "It is sung."@en ; skos:hiddenLabel "Snog"@en .')
    page = client.get("/scheme/forms/song.html").text
    for shown in ("Song", "Canción", "It is sung.", "Poem", "Lullaby"):
        assert shown in page
    assert "Snog" not in page


def test_markup_in_data_stays_text(client, db):
    scheme = imported(f"""
        <http://example.org/forms> a skos:ConceptScheme ; dct:title "{MARKUP}"@en .
        :a a skos:Concept ; skos:prefLabel "{MARKUP}"@en ; skos:definition "{MARKUP}"@en .
        :b a skos:Concept ; skos:broader :a ; skos:notation "{MARKUP}" ; skos:note "</script>" .
    """)
    publish(scheme, "editor", MARKUP)
    pages = [f"/scheme/forms{x}.html" for x in ("", "/a", "/b")] + ["/", "/release/forms/1.html"]
    pages += ["/browse/forms/index", "/browse/forms/branch", "/search?q=em", "/suggest?q=em"]
    for path in [*pages, f"/scheme/forms/{MARKUP}", f"/search?q={MARKUP}"]:
        page = client.get(path.replace("&", "%26"), headers={"Accept": "text/html"}).text
        assert escape(MARKUP) in page, path
        assert "<em>" not in page, path
    page = visit(client, "/scheme/forms/b.html")
    embedded = json.loads(page.soup.select_one("script[type='application/ld+json']").string)
    assert embedded["@graph"][0]["skos:note"] == "</script>"
    assert page.texts(".diagram a text") == [MARKUP]


def test_pages_run_under_a_strict_policy(client, forms):
    for path, answer in crawl(client).items():
        if answer["Content-Type"].startswith("text/html") and not path.startswith("/api/"):
            policy = answer["Content-Security-Policy"]
            assert "default-src 'none'" in policy, path
            assert "unsafe" not in policy, path
            assert not re.search(r"<style|\sstyle=|\son[a-z]+=", answer.text), path


def test_a_concept_shows_every_path_its_mappings_by_source_and_other_statements(client, db):
    published(
        FORMS + ':lullaby skos:broader :sonnet ; skos:exactMatch wd:Q7 ; dct:source "A book" ; '
        'skos:scopeNote [ rdf:value "For infants."@en ] .'
    )
    page = visit(client, "/scheme/forms/lullaby.html")
    assert page.texts(".paths ol") == ["FormsPoemSong", "FormsPoemSonnet"]
    assert page.texts(".tree [aria-current]") == ["Lullaby"]
    assert page.texts("a.outside") == ["Wikidata Q7"]
    assert page.texts(".note p") == ["For infants."]
    assert "SourceA book" in page.texts("dl div")


def test_an_ordered_collection_is_shown_in_its_order(client, db):
    published(
        FORMS + ':canon a skos:OrderedCollection ; skos:prefLabel "Canon"@en ; '
        "skos:memberList (:sonnet :lullaby :song) ."
    )
    page = visit(client, "/browse/forms/collections").follow("Canon")
    assert page.texts(".members li") == ["Sonnet", "Lullaby", "Song"]


def test_a_concept_without_a_label_has_a_page_and_a_place_in_the_tree(client, db):
    published(FORMS + ":bare a skos:Concept ; skos:broader :poem .")
    page = visit(client, "/scheme/forms/poem.html").follow(EX + "bare")
    assert (page.status, page.texts("h1")) == (200, [EX + "bare"])


def test_a_cycle_never_reaches_the_public_tree(client, forms):
    imported(":poem a skos:Concept ; skos:broader :lullaby .")
    with pytest.raises(BlockedError):
        publish(forms, "ana")
    assert visit(client, "/scheme/forms/lullaby.html").texts(".paths li") == [
        "Forms",
        "Poem",
        "Song",
    ]


def test_a_cycle_of_collections_does_not_stop_their_pages(client, db):
    published(
        FORMS + ":a a skos:Collection ; skos:member :b . :b a skos:Collection ; skos:member :a ."
    )
    assert visit(client, "/scheme/forms/a.html").texts(".columns li") == [EX + "b"]


def test_a_deprecated_concept_says_so_first_and_leaves_the_tree(client, db):
    published(FORMS + ":song owl:deprecated true ; dct:isReplacedBy :sonnet .")
    page = visit(client, "/scheme/forms/song.html")
    assert page.texts("main > *")[0] == "Deprecated. Use instead: Sonnet"
    assert page.follow("Sonnet").texts(".tree a") == ["Lullaby", "Poem", "Sonnet"]
    assert "Song" not in visit(client, "/browse/forms/index", letter="S").texts(".entries a")
    assert visit(client, "/browse/forms/news").texts("a.deprecated") == ["Song"]


@pytest.mark.parametrize(
    "name", ["a#b", "ä", "%C3%A4", "a?b=c", "a.b", "a.html", "a/b", "a%20b", "a+b"]
)
def test_links_lead_to_a_concept_whatever_its_uri_ends_in(client, db, name):
    published(
        f"""{FORMS} <{EX}{name}> a skos:Concept ; skos:prefLabel "Odd"@en ; skos:broader :poem .
        :below a skos:Concept ; skos:prefLabel "Below"@en ; skos:broader <{EX}{name}> ."""
    )
    for start in ("/scheme/forms/poem.html", "/search?q=odd", "/browse/forms/index?letter=O"):
        assert visit(client, start).follow("Odd").texts(".uri span") == [EX + name]
    (toggle,) = visit(client, "/scheme/forms/poem.html").soup.select("[aria-label$='of Odd']")
    assert visit(client, toggle["data-branch"]).texts("a") == ["Below"]


def test_only_web_addresses_become_links(client, db):
    published(FORMS + ":song rdfs:seeAlso <javascript:void(0)>, <https://example.org/song> .")
    page = client.get("/scheme/forms/song.html").text
    assert 'href="https://example.org/song"' in page
    assert 'href="javascript:' not in page


@pytest.mark.parametrize(
    ("name", "asked", "title"), [("q?x=1", "q?x=1", "Odd"), ("a#b", "a", "Forms")]
)
def test_an_own_uri_with_a_query_or_a_fragment_answers_as_it_stands(client, db, name, asked, title):
    published(f'{FORMS} <{name}> a skos:Concept ; skos:prefLabel "Odd"@en .')
    response = client.get(f"/scheme/forms/{asked}", headers={"Accept": "text/html"})
    assert visit(client, response["Location"]).texts("h1") == [title]


def test_a_link_whose_host_cannot_be_read_is_shown_whole(client, db):
    uri = "https://example.org\uff0fsong"
    published(FORMS + f":song skos:closeMatch <{uri}> .")
    assert f"<bdi>{uri}</bdi></a>" in client.get("/scheme/forms/song.html").text
