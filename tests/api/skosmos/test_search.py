import pytest

from concepts.catalogue import label_index

from ...vocabularies import EX, SCHEME, published
from .verse import AIR, names


def found(api, query, path="verse/search", **parameters):
    return names(api(path, query=query, **parameters)["results"])


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("sonnet", ["sonnet"]),
        ("sonn", []),
        ("sonn*", ["sonnet"]),
        ("*NNET", ["sonnet"]),
        ("**ulla**", ["lullaby"]),
        ("n*t *e", ["night"]),
        ("night *", ["night"]),
        ("poem *", []),
        ("CANCION", ["song"]),
        ("p1", ["poem"]),
        ("100%_*", ["night"]),
        ("*%*", ["night"]),
        ("s_ng", []),
        ("&*", ["night"]),
        ("14 liner", []),
        ("sonet", []),
        ("* *", ["all", "night", "song", "sung"]),
    ],
)
def test_a_pattern_covers_the_whole_label_and_only_the_asterisk_is_special(api, query, expected):
    assert found(api, query) == expected


def test_a_result_says_which_label_matched(api):
    song = {"uri": EX + "song", "type": ["skos:Concept"], "localname": "song", "vocab": "verse"}
    for parameters, labels in (
        ({"query": "lay"}, {"prefLabel": "Song", "altLabel": "Lay", "lang": "en"}),
        ({"query": "snog"}, {"prefLabel": "Song", "hiddenLabel": "Snog", "lang": "en"}),
        ({"query": "canc*"}, {"prefLabel": "Song", "matchedPrefLabel": "Canción", "lang": "es"}),
        ({"query": "canc*", "lang": "es"}, {"prefLabel": "Canción", "lang": "es"}),
        (
            {"query": "lay", "lang": "en", "labellang": "es"},
            {"prefLabel": "Canción", "altLabel": "Lay", "lang": "en"},
        ),
    ):
        assert api("verse/search", **parameters)["results"] == [song | labels]


def test_lang_limits_the_labels_and_includes_regional_forms(api):
    assert found(api, "son*", "search", lang="es") == ["sonnet"]
    assert found(api, "son*", "search", lang="EN") == ["sonata", "song", "lullaby", "sonnet"]
    assert found(api, "son*", "search", vocab="music") == ["sonata"]


def test_unique_keeps_each_concepts_best_label(api):
    assert found(api, "so*") == ["song", "sonnet", "song", "lullaby", "sonnet"]
    results = api("verse/search", query="so*", unique="True")["results"]
    assert [(x["prefLabel"], x.get("altLabel"), x["lang"]) for x in results] == [
        ("Song", None, "en"),
        ("Lullaby", "song", "en"),
        ("Sonnet", None, "en"),
    ]


@pytest.mark.parametrize("listed", [5000, 0])
@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({}, ["all", "lullaby", "night", "poem", "song", "sonnet", "sung"]),
        ({"type": "skos:Collection"}, ["all", "sung"]),
        ({"type": f"{EX}FixedForm skos:OrderedCollection"}, ["sonnet", "sung"]),
        ({"parent": EX + "poem"}, ["lullaby", "song", "sonnet"]),
        ({"parent": EX + "nothing"}, []),
        ({"group": EX + "sung"}, ["lullaby", "song"]),
        ({"group": EX + "sung", "parent": EX + "night"}, ["lullaby"]),
    ],
)
def test_filters(api, monkeypatch, listed, parameters, expected):
    monkeypatch.setattr(label_index, "_MAX_LISTED_IDS", listed)
    assert found(api, "*", lang="en", **parameters) == expected


def test_a_parent_needs_no_query(api):
    assert found(api, "", parent=EX + "song", lang="en") == ["lullaby"]


def test_fields_add_values_in_the_language_of_the_result(api):
    answer = api("search", query="canción", lang="es", fields="prefLabel broader definition uri")
    [song] = answer["results"]
    assert song["prefLabels"] == {"en": "Song", "es": "Canción"}
    assert song["broader"] == song["skos:broader"] == [{"uri": EX + "poem", "prefLabel": "Poema"}]
    assert song["definition"] == ["Para cantar."]
    assert (answer["@context"]["broader"], answer["@context"]["uri"]) == ("skos:broader", "@id")


def test_a_borrowed_concept_names_the_vocabulary_that_it_comes_from(api):
    published(
        f"""<http://example.org/mix> a skos:ConceptScheme .
        <{AIR}> a skos:Concept ; skos:prefLabel "Air"@en .
        <http://example.org/mix/a> a skos:Concept . <http://example.org/mix/b> a skos:Concept .""",
        "mix",
    )
    results = api("search", query="air")["results"]
    assert [(x["vocab"], x.get("exvocab")) for x in results] == [("music", None), ("mix", "music")]


def test_pages_join_up_among_many_equal_labels_and_many_that_are_left_out(api):
    concept = ':c{:03} a skos:Concept ; skos:prefLabel "{}"@en ; owl:deprecated {} .'
    rows = [concept.format(n, f"Ode {n % 2}", str(n < 150).lower()) for n in range(300)]
    published(f"<{SCHEME}/odes> a skos:ConceptScheme . {' '.join(reversed(rows))}", "odes")
    pages = [found(api, "ode*", "odes/search", maxhits=7, offset=n) for n in range(0, 154, 7)]
    expected = [f"c{n}" for n in (*range(150, 300, 2), *range(151, 300, 2))]
    assert [name for page in pages for name in page] == expected


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ({"label": "Song"}, ["song"]),
        ({"label": "song"}, ["song"]),
        ({"label": "LAY"}, ["song"]),
        ({"label": "snog"}, ["song"]),
        ({"label": "Cancio\u0301n", "lang": "es"}, ["song"]),
    ],
)
def test_lookup_gives_only_the_best_kind_of_match(api, parameters, expected):
    assert names(api("verse/lookup", **parameters)["result"]) == expected


def test_lookup_in_any_language_shows_the_label_that_was_asked_for(api):
    [nana] = api("verse/lookup", label="nana")["result"]
    assert (nana["prefLabel"], nana["lang"], "matchedPrefLabel" in nana) == ("Nana", "es", False)


@pytest.mark.parametrize(
    "parameters", [{"label": "son*"}, {"label": "Cancion"}, {"label": "Nana", "lang": "en"}]
)
def test_lookup_does_not_guess(api, parameters):
    assert api.response("verse/lookup", **parameters).status_code == 404
