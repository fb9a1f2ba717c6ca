from contextlib import suppress

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from concepts.curation.changes import apply
from concepts.models import PublishedResource
from concepts.publication import second_core
from concepts.publication.publishing import publish
from concepts.publication.read_rows import rewrite_all_rows
from concepts.skos.derive import complete
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError

from ..vocabularies import FORMS, SCHEME, published, statements, stored
from .derived_rows import DETAILS, read_rows

EXTRAS = [
    ':song skos:prefLabel "Chant du soir"@fr .',
    ':poem skos:prefLabel "Poème"@fr .',
    f'<{SCHEME}> dct:title "Formes"@fr .',
    ":song owl:deprecated true .",
    ":poem owl:deprecated true .",
    ":lullaby skos:related :sonnet .",
    ":lullaby skos:broader :poem .",
    ":ode a skos:Concept ; skos:broader :sonnet .",
    ":song.ttl a skos:Concept .",
    ":sonnet skosxl:prefLabel :label .",
    ':label skosxl:literalForm "Sonett"@de .',
    ":label dct:creator :guild .",
    ':guild rdfs:label "The guild" .',
    ':set skos:prefLabel "Set"@en .',
    ":set skos:member :lullaby .",
    ":set skos:memberList (:sonnet :song) .",
    ':song skos:note [ rdf:value "A note" ; dct:creator :guild ] .',
    ":sonnet skos:exactMatch wd:Q7 .",
]


def rows_from_emptied_tables(scheme):
    with transaction.atomic():
        for model in (*DETAILS, PublishedResource):
            model.objects.all().delete()
        rewrite_all_rows(scheme, complete(stored(scheme), SCHEME), scheme.languages)
        rows = read_rows()
        transaction.set_rollback(True)
    return rows


@pytest.mark.django_db
@settings(suppress_health_check=list(HealthCheck), max_examples=25)
@given(
    st.sets(st.sampled_from(EXTRAS), min_size=6),
    st.lists(st.sampled_from(EXTRAS), min_size=5, max_size=8),
)
def test_rows_that_follow_each_change_are_those_that_a_fresh_start_gives(first, switched):
    with transaction.atomic():
        scheme = published(f"{FORMS} :set a skos:Collection . {' '.join(sorted(first))}")
        for text in switched:
            wanted = statements(text)
            is_there = wanted <= stored(scheme).statements
            with suppress(VocabError):
                apply(
                    scheme,
                    Difference(wanted) if is_there else Difference(added=wanted),
                    "ana",
                    "Edited",
                )
            publish(scheme, "ana")
            assert read_rows() == rows_from_emptied_tables(scheme)
        transaction.set_rollback(True)


def test_what_a_fork_that_died_had_taken_is_done_by_its_parent():
    parent = second_core.os.getpid()

    def fatal_to_a_fork():
        return "done" if second_core.os.getpid() == parent else second_core.os._exit(1)

    with second_core.shared([fatal_to_a_fork, lambda: "too"], is_worth_it=True) as results:
        for fork in second_core.multiprocessing.active_children():
            fork.join()
        assert results() == ["done", "too"]
