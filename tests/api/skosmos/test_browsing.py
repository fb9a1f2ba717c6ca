import json

import pytest
import rdflib
from rdflib.compare import isomorphic

from concepts.models import Installation
from concepts.skos import namespaces as ns

from ...vocabularies import EX, SCHEME, published
from .verse import AIR, Api, names


def entry(name, label, **more):
    return {"uri": EX + name, "prefLabel": label, **more}


def test_vocabularies_and_their_languages(api):
    assert api("vocabularies", lang="es")["vocabularies"] == [
        {"uri": "music", "id": "music", "title": "Music"},
        {"uri": "verse", "id": "verse", "title": "Verso"},
    ]
    answer = api("verse/")
    assert (answer["defaultLanguage"], answer["languages"]) == ("en", ["en", "es"])
    assert answer["conceptschemes"] == [
        {"label": "Verse", "title": "Verse", "uri": SCHEME, "type": "skos:ConceptScheme"}
    ]


def test_types_and_their_counts(api):
    assert api("verse/types", lang="es")["types"] == [
        {"uri": EX + "FixedForm", "label": "Forma fija", "superclass": ns.CONCEPT},
        {"uri": ns.COLLECTION, "label": "Collection"},
        {"uri": ns.CONCEPT, "label": "Concept"},
        {"uri": ns.ORDERED_COLLECTION, "label": "OrderedCollection", "superclass": ns.COLLECTION},
    ]
    answer = api("verse/vocabularyStatistics")
    counted = [answer["concepts"], answer["conceptGroups"], answer["subTypes"][0]]
    assert [(x["label"], x["count"], x["deprecatedCount"]) for x in counted] == [
        ("Concept", 6, 1),
        ("Collection", 2, 0),
        ("Fixed form", 1, 0),
    ]


def test_label_statistics(api):
    assert [
        (each["language"], each["literal"], [x["labels"] for x in each["properties"]])
        for each in api("verse/labelStatistics", lang="es")["languages"]
    ] == [("en", "inglés", [6, 6, 1]), ("es", "español", [4, 0, 0])]


def test_labels_of_a_concept_in_one_language(api):
    answer = api("label", uri=EX + "song")
    del answer["@context"]
    assert answer == entry("song", "Song", altLabel=["Lay", "Solo song"], hiddenLabel=["Snog"])
    assert api.about("label", "night", lang="es").keys() == {"@context", "uri"}
    assert api.about("label", "sonet")["prefLabel"] == "Sonet"


def test_neighbours(api):
    assert names(api.about("broader", "lullaby")["broader"]) == ["night", "song"]
    assert names(api.about("narrower", "poem")["narrower"]) == ["song", "sonnet"]
    assert api.about("related", "sonnet", lang="es")["related"] == [entry("song", "Canción")]
    assert api.about("broader", "poem")["broader"] == []


def test_a_neighbour_can_be_in_another_scheme_or_nowhere_here(api):
    published(
        f"<{SCHEME}> a skos:ConceptScheme . :x a skos:Concept ; skos:broader <{AIR}>, <urn:y:z> .",
        "x",
    )
    assert api("x/broader", uri=EX + "x", lang="es")["broader"] == [
        {"uri": AIR, "prefLabel": "Tonada"},
        {"uri": "urn:y:z", "prefLabel": "urn:y:z"},
    ]


def test_transitive_answers_are_keyed_by_uri_and_begin_with_the_concept(api):
    assert api.about("broaderTransitive", "lullaby")["broaderTransitive"] == {
        EX + "lullaby": entry("lullaby", "Lullaby", broader=[EX + "night", EX + "song"]),
        EX + "night": entry("night", "Night piece"),
        EX + "song": entry("song", "Song", broader=[EX + "poem"]),
        EX + "poem": entry("poem", "Poem"),
    }
    below = api.about("narrowerTransitive", "poem")["narrowerTransitive"]
    assert names(below.values()) == ["poem", "song", "sonnet", "lullaby"]
    assert below[EX + "song"] == entry("song", "Song", narrower=[EX + "lullaby"])
    limited = api.about("narrowerTransitive", "poem", limit=2)["narrowerTransitive"]
    assert names(limited.values()) == ["poem", "song"]


def test_tree(api):
    top = {"topConceptOf": SCHEME, "hasChildren": True}
    assert api("verse/topConcepts", lang="es")["topconcepts"] == [
        {"uri": EX + "night", "label": "Night piece (en)", **top},
        {"uri": EX + "poem", "label": "Poema", "notation": "P1", **top},
    ]
    assert api.about("children", "poem")["narrower"] == [
        entry("song", "Song", hasChildren=True),
        entry("sonnet", "Sonnet", hasChildren=False),
    ]
    around = api.about("hierarchy", "sonnet")["broaderTransitive"]
    assert around == {
        EX + "sonnet": entry("sonnet", "Sonnet", hasChildren=False, broader=[EX + "poem"]),
        EX + "poem": entry(
            "poem",
            "Poem",
            hasChildren=True,
            notation="P1",
            top=SCHEME,
            tops=[SCHEME],
            narrower=[
                {"uri": EX + "song", "label": "Song", "hasChildren": True},
                {"uri": EX + "sonnet", "label": "Sonnet", "hasChildren": False},
            ],
        ),
        EX + "night": entry("night", "Night piece", hasChildren=True, top=SCHEME, tops=[SCHEME]),
    }


def test_facets_are_concept_schemes_with_their_own_tops_and_members(client, db):
    published(
        f"""<{SCHEME}> a skos:ConceptScheme ; skos:hasTopConcept :a, :b, :c .
        :facet a skos:ConceptScheme ; skos:prefLabel "Facet"@en ; skos:hasTopConcept :a .
        :a a skos:Concept ; skos:prefLabel "A"@en ; skos:inScheme :facet .
        :b a skos:Concept ; skos:prefLabel "B"@en ; skos:topConceptOf :facet .
        :c a skos:Concept ; skos:prefLabel "C"@en ."""
    )
    api = Api(client)
    assert names(api("forms/")["conceptschemes"]) == ["forms", "facet"]
    assert names(api("forms/topConcepts", scheme=EX + "facet")["topconcepts"]) == ["a", "b"]
    assert names(api("search", query="*", scheme=EX + "facet")["results"]) == ["a", "b"]
    assert names(api("search", query="*", scheme=SCHEME)["results"]) == ["a", "b", "c"]


def test_groups_are_collections_and_an_ordered_one_keeps_its_order(api):
    assert api("verse/groups")["groups"] == [
        entry("all", "All forms", childGroups=[EX + "sung"], hasMembers=True),
        entry("sung", "Sung forms", hasMembers=True),
    ]
    assert names(api.about("groupMembers", "sung")["members"]) == ["song", "lullaby"]
    assert api.about("groupMembers", "all")["members"] == [
        entry(
            "poem", "Poem", isSuper=False, hasMembers=False, type=["skos:Concept"], notation="P1"
        ),
        entry(
            "sung", "Sung forms", isSuper=False, hasMembers=True, type=["skos:OrderedCollection"]
        ),
    ]


def test_index(api):
    def listed(letter, **parameters):
        found = api(f"verse/index/{letter}", **parameters)["indexConcepts"]
        return [each.get("altLabel", each["prefLabel"]) for each in found]

    assert api("verse/index/")["indexLetters"] == ["L", "N", "P", "S", "!*", "0-9"]
    assert api("verse/index/L")["indexConcepts"][0] == entry(
        "song", "Song", localname="song", lang="en", altLabel="Lay"
    )
    assert listed("s", lang="es") == ["Soneto"]
    assert (listed("0-9"), listed("!*"), listed("Z")) == (["14-liner", "100%_dark"], ["&c"], [])
    assert listed("*", offset=1, limit=3) == ["Lullaby", "Night piece", "Poem"]


def test_mappings_name_what_is_published_here(api):
    answer = api.about("mappings", "song", clang="es")
    exact, close = answer["mappings"]
    assert exact["to"] == {
        "memberSet": [{"uri": AIR, "notation": "M2", "prefLabel": {"es": "Tonada"}}]
    }
    assert (exact["type"], exact["vocabName"]) == (["skos:exactMatch"], "Music")
    assert exact["hrefLink"] == f"{Installation.base()}/scheme/music/air.html"
    assert close["to"] == {"memberSet": [{"uri": "http://www.wikidata.org/entity/Q7366"}]}
    assert close["vocabName"] == "www.wikidata.org"
    assert json.loads(answer["graph"])["graph"][0]["uri"] == EX + "song"
    alone = api.about("mappings", "song", external="false")["mappings"][0]
    assert alone["to"] == {"memberSet": [{"uri": AIR}]}


@pytest.mark.parametrize("name", ["song", "sung", "sonet"])
@pytest.mark.parametrize(
    ("asked", "media_type", "syntax"),
    [
        ("", "application/rdf+xml", "xml"),
        ("application/rdf xml", "application/rdf+xml", "xml"),
        ("text/turtle", "text/turtle", "turtle"),
        ("application/json", "application/json", "json-ld"),
        ("application/ld+json", "application/ld+json", "json-ld"),
    ],
)
def test_data_is_the_same_graph_in_every_format(api, name, asked, media_type, syntax):
    response = api.response("data", uri=EX + name, format=asked)
    assert response["Content-Type"] == f"{media_type}; charset=utf-8"
    expected = rdflib.Graph().parse(data=api.client.get(f"/scheme/verse/{name}.ttl").content)
    assert isomorphic(rdflib.Graph().parse(data=response.content, format=syntax), expected)


def test_json_data_has_skosmos_keys(api):
    poem = api.about("data", "poem", format="application/json")["graph"][0]
    assert (poem["type"], poem["inScheme"]) == ("skos:Concept", {"uri": SCHEME})
    assert {"lang": "es", "value": "Poema"} in poem["prefLabel"]


def test_data_of_a_whole_vocabulary_is_its_latest_release(api):
    response = api.client.get("/rest/v1/verse/data", headers={"Accept": "text/turtle"})
    assert (response.status_code, response["Location"]) == (302, "/scheme/verse.ttl")
