"""The installed package works away from the clone. Apart from tests/, as it downloads packages."""

import subprocess
import sys
import venv
from importlib.metadata import distributions

import httpx
import pytest
from rdflib import RDF, SKOS, Graph

from tests.servers import ROOT, run, serving
from tests.vocabularies import FORMS, turtle


@pytest.fixture(scope="module", params=["wheel", "git"])
def command(request, tmp_path_factory):
    """`vocabserver` in a new environment. From git it is the last commit."""
    folder = tmp_path_factory.mktemp(request.param)
    source = f"git+{ROOT.as_uri()}"
    if request.param == "wheel":
        subprocess.run([sys.executable, "-m", "build", "--outdir", folder, ROOT], check=True)
        (source,) = folder.glob("*.whl")
    venv.create(folder / "venv", with_pip=True)
    subprocess.run([folder / "venv/bin/pip", "install", "--quiet", source], check=True)
    return [folder / "venv/bin/vocabserver"]


def test_it_serves_the_fixtures_the_admin_and_static_files(command, tmp_path):
    with (
        serving(tmp_path / "home", command=command) as server,
        httpx.Client(base_url=server.url, trust_env=False) as client,
    ):
        for path, part in {
            "/": "/scheme/certainty.html",
            "/scheme/genre.ttl": "skos:ConceptScheme",
            "/admin/login/": 'name="password"',
            "/static/admin/css/base.css": "body",
            "/static/concepts/site.css": "body",
        }.items():
            assert part in client.get(path).raise_for_status().text, path


def test_it_imports_and_exports(command, tmp_path):
    (tmp_path / "forms.ttl").write_bytes(turtle(FORMS))
    for line in ("import_vocab forms.ttl --publish", "export_vocab forms -o out.rdf"):
        result = run(tmp_path / "home", *line.split(), command=command)
        assert result.returncode == 0, result.stderr
    assert len(set(Graph().parse(tmp_path / "out.rdf").subjects(RDF.type, SKOS.Concept))) == 4


def test_it_carries_the_manual_that_help_shows(command):
    (packages,) = command[0].parents[1].glob("lib/*/site-packages")
    for path in (*ROOT.glob("docs/*.md"), *ROOT.glob("docs/images/*")):
        assert (packages / "vocabserver" / path.relative_to(ROOT)).is_file(), path


def test_it_carries_its_licence(command):
    (packages,) = command[0].parents[1].glob("lib/*/site-packages")
    (installed,) = distributions(name="vocabserver", path=[str(packages)])
    assert installed.metadata["License-Expression"] == "MIT"
    assert installed.read_text("licenses/LICENSE") == (ROOT / "LICENSE").read_text()
