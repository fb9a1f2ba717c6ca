import gettext

import pytest
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils import translation

from concepts.curation.comparing import settings_in_words
from concepts.curation.stored_findings import count_findings
from concepts.models import Change, Scheme, StoredFinding
from concepts.skos import messages

from ..pages import visit
from ..vocabularies import FORMS, imported

ENGLISH = (
    'The alternative label in English "Air" of "Song" has a space at its end. Remove what is extra.'
)
SPANISH = "etiqueta en inglés: Air, «Canción», espacio al final"


class Catalogue(gettext.NullTranslations):
    """The test's own Spanish, so that the real catalogue may be reworded."""

    def gettext(self, template):
        if template.endswith("Remove what is extra."):
            return "%(kind)s: %(label)s, %(resource)s, %(space)s"
        return {
            "%(property)s in %(language)s": "%(property)s en %(language)s",
            "alternative label": "etiqueta",
            '"%(text)s"': "«%(text)s»",
            "a space at its end": "espacio al final",
        }.get(template, template)


@pytest.fixture
def checked(db, monkeypatch):
    """A scheme with a stray space, which a reader of Spanish has checked."""
    catalogues = {"es": Catalogue(), "en": gettext.NullTranslations()}
    monkeypatch.setattr(messages, "_catalogue", lambda language: catalogues[language[:2]])
    scheme = imported(FORMS + ':song skos:altLabel "Air "@en .')
    with translation.override("es"):
        count_findings([scheme])
    return scheme


def shown(client, scheme, language):
    client.cookies["django_language"] = language
    page = visit(client, f"/admin/concepts/scheme/{scheme.pk}/quality/")
    return page.texts("#stray-spaces li a")


def test_the_quality_page_shows_a_stored_finding_in_each_readers_language(admin_client, checked):
    stored = [*StoredFinding.objects.values_list("pk")]
    assert shown(admin_client, checked, "en") == [ENGLISH]
    assert shown(admin_client, checked, "es") == [SPANISH]
    assert [*StoredFinding.objects.values_list("pk")] == stored


def test_programs_get_a_string_with_its_code_and_can_query_the_english(checked):
    finding = StoredFinding.objects.get(message=ENGLISH)
    assert (finding.message, finding.message.code) == (ENGLISH, "stray_space")


@pytest.mark.django_db(transaction=True)
def test_a_finding_that_the_released_version_stored_still_shows(admin_client, checked):
    leaves = MigrationExecutor(connection).loader.graph.leaf_nodes()
    try:
        MigrationExecutor(connection).migrate([("concepts", "0004_withdrawals")])
    finally:
        MigrationExecutor(connection).migrate(leaves)
    assert shown(admin_client, checked, "es") == [ENGLISH]


def test_a_finding_about_a_null_character_can_be_stored(db):
    count_findings([imported(FORMS + r':song skos:prefLabel "A\u0000b"@de, "C"@de .')])
    assert '"A\ufffdb" and "C"' in StoredFinding.objects.get(rule="S14").message


def test_every_setting_has_a_name_that_is_translated():
    change = Change(settings=dict.fromkeys(Scheme.SETTINGS, (None, ["a"])))
    names = [line.name for line in settings_in_words(change).lines]
    with translation.override("es"):
        untranslated = [name for name in names if translation.gettext(name) == name]
    assert (len(names), untranslated) == (len(Scheme.SETTINGS), [])
