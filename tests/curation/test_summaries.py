import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import translation

from concepts.curation import editing
from concepts.curation.importing import import_file
from concepts.curation.undoing import undo
from concepts.models import Change
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference

from ..vocabularies import EX, FORMS, turtle

BEFORE_CODES = [("concepts", "0006_coded_findings")]


def in_spanish(change):
    with translation.override("es"):
        return Change.objects.get(pk=change.pk).message


def test_an_entry_is_worded_for_its_reader_whatever_its_authors_language(forms):
    with translation.override("es"):
        editing.translate(forms, EX + "poem", ns.PREF_LABEL, "fr", "", "Poème", "ana")
        undoing = undo(forms.changes.first(), "ana")

    english = 'Undid: Edited the French preferred label of "Poem"'
    assert (Change.objects.get(pk=undoing.pk).message, undoing.summary) == (english, english)
    assert in_spanish(undoing) == "Deshecho: Cambio de etiqueta preferente en francés de «Poem»"


def test_a_summary_that_a_program_gives_is_shown_as_it_is(forms):
    difference = Difference.of(added=[(EX + "ode", ns.TYPE, ns.CONCEPT)])

    assert in_spanish(editing.edit(forms, difference, "ana", "100% by script")) == "100% by script"


@pytest.mark.parametrize(("earlier", "warns"), [("poems.ttl", False), ("old poems.ttl", True)])
def test_a_file_is_known_by_its_name_and_not_by_the_words_of_a_summary(db, earlier, warns):
    with translation.override("es"):
        import_file(turtle(FORMS), earlier, "ana", "forms")

    remarks = import_file(turtle(FORMS), "poems.ttl", "ana").remarks

    assert [each.code for each in remarks] == ["merged_into_other"] * warns


@pytest.mark.django_db(transaction=True)
def test_earlier_history_gets_codes_where_it_can_and_shows_either_way():
    summaries = ["Imported a b.ttl", 'Edited "Say "ode""', 'Merged "A" into "B"']
    executor = MigrationExecutor(connection)
    latest = executor.loader.graph.leaf_nodes()
    old = executor.migrate(BEFORE_CODES).apps.get_model("concepts", "Change")
    for summary in summaries:
        old.objects.create(author="ana", summary=summary, size=0, removed=b"r", added=b"a")

    MigrationExecutor(connection).migrate(latest)

    changes = Change.objects.order_by("pk")
    assert [(x.message, bytes(x.removed), bytes(x.added)) for x in changes] == [
        (x, b"r", b"a") for x in summaries
    ]
    assert list(map(in_spanish, changes)) == [
        "Se ha importado a b.ttl",
        'Edición de «Say "ode"»',
        summaries[2],
    ]
