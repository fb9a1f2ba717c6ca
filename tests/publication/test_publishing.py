import gzip
from hashlib import sha256

import pytest

from concepts.curation.changes import apply
from concepts.curation.comparing import compare
from concepts.models import PublishedResource, Scheme
from concepts.models.scheme import address_of
from concepts.publication import publishing
from concepts.publication.publishing import StaleError, publish
from concepts.skos import namespaces as ns
from concepts.skos.checks import BlockedError
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, SCHEME, imported, published, statements, stored

pytestmark = pytest.mark.django_db


def public(slug="forms"):
    """All that a reader can get of a scheme."""
    release = Scheme.objects.get(slug=slug).latest_release
    rows = PublishedResource.objects.filter(scheme__slug=slug)
    files = {suffix: release.file(suffix) for suffix in release.suffixes}
    return files, {row.uri: row.graph().statements for row in rows}


def names():
    return dict(PublishedResource.objects.values_list("uri", "name"))


def test_a_release_has_a_number_an_author_a_note_and_the_hash_of_its_turtle(forms):
    imported(":ode a skos:Concept .")
    release = publish(forms, "ana", "Odes")
    assert (release.number, release.author, release.note) == (2, "ana", "Odes")
    assert (release.concept_count, release.suffixes) == (
        5,
        ["ttl", "rdf", "jsonld", "nt", "csv", "xlsx"],
    )
    assert release.sha256 == sha256(gzip.decompress(release.file("ttl"))).hexdigest()
    assert forms.releases.get(number=1).working_copy().statements == statements(FORMS)


def test_errors_block_and_the_previous_release_stays(forms):
    before = public()
    imported(FORMS + ':poem skos:broader :song ; skos:altLabel "Poem"@en .')
    with pytest.raises(BlockedError, match=r"it has 2 errors\. Release 1 stays up") as caught:
        publish(forms, "ana")
    assert [finding.rule for finding in caught.value.findings] == ["cycle", "S13"]
    assert public() == before


def test_a_failure_halfway_leaves_the_previous_release(forms, monkeypatch):
    before = public()
    imported(":ode a skos:Concept .")
    monkeypatch.setattr(publishing, "lexicon", lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        publish(forms, "ana")
    assert public() == before


def test_the_same_content_gives_the_same_bytes_whatever_its_history():
    note = ':song skos:note [ rdf:value "n" ] .'
    published(FORMS + note, "one")
    published(FORMS.replace("; skos:broader :song", ""), "two")
    published(note + FORMS.replace("; skos:broader :song", ". :song skos:narrower :lullaby"), "two")
    assert public("one") == public("two")


def test_no_release_is_made_without_a_change_that_readers_would_see(forms):
    assert publish(forms, "ana") is None
    implied = statements(f":poem skos:topConceptOf <{SCHEME}> .")
    apply(forms, Difference(added=implied), "ana", "Edited")
    assert publish(forms, "ana") is None
    assert (forms.releases.count(), forms.has_unpublished_changes) == (1, False)


def test_what_was_changed_after_the_publisher_looked_is_not_published(forms):
    seen = forms.revision
    imported(":ode a skos:Concept .")
    with pytest.raises(StaleError):
        publish(forms, "ana", seen=seen)
    assert publish(forms, "ana", seen=forms.revision).number == 2


def test_the_same_uri_in_two_schemes_keeps_two_descriptions(forms):
    before = public()
    published(':s a skos:ConceptScheme . :song a skos:Concept ; skos:prefLabel "Air"@en .', "other")
    assert (public(), stored(forms).statements) == (before, statements(FORMS))
    assert public("other")[1][EX + "song"] == statements(
        ':song a skos:Concept ; skos:prefLabel "Air"@en ; skos:inScheme :s ; skos:topConceptOf :s .'
    )


def test_a_description_has_its_parts_its_collections_and_its_neighbours_labels():
    more = ':lullaby skos:note [ rdf:value "n" ] . :g skos:member :lullaby ; skos:prefLabel "G" .'
    published(f"{FORMS} {more} :g a skos:Collection .")
    assert public()[1][EX + "lullaby"] == statements(f"""{more}
        :lullaby a skos:Concept ; skos:prefLabel "Lullaby"@en, "Nana"@es ; skos:broader :song ;
            skos:inScheme <{SCHEME}> ; skos:note "n" .
        :song skos:prefLabel "Song"@en, "Canción"@es .
        <{SCHEME}> dct:title "Forms"@en, "Formas"@es .""")


def test_every_uri_gets_a_name_of_its_own_and_keeps_it():
    odd = [EX + "?tema=1", EX + "%C4%8D", EX + "a//b", EX, "urn:x:song", "http://example.com/#song"]
    published(FORMS + " ".join(f"<{uri}> a skos:Concept ." for uri in odd))
    before = names()
    assert [before[uri] for uri in (SCHEME, *odd[:2], EX + "song")] == ["", "?tema=1", "č", "song"]
    assert len(set(before.values())) == 11
    ours = address_of("forms") + "/ode"
    published(f"<{ours}> a skos:Concept .")
    assert names() == before | {ours: "ode"}


def test_a_format_that_cannot_say_everything_is_left_out():
    scheme = published(FORMS + r':song skos:note "\u0001" .')
    assert scheme.latest_release.suffixes == ["ttl", "jsonld", "nt", "csv", "xlsx"]


def test_the_unpublished_difference_is_told_by_resource(forms):
    imported(':ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem .')
    old, new = ([(EX + "song", ns.PREF_LABEL, f'"{text}"@en')] for text in ("Song", "Air"))
    apply(forms, Difference.of(old, new), "ana", "Relabelled")
    passages = compare(forms, forms.latest_release, stored(forms)).passages()
    assert [(x.status, x.label, *map(str, x.lines)) for x in passages] == [
        ("new", "Ode", "+ preferred label: Ode (en)", "+ broader concept: Poem (en)"),
        ("changed", "Air", "- preferred label: Song (en)", "+ preferred label: Air (en)"),
    ]
