from concepts.curation.outdated_translations import outdated_translations

from ...vocabularies import EX


def test_a_patch_of_the_source_alone_outdates_its_translation(forms, editor):
    editor.patch("song", prefLabel={"en": "Chant", "es": "Canción"})
    editor.patch("poem", prefLabel={"en": "Verse", "es": "Verso"})

    found = outdated_translations(forms, [EX + "song", EX + "poem"])

    assert [(each.uri, each.language) for each in found] == [(EX + "song", "es")]
