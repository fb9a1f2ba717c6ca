"""The commands as processes. Each start costs seconds, so tests share one server."""

import os
import signal
import subprocess
from contextlib import suppress
from pathlib import Path

import httpx
import pytest
from rdflib import RDF, SKOS, Graph, URIRef

from ..faults.sessions import until
from ..servers import MANAGE, ROOT, environment_for, run, serving
from ..vocabularies import turtle

NAMES = ["canción", "俳句", "a/b.c", "a%20b", "100%25"]


@pytest.fixture(scope="module", autouse=True)
def no_proxy():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("no_proxy", "*")
        yield


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("first") / "home") as server:
        yield server


def signs_in(url, password):
    with httpx.Client(base_url=url) as browser:
        token = browser.get("/admin/login/").cookies["csrftoken"]
        form = {"username": "admin", "password": password, "csrfmiddlewaretoken": token}
        return "sessionid" in browser.post("/admin/login/", data=form).cookies


def test_first_start_prints_the_address_and_a_login_that_works(server):
    assert server.printed("Vocabularies") == f"{server.url}/"
    assert server.printed("Username") == "admin"
    assert signs_in(server.url, server.printed("Password"))
    assert not signs_in(server.url, "admin")


def test_first_start_publishes_every_fixture(server):
    home = httpx.get(server.url).text
    slugs = {path.stem for path in (ROOT / "fixtures").glob("*.ttl")}
    assert {"genre", "roleFunction", "certainty", "literaryPeriod", "EducationLevelScheme"} <= slugs
    assert {slug for slug in slugs if f"/scheme/{slug}.html" in home} == slugs


def test_rdflib_loads_a_scheme_and_a_concept_by_its_bare_uri(server):
    scheme = Graph().parse(f"{server.url}/scheme/genre.ttl")
    uri = min(scheme.subjects(RDF.type, SKOS.Concept))
    assert uri.startswith(f"{server.url}/scheme/genre/")
    assert set(Graph().parse(uri).predicate_objects(uri)) == set(scheme.predicate_objects(uri))


def test_a_running_server_shows_what_a_command_publishes_under_any_name(server):
    file = server.home.parent / "names.ttl"
    file.write_bytes(turtle("".join(f"<{name}> a skos:Concept ." for name in NAMES)))
    assert run(server.home, "import_vocab", file, "--publish").returncode == 0
    for uri in (f"{server.url}/scheme/names/{name}" for name in NAMES):
        document = httpx.get(uri, follow_redirects=True).raise_for_status()
        assert (URIRef(uri), RDF.type, SKOS.Concept) in Graph().parse(data=document.text)


def test_head_gives_the_length_of_the_document(server):
    url, plain = f"{server.url}/scheme/genre.ttl", {"Accept-Encoding": "identity"}
    assert int(httpx.head(url, headers=plain).headers["Content-Length"]) == len(
        httpx.get(url).content
    )


@pytest.mark.parametrize("file", ["concepts/site.css", "admin/css/base.css"])
def test_static_files_are_served(server, file):
    response = httpx.get(f"{server.url}/static/{file}").raise_for_status()
    assert response.headers["Content-Type"].startswith("text/css")


def test_debug_pages_are_off(server):
    response = httpx.get(f"{server.url}/none")
    assert response.status_code == 404
    assert "URLconf" not in response.text


def test_a_port_that_another_vocabserver_holds_is_refused(server, tmp_path):
    port = httpx.URL(server.url).port
    result = run(tmp_path / "home", "serve", "--port", port)
    assert (result.returncode, result.stdout) == (1, "")
    assert f"Port {port} is already in use" in result.stderr
    assert "Traceback" not in result.stderr


def test_a_closed_pipe_ends_an_export_quietly(server):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer) as pipe:
        result = subprocess.run(
            [*MANAGE, "export_vocab", "genre"],
            env=environment_for(server.home, {}),
            stdout=pipe,
            stderr=subprocess.PIPE,
        )
    assert (result.returncode, result.stderr) == (0, b"")


def test_restart_keeps_the_work_the_uris_and_the_password(server, tmp_path):
    home, file = tmp_path / "home", tmp_path / "note.ttl"
    with serving(home) as first:
        assert first.printed("Password") != server.printed("Password")
        file.write_bytes(turtle('<mine> a skos:Concept ; skos:prefLabel "An editor\'s own"@en .'))
        assert run(home, "import_vocab", file, "--scheme", "genre", "--publish").returncode == 0
        before = httpx.get(f"{first.url}/scheme/genre.ttl").text
        assert "An editor's own" in before
    with serving(home) as second:
        assert httpx.get(f"{second.url}/scheme/genre.ttl").text == before
        assert second.printed("Password") is None
        assert signs_in(second.url, first.printed("Password"))


@pytest.fixture(scope="module")
def stopped(tmp_path_factory):
    """A server that was started with --empty and sent SIGTERM, and its answer about `genre`."""
    with serving(tmp_path_factory.mktemp("empty") / "home", "--empty") as server:
        answer = httpx.get(f"{server.url}/scheme/genre.ttl")
    return server, answer


def test_empty_starts_with_an_administrator_and_no_fixtures(stopped):
    server, answer = stopped
    assert answer.status_code == 404
    assert server.printed("Password")


@pytest.mark.skipif(os.name == "nt", reason="Windows has no process groups.")
def test_sigterm_leaves_no_worker_behind(stopped):
    server, _ = stopped
    with pytest.raises(ProcessLookupError):
        os.killpg(server.pid, 0)


def test_sigkill_leaves_no_process_and_frees_the_port(tmp_path):
    def living():
        stats = (each.read_text() for each in Path("/proc").glob("[0-9]*/stat"))
        with suppress(OSError):
            fields = [each.rpartition(")")[2].split() for each in stats]
            return [x for x in fields if int(x[2]) == server.pid and x[0] != "Z"]
        return living()

    with serving(tmp_path / "home", "--empty") as server:
        # `serve`, two web workers and two workers for jobs.
        until(lambda: len(living()) == 5)
        os.kill(server.pid, signal.SIGKILL)
        until(lambda: not living())
        with pytest.raises(httpx.ConnectError):
            httpx.get(f"{server.url}/readyz", trust_env=False)


def test_a_web_worker_starts_warm_and_with_pythons_own_collector(tmp_path):
    program = (
        "import gc, sys; from concepts.management.web_worker import load_application;"
        "load_application(); has_views = 'concepts.api.urls' in sys.modules;"
        "print(gc.get_threshold()[0], gc.get_freeze_count() > 0, has_views)"
    )
    run(tmp_path / "home", "publish", "--all").check_returncode()
    done = run(tmp_path / "home", "shell", "--no-imports", "-c", program)
    assert (done.stdout, done.stderr) == ("700 True True\n", "")


def test_a_command_makes_a_private_data_folder_and_mints_under_the_base_uri(tmp_path):
    home, base = tmp_path / "home", "https://vocab.example.org"
    (tmp_path / "a.ttl").write_bytes(turtle('<b> a skos:Concept ; skos:prefLabel "俳句"@ja .'))
    run(home, "import_vocab", "a.ttl", "--publish", VOCABSERVER_BASE_URI=base + "/")
    exported = run(home, "export_vocab", "a", "--format", "nt", PYTHONIOENCODING="ascii").stdout
    assert f'<{base}/scheme/a/b> <{SKOS.prefLabel}> "俳句"@ja .' in exported
    assert os.name == "nt" or home.stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("environment", "message"),
    [
        ({"VOCABSERVER_BASE_URI": "vocab.example.org"}, "It should be an address like"),
        ({"VOCABSERVER_HOME": "file/home"}, "Set VOCABSERVER_HOME to a folder"),
        ({"VOCABSERVER_HOME": "damaged"}, "file is not a database"),
        ({"DATABASE_URL": "mysql://host/db"}, "should be like postgresql://"),
        ({"DATABASE_URL": "nonsense"}, "should be like postgresql://"),
        ({"VOCABSERVER_HOME": "locked"}, "migration.lock"),
    ],
)
def test_a_bad_setting_gives_one_line_and_no_traceback(tmp_path, environment, message):
    (tmp_path / "file").touch()
    (tmp_path / "locked/migration.lock").mkdir(parents=True)
    (tmp_path / "damaged").mkdir()
    (tmp_path / "damaged/vocabserver.sqlite3").write_text("Something else. " * 20)
    result = run(tmp_path / "home", "publish", "--all", **{"DATABASE_URL": "", **environment})
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1
    assert message in line


def test_the_version_is_ours_and_not_djangos(tmp_path):
    assert run(tmp_path / "home", "--version").stdout.startswith("vocabserver 0.")


def test_changepassword_on_a_new_data_folder_says_that_there_is_no_such_user(tmp_path):
    result = run(tmp_path / "home", "changepassword", "admin")
    assert result.stderr == "CommandError: user 'admin' does not exist\n"
