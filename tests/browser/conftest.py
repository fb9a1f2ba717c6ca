"""A real Chromium on a real server with the fixtures."""

import shutil
from pathlib import Path
from zlib import crc32

import pytest
from playwright.sync_api import expect, sync_playwright

from ..servers import run, serving
from ..vocabularies import FORMS, turtle

_PATIENCE_MS = 15_000
expect.set_options(timeout=_PATIENCE_MS)

_STAY_OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--no-proxy-server",
]


@pytest.fixture(scope="package")
def server(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("browser") / "home") as running:
        yield running


# Not for the whole session: while Playwright's event loop runs, Django refuses to use the database.
@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        names = ("chromium", "chromium-browser", "google-chrome")
        path = next(filter(None, map(shutil.which, names)), playwright.chromium.executable_path)
        if not Path(path).exists():
            pytest.skip("Install Chromium, or run `playwright install chromium`.")
        yield playwright.chromium.launch(executable_path=path, args=_STAY_OFFLINE)


@pytest.fixture
def new_page(browser, server):
    """Opens a window of its own, signed in if a name is given. A script's error fails the test."""
    contexts, errors = [], []

    def window(name=None, password=None, **options):
        contexts.append(browser.new_context(base_url=server.url, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.on("pageerror", errors.append)
        if name:
            page.goto("/admin/")
            page.get_by_label("Username").fill(name)
            page.get_by_label("Password").fill(password)
            page.get_by_role("button", name="Log in").click()
            page.wait_for_url("**/admin/")
        return page

    yield window
    for context in contexts:
        context.close()
    assert not errors


@pytest.fixture
def admin_page(new_page, server):
    return new_page(server.printed("Username"), server.printed("Password"))


@pytest.fixture
def scheme(server, request):
    """Makes a scheme for this test alone, and gives its short name. A second needs an `ending`."""

    def made(text=FORMS, *options, ending=""):
        slug = f"{request.node.originalname[5:30]}-{crc32(request.node.nodeid.encode())}"
        slug += ending
        file = server.home.with_name(f"{slug}.ttl")
        file.write_bytes(turtle(text))
        assert run(server.home, "import_vocab", file, "--scheme", slug, *options).returncode == 0
        return slug

    return made
