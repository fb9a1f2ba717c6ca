"""Derived rows say which keys and collator made them, and those of another are made again."""

import sys
import unicodedata
from hashlib import sha256

import pytest
from django.db import connection, transaction

from concepts.management.database import prepare_database
from concepts.models import Concept, PublishedLabel, ReleaseFile, Scheme
from concepts.publication import reindexing
from concepts.publication.publishing import publish
from concepts.publication.withdrawing import withdraw
from concepts.search import keys
from concepts.search.rows_version import KEYS_DIGEST, ROWS_VERSION, SEARCH_KEYS_VERSION
from concepts.skos import collation
from concepts.skos.collation import alphabets, with_icu, with_pyuca
from concepts.skos.text import fold

from ..faults.databases import sql
from ..servers import run
from ..vocabularies import FORMS, imported, published, turtle

OTHER_COLLATOR = f"{SEARCH_KEYS_VERSION}, ICU 1.0"
AIR = f'{FORMS} :song skos:altLabel "Air"@en .'


def sample_keys():
    """What our code makes of samples that every Python and every ICU treats alike."""
    characters = [
        each
        for each in map(chr, range(sys.maxunicode + 1))
        if unicodedata.ucd_3_2_0.category(each) not in ("Cn", "Co", "Cs")
    ]
    texts = [f"A{each}b {each}" for each in characters]
    for text in [*texts, "long " * 60, "a " * 60, "長" * 60, "الشعر العربي", " ¿? "]:
        words = keys.plain_words(folded := fold(text))
        yield folded, keys.key_of(words), keys.inner_keys(words)
    for text in [*texts[::7], "An oven, for clay's sake", "粘土の窯 kiln", "الشعر العربي"]:
        yield keys.note_words(text)
    words = ["P10", "p2", "«Zorro»", "Ñu", "nube", "Chile", "Öl", "oso", "Яр", "1", "a b", "ab"]
    for language in ("", "es", "sv", "cs", "ru"):
        yield sorted(words, key=with_icu.sort_key(language))
        yield list(map(collation.initial(language), words))
    for language in ("", "ja", "ko", "ru", "th", *sorted(alphabets.OWN_LETTERS)):
        letters = [*words, *alphabets.OWN_LETTERS.get(language, "").split(), *"漢かカ한ก", "เก"]
        yield list(map(with_pyuca.sort_key(language), letters))
        yield list(map(with_pyuca.index_letter(language), letters))


def test_keys_cannot_change_without_the_version():
    digest = sha256(ascii(list(sample_keys())).encode()).hexdigest()[:12]
    assert digest == KEYS_DIGEST, (
        f'Search or sort keys have changed. Set KEYS_DIGEST = "{digest}" in '
        "concepts/search/rows_version.py, so that an upgrade rebuilds the stored ones."
    )


def made_by(version):
    """Make all rows look as if another version had written them."""
    Scheme.objects.update(rows_version=version)
    PublishedLabel.objects.update(key=b"other", position=b"other")
    Concept.objects.update(sort_key="other")


def schemes_with_other_keys():
    rows = (PublishedLabel.objects.filter(key=b"other"), Concept.objects.filter(sort_key="other"))
    return {slug for each in rows for slug in each.values_list("scheme__slug", flat=True)}


def test_a_normal_start_asks_once_and_says_nothing(forms, django_assert_num_queries):
    imported(slug="draft")
    with django_assert_num_queries(1):
        reindexing.rebuild_outdated(pytest.fail)


@pytest.mark.parametrize("version", ["", OTHER_COLLATOR, "keys 0, Unicode 1.0, ICU 1.0"])
def test_any_command_first_rebuilds_rows_of_another_version_and_says_so(forms, command, version):
    imported(slug="draft")
    made_by(version)
    done = command("export_vocab forms")
    assert done.err.startswith("Rebuilding the search and sort keys of 2 schemes")
    assert ("machines that differ share the database" in done.err) == bool(version)
    assert "Rebuilding" not in done.out
    assert schemes_with_other_keys() == set()
    assert command("export_vocab forms").err == ""


def test_the_next_start_finishes_an_interrupted_rebuild(forms, monkeypatch, capsys):
    second, lexicon = published(slug="second"), reindexing.lexicon
    made_by("")

    def interrupted_in_the_second(pk):
        if pk == second.pk:
            raise KeyboardInterrupt
        return lexicon(pk)

    with monkeypatch.context() as patch:
        patch.setattr(reindexing, "lexicon", interrupted_in_the_second)
        with pytest.raises(KeyboardInterrupt):
            prepare_database()
    assert schemes_with_other_keys() == {"second"}
    prepare_database()
    assert "of 1 scheme:" in capsys.readouterr().err
    assert schemes_with_other_keys() == set()


def test_a_read_only_database_is_read_with_a_warning(forms, command):
    made_by(OTHER_COLLATOR)
    # On PostgreSQL, the end of this block makes the transaction writable again.
    with transaction.atomic(), connection.cursor() as cursor:
        is_sqlite = connection.vendor == "sqlite"
        cursor.execute("PRAGMA query_only = ON" if is_sqlite else "SET TRANSACTION READ ONLY")
        try:
            done = command("export_vocab forms")
        finally:
            if is_sqlite:
                cursor.execute("PRAGMA query_only = OFF")
    assert "Lullaby" in done.out
    assert '"forms" keeps its old keys' in done.err


def test_a_damaged_release_stops_neither_the_command_nor_the_other_schemes(forms, command):
    published(slug="second")
    made_by("")
    forms.latest_release.files.filter(suffix=ReleaseFile.WORKING_COPY).update(content=b"?")
    assert 'release 1 of "forms" are damaged' in command("export_vocab second").err
    assert schemes_with_other_keys() == {"forms"}


def test_a_publication_rewrites_all_rows_of_another_version(forms):
    imported(AIR)
    made_by(OTHER_COLLATOR)
    publish(forms, "ana")
    assert (schemes_with_other_keys(), Scheme.objects.get().rows_version) == (set(), ROWS_VERSION)


def test_a_withdrawal_rewrites_all_rows_of_another_version(forms):
    published(AIR)
    made_by(OTHER_COLLATOR)
    withdraw(forms, [2], "Wrong", "ana")
    assert (schemes_with_other_keys(), Scheme.objects.get().rows_version) == (set(), ROWS_VERSION)


@pytest.mark.parametrize(("before", "after"), [("keys 0", ""), (OTHER_COLLATOR, OTHER_COLLATOR)])
def test_an_edit_with_other_search_keys_leaves_the_scheme_outdated_for_all(forms, before, after):
    made_by(before)
    assert imported(AIR).rows_version == after


@pytest.mark.django_db(transaction=True)
def test_a_restore_rebuilds_rows_of_another_version(command, monkeypatch):
    published()
    made_by(OTHER_COLLATOR)
    with monkeypatch.context() as patch:
        patch.setattr(reindexing, "ROWS_VERSION", OTHER_COLLATOR)
        command("backup b")
    command("reindex")
    assert "Rebuilding" in command("restore b --overwrite").err
    assert schemes_with_other_keys() == set()


def test_a_move_to_the_other_collator_and_back_rebuilds_the_sort_keys(tmp_path):
    home, without_icu = tmp_path / "home", {"PYTHONPATH": str(tmp_path)}
    (tmp_path / "icu.py").write_text("raise ModuleNotFoundError(\"No module named 'icu'\")")
    (tmp_path / "forms.ttl").write_bytes(turtle(FORMS))

    def stored_key():
        ((key,),) = sql(home, "SELECT position FROM concepts_publishedlabel WHERE text = 'Nana'")
        return bytes(key)

    assert run(home, "import_vocab", "forms.ttl", "--publish").stderr == ""
    said = run(home, "export_vocab", "forms", **without_icu).stderr
    assert with_icu.COLLATOR in said.partition("pyuca")[0]
    assert stored_key() == with_pyuca.sort_key("es")("Nana")
    assert "pyuca" in run(home, "export_vocab", "forms").stderr
    assert stored_key() == with_icu.sort_key("es")("Nana")
