"""A neighbourhood is judged against the check of the whole scheme."""

import pytest

from concepts.catalogue.namesakes import namesakes
from concepts.curation import working_copy
from concepts.curation.changes import apply
from concepts.curation.importing import import_file
from concepts.curation.nearby_findings import concerned, findings_in, nearby_rules, neighbourhood
from concepts.curation.new_warnings import in_the_whole, near_changes
from concepts.skos.checks import check
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, imported, published, statements

UNTIDY = (
    FORMS
    + """
:song skos:altLabel "Air "@en, "Sonnet"@en ; skos:notation "1" ; skos:related :sonnet .
:hymn a skos:Concept ; skos:prefLabel "Hymn"@en, "NANA"@es ; skos:notation "1" ;
    skos:broader :song, :poem, :gone ; skos:closeMatch :sonnet ; dct:created "2020-1-2" .
:lay a skos:Concept ; skos:prefLabel "Lay"@en ; owl:deprecated true .
:rondel a skos:Concept ; skos:prefLabel "Rondel"@en ; skos:broader :poem ; skos:related :lay .
:loose a skos:Concept ; skos:prefLabel "Loose"@en, "Suelto"@es, "Lose"@de ; skos:altLabel "x" .
:lullaby skos:related :poem .
"""
)


def nearby(scheme, uri):
    graph = neighbourhood(scheme, [uri], namesakes(scheme, [uri]))
    return findings_in(scheme, graph, nearby_rules(scheme))


def faults(findings):
    return {(each.rule, each.statements) for each in findings}


def whole_by_concept(scheme):
    found = {}
    for finding in check(working_copy.whole(scheme), nearby_rules(scheme)):
        for uri in concerned(finding):
            found.setdefault(uri, []).append(finding)
    return found


def test_neighbourhood_finds_what_the_whole_check_does(db):
    scheme = imported(UNTIDY)
    whole = whole_by_concept(scheme)
    assert {each.rule for own in whole.values() for each in own} == {
        *("S27", "stray-spaces", "no-language", "duplicate-label", "duplicate-notation"),
        *("deprecated-target", "undefined-target", "inner-mapping", "redundant-broader"),
        *("bad-date", "orphan", "missing-translation", "shared-label", "related-siblings"),
        "no-definition",
    }
    for concept in scheme.concept_set.all():
        assert faults(nearby(scheme, concept.uri)) == faults(whole.get(concept.uri, [])), concept


@pytest.mark.parametrize(
    "name",
    [
        *("coar-1.1-vocbench-xl.rdf", "tadirah-2.0.3.ttl", "homosaurus-v2.jsonld"),
        *("iiep-themes.rdf", "termit-glossary-cs.ttl", "tematres-educacion-superior.rdf"),
    ],
)
def test_neighbourhood_finds_nothing_false_in_a_real_vocabulary(db, corpus, name):
    data = (corpus / "rdf" / name).read_bytes()
    scheme = import_file(data, name, "importer", "real").schemes[0].scheme
    whole = whole_by_concept(scheme)
    of_all = {each.rule for each in whole.get(scheme.uri, [])}
    uris = list(scheme.concept_set.values_list("uri", flat=True))
    for uri in uris[:: 1 + len(uris) // 80]:
        found = [each for each in nearby(scheme, uri) if each.rule not in of_all]
        assert faults(found) <= faults(whole.get(uri, [])), uri


def test_a_flat_list_has_no_orphans(db):
    scheme = imported(
        "".join(f':c{n} a skos:Concept ; skos:prefLabel "{n}"@en .' for n in range(3))
    )
    assert [each.rule for each in nearby(scheme, EX + "c1")] == ["no-definition"]


def test_each_of_two_namesakes_is_told_of_the_other(forms):
    change(forms, added=':air a skos:Concept ; skos:prefLabel "Air"@en, "nana"@es .')
    for one, other in (("air", "lullaby"), ("lullaby", "air")):
        (found,) = (x for x in nearby(forms, EX + one) if x.rule == "duplicate-label")
        assert f"this one and {EX}{other}." in found.message


def change(scheme, removed="", added=""):
    apply(scheme, Difference.of(statements(removed), statements(added)), "ana", "Edited")


OLD_FAULTS = (
    FORMS
    + """
:song skos:altLabel "Air "@en ; skos:prefLabel "Lied"@de, "Chant"@fr .
:poem skos:prefLabel "Gedicht"@de, "Poème"@fr ; skos:definition "Verse."@en .
:lullaby skos:prefLabel "Berceuse"@fr .
"""
)
CHANGES = {
    "a new label only rewords old warnings": (
        *(':song skos:prefLabel "Song"@en .', ':song skos:prefLabel "Tune"@en .'),
        [],
    ),
    "one of two missing translations is made": ("", ':sonnet skos:prefLabel "Sonett"@de .', []),
    "one more translation is missing": (
        *(':lullaby skos:prefLabel "Nana"@es .', ""),
        [("missing-translation", "lullaby")],
    ),
    "a second stray space": ("", ':song skos:altLabel " Lay"@en .', [("stray-spaces", "song")]),
    "a definition is removed": (
        *(':poem skos:definition "Verse."@en .', ""),
        [("no-definition", "poem")],
    ),
    "a parent is deprecated": (
        *("", ":song owl:deprecated true ."),
        [("deprecated-target", "lullaby")],
    ),
    "another concept's label": (
        *("", ':poem skos:altLabel "Soneto"@es .'),
        [("shared-label", "poem")],
    ),
}


@pytest.mark.parametrize(("removed", "added", "expected"), CHANGES.values(), ids=CHANGES)
def test_new_warnings_are_those_that_the_release_had_not(db, removed, added, expected):
    scheme = published(OLD_FAULTS)
    scheme.warnings_off = ["rare-language"]
    scheme.save()
    change(scheme, removed, added)
    whole = in_the_whole(scheme, working_copy.whole(scheme))
    near = near_changes(scheme, scheme.unpublished_difference(), namesakes)
    for groups in (whole, near):
        assert [(x.name, uri.removeprefix(EX)) for x in groups for uri, _ in x.first] == expected


def test_the_first_definition_does_not_make_the_lack_of_the_others_new(db):
    concepts = (f':c{n} a skos:Concept ; skos:prefLabel "C{n}"@en .' for n in range(30))
    scheme = published("".join(concepts))
    change(scheme, added=':c1 skos:definition "One."@en .')
    assert in_the_whole(scheme, working_copy.whole(scheme)) == []
