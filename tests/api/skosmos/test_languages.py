"""Read as JSON-LD, an answer gives a label the language that the vocabulary gives it."""

import pytest
import rdflib

from ...vocabularies import EX, SCHEME, published, turtle
from .verse import Api

PATCHY = f"""
<{SCHEME}> a skos:ConceptScheme ; dct:title "Forms"@en, "Formas"@es .
:facet a skos:ConceptScheme ; skos:prefLabel "Facet"@en .
:poem a skos:Concept ; skos:prefLabel "Poem"@en, "Poema"@es .
:song a skos:Concept, :Sung ; skos:prefLabel "Song"@en ; skos:altLabel "Copla"@es ;
    skos:broader :poem, <http://example.com/music> ; skos:related :ode ; skos:inScheme :facet .
:ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem .
:nana a skos:Concept ; skos:prefLabel "Nana"@es ; skos:broader :song .
:haiku a skos:Concept ; skos:prefLabel "Haiku" .
:humour a skos:Concept ; skos:prefLabel "Humour"@en-GB .
:nameless a skos:Concept ; skos:notation "N1" .
<http://example.com/music> skos:prefLabel "Musique"@fr .
:Sung rdfs:label "Sung form"@en .
:all a skos:Collection ; skos:prefLabel "All forms"@en ; skos:member :song .
:old a skos:Collection, skos:OrderedCollection ; skos:prefLabel "Old"@en ; owl:deprecated true .
"""


@pytest.fixture
def api(client, db):
    published(PATCHY, "verse")
    return Api(client)


def texts_read(response):
    assert response.status_code == 200, response.content
    graph = rdflib.Graph().parse(data=response.content, format="json-ld")
    return {(str(o), o.language) for o in graph.objects() if isinstance(o, rdflib.Literal)}


@pytest.mark.parametrize(
    ("path", "parameters", "fallback"),
    [
        ("broader", {"uri": EX + "nana"}, "Song"),
        ("broader", {"uri": EX + "song"}, "Musique"),
        ("narrower", {"uri": EX + "poem"}, "Song"),
        ("related", {"uri": EX + "song"}, "Ode"),
        ("broaderTransitive", {"uri": EX + "nana"}, "Song"),
        ("narrowerTransitive", {"uri": EX + "poem"}, "Song"),
        ("children", {"uri": EX + "poem"}, "Song"),
        ("groups", {}, "All forms"),
        ("groupMembers", {"uri": EX + "all"}, "Song"),
        ("search", {"query": "copla", "fields": "broader related narrower"}, "Song"),
        ("search", {"query": "nana", "fields": "broader"}, "Song"),
        ("types", {}, "Sung form"),
        ("vocabularyStatistics", {}, "Sung form"),
        ("", {}, "Facet"),
        ("label", {"uri": EX + "nana", "lang": ""}, "Nana"),
    ],
)
def test_a_fallback_label_keeps_its_own_language(api, path, parameters, fallback):
    source = rdflib.Graph().parse(data=turtle(PATCHY), format="turtle")
    stated = {str(o): o.language for o in source.objects() if getattr(o, "language", None)}
    read = texts_read(api.response(f"verse/{path}", **{"lang": "es"} | parameters))
    assert (fallback, stated[fallback]) in read
    assert [(text, tag) for text, tag in read if stated.get(text, tag) != tag] == []


@pytest.mark.parametrize(
    ("path", "key"), [("lookup", "result"), ("new", "changeList"), ("modified", "changeList")]
)
def test_a_fallback_label_is_a_string_with_its_language_beside_it(api, path, key):
    entries = api(f"verse/{path}", lang="es", label="Copla")[key]
    [song] = (each for each in entries if each["uri"] == EX + "song")
    assert (song["prefLabel"], song["@context"]["prefLabel"]["@language"]) == ("Song", "en")


@pytest.mark.parametrize("path", ["label", "verse/label"])
@pytest.mark.parametrize(
    ("name", "language", "labels"),
    [
        ("song", "es", {"altLabel": ["Copla"]}),
        ("song", "fi", {}),
        ("poem", "es-MX", {"prefLabel": "Poema"}),
        ("humour", "en", {"prefLabel": "Humour"}),
        ("haiku", "es", {"prefLabel": "Haiku"}),
        ("nameless", "en", {}),
    ],
)
def test_label_gives_only_what_the_language_has(api, path, name, language, labels):
    answer = api(path, uri=EX + name, lang=language)
    del answer["@context"]
    assert answer == {"uri": EX + name, **labels}


def test_a_deprecated_group_of_two_types_counts_once(api):
    groups = api("verse/vocabularyStatistics")["conceptGroups"]
    assert (groups["count"], groups["deprecatedCount"]) == (2, 1)
