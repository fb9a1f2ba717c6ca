import inspect
import os
from collections import defaultdict
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.core.management import execute_from_command_line
from django.db import connections
from hypothesis import is_hypothesis_test, settings

from . import vocabularies
from .servers import serving

SLOW_FOLDERS = {"browser", "deploy", "faults"}
PROCESS_STARTERS = {"nginx", "run", "serving", "subprocess"}
QUICK_DATABASE_TESTS_A_FILE = 3

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=60)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail tests that would be skipped")


def names_in(code):
    """The global names that a function uses, also in the functions inside it."""
    inner = (each for each in code.co_consts if inspect.iscode(each))
    return set(code.co_names).union(*map(names_in, inner))


def starts_processes(item):
    """Whether the test or one of its fixtures names a way to start a server or a program."""
    fixtures = item._fixtureinfo.name2fixturedefs.values()
    functions = [item.function, *(definitions[-1].func for definitions in fixtures)]
    return any(
        PROCESS_STARTERS & names_in(function.__code__) & function.__globals__.keys()
        for function in map(inspect.unwrap, functions)
        if function.__module__.startswith("tests.")
    )


def is_slow(item):
    return (
        item.get_closest_marker("slow")
        or item.path.parent.name in SLOW_FOLDERS
        or is_hypothesis_test(item.function)
        or "corpus" in item.fixturenames
        or starts_processes(item)
    )


def quick_tier(items):
    """The tests of `make test-quick`. Of those with a database it takes a few from every file."""
    sampled = defaultdict(set)
    for item in items:
        if is_slow(item):
            continue
        names = sampled[item.path]
        if not (item.get_closest_marker("django_db") or "django_db_setup" in item.fixturenames):
            yield item
        elif item.originalname not in names and len(names) < QUICK_DATABASE_TESTS_A_FILE:
            names.add(item.originalname)
            yield item


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Mark the quick tier. On SQLite, leave out the tests that need PostgreSQL."""
    for item in quick_tier(items):
        item.add_marker("quick")
    if not os.environ.get("VOCABSERVER_TEST_POSTGRES"):
        left_out = [item for item in items if item.get_closest_marker("postgres")]
        config.hook.pytest_deselected(items=left_out)
        items[:] = [item for item in items if item not in left_out]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", report.longrepr[-1]
    return report


@pytest.fixture(scope="session")
def corpus():
    """The folder of other people's real files."""
    folder = Path(os.environ.get("VOCABSERVER_TEST_DATA", ""), "corpus").resolve()
    if "VOCABSERVER_TEST_DATA" not in os.environ or not folder.is_dir():
        pytest.skip("Set VOCABSERVER_TEST_DATA to the folder that holds corpus/.")
    return folder


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """A real server with one process and no schemes."""
    home = tmp_path_factory.mktemp("server") / "home"
    with serving(home, "--empty", "--workers", "1") as running:
        yield running


@pytest.fixture
def forms(db):
    """A published scheme: Poem, above Song and Sonnet, with Lullaby below Song."""
    return vocabularies.published()


@pytest.fixture
def command(db, capsys, monkeypatch, tmp_path):
    """Run a command line in this process, in a folder that holds `forms.ttl`."""
    monkeypatch.chdir(tmp_path)
    # A command ends by closing its connections, which would end the test's transaction.
    monkeypatch.setattr(connections, "close_all", lambda: None)
    Path("forms.ttl").write_bytes(vocabularies.turtle(vocabularies.FORMS))

    def run(line, status=0):
        code = 0
        try:
            execute_from_command_line(["vocabserver", *line.split()])
        except SystemExit as stop:
            code = stop.code
        out, err = capsys.readouterr()
        assert code == status, out + err
        return SimpleNamespace(out=out, err=err)

    return run
