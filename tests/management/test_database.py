"""Making a database, and meeting one that a later release has upgraded."""

import shutil
import sys
from pathlib import Path

import pytest
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from concepts import migrations
from concepts.models import Concept

from ..admin.steps import add_form
from ..faults.databases import contents, sql
from ..servers import ROOT, run
from ..vocabularies import FORMS, turtle

DATA_MIGRATION = """
from django.db import migrations


def add_a_service(apps, editor):
    apps.get_model("concepts", "Service").objects.create(name="From a migration")


class Migration(migrations.Migration):
    dependencies = [("concepts", "{last}")]
    operations = [migrations.RunPython(add_a_service, migrations.RunPython.noop)]
"""
LATER_PROGRAM = """
from vocabserver import cli, settings

settings.MIGRATION_MODULES = {"concepts": "later_migrations"}
cli.main()
"""


@pytest.fixture(scope="module")
def upgraded(tmp_path_factory):
    """A data folder that was made by a program with one more migration."""
    folder = tmp_path_factory.mktemp("later")
    ((_, last),) = MigrationLoader(None).graph.leaf_nodes("concepts")
    later = shutil.copytree(Path(migrations.__file__).parent, folder / "later_migrations")
    (later / "9999_later.py").write_text(DATA_MIGRATION.format(last=last))
    (folder / "forms.ttl").write_bytes(turtle(FORMS))
    program = (sys.executable, "-c", LATER_PROGRAM)
    done = run(folder / "home", "import_vocab", "forms.ttl", command=program, PYTHONPATH=str(ROOT))
    assert done.returncode == 0, done.stderr
    return folder / "home"


def test_a_data_migration_runs_on_a_new_database(upgraded):
    assert sql(upgraded, "SELECT name FROM concepts_service") == [("From a migration",)]


@pytest.mark.parametrize(
    "line", ["publish forms", "serve --port 0", "backup b", "changepassword admin"]
)
def test_an_older_program_refuses_a_newer_database(upgraded, line):
    before, done = contents(upgraded), run(upgraded, *line.split())
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
    assert "A newer vocabserver has upgraded the database" in done.stderr
    assert "concepts.9999_later" in done.stderr
    assert contents(upgraded) == before


def test_a_server_that_an_upgrade_overtakes_goes_on_reading_but_not_writing(forms, admin_client):
    form = add_form(admin_client, forms).change_row("", text="Ode")
    MigrationRecorder.Migration.objects.create(app="concepts", name="9999_later")
    page = form.submit()
    assert (page.status, "A newer vocabserver" in page.text) == (503, True)
    assert not Concept.objects.filter(label="Ode").exists()
    assert admin_client.get("/scheme/forms.ttl").status_code == 200
