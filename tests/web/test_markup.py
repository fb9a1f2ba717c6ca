"""HTML in notes, and images: what a page shows of them, and what its policy lets it load."""

import pytest

from concepts.publication.publishing import publish
from concepts.skos.markup import HTML, XML
from concepts.skos.terms import Literal
from concepts.static_site import export_site
from concepts.web.pages.safe_html import safe_html
from concepts.web.rendering import POLICY

from ..pages import visit
from ..vocabularies import EX, FORMS, imported, published

SUNG = '"<p>It is <em>sung</em> &amp; played.</p>"^^rdf:HTML'
PICTURE = ":song foaf:depiction <https://pictures.example/song.png> ."


def test_a_note_typed_as_html_is_markup_and_no_other_is(client, db):
    published(f'{FORMS} :song skos:definition {SUNG} ; skos:note "<em>a</em>"@en .')
    page = visit(client, "/scheme/forms/song.html")
    assert page.texts(".note p") == ["It is sung & played.", "<em>a</em>"]
    assert page.texts(".note em") == ["sung"]


def test_where_a_note_is_shown_as_text_it_has_no_tags(client, forms):
    imported(f"{FORMS} <{EX[:-1]}> dct:description {SUNG} . :song skos:definition {SUNG} .")
    publish(forms, "ana")
    for path in ("/", "/release/forms/2.html", f"/reconcile/forms/preview?id={EX}song"):
        assert "It is sung & played." in visit(client, path).text, path
    page = visit(client, "/scheme/forms.html")
    assert page.soup.select_one("meta[name=description]")["content"] == "It is sung & played."
    assert page.texts(".lead em") == ["sung"]


def test_a_label_typed_as_html_is_shown_as_its_text(client, db):
    published(FORMS + ':a a skos:Concept ; skos:prefLabel "H<sub>2</sub>O"^^rdf:HTML .')
    assert visit(client, "/scheme/forms/a.html").texts("h1, .labels bdi") == ["H2O", "H2O"]


def test_only_a_page_with_an_image_may_load_one_and_nothing_else(client, db):
    published(FORMS + PICTURE + ":poem foaf:depiction <javascript:void(0)>, <data:,a> .")
    page = visit(client, "/scheme/forms/song.html")
    (image,) = page.soup.select("main img")
    assert (image["src"], image["alt"]) == ("https://pictures.example/song.png", "Song")
    assert image["referrerpolicy"] == "no-referrer"
    assert "img-src 'self' https:;" in page.response["Content-Security-Policy"]
    assert page.response["Content-Security-Policy"].replace(" https:", "") == POLICY
    page = visit(client, "/scheme/forms/poem.html")
    assert not page.soup.select("img, [href^=javascript], [href^=data]")
    assert page.response["Content-Security-Policy"] == POLICY


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(("picture", "sources"), [("", "'self';"), (PICTURE, "'self' https:;")])
def test_a_static_site_allows_images_if_it_has_any(tmp_path, picture, sources):
    note = """'''<a href="/gone">a</a> href="/gone" <img src="/gone.png">'''^^rdf:HTML"""
    published(f"{FORMS} {picture} :poem skos:note {note} .")
    export_site(tmp_path / "site")
    for rules in ("nginx.conf", ".htaccess"):
        assert f"img-src {sources}" in (tmp_path / "site" / rules).read_text()


@pytest.mark.parametrize(
    ("markup", "shown"),
    [
        ("a<script>b()</script><style>p {}</style>", "a"),
        ('<p onclick="a()" style="color: red" class="notice" id="content">a', "<p>a</p>"),
        ('<form action="https://a.example"><input name="a"><button>b</button></form>', "b"),
        ('<iframe src="https://a.example">a</iframe><object data="a"></object><svg></svg>', ""),
        ('<a href=" JavaScript:a()">a</a>', '<a rel="noopener noreferrer">a</a>'),
        ('<a href="http:/admin/">a</a>', '<a rel="noopener noreferrer">a</a>'),
        (
            '<a href="https://a.example/">a</a>',
            '<a href="https://a.example/" rel="noopener noreferrer">a</a>',
        ),
        ('<img src="data:,a" onerror="a()"><img src="//a.example/a">', ""),
        (
            '<img src="https://a.example/a">',
            '<img alt="" src="https://a.example/a" referrerpolicy="no-referrer">',
        ),
        ("</div></main><h1>a</h1>", "<h3>a</h3>"),
    ],
)
def test_nothing_that_runs_styles_submits_or_embeds_is_left(markup, shown):
    assert safe_html(Literal(markup, "", HTML)) == shown


def test_an_xml_literal_is_read_as_xml():
    markup = '<h:b xmlns:h="http://www.w3.org/1999/xhtml">a</h:b><i/><br></br><![CDATA[<b>]]>'
    assert safe_html(Literal(markup, "", XML)) == "<b>a</b><i></i><br>&lt;b&gt;"
