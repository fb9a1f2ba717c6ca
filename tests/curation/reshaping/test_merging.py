import pytest

from concepts.curation.reshaping.merging import merge
from concepts.models import Concept
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError

from ...vocabularies import EX, FORMS, published, statements, stored

pytestmark = pytest.mark.django_db


def merged(old, survivor):
    rows = (Concept.objects.get(uri=EX + name) for name in (old, survivor))
    return merge(*rows, "ana").difference()


def test_labels_relations_mappings_and_memberships_move_to_the_survivor():
    published(
        FORMS
        + """:air a skos:Concept ; skos:prefLabel "Air"@en, "Canción"@es, "Chant"@fr ;
            skos:hiddenLabel "Ayre"@en ; skosxl:altLabel :l ; skos:note "Stays" ;
            skos:broader :verse ; skos:related :sonnet, :song ; skos:closeMatch wd:Q7 .
        :l skosxl:literalForm "Tune"@en . :aria a skos:Concept ; skos:broader :air .
        :verse a skos:Concept . :set a skos:Collection ; skos:member :air ."""
    )
    assert merged("air", "song") == Difference.of(
        statements(""":air skos:hiddenLabel "Ayre"@en ; skosxl:altLabel :l ; skos:broader :verse ;
            skos:related :sonnet, :song ; skos:closeMatch wd:Q7 .
            :aria skos:broader :air . :set skos:member :air ."""),
        statements(""":song skos:altLabel "Air"@en ; skos:prefLabel "Chant"@fr ;
            skos:hiddenLabel "Ayre"@en ; skosxl:altLabel :l ; skos:broader :verse ;
            skos:related :sonnet ; skos:closeMatch wd:Q7 .
            :aria skos:broader :song . :set skos:member :song .
            :air owl:deprecated true ; dct:isReplacedBy :song ."""),
    )


def test_merged_concept_still_resolves_and_names_its_successor(client, forms):
    merged("lullaby", "song")
    publish(forms, "ana")
    answer = client.get("/resolve", {"uri": EX + "lullaby"}, follow=True).content.decode()
    assert "owl:deprecated true ;\n    dct:isReplacedBy :song" in answer


@pytest.mark.parametrize(
    ("old", "survivor", "hierarchy"),
    [
        ("poem", "lullaby", ":lullaby skos:broader :song . :sonnet skos:broader :lullaby ."),
        ("lullaby", "poem", ":song skos:broader :poem . :sonnet skos:broader :poem ."),
        ("song", "lullaby", ":lullaby skos:broader :poem . :sonnet skos:broader :poem ."),
    ],
)
def test_merging_along_a_branch_makes_no_cycle(forms, old, survivor, hierarchy):
    merged(old, survivor)
    assert set(stored(forms).having(ns.BROADER)) == statements(hierarchy)


def test_what_would_be_an_error_is_left_out_and_a_clashing_mapping_stays():
    more = ":lullaby skos:related :sonnet ; skos:broadMatch wd:Q7 . :poem skos:exactMatch wd:Q7 ."
    scheme = published(FORMS + more)
    merged("lullaby", "poem")
    assert stored(scheme).having(ns.RELATED, ns.BROAD_MATCH) == [
        *statements(":lullaby skos:broadMatch wd:Q7 .")
    ]


def test_survivor_must_be_another_concept_in_use(forms):
    merged("lullaby", "song")
    for survivor in ("song", "lullaby"):
        with pytest.raises(VocabError, match="Choose a"):
            merged("song", survivor)
