import gzip
import json
from io import BytesIO

import pytest

from concepts.catalogue import changelog, lookup
from concepts.curation.comparing import compare
from concepts.curation.importing import import_file
from concepts.curation.schemes import delete_scheme
from concepts.curation.undoing import restore, undo
from concepts.curation.uris.minting import mint
from concepts.models import Candidate, Concept, Installation, Move, Token
from concepts.publication import rebasing
from concepts.publication.publishing import publish
from concepts.publication.rebasing import rebase
from concepts.skos import namespaces as ns
from concepts.skos.blank_nodes import with_stable_blank_nodes
from concepts.skos.errors import VocabError
from concepts.validation.checking import validate

from ..installations import OLD, edit, everything, imported_verse, in_use, verse
from ..vocabularies import published, stored, turtle

pytestmark = pytest.mark.django_db
NEW = "https://vocab.example.org/terms"


@pytest.fixture
def moved():
    scheme = in_use()
    rebase(OLD, NEW, "carl")
    scheme.refresh_from_db()
    return scheme


def old_uris(statements):
    return [term for each in statements for term in each if term.startswith(f"{OLD}/")]


def test_a_moved_scheme_is_what_it_would_have_been_under_the_new_base():
    scheme, twin = imported_verse(), imported_verse(NEW, "twin")
    expected, release = stored(twin).statements, publish(scheme, "bea")
    delete_scheme(twin, "ana")
    rebase(OLD, NEW, "carl")
    assert with_stable_blank_nodes(stored(scheme).statements) == with_stable_blank_nodes(expected)
    scheme.refresh_from_db()
    assert not scheme.has_unpublished_changes
    assert not Concept.objects.unpublished().exists()
    assert not compare(scheme, release, scheme.latest_release).difference


def test_settings_and_matches_move_and_the_move_is_recorded(moved):
    ode = f"{NEW}/scheme/verse/ode"
    assert (Installation.base(), moved.uri) == (NEW, f"{NEW}/scheme/verse")
    assert mint(moved, "Hymn").lower() == f"{NEW}/scheme/verse/hymn"
    assert moved.bindings == [[f"{NEW}/onto#form", ""]]
    assert (Candidate.objects.get().concept, moved.queues.get().last_uri) == (ode, ode)
    assert moved.rejections.values_list("concept", "target").get() == (ode, f"{NEW}/scheme/other/b")
    record = moved.changes.first()
    assert (record.author, record.summary) == ("carl", f"Moved the URIs from {OLD} to {NEW}")
    with pytest.raises(VocabError, match="`rebase`"):
        undo(record, "ana")


def test_old_releases_keep_their_bytes_and_unconcerned_schemes_get_none(client):
    scheme, forms = in_use(), published()
    paths = [f"/release/verse/{n}.{x}" for n in (1, 2) for x in scheme.latest_release.suffixes]
    before = [client.get(path).content for path in paths]
    assert [(x.slug, release.number) for x, release in rebase(OLD, NEW, "carl")] == [("verse", 3)]
    assert [client.get(path).content for path in paths] == before
    assert forms.releases.count() == forms.changes.count() == 1
    assert b"/scheme/verse/ode.html" in client.get("/release/verse/2.html").content


def test_drafts_stay_drafts(moved, client):
    release, secret = moved.latest_release, f"{NEW}/scheme/verse/secret"
    public = gzip.decompress(release.file("nt")).decode()
    assert f"<{NEW}/scheme/verse/ode>" in public
    assert "secret" not in public.lower()
    assert (release.news, changelog.passages(release)) == ({}, [])
    assert client.get("/scheme/verse/secret").status_code == 404
    assert [x.author for x in moved.unpublished_changes()] == ["carl", "ana"]
    assert [x.uri for x in Concept.objects.unpublished()] == [secret]
    assert [x.uri for x in Concept.objects.filter(published=False)] == [secret]
    assert moved.reviews.open().get().revision == moved.revision
    assert (moved.concept_count, Concept.objects.filter(is_root=True).count()) == (4, 2)
    told = changelog.passages(publish(moved, "bea"))
    assert [each.uri for each in told if each.status == "new"] == [secret]


def test_a_scheme_whose_draft_alone_moves_gets_no_release():
    forms = published()
    edit(forms, ":song skos:closeMatch v:ode .")
    assert rebase(OLD, NEW, "carl") == [(forms, None)]
    forms.refresh_from_db()
    assert forms.unpublished_difference().added == verse(":song skos:closeMatch v:ode .", NEW)


def test_history_is_found_and_undone_under_the_new_base(moved):
    ode = f"{NEW}/scheme/verse/ode"
    labelling, importing = moved.changes.filter(touches__uri=ode)
    assert importing.author == "importer"
    undo(labelling, "ana")
    assert not stored(moved).objects(ode, ns.ALT_LABEL)
    undo(moved.changes.get(summary="Bound"), "ana")
    assert (moved.changes.first().settings["bindings"][1], old_uris(stored(moved))) == ([], [])


def test_an_old_release_is_restored_under_the_new_base(moved):
    change = restore(moved, moved.releases.get(number=2), "ana")
    assert {subject for subject, _, _ in change.difference().statements} == {
        f"{NEW}/scheme/verse/secret"
    }
    assert not moved.has_unpublished_changes


def test_the_file_under_the_new_base_adds_nothing(moved):
    before = stored(moved).statements
    imported_verse(NEW)
    assert stored(moved).statements == before


def test_a_deleted_scheme_comes_back_under_the_new_base():
    deletion = delete_scheme(imported_verse(), "ana")
    rebase(OLD, NEW, "carl")
    deletion.refresh_from_db()
    scheme = undo(deletion, "ana").scheme
    assert (scheme.uri, old_uris(stored(scheme))) == (f"{NEW}/scheme/verse", [])


def test_uris_of_every_earlier_base_resolve(moved, client):
    bases = [OLD, NEW]
    for base in (f"{NEW}/inner", "https://vocab.example.org", OLD, "http://last.example"):
        rebase(bases[-1], base, "carl")
        bases.append(base)
        for earlier in bases:
            uri = f"{earlier}/scheme/verse/ode"
            assert lookup.find(uri)[1].uri == f"{base}/scheme/verse/ode"
            assert client.get("/resolve", {"uri": uri})["Location"] == "/scheme/verse/ode.ttl"


@pytest.mark.parametrize("new", ["https://vocab.example.org", "https://other.example"])
def test_an_old_uri_resolves_where_its_host_still_points_here(moved, client, new):
    rebase(NEW, new, "carl")
    response = client.get("/terms/scheme/verse/ode", headers={"Host": "vocab.example.org"})
    assert (response.status_code, response["Location"]) == (303, "/scheme/verse/ode.ttl")


def test_data_with_an_old_uri_is_told_the_new_one(moved):
    data = turtle(f":a <{NEW}/onto#form> <{OLD}/scheme/verse/ode> .")
    (fault,) = validate(BytesIO(data), "data.ttl").faults
    assert fault.replacement == f"{NEW}/scheme/verse/ode"


@pytest.mark.parametrize("setting", [OLD, NEW])
def test_the_setting_can_be_changed_before_or_after(command, client, settings, setting):
    in_use()
    settings.BASE_URI = setting
    told = command(f"rebase {OLD}/ {NEW}/").out
    assert "verse: moved, and published as release 3. Its drafts are still drafts." in told
    assert (f"Now set VOCABSERVER_BASE_URI to {NEW}" in told) == (setting == OLD)
    assert f"{NEW}/scheme/verse/".encode() in client.get("/scheme/verse/ode.nt").content


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"http://example.org {NEW}", f"not a base of this installation. Its base is {OLD}"),
        (f"http://127.0.0.1:800 {NEW}", "not a base of this installation"),
        (f"{OLD} vocab.example.org", "not an address"),
        (f"{OLD} {NEW}#a", "not an address"),
        (f"{OLD} {OLD}/", "the same"),
        (f"{OLD} http://taken.example", "<http://taken.example/scheme/verse/ode>, but that URI is"),
    ],
)
def test_a_move_that_cannot_be_right_is_refused(command, line, cause):
    edit(in_use(), "v:ode a skos:Concept .", base="http://taken.example")
    before = everything()
    assert cause in command(f"rebase {line}", 1).err
    assert everything() == before


def test_a_move_that_fails_at_its_end_leaves_nothing(monkeypatch):
    def fail(*arguments):
        assert Move.objects.exists()
        raise VocabError("Stopped")

    in_use()
    before = everything()
    monkeypatch.setattr(rebasing, "record", fail)
    with pytest.raises(VocabError, match="Stopped"):
        rebase(OLD, NEW, "carl")
    assert everything() == before


@pytest.mark.parametrize("suffix", ["ttl", "csv"])
def test_an_export_from_before_the_move_comes_back_to_its_scheme(suffix):
    scheme = published(
        '<a> a skos:Concept ; skos:altLabel "Air"@en ; skos:prefLabel "A"@en .', "own"
    )
    export = gzip.decompress(scheme.latest_release.file(suffix))
    rebase(OLD, NEW, "carl")
    same = import_file(export, f"old.{suffix}", "ana")
    assert [(x.scheme, x.change) for x in same.schemes] == [(scheme, None)]
    assert any("former base" in remark for remark in same.remarks)
    edited = import_file(export.replace(b"Air", b"Lay"), f"old.{suffix}", "ana").schemes[0]
    assert edited.difference().added == {(f"{NEW}/scheme/own/a", ns.ALT_LABEL, '"Lay"@en')}
    assert len(edited.difference().removed) == (suffix == "csv")


def test_the_apis_take_an_old_uri_for_the_new_one(client, admin_user):
    text = '<a> a skos:Concept ; skos:prefLabel "A"@en . <b> a skos:Concept ; skos:broader <a> .'
    scheme, old = published(text + '<b> skos:prefLabel "B"@en .', "own"), f"{OLD}/scheme/own"
    rebase(OLD, NEW, "carl")
    found = client.get("/rest/v1/own/search", {"query": "b*", "parent": f"{old}/a", "scheme": old})
    assert [each["uri"] for each in found.json()["results"]] == [f"{NEW}/scheme/own/b"]
    assert len(client.get("/rest/v1/own/topConcepts", {"scheme": old}).json()["topconcepts"]) == 1
    query = {"query": "B", "properties": [{"pid": "skos:broader", "v": {"id": f"{old}/a"}}]}
    answer = client.post("/reconcile/own", {"queries": json.dumps({"q": query})}).json()
    assert answer["q"]["result"][0]["match"]
    client.patch(
        f"/api/v1/schemes/own/working-copy/concept/?uri={old}/a",
        {"closeMatch": [f"{old}/b"]},
        "application/json",
        headers={
            "Authorization": f"Bearer {Token.objects.issue(admin_user, 'a')}",
            "If-Match": "*",
        },
    )
    assert stored(scheme).objects(f"{NEW}/scheme/own/a", ns.CLOSE_MATCH) == [f"{NEW}/scheme/own/b"]
