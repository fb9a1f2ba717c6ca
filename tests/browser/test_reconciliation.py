"""Previews and links, built and framed as OpenRefine does it."""

import httpx
import pytest
from playwright.sync_api import expect

from ..api.reconciliation.openrefine import AWKWARD, NUMBERS, link_for
from ..servers import run, serving
from ..vocabularies import turtle

BUILD_LINK = '([url, id]) => encodeURI(url.replace("{{id}}", id))'
SHOW_FRAME = """(src) => {
  const frame = document.createElement("iframe");
  frame.setAttribute("sandbox", "");
  frame.src = src;
  document.body.replaceChildren(frame);
}"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = tmp_path_factory.mktemp("reconciliation") / "home"
    home.with_name("odd.ttl").write_bytes(turtle(AWKWARD))
    done = run(home, "import_vocab", "odd.ttl", "--scheme", "odd", "--publish")
    assert done.returncode == 0, done.stderr
    with serving(home, "--empty", "--workers", "1") as running:
        yield running


@pytest.fixture
def template(server):
    manifest = httpx.get(f"{server.url}/reconcile/odd?lang=es", trust_env=False).json()
    # The manifest names the base URI, whose port is not this server's.
    return lambda name: server.url + "/reconcile/" + manifest[name]["url"].split("/reconcile/")[1]


def test_a_frame_without_scripts_shows_just_the_concept(new_page, template):
    page = new_page()
    for uri, number in NUMBERS.items():
        link = page.evaluate(BUILD_LINK, [template("preview"), uri])
        assert link == link_for(template("preview"), uri)
        page.evaluate(SHOW_FRAME, link)
        frame = page.frame_locator("iframe")
        expect(frame.locator("h1:visible")).to_have_text([f"Término {number}"])
        expect(frame.locator("code:visible")).to_have_text([uri])


def test_the_link_of_a_cell_ends_on_the_concepts_page(new_page, template):
    page = new_page()
    for uri, number in NUMBERS.items():
        page.goto(page.evaluate(BUILD_LINK, [template("view"), uri]), wait_until="commit")
        page.wait_for_url("**/scheme/odd/**")
        expect(page.locator("h1")).to_have_text(f"Término {number}")


def test_an_unknown_fragment_shows_the_scheme_and_no_concept(new_page, template):
    page = new_page()
    page.goto(link_for(template("view"), "http://example.org/set$$?a&b#three"))
    expect(page.get_by_role("link")).to_contain_text(["Odd"])
    expect(page.locator("h1:visible")).to_have_count(0)
