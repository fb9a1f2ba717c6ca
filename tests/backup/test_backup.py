import gzip
import json
import shutil
import stat
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from pathlib import Path

import httpx
import pytest
from django.apps import apps
from django.contrib.auth.models import User
from django.contrib.sessions.backends.db import SessionStore
from django.core.management import call_command
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from concepts import migrations
from concepts.backup import backing_up
from concepts.backup.backing_up import backup
from concepts.backup.restoring import restore
from concepts.backup.tables import LEFT_OUT
from concepts.models import Scheme, Upload
from concepts.publication.publishing import publish

from ..installations import edit, everything, in_use
from ..servers import run, serving
from ..vocabularies import imported, published

pytestmark = pytest.mark.django_db(transaction=True)

LATER_MIGRATION = """
from django.db import migrations


def shout(apps, editor):
    for service in apps.get_model("concepts", "Service").objects.all():
        service.editor = service.name.upper()
        service.save()


class Migration(migrations.Migration):
    dependencies = [("concepts", "{last}")]
    operations = [
        migrations.RenameField("service", "contact", "editor"),
        migrations.RunPython(shout, migrations.RunPython.noop),
    ]
"""


def lines_of(path):
    return gzip.decompress(Path(path).read_bytes()).splitlines()


def test_every_row_comes_back_and_new_ones_can_follow(command, monkeypatch):
    monkeypatch.setattr("concepts.backup.restoring.BYTES_AT_ONCE", 2000)
    scheme = in_use()
    before = everything()
    command("backup b")
    assert stat.S_IMODE(Path("b").stat().st_mode) == 0o600
    assert json.loads(lines_of("b")[0])["version"] == 1
    edit(scheme, 'v:ode skos:note "Since" .')
    imported()
    assert "1 scheme, 2 releases, 1 account" in command("restore b --overwrite").out
    assert everything() == before
    assert publish(Scheme.objects.get(), "bea").number == 3


def test_what_an_older_backup_lacks_is_named_before_it_is_lost(command):
    scheme = in_use()
    command("backup b")
    publish(scheme, "bea")
    published()
    User.objects.create_user("carl")
    for told in (command("restore b", 1).err, command("restore b --overwrite").out):
        assert told.partition(" be lost:\n  ")[2].split("\n  ")[:4] == [
            *('release 1 of "forms"', 'release 3 of "verse"'),
            *('the scheme "forms"', "1 change in the history"),
        ]
        assert 'the account "carl"' in told
    assert "be lost" not in command("restore b --overwrite").out


def test_a_lost_release_answers_410_and_its_number_is_never_used_again(command, client):
    scheme = in_use()
    command("backup old")
    publish(scheme, "bea")
    published()
    third, date = (
        client.get("/release/verse/3.ttl").content,
        client.get("/scheme/verse.ttl")["Last-Modified"],
    )
    command("backup new")
    command("restore old --overwrite")
    command("restore old --overwrite")
    for path in ("/release/verse/3.ttl", "/scheme/verse/secret.html", "/scheme/forms/song"):
        response = client.get(path)
        assert (response.status_code, "older backup" in response.text) == (410, True), path
    assert client.get("/scheme/verse.ttl", headers={"If-Modified-Since": date}).status_code == 200
    assert publish(Scheme.objects.get(), "bea").number == 4
    assert published().latest_release.number == 2
    assert client.get("/scheme/verse/secret.html").status_code == 200
    command("restore new --overwrite")
    assert client.get("/release/verse/3.ttl").content == third
    assert client.get("/release/verse/4.ttl").status_code == 410


def test_a_withdrawn_release_stays_so_through_restores(command, client):
    scheme = in_use()
    command("backup old")
    publish(scheme, "bea")
    command("backup new")
    command("withdraw verse 2 3 --reason Private")
    for backup_name in ("old", "new"):
        command(f"restore {backup_name} --overwrite")
        for path in ("/release/verse/2.ttl", "/release/verse/3.ttl", "/scheme/verse/secret"):
            response = client.get(path)
            assert (response.status_code, "Private" in response.text) == (410, True), path
        assert "Canción" not in client.get("/scheme/verse/ode.ttl").text


def test_what_is_under_way_is_not_kept(command):
    assert {
        x for each in apps.get_models() for x in (each._meta.app_label, each._meta.label_lower)
    } >= LEFT_OUT
    in_use()
    before = everything()
    SessionStore().create()
    Upload.objects.create(user=User.objects.get(), name="a.ttl", content=b"a")
    command("backup b")
    command("restore b --overwrite")
    assert everything() == before


def test_restore_does_not_overwrite_unasked(command):
    in_use()
    command("backup b")
    edit(Scheme.objects.get(), 'v:ode skos:note "Since" .')
    before = everything()
    message = command("restore b", 1).err
    assert "not empty: it holds 1 scheme" in message
    assert "--overwrite" in message
    assert everything() == before


def test_a_backup_is_one_moment_and_holds_up_no_writer():
    scheme = in_use()
    before = everything()
    pieces = backup()
    first = next(pieces)

    def write():
        edit(scheme, 'v:ode skos:note "Meanwhile" .')
        publish(scheme, "bea")
        connection.close()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(write).result()
    restore(BytesIO(first + b"".join(pieces)), "b", overwrite=True)
    # These remember that the release made meanwhile was served.
    remembering = ("concepts.Withdrawal", "concepts.WithdrawnUri", "concepts.Scheme")
    assert {name for name, rows in everything().items() if rows != before[name]} == {*remembering}


def test_a_backup_that_fails_leaves_the_earlier_file(command, monkeypatch, settings):
    def failing(models):
        yield (1,)
        raise OSError(28, "No space left on device")

    in_use()
    monkeypatch.setattr(backing_up, "_rows", failing)
    assert "No space left" in command("backup forms.ttl", 1).err
    assert [x.name for x in Path().iterdir()] == ["forms.ttl"]
    assert Path("forms.ttl").read_text().startswith("@prefix")
    assert "server's own files" in command(f"backup {settings.HOME}/secret-key", 1).err


def test_a_bad_file_is_named_for_what_it_is_and_changes_nothing(command):
    in_use()
    command("backup b")
    before, whole = everything(), Path("b").read_bytes()
    text = gzip.decompress(whole)

    def changed(old, new):
        assert old in text
        return gzip.compress(text.replace(old, new, 1))

    middle = len(whole) // 2
    for content, cause in [
        (b"", "not a file that the command `backup` wrote"),
        (gzip.compress(b"{}"), "not a file that the command `backup` wrote"),
        (whole[:middle], "cut short"),
        (whole[:-1], "cut short"),
        (whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :], "damaged"),
        (gzip.compress(text[: text.rindex(b"\n[") + 1]), "damaged"),
        (changed(b'"Second"', b"Second"), "damaged"),
        (changed(b'"bea","2', b'"bea","then'), "damaged"),
        (changed(b'"version":1', b'"version":2'), "newer vocabserver"),
        (changed(b'"migrations":[', b'"migrations":[["concepts","9999"],'), "newer vocabserver"),
        (changed(b'"base_uri"', b'"base"'), "tables are not those"),
    ]:
        Path("bad").write_bytes(content)
        assert cause in command("restore bad --overwrite", 1).err
        assert everything() == before


def test_a_later_release_restores_a_backup_by_its_migrations(settings, tmp_path, monkeypatch):
    in_use()
    file = BytesIO(b"".join(backup()))
    ((_, last),) = MigrationLoader(None).graph.leaf_nodes("concepts")
    later = shutil.copytree(Path(migrations.__file__).parent, tmp_path / "later_migrations")
    (later / "9999_later.py").write_text(LATER_MIGRATION.format(last=last))
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = {"concepts": "later_migrations"}
    call_command("migrate", verbosity=0)
    try:
        restore(file, "b", overwrite=True)
        with connection.cursor() as cursor:
            cursor.execute("SELECT editor FROM concepts_service")
            assert ("WIKIDATA",) in cursor.fetchall()
    finally:
        call_command("migrate", "concepts", last, verbosity=0)


def test_every_migration_can_be_taken_back_as_restoring_needs():
    kept = [
        x for x in MigrationLoader(None).disk_migrations.values() if x.app_label not in LEFT_OUT
    ]
    assert [x for x in kept if not all(step.reversible for step in x.operations)] == []
    assert [x for x in kept if x.replaces] == []


@pytest.mark.postgres
def test_from_postgresql_to_sqlite_and_back_under_a_running_server(command, tmp_path):
    def rows(path):
        return [json.loads(line) for line in lines_of(path)[1:]]

    release = in_use().latest_release
    command("backup first")
    for arguments in (["restore", "first"], ["backup", "second"]):
        done = run(tmp_path / "sqlite", *arguments, DATABASE_URL="")
        assert done.returncode == 0, done.stderr
    assert rows("second") == rows("first")
    with serving(tmp_path / "postgres", "--empty", "--workers", "1") as server:
        address = f"{server.url}/scheme/verse.ttl"
        assert httpx.get(address, trust_env=False).status_code == 404
        assert "not empty" in run(server.home, "restore", "second").stderr
        done = run(server.home, "restore", "second", "--overwrite")
        assert done.returncode == 0, done.stderr
        assert httpx.get(address, trust_env=False).content == gzip.decompress(release.file("ttl"))
    assert "release 3" in run(server.home, "publish", "verse").stdout


def test_an_empty_installation_is_not_backed_up(command, tmp_path):
    assert "is empty" in command("backup nothing.backup", 1).err
    assert not (tmp_path / "nothing.backup").exists()
