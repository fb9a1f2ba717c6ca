"""A published URI answers for ever, and so does the address of its page."""

from contextlib import suppress

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from concepts.curation import editing, working_copy
from concepts.curation.changes import apply
from concepts.curation.importing import ImportOptions, import_file
from concepts.curation.index import PublishedUriError
from concepts.curation.reshaping import retiring
from concepts.curation.undoing import restore, undo
from concepts.models import Concept, Installation, Scheme
from concepts.publication.publishing import publish
from concepts.publication.rebasing import rebase
from concepts.skos import edits
from concepts.skos import namespaces as ns
from concepts.skos.errors import VocabError

from ..admin.steps import difference
from ..skos.judge import parsed
from ..vocabularies import EX, FORMS, SCHEME, published, stored, turtle

pytestmark = pytest.mark.django_db
BASE = "http://127.0.0.1:8000"
OWN = f"{BASE}/scheme/forms/"
PIECES = {
    f"{EX}facet": ':facet a skos:ConceptScheme ; dc:title "F" . :song skos:inScheme :facet .',
    f"{EX}lay": ':lay owl:deprecated true ; rdfs:label "Lay"@en ; dct:isReplacedBy :song .',
    f"{OWN}label": f""":song skosxl:altLabel <{OWN}label> .
        <{OWN}label> a skosxl:Label ; skosxl:literalForm "Private air"@en .""",
    f"{OWN}note": f':song skos:note <{OWN}note> . <{OWN}note> rdf:value "Private note"@en .',
    f"{OWN}nowhere": f":sonnet skos:broader <{OWN}nowhere> .",
    f"{EX}tagged": f":tagged skos:inScheme <{SCHEME}> .",
    f"{EX}ode": ':ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem .',
    f"{EX}set": ":set a skos:OrderedCollection ; skos:memberList (:song :sonnet) .",
}
NAMESAKES = {
    f"{OWN}ode": f'<{OWN}ode> a skos:Concept ; skos:prefLabel "Our ode"@en .',
    f"{OWN}song": f"<{OWN}song> a skos:Collection .",
    "urn:x:ode": "<urn:x:ode> a skos:Concept .",
    f"{EX}song.html": ":song.html a skos:Concept .",
    f"{OWN}a%0Ab": f"<{OWN}a%0Ab> a skos:Concept .",
}
RETYPED = [
    ":ode a skos:Collection .",
    ":set a skos:Concept .",
    ":lay a skos:Concept .",
    ":facet a skos:Concept .",
    ':ode owl:deprecated true ; skos:prefLabel "Old ode"@en .',
]


def load(text, replace=False):
    report = import_file(turtle(text), "forms.ttl", "ana", "forms", ImportOptions(replace=replace))
    return report.schemes[0]


def document(client, uri):
    """The address of the Turtle about a URI, or `None`."""
    response = client.get("/resolve", {"uri": uri})
    return response["Location"] if response.status_code == 303 else None


def first_subject(client, address):
    """A document begins with the resource that it is about."""
    return client.get(address.replace(".ttl", ".jsonld")).json()["@graph"][0]["@id"]


def is_deprecated(client, uri):
    graph = parsed(client.get(document(client, uri)).content, "ttl")
    return any(str(s) == uri and str(p) == ns.DEPRECATED for s, p, _ in graph)


@pytest.mark.parametrize("uri", PIECES)
@pytest.mark.parametrize("way", ["replace", "undo", "restore"])
def test_what_is_dropped_after_its_publication_answers_as_deprecated(client, forms, way, uri):
    first, change = forms.latest_release, load(FORMS + PIECES[uri]).change
    publish(forms, "ana")
    address = document(client, uri)
    {
        "replace": lambda: load(FORMS, replace=True),
        "undo": lambda: undo(change, "ana"),
        "restore": lambda: restore(forms, first, "ana"),
    }[way]()
    publish(forms, "ana")
    assert document(client, uri) == address
    assert is_deprecated(client, uri)
    assert "Private" not in client.get("/scheme/forms.ttl").text


def test_a_label_that_an_editor_removes_answers_without_its_text_and_can_be_put_back(client):
    scheme = published(FORMS + PIECES[f"{OWN}label"])
    before = stored(scheme)
    link = (EX + "song", ns.XL_LINKS[ns.ALT_LABEL], f"{OWN}label")
    change = editing.edit(scheme, edits.removal(before, [link]), "ana", "Edited")
    publish(scheme, "ana")
    assert is_deprecated(client, f"{OWN}label")
    assert "Private" not in client.get("/scheme/forms.ttl").text
    undo(change, "ana")
    assert stored(scheme).statements == before.statements


def test_a_uri_that_an_earlier_draft_had_dropped_is_kept_at_publication(client):
    scheme = published(FORMS + PIECES[f"{EX}lay"])
    working_copy.stored(scheme).filter(subject=EX + "lay").delete()
    apply(scheme, difference(added=':song skos:altLabel "Air"@en .'), "ana", "Edited")
    publish(scheme, "ana")
    assert "Lay" in client.get(document(client, EX + "lay")).text


@pytest.mark.parametrize("publish_between", [False, True])
def test_the_same_file_brings_back_what_an_undo_deprecated(publish_between):
    text = FORMS + "".join(PIECES.values())
    scheme = published(text)
    before = stored(scheme).statements
    undo(scheme.changes.get(), "ana")
    if publish_between:
        publish(scheme, "ana")
    assert not stored(scheme).in_use
    load(text)
    nowhere = {(f"{OWN}nowhere", ns.DEPRECATED, ns.TRUE)}
    assert stored(scheme).statements - nowhere == before


def test_what_an_editor_deprecated_stays_so_through_an_import(forms):
    undo(forms.changes.get(), "ana")
    load(FORMS)
    retiring.deprecate(forms, [Concept.objects.get(label="Song")], "ana")
    assert load(FORMS).change is None


def test_a_file_that_only_adds_to_a_kept_concept_leaves_it_deprecated(forms):
    load(FORMS.rpartition(":sonnet a")[0], replace=True)
    load(':poem a skos:Concept . :sonnet skos:altLabel "Sonet"@en .')
    assert stored(forms).is_deprecated(EX + "sonnet")


def test_replacing_turns_a_collection_into_a_concept_and_back(client):
    scheme = published(FORMS + ":set a skos:Collection ; skos:member :song .")
    for kind in ("Concept", "Collection"):
        load(FORMS + f":set a skos:{kind} .", replace=True)
        (row,) = getattr(scheme, f"{kind.lower()}_set").filter(uri=EX + "set")
        with pytest.raises(PublishedUriError):
            retiring.delete(scheme, [row], "ana")
        publish(scheme, "ana")
        found = client.get("/api/v1/lookup/", {"uri": EX + "set"}).json()
        assert (found["kind"], found["deprecated"]) == (kind.lower(), False)


def test_a_foreign_concept_keeps_its_pages_and_a_local_namesake_its_uri(client, forms):
    load(f"<{OWN}song> a skos:Concept .")
    publish(forms, "ana")
    assert first_subject(client, "/scheme/forms/song.ttl") == EX + "song"
    assert first_subject(client, client.get("/scheme/forms/song")["Location"]) == f"{OWN}song"


def test_names_stay_through_a_move(client):
    Installation.settle_base(BASE)
    scheme = published()
    load(f"<{OWN}song> a skos:Concept .")
    publish(scheme, "ana")
    address = document(client, f"{OWN}song")
    rebase(BASE, "https://vocab.example.org", "ana")
    assert first_subject(client, address) == "https://vocab.example.org/scheme/forms/song"
    assert "deprecated" not in client.get("/scheme/forms.ttl").text


@pytest.mark.parametrize("name", ["a%0Ab", "a%0ab", "a%0D%0A", "é%0A", "a%00b", "a%09b", "%E9"])
def test_a_uri_with_an_escaped_control_character_resolves(client, name):
    published(f"{FORMS} <{OWN}{name}> a skos:Concept .")
    assert first_subject(client, client.get(f"/scheme/forms/{name}")["Location"]) == OWN + name


def scheme_with(slug, uri, concept, more=""):
    return published(f"<{uri}> a skos:ConceptScheme . <{concept}> a skos:Concept {more} .", slug)


def test_a_copy_in_use_goes_before_a_deprecated_one(client):
    scheme_with("old", SCHEME, EX + "ode", "; owl:deprecated true")
    scheme_with("new", "http://example.org/new", EX + "ode")
    assert document(client, EX + "ode") == "/scheme/new/ode.ttl"


@pytest.mark.parametrize("other", ["http://example.org/metre", "http://example.org/"])
def test_a_uri_belongs_to_the_scheme_that_it_is_under(client, other):
    iamb = "http://example.org/metres/iamb"
    scheme_with("other", other, iamb)
    scheme_with("metres", "http://example.org/metres", iamb)
    assert document(client, iamb) == "/scheme/metres/iamb.ttl"


TEXTS = st.sets(st.sampled_from([*PIECES.values(), *NAMESAKES.values(), *RETYPED]), max_size=5)
STEPS = st.one_of(
    st.tuples(st.sampled_from(["merge", "replace"]), TEXTS.map(sorted).map(" ".join)),
    st.tuples(st.sampled_from(["undo", "restore", "delete", "remove"]), st.integers(0, 30)),
)


def take(step, choice):
    scheme = Scheme.objects.get()

    def chosen(things):
        things = list(things)
        return things[choice % len(things)]

    if step in ("merge", "replace"):
        load(FORMS + choice, replace=step == "replace")
    elif step == "undo":
        undo(chosen(scheme.changes.all()), "ana")
    elif step == "restore":
        restore(scheme, chosen(scheme.releases.all()), "ana")
    elif step == "delete":
        rows = [*scheme.concept_set.all(), *scheme.collection_set.all()]
        retiring.delete(scheme, [chosen(rows)], "ana")
    else:
        graph = stored(scheme)
        statement = chosen(each for each in graph if each[1] != ns.TYPE)
        editing.edit(scheme, edits.removal(graph, [statement]), "ana", "Edited")


@settings(suppress_health_check=list(HealthCheck), max_examples=40)
@given(TEXTS, st.lists(st.tuples(STEPS, st.booleans()), min_size=4, max_size=8))
def test_every_uri_and_page_that_ever_answered_still_does(client, first, steps):
    with transaction.atomic():
        published()
        answered = {}
        for step, publishing in [(("merge", " ".join(sorted(first))), True), *steps]:
            with suppress(VocabError):
                take(*step)
            with suppress(VocabError):
                if publishing and publish(Scheme.objects.get(), "ana"):
                    now = {uri: document(client, uri) for uri in (*PIECES, *NAMESAKES)}
                    assert now.items() >= answered.items()
                    answered = {uri: address for uri, address in now.items() if address}
        for uri, address in answered.items():
            assert first_subject(client, address) == uri
            assert client.get(address.replace(".ttl", ".html")).status_code == 200
            if uri.startswith(BASE):
                assert client.get(uri.removeprefix(BASE))["Location"] == address
        transaction.set_rollback(True)
