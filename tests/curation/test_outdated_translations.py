import pytest
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.curation import editing
from concepts.curation.actions import NotAllowedError, StaleError
from concepts.curation.importing import ImportOptions, import_file
from concepts.curation.outdated_translations import (
    confirm_translations,
    has_outdated_translation,
    outdated_translations,
)
from concepts.curation.reshaping import retiring
from concepts.curation.stored_findings import count_findings
from concepts.curation.undoing import undo
from concepts.models import Installation, Scheme
from concepts.publication.publishing import publish
from concepts.publication.rebasing import rebase
from concepts.publication.reindexing import rebuild_outdated, reindex
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError
from concepts.skos.labels import text_in

from ..vocabularies import EX, FORMS, imported, published, statements, stored, turtle

SONG = EX + "song"
DEFINED = FORMS + ':song skos:definition "Is sung."@en, "Se canta."@es, "Se chante."@fr .'


def write(scheme, language, text, predicate=ns.PREF_LABEL, uri=SONG, author="ana"):
    original = text_in(stored(scheme), uri, predicate, language)
    editing.translate(scheme, uri, predicate, language, original, text, author, follow_label=True)
    return scheme.changes.first()


def outdated(scheme, uri=SONG):
    return [(x.language, x.source_then, x.source_now) for x in outdated_translations(scheme, [uri])]


def confirm(scheme, uri=SONG):
    return confirm_translations(scheme, [x.pk for x in outdated_translations(scheme, [uri])], "eva")


def change(scheme, removed="", added=""):
    return editing.edit(scheme, Difference.of(statements(removed), statements(added)), "ana", "x")


def add(scheme, uri):
    said = f'<{uri}> a skos:Concept ; skos:prefLabel "Ode"@en, "Oda"@es .'
    editing.save_resource(scheme, uri, Difference.of(added=statements(said)), "ana")


def test_a_translation_is_outdated_from_a_change_of_its_source_until_it_is_edited(forms):
    write(forms, "en", "Chant")
    write(forms, "en", "Plainchant")
    assert outdated(forms) == [("es", "Song", "Plainchant")]
    assert [x.uri for x in forms.concept_set.filter(has_outdated_translation(forms))] == [SONG]

    write(forms, "es", "Canto llano")

    assert outdated(forms) == []
    assert not forms.concept_set.filter(has_outdated_translation(forms))


def test_a_confirmation_is_in_the_history_and_is_nothing_to_publish(forms):
    edit = write(forms, "en", "Chant")
    count_findings([forms])

    confirmation = confirm(forms)

    assert outdated(forms) == []
    assert confirmation.message == 'Confirmed the Spanish preferred label of "Chant" as still right'
    assert (confirmation.author, forms.changes.filter(touches__uri=SONG)[0]) == (
        "eva",
        confirmation,
    )
    assert list(forms.unpublished_changes()) == list(forms.changes.unpublished()) == [edit]
    assert forms.finding_counts is not None


def test_a_confirmation_and_its_undoing_can_be_undone_and_leave_a_published_scheme_so(forms):
    write(forms, "en", "Chant")
    publish(forms, "ana")
    confirmation = confirm(forms)

    undoing = undo(confirmation, "ana")
    assert outdated(forms) == [("es", "Song", "Chant")]
    with pytest.raises(VocabError, match="undone already"):
        undo(confirmation, "ana")
    undo(undoing, "ana")

    assert outdated(forms) == []
    assert not Scheme.objects.get().has_unpublished_changes


def test_a_confirmation_is_refused_if_a_source_has_changed_again_since_it_was_shown(forms):
    write(forms, "en", "Verse", uri=EX + "poem")
    write(forms, "en", "Chant")
    shown = [x.pk for x in outdated_translations(forms, [EX + "poem", SONG])]
    write(forms, "en", "Hymn", author="luis")

    with pytest.raises(StaleError, match=r'luis has changed .* In English it is now "Hymn"'):
        confirm_translations(forms, shown, "eva")

    assert outdated(forms, EX + "poem") == [("es", "Poem", "Verse")]


def test_what_somebody_has_settled_meanwhile_is_passed_over(forms):
    write(forms, "en", "Chant")
    shown = [x.pk for x in outdated_translations(forms, [SONG])]
    edit = write(forms, "es", "Canto")

    assert confirm_translations(forms, shown, "eva") is None
    assert forms.changes.first() == edit


def test_only_the_schemes_editors_confirm_and_only_its_own_translations(forms):
    write(forms, "en", "Chant")
    shown = [x.pk for x in outdated_translations(forms, [SONG])]

    with pytest.raises(NotAllowedError):
        confirm_translations(forms, shown, User.objects.create_user("stranger"))
    other = imported('<http://example.org/o> a skos:ConceptScheme ; dct:title "O"@en .', "other")
    assert confirm_translations(other, shown, "eva") is None
    assert outdated(forms)


def test_after_a_confirmation_the_next_change_counts_from_the_confirmed_text(forms):
    write(forms, "en", "Chant")
    confirm(forms)
    write(forms, "en", "Hymn")

    assert outdated(forms) == [("es", "Chant", "Hymn")]


def test_undoing_a_confirmation_leaves_a_later_one_standing(forms):
    write(forms, "en", "Chant")
    earlier = confirm(forms)
    write(forms, "en", "Hymn")
    later = confirm(forms)

    assert undo(earlier, "ana") is None
    assert (outdated(forms), forms.changes.first()) == ([], later)


@pytest.mark.parametrize("is_confirmed", [False, True])
def test_undoing_the_sources_edit_leaves_nothing_outdated(forms, is_confirmed):
    edit = write(forms, "en", "Chant")
    if is_confirmed:
        confirm(forms)

    undo(edit, "ana")

    assert outdated(forms) == []


def test_undoing_the_translations_edit_makes_it_outdated_again(forms):
    write(forms, "en", "Chant")
    undoing = undo(write(forms, "es", "Canto"), "ana")
    assert outdated(forms) == [("es", "Song", "Chant")]

    undo(undoing, "ana")

    assert outdated(forms) == []


def test_a_still_older_translation_that_an_undo_brings_back_is_outdated_too(forms):
    edit = write(forms, "es", "Canto")
    write(forms, "en", "Chant")

    undo(edit, "ana")

    assert outdated(forms) == [("es", "Song", "Chant")]


def test_a_deleted_concept_comes_back_with_its_outdated_translations(db):
    scheme = imported()
    write(scheme, "en", "Chant")
    deletion = retiring.delete(scheme, [scheme.concept_set.get(uri=SONG)], "ana")
    assert not scheme.outdated_translations.standing()

    undo(deletion, "ana")

    assert outdated(scheme) == [("es", "Song", "Chant")]


def test_a_translation_that_changes_with_its_source_is_not_outdated(db):
    scheme = imported(DEFINED)

    change(
        scheme,
        ':song skos:definition "Is sung."@en, "Se canta."@es .',
        ':song skos:definition "Is hummed."@en, "Se tararea."@es .',
    )

    assert outdated(scheme) == [("fr", "Is sung.", "Is hummed.")]
    concepts = scheme.concept_set
    assert concepts.filter(has_outdated_translation(scheme, ["fr"], [ns.DEFINITION]))
    assert not concepts.filter(has_outdated_translation(scheme, ["es"]))
    assert not concepts.filter(has_outdated_translation(scheme, predicates=[ns.PREF_LABEL]))


def test_a_change_of_a_translation_or_of_an_alternative_label_outdates_nothing(db):
    scheme = imported(DEFINED + ':song skos:altLabel "Air"@en, "Aire"@es .')

    write(scheme, "es", "Se entona.", ns.DEFINITION)
    change(scheme, ':song skos:altLabel "Air"@en .', ':song skos:altLabel "Tune"@en .')

    assert outdated(scheme) == []


def test_without_a_text_in_the_first_language_the_next_is_the_source(db):
    scheme = imported(FORMS + ':song skos:scopeNote "Breve."@es, "Bref."@fr .')

    write(scheme, "es", "Larga.", ns.SCOPE_NOTE)

    assert outdated(scheme) == [("fr", "Breve.", "Larga.")]


def test_a_first_text_in_the_source_language_outdates_nothing(db):
    scheme = imported(FORMS + ':song skos:scopeNote "Breve."@es .')

    write(scheme, "en", "Short.", ns.SCOPE_NOTE)

    assert outdated(scheme) == []


@pytest.mark.parametrize(("typed", "languages"), [("Is hummed.", ["es", "fr"]), ("Is sung.", [])])
def test_a_source_that_is_cleared_and_then_typed_counts_as_edited(db, typed, languages):
    scheme = imported(DEFINED)
    write(scheme, "en", "", ns.DEFINITION)
    assert outdated(scheme) == []

    write(scheme, "en", typed, ns.DEFINITION)

    assert outdated(scheme) == [(language, "Is sung.", typed) for language in languages]


def test_undoing_the_removal_of_a_source_brings_back_what_was_outdated(forms):
    write(forms, "en", "Chant")

    undo(write(forms, "en", ""), "ana")

    assert outdated(forms) == [("es", "Song", "Chant")]


def test_a_language_that_is_put_first_is_no_translation_until_that_is_undone(forms):
    write(forms, "en", "Chant")

    reordering = editing.edit(forms, Difference(), "ana", "x", {"languages": ["es", "en"]})
    assert outdated(forms) == []

    undo(reordering, "ana")
    assert outdated(forms) == [("es", "Song", "Chant")]


def test_a_text_in_an_xl_label_or_a_note_resource_counts(db):
    scheme = imported(
        FORMS
        + """:ode a skos:Concept ; skosxl:prefLabel :ode_en, :ode_es ;
               skos:definition [ rdf:value "Praises."@en ], "Alaba."@es .
             :ode_en a skosxl:Label ; skosxl:literalForm "Ode"@en .
             :ode_es a skosxl:Label ; skosxl:literalForm "Oda"@es ."""
    )

    write(scheme, "en", "Paean", uri=EX + "ode")
    write(scheme, "en", "Exalts.", ns.DEFINITION, EX + "ode")

    assert outdated(scheme, EX + "ode") == [("es", "Ode", "Paean"), ("es", "Praises.", "Exalts.")]


def test_a_file_that_replaces_a_source_text_outdates_its_translations(forms):
    newer = turtle(FORMS.replace('"Song"', '"Chant"'))

    import_file(newer, "forms.ttl", "ana", "forms", ImportOptions(replace=True))

    assert outdated(forms) == [("es", "Song", "Chant")]


def test_a_first_import_does_not_look_at_translations(db):
    with CaptureQueriesContext(connection) as queries:
        imported()

    assert not [each for each in queries if "outdatedtranslation" in each["sql"]]


def test_it_follows_a_uri_that_follows_its_label_there_and_back(forms):
    base = forms.minting_namespace()
    add(forms, base + "ode")

    write(forms, "en", "Paean", uri=base + "ode")
    edit = write(forms, "en", "Hymn", uri=base + "paean")
    assert outdated(forms, base + "hymn") == [("es", "Ode", "Hymn")]

    undo(edit, "ana")
    assert outdated(forms, base + "paean") == [("es", "Ode", "Paean")]
    assert forms.outdated_translations.standing().count() == 1


def test_rebase_and_reindex_keep_what_is_outdated_and_what_is_confirmed(db):
    scheme, old, new = published(), Installation.base(), "https://new.example.org"
    for name in ("a", "b", "c"):
        add(scheme, f"{old}/scheme/forms/{name}")
    write(scheme, "en", "Paean", uri=f"{old}/scheme/forms/a")
    publish(scheme, "ana")
    write(scheme, "en", "Hymn", uri=f"{old}/scheme/forms/b")
    write(scheme, "en", "Psalm", uri=f"{old}/scheme/forms/c")
    confirmation = confirm(scheme, f"{old}/scheme/forms/c")

    rebase(old, new, "ana")
    reindex()

    found = [outdated(scheme, f"{new}/scheme/forms/{name}") for name in "abc"]
    assert found == [[("es", "Ode", "Paean")], [("es", "Ode", "Hymn")], []]
    undo(scheme.changes.get(pk=confirmation.pk), "ana")
    assert outdated(scheme, f"{new}/scheme/forms/c") == [("es", "Ode", "Psalm")]


def test_the_history_of_an_upgraded_database_tells_what_is_outdated(db):
    scheme = imported(
        DEFINED + ':ode a skos:Concept ; skos:definition [ rdf:value "Praises."@en ], "Alaba."@es .'
    )
    base = scheme.minting_namespace()
    add(scheme, base + "ode")
    write(scheme, "en", "Paean", uri=base + "ode")
    write(scheme, "en", "Exalts.", ns.DEFINITION, EX + "ode")
    write(scheme, "en", "Is hummed.", ns.DEFINITION)
    write(scheme, "es", "Se tararea.", ns.DEFINITION)
    undo(write(scheme, "fr", "Se fredonne.", ns.DEFINITION), "ana")
    undo(write(scheme, "en", "Verse", uri=EX + "poem"), "ana")
    scheme.outdated_translations.all().delete()
    Scheme.objects.update(has_translation_records=False)

    rebuild_outdated(print)

    assert {
        (x.uri, x.language, x.source_then) for x in scheme.outdated_translations.standing()
    } == {
        (base + "paean", "es", "Ode"),
        (EX + "ode", "es", "Praises."),
        (SONG, "fr", "Is sung."),
    }
    confirm(scheme)
    rebuild_outdated(print)
    assert outdated(scheme) == []


@pytest.mark.django_db(transaction=True)
def test_a_backup_keeps_what_is_outdated_and_what_is_confirmed(command):
    scheme = published()
    write(scheme, "en", "Verse", uri=EX + "poem")
    write(scheme, "en", "Chant")
    confirm(scheme)
    command("backup b")
    confirm(scheme, EX + "poem")

    command("restore b --overwrite")

    assert (outdated(scheme, EX + "poem"), outdated(scheme)) == ([("es", "Poem", "Verse")], [])
