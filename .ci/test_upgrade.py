"""What a released vocabserver stored opens whole in this one, as a database and as a backup.

Apart from tests/, as it downloads packages. For its second database, run it by .ci/with-postgres.
"""

import os
import subprocess
import venv
from dataclasses import dataclass
from pathlib import Path

import httpx
import pytest

from concepts.search.rows_version import ROWS_VERSION
from tests.servers import MANAGE, ROOT, run, serving
from tests.vocabularies import FORMS, turtle

RELEASED = ["781b03e"]
"""One commit for each released format of the database or of backups."""
SUFFIXES = ("ttl", "rdf", "jsonld", "nt", "csv", "xlsx")
DATABASES = {"sqlite": {"DATABASE_URL": ""}, "postgresql": {}}
BASE = "https://vocab.example.org"
PASSWORD = "three green apples"

ODE = ':ode a skos:Concept ; skos:prefLabel "Ode"@en ; skos:broader :poem .'
FILES = {
    "forms.ttl": turtle(FORMS),
    "second.ttl": turtle(f'{FORMS} :song skos:altLabel "Air"@en .'),
    "third.ttl": turtle(FORMS + ODE),
    "draft.ttl": turtle(f'{FORMS} :draft a skos:Concept ; skos:prefLabel "Draft"@en .'),
    "metres.csv": b"label,broader\nVerse,\nAlejandrino,Verse\n",
}
SPOIL_KEYS = """
from concepts.models import Concept, PublishedLabel
PublishedLabel.objects.update(key=b"spoilt")
Concept.objects.update(sort_key="spoilt")
"""
SHOW_KEYS = """
from concepts.models import Concept, PublishedLabel, Scheme
print(*set(Scheme.objects.values_list("rows_version", flat=True)))
print(PublishedLabel.objects.filter(key=b"spoilt").count())
print(Concept.objects.filter(sort_key="spoilt").count())
"""
REBUILDING = "Rebuilding the search and sort keys of"
STEPS = [
    "import_vocab forms.ttl --scheme forms --publish",
    "import_vocab second.ttl --scheme forms --publish",
    "import_vocab third.ttl --scheme forms --publish",
    "import_vocab metres.csv --scheme metres --language en --publish",
    "import_vocab draft.ttl --scheme forms",
]
PEOPLE = f"""
from django.contrib.auth.models import User
from concepts.curation.undoing import undo
from concepts.models import Scheme, Token
forms = Scheme.objects.get(slug="forms")
undo(forms.changes.get(summary__contains="third.ttl"), "ana")
for name, role in (("ana", "editor"), ("bea", "publisher")):
    user = User.objects.create_user(name, password="{PASSWORD}", is_staff=True)
    user.roles.create(scheme=forms, kind=role)
    print(name, Token.objects.issue(user, "script"))
"""


@dataclass
class Filled:
    """An installation as a released version left it."""

    home: Path
    database: dict[str, str]
    tokens: dict[str, str]
    files: dict[str, bytes]
    """Every download of every release, by path."""
    draft: str


def succeed(home, line, *more, command=MANAGE, **environment):
    done = run(home, *line.split(), *more, command=command, **environment)
    assert done.returncode == 0, done.stderr
    return done.stdout


def downloads(client):
    schemes = client.get("/api/v1/schemes/?page_size=100").json()["results"]
    paths = [
        f"/release/{slug}/{release['number']}.{suffix}"
        for slug in (each["slug"] for each in schemes)
        for release in client.get(f"/api/v1/schemes/{slug}/releases/").json()["results"]
        for suffix in SUFFIXES
    ]
    return {path: client.get(path).raise_for_status().content for path in paths}


def client_of(server):
    return httpx.Client(base_url=server.url, trust_env=False)


def on(database):
    if database == "postgresql" and not os.environ.get("VOCABSERVER_TEST_POSTGRES"):
        pytest.fail("Run this with .ci/with-postgres.")
    return DATABASES[database]


@pytest.fixture(scope="module", params=RELEASED)
def released(request, tmp_path_factory):
    """The command of that commit, in an environment of its own."""
    folder = tmp_path_factory.mktemp("released")
    venv.create(folder, with_pip=True)
    source = f"git+{ROOT.as_uri()}@{request.param}"
    subprocess.run([folder / "bin/pip", "install", "--quiet", source], check=True)
    return [folder / "bin/vocabserver"]


@pytest.fixture(scope="module", params=DATABASES)
def filled(request, released, tmp_path_factory):
    home, database = tmp_path_factory.mktemp(request.param) / "home", on(request.param)
    old = {"command": released, "VOCABSERVER_BASE_URI": BASE, **database}
    for name, content in FILES.items():
        home.with_name(name).write_bytes(content)
    with serving(home, "--workers", "1", **old) as server, client_of(server) as client:
        for line in STEPS:
            succeed(home, line, **old)
        lines = succeed(home, "shell --verbosity 0 --command", PEOPLE, **old).splitlines()
        files = downloads(client)
    assert len(files) > 30 * len(SUFFIXES)
    # As if the released version had made its keys in another way.
    succeed(home, "shell --command", SPOIL_KEYS, **old)
    succeed(home, "backup old.backup", **old)
    draft = succeed(home, "export_vocab forms --working-copy --format nt", **old)
    return Filled(home, database, dict(map(str.split, lines)), files, draft)


def check_that_rows_are_rebuilt_by(line, home, database):
    done = run(home, *line, **database)
    assert (done.returncode, REBUILDING in done.stderr) == (0, True), done.stderr
    shown = succeed(home, "shell --verbosity 0 --command", SHOW_KEYS, **database)
    assert shown.splitlines() == [ROWS_VERSION, "0", "0"]


def check_that_all_is_there(home, database, filled):
    draft = succeed(home, "export_vocab forms --working-copy --format nt", **database)
    assert set(draft.splitlines()) >= set(filled.draft.splitlines())
    with serving(home, "--workers", "1", **database) as server, client_of(server) as client:
        assert downloads(client) == filled.files
        assert client.get("/scheme/genre.ttl").content == filled.files["/release/genre/1.ttl"]
        assert "Last-Modified" in client.get("/scheme/forms/ode.ttl").raise_for_status().headers
        assert "Air" in client.get("/release/forms/2.html").text
        assert client.get("/api/v1/search/?q=alejandrino").json()["count"] == 1
        assert client.get("/scheme/forms/draft.ttl").status_code == 404
        check_signing_in(client)
        check_going_on(client, home, database, filled)


def check_signing_in(client):
    client.get("/admin/login/")
    form = {"username": "ana", "password": PASSWORD, "next": "/admin/concepts/change/"}
    form["csrfmiddlewaretoken"] = client.cookies["csrftoken"]
    assert "second.ttl" in client.post("/admin/login/", data=form, follow_redirects=True).text


def check_going_on(client, home, database, filled):
    def publish_as(name):
        token = {"Authorization": f"Bearer {filled.tokens[name]}"}
        return client.post("/api/v1/schemes/forms/releases/", json={}, headers=token)

    # The released version's undo deprecated this concept. The file brings it back.
    succeed(home, "import_vocab --scheme forms", filled.home.with_name("third.ttl"), **database)
    assert publish_as("ana").status_code == 403
    assert publish_as("bea").json()["number"] == 4
    assert client.get("/scheme/forms/draft.ttl").status_code == 200
    assert "deprecated" not in client.get("/scheme/forms/ode.ttl").text
    succeed(home, "publish genre metres", **database)
    assert f"<{BASE}/release/genre/2>" in client.get("/scheme/genre.nt").text
    assert "versionIRI" not in client.get("/scheme/metres.nt").text
    succeed(home, "withdraw forms 3 4 --reason Test", **database)
    assert client.get("/scheme/forms.ttl").content == filled.files["/release/forms/2.ttl"]


@pytest.mark.parametrize("database", DATABASES)
def test_its_backup_is_restored(filled, database, tmp_path):
    home = tmp_path / "home"
    restore = ["restore", filled.home.with_name("old.backup")]
    check_that_rows_are_rebuilt_by(restore, home, on(database))
    check_that_all_is_there(home, on(database), filled)


def test_its_database_opens(filled):
    check_that_rows_are_rebuilt_by(["export_vocab", "forms"], filled.home, filled.database)
    check_that_all_is_there(filled.home, filled.database, filled)
