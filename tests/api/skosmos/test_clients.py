"""Real clients against a running server."""

from functools import partialmethod

import pytest
import rdflib
from skosmos_client import SkosmosClient

from concepts.matching import skosmos
from concepts.matching.hits import Hit, Label
from concepts.matching.http_client import Wire
from concepts.models import Service
from concepts.skos import namespaces as ns

from ...servers import run, serving
from ...vocabularies import EX, SCHEME, turtle
from .verse import VERSE, names

# Tests with and without a database run apart, which would start the server twice.
pytestmark = pytest.mark.django_db


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("skosmos")
    (folder / "verse.ttl").write_bytes(turtle(VERSE))
    done = run(folder / "home", "import_vocab", "verse.ttl", "--scheme", "verse", "--publish")
    assert done.returncode == 0, done.stderr
    with (
        serving(folder / "home", "--empty", "--workers", "1") as server,
        pytest.MonkeyPatch.context() as patch,
    ):
        patch.setenv("no_proxy", "127.0.0.1")
        yield f"{server.url}/rest/v1/"


@pytest.fixture
def theirs(address):
    return SkosmosClient(address)


def test_skosmos_client_reads_vocabularies(theirs):
    assert theirs.vocabularies("es") == [{"uri": "verse", "id": "verse", "title": "Verso"}]
    assert theirs.get_vocabulary("verse", "en")["languages"] == ["en", "es"]
    assert theirs.types("en") == theirs.types("en", "verse")
    assert ns.CONCEPT in [each["uri"] for each in theirs.types("en")]
    assert names(theirs.top_concepts("verse", "en", SCHEME)) == ["night", "poem"]
    assert names(theirs.groups("verse")) == ["all", "sung"]
    with pytest.raises(ValueError, match="Vocabulary id 'prose' not found"):
        theirs.get_vocabulary("prose")


def test_skosmos_client_searches(theirs):
    found = theirs.search("so*", "en", vocabs=["verse"], type_="skos:Concept", unique=True)
    assert names(found) == ["song", "lullaby", "sonnet"]
    assert names(theirs.search("*", "en", parent=EX + "poem", group=EX + "sung", offset=1)) == [
        "song"
    ]
    assert names(theirs.lookup("verse", "canción", "es")) == ["song"]
    with pytest.raises(ValueError, match="Could not find label"):
        theirs.lookup("verse", "Epic")


def test_skosmos_client_walks_from_a_concept(theirs):
    song = theirs.get_concept("verse", EX + "song")
    assert (song.label(), song.label("es")) == ("Song", "Canción")
    assert names(song.broader() + song.narrower() + song.related()) == ["poem", "lullaby", "sonnet"]
    assert list(song.broaderTransitive("en")) == [EX + "song", EX + "poem"]
    assert list(song.narrowerTransitive(limit=1)) == [EX + "song"]


@pytest.mark.parametrize("vocabulary", [None, "verse"])
def test_skosmos_client_reads_data(theirs, vocabulary, monkeypatch):
    # It asks for RDF/XML and leaves the format to rdflib's default, which is Turtle since 6.0.
    monkeypatch.setattr(rdflib.Graph, "parse", partialmethod(rdflib.Graph.parse, format="xml"))
    graph = theirs.data(EX + "song", vocabulary)
    assert graph.value(rdflib.URIRef(EX + "song"), rdflib.SKOS.broader) == rdflib.URIRef(
        EX + "poem"
    )


def test_our_own_client_finds_candidates_for_mappings(address):
    wire = Wire(Service(name="Here", address=address, vocabulary="verse"))
    labels = [Label("Song", "en", True), Label("Canción", "es", True)]
    assert skosmos.search(wire, "canc", ["es"], 0).hits == [
        Hit(EX + "song", "Canción", "Para cantar.", labels)
    ]
