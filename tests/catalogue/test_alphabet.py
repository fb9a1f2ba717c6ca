"""Labels in other forms of a language, or in none, in the index and wherever one is shown."""

import re

import pytest

from concepts.catalogue import alphabet
from concepts.catalogue.schemes import scheme_named

from ..vocabularies import EX, published

pytestmark = pytest.mark.django_db

MIXED = """
:acme a skos:Concept ; skos:prefLabel "Acme Works", "Acme-Werke"@de .
:bolt a skos:Concept ; skos:prefLabel "Bolt"@en, "Bolt"@en-GB, "Bolzen"@de ; skos:altLabel "BLT" .
:cog a skos:Concept ; skos:prefLabel "Cog"@en, "Zahnrad"@de ; skos:altLabel "Cogwheel"@en-GB .
:colour a skos:Concept ;
    skos:prefLabel "Colour"@en-GB, "Color"@en-US, "颜色"@zh-Hans, "顏色"@zh-Hant, "Farbe"@de .
:crane a skos:Concept ; skos:prefLabel "Crane"@en .
:drill a skos:Concept ; skos:prefLabel "Bohrer"@de .
"""


def index(client, **query):
    page = client.get("/browse/forms/index", query).text
    items = re.findall("<li>(.*?)</li>", page.partition("plain entries")[2].partition("</ul>")[0])
    return [re.sub("<small.*?</small>|<.*?>", "", each).strip() for each in items]


def test_the_index_lists_regional_forms_and_untagged_names(client):
    published(MIXED)
    listed = [index(client, lang="en", letter=each) for each in ("A", "B", "C", "untranslated")]
    assert listed == [
        ["Acme Works"],
        ["Bolt"],
        ["Cog", "Cogwheel → Cog", "Color → Colour", "Colour", "Crane"],
        ["Bohrer"],
    ]
    assert index(client, lang="de", letter="A") == ["Acme-Werke"]
    assert index(client, lang="en-US", letter="C") == ["Cog", "Color", "Crane"]
    assert alphabet.untranslated_count(scheme_named("forms"), "en") == 1


def test_pages_of_a_letter_neither_skip_nor_repeat():
    tags = ["en", "en-GB", "en", "en", "en", "en-GB", "en", "en"]
    published(
        "".join(f':c{n} a skos:Concept ; skos:prefLabel "C{n}"@{x} .' for n, x in enumerate(tags))
    )
    for start in range(9):
        found = alphabet.entries(scheme_named("forms"), "en", "C", start, 2)
        assert [each.text for each in found] == [f"C{n}" for n in range(8)][start : start + 2]


@pytest.mark.parametrize(
    ("name", "language", "label"),
    [
        ("colour", "zh-TW", "顏色"),
        ("colour", "zh-CN", "颜色"),
        ("colour", "en-NZ", "Colour"),
        ("colour", "en-PR", "Color"),
        ("acme", "en", "Acme Works"),
        ("acme", "de-AT", "Acme-Werke"),
    ],
)
def test_page_and_rest_choose_the_same_label(client, name, language, label):
    published(MIXED)
    page = client.get(f"/scheme/forms/{name}.html", HTTP_ACCEPT_LANGUAGE=language).text
    assert label in re.search("<h1.*?</h1>", page, re.DOTALL)[0]
    assert (
        client.get("/api/v1/lookup/", {"uri": EX + name, "lang": language}).json()["label"] == label
    )


def test_skosmos_takes_any_regional_form_for_the_plain_language(client):
    published(""":a a skos:Concept ; skos:prefLabel "Lorry"@en-GB .
        :b a skos:Concept ; skos:prefLabel "Sidewalk"@en-US .""")
    answer = client.get("/rest/v1/forms/label", {"uri": EX + "b", "lang": "en"})
    assert answer.json()["prefLabel"] == "Sidewalk"
