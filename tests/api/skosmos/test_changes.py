from concepts.curation import changes
from concepts.publication import changelog
from concepts.publication.publishing import publish
from concepts.skos.difference import Difference

from ...vocabularies import FORMS, published, statements
from .verse import Api, names


def release_with(scheme, text):
    changes.apply(scheme, Difference.of(added=statements(text)), "ana", "Added")
    return publish(scheme, "ana")


def test_releases_date_the_concepts_that_state_no_dates(client, forms):
    api = Api(client)
    assert names(api("forms/new")["changeList"]) == ["lullaby", "poem", "song", "sonnet"]
    second = release_with(forms, ':ode a skos:Concept ; skos:prefLabel "Ode"@en .')
    release_with(forms, ":sonnet owl:deprecated true ; dct:isReplacedBy :ode .")
    new, modified = (api(f"forms/{method}")["changeList"] for method in ("new", "modified"))
    assert names(new) == ["ode", "lullaby", "poem", "song"]
    assert new[0]["date"] == f"{second.made:%Y-%m-%dT%H:%M:%S}+0000"
    assert names(modified) == ["sonnet", "ode", "lullaby", "poem", "song"]
    assert (modified[0]["replacedBy"], modified[0]["replacingLabel"]) == (new[0]["uri"], "Ode")
    assert names(api("forms/modified", offset=1, limit=2)["changeList"]) == ["ode", "lullaby"]


def test_stated_dates_count_until_a_release_changes_the_concept(client, db):
    scheme = published(
        FORMS
        + """:poem dct:created "1999" ; dct:modified "2020-05-01T01:30:00+02:00"^^xsd:dateTime .
        :song dct:created "2001-02-03Z"^^xsd:date . :sonnet dct:created "1986-21-00" ."""
    )
    api = Api(client)

    def dated(method):
        return [(x["prefLabel"], x["date"]) for x in api(f"forms/{method}")["changeList"]]

    song = ("Song", "2001-02-03T00:00:00+0000")
    assert dated("new") == [song, ("Poem", "1999-01-01T00:00:00+0000")]
    assert dated("modified") == [("Poem", "2020-04-30T23:30:00+0000"), song]
    release_with(scheme, ':song skos:altLabel "Lay"@en .')
    assert [label for label, _ in dated("modified")] == ["Song", "Poem"]


def test_no_date_is_made_up_where_the_news_of_a_release_were_cut_short(client, forms, monkeypatch):
    monkeypatch.setattr(changelog, "_MAX_PASSAGES", 1)
    release_with(forms, ":elegy a skos:Concept . :ode a skos:Concept .")
    assert names(Api(client)("forms/new")["changeList"]) == ["elegy"]
