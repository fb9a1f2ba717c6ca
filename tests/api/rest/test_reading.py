"""What the public gets."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.publication.publishing import publish

from ...vocabularies import EX, FORMS, SCHEME, imported, published
from .clients import BASE, code, labels

WD = "http://www.wikidata.org/entity/"
RICH = """
:sonnet skos:altLabel "Sonet"@en ; skos:hiddenLabel "Quatorzain"@en ; skos:notation "S1" ;
    skos:definition "Fourteen lines."@en ; skos:related :song ;
    skos:exactMatch <http://www.wikidata.org/entity/Q80056> .
:poem skos:narrowMatch <https://www.wikidata.org/wiki/Q80056> .
:lay a skos:Concept ; skos:prefLabel "Lay"@en ; owl:deprecated true ; dct:isReplacedBy :song .
:short a skos:OrderedCollection ; skos:prefLabel "Short"@en ; skos:memberList (:sonnet :lullaby) .
"""


@pytest.fixture
def rich(db):
    return published(FORMS + RICH)


def many(number):
    return " ".join(
        f':c{n} a skos:Concept ; skos:prefLabel "{"Long verse" if n % 2 else "Verse"} {n}"@en ; '
        f"skos:broader :poem ; skos:closeMatch <{WD}Q1> . :all skos:member :c{n} ."
        for n in range(number)
    )


def walked(api, address):
    while address:
        page = api.read(address)
        yield from page["results"]
        address = page["next"]


def test_root_leads_to_the_schemes_and_they_to_their_files(public, rich):
    [listed] = public.read(public.read("")["schemes"], lang="es")["results"]
    assert (listed["uri"], listed["title"], listed["languages"]) == (SCHEME, "Formas", ["en", "es"])
    assert public.read(listed["url"])["release"]["concept_count"] == 5
    assert b"Sonnet" in public.get(listed["release"]["downloads"]["ttl"]).content


def test_concept_has_its_texts_and_links_with_their_labels(public, rich):
    found = public.read("schemes/forms/concepts/sonnet", lang="es")
    assert {name: value for name, value in found.items() if value} == {
        "uri": EX + "sonnet",
        "url": f"{BASE}/api/v1/schemes/forms/concepts/sonnet",
        "page": f"{BASE}/scheme/forms/sonnet.html",
        "scheme": "forms",
        "name": "sonnet",
        "kind": "concept",
        "label": "Soneto",
        "language": "es",
        "notation": "S1",
        "prefLabel": {"en": "Sonnet", "es": "Soneto"},
        "altLabel": {"en": ["Sonet"]},
        "definition": {"en": ["Fourteen lines."]},
        "notations": [{"text": "S1", "datatype": ""}],
        "broader": [EX + "poem"],
        "related": [EX + "song"],
        "exactMatch": [WD + "Q80056"],
        "collections": [EX + "short"],
        "labels": {EX + "poem": "Poema", EX + "song": "Canción", EX + "short": "Short"},
    }


def test_every_name_and_uri_leads_to_its_own_concept(public):
    names = ["a", "a/", "a.ttl", "a/b", "a/children", "詩", "a%20b", "a%2520b", "a?b"]
    uris = [*(EX + name for name in names), "urn:x:1", "http://other.example/v#a"]
    published(" ".join(f"<{uri}> a skos:Concept ." for uri in uris))
    listed = public.read("schemes/forms/concepts/")["results"]
    assert [each["uri"] for each in listed] == sorted(uris)
    for each in listed:
        assert public.read(each["url"]) == public.read("lookup/", uri=each["uri"])
    assert public.read("schemes/forms/concepts/a.ttl/")["uri"] == EX + "a.ttl"


def test_hierarchy_is_the_sites_tree(public):
    published(FORMS + ":lullaby skos:broader :poem .")
    [top] = public.read("schemes/forms/top/")["results"]
    assert (top["label"], top["child_count"]) == ("Poem", 3)
    assert labels(public.read("schemes/forms/children/poem")) == ["Lullaby", "Song", "Sonnet"]
    in_spanish = public.read("schemes/forms/children/poem", lang="es")
    assert labels(in_spanish) == ["Canción", "Nana", "Soneto"]
    paths = public.read("schemes/forms/paths/lullaby")["results"]
    assert [[each["name"] for each in path["concepts"]] for path in paths] == [
        ["poem", "lullaby"],
        ["poem", "song", "lullaby"],
    ]


def test_collection_keeps_its_order_and_is_no_concept(public, rich):
    [listed] = public.read("schemes/forms/collections/")["results"]
    found = public.read(listed["url"])
    assert (found["ordered"], found["members"]) == (True, [EX + "sonnet", EX + "lullaby"])
    assert labels(public.read("schemes/forms/members/short")) == ["Sonnet", "Lullaby"]
    assert code(public.get("schemes/forms/concepts/short")) == (404, "not_found")


def test_deprecated_concepts_can_be_listed_apart_and_name_their_successors(public, rich):
    [lay] = public.read("schemes/forms/concepts/", deprecated="true")["results"]
    assert public.read(lay["url"])["successors"] == [EX + "song"]
    assert public.read("schemes/forms/concepts/", deprecated="false")["count"] == 4


def test_search_finds_by_a_hidden_label_and_does_not_show_it(public, rich):
    response = public.get("search/", q="quatorz", lang="es", scheme="forms")
    assert (labels(response.json()), b"Quatorzain" in response.content) == (["Soneto"], False)
    [hit] = public.read("search/", q="CANCION")["results"]
    assert (hit["label"], hit["matched"], hit["rank"]) == ("Song", "Canción", "exact")
    assert public.read("search/", q="") == {
        "count": 0,
        "next": None,
        "previous": None,
        "results": [],
    }


def test_pages_of_a_search_hold_each_hit_once(public):
    published(FORMS + many(150))
    names = [each["name"] for each in walked(public, "search/?q=verse&page_size=7")]
    assert sorted(names) == sorted(f"c{n}" for n in range(150))


@pytest.mark.parametrize("typed", ["Q80056", WD + "Q80056", "https://www.wikidata.org/wiki/Q80056"])
def test_wikidata_item_leads_to_the_concepts_that_map_to_it(public, rich, typed):
    found = public.read("mappings/", uri=typed)["results"]
    assert [(x["name"], x["relation"]) for x in found] == [
        ("sonnet", "exactMatch"),
        ("poem", "narrowMatch"),
    ]


def test_broader_concept_is_no_mapping(public, rich):
    assert public.read("mappings/", uri=EX + "poem")["count"] == 0


def test_working_copy_is_not_public(public, forms):
    imported(':secret a skos:Concept ; skos:prefLabel "Secret"@en .')
    imported(FORMS, "draft")
    assert public.read("schemes/")["count"] == 1
    assert public.read("schemes/forms/concepts/")["count"] == 4
    assert public.read("search/", q="secret")["count"] == 0
    for path in ("draft/", "draft/releases/", "draft/omeka/", "forms/concepts/secret"):
        assert code(public.get(f"schemes/{path}")) == (404, "not_found")
    assert code(public.get("lookup/", uri=EX + "secret")) == (404, "not_found")


def test_release_tells_what_it_changed_but_not_who_did(public, forms):
    imported(FORMS + ':song skos:altLabel "Air"@en ; skos:hiddenLabel "Sogn"@en .')
    publish(forms, "pia", "Airs")
    response = public.get("schemes/forms/releases/")
    latest, first = response.json()["results"]
    assert (latest["note"], b"pia" in response.content) == ("Airs", False)
    assert public.read(first["url"]) == first
    told = public.read(latest["url"] + "difference/")
    line = {"added": True, "property": "alternative label", "text": "Air", "language": "en"}
    passage = {"uri": EX + "song", "label": "Song", "status": "changed", "lines": [line]}
    assert (told["complete"], told["results"]) == (True, [passage])
    assert public.read(first["url"] + "difference/")["complete"] is False


def test_pages_are_capped_and_their_addresses_ignore_the_host_header(public):
    published(many(1001))
    query = {"page_size": 5000, "lang": "es"}
    page = public.send("get", "schemes/forms/concepts/", query, headers={"Host": "x.test"}).json()
    assert (page["count"], len(page["results"])) == (1001, 1000)
    assert page["next"] == f"{BASE}/api/v1/schemes/forms/concepts/?page_size=5000&lang=es&page=2"
    last = public.read(page["next"])
    assert (len(last["results"]), last["next"], last["previous"][-6:]) == (1, None, "page=1")
    assert code(public.get("schemes/forms/concepts/", page=99)) == (404, "not_found")


def test_reads_only_select_and_take_as_many_queries_in_a_large_scheme(public):
    routes = "concepts/ concepts/poem top/ children/poem paths/c1 members/all releases/ omeka/"
    paths = [f"schemes/forms/{route}" for route in routes.split()]
    paths += ["schemes/", "search/?q=verse+1", "mappings/?uri=Q1", f"lookup/?uri={EX}poem"]

    def queries(size):
        published(f"{FORMS} :all a skos:Collection . {many(size)}")
        published(FORMS, f"another-{size}")
        with CaptureQueriesContext(connection) as made:
            assert {public.get(path).status_code for path in paths} == {200}
        assert {query["sql"].split()[0] for query in made} == {"SELECT", "WITH"}
        return len(made)

    assert queries(3) == queries(18)


def test_omeka_gets_one_line_for_each_concept_in_use(public):
    published(FORMS + RICH + r':ode a skos:Concept ; skos:prefLabel "An\r\n ode\u2028too"@en .')
    response = public.get("schemes/forms/omeka/", lang="es")
    assert response.content.decode().splitlines() == [
        f"{EX}ode An ode too",
        f"{EX}song Canción",
        f"{EX}lullaby Nana",
        f"{EX}poem Poema",
        f"{EX}sonnet Soneto",
    ]
    assert response["Content-Disposition"] == 'attachment; filename="forms-es-omeka.txt"'
    lacking, default = (public.get("schemes/forms/omeka/", lang=x).content for x in ("fi", "en"))
    assert lacking == default != response.content
