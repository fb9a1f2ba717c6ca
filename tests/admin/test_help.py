"""The manual inside the admin, and each page's link to it."""

from functools import cache
from urllib.parse import urldefrag, urljoin

import pytest

from concepts.admin.frame.help import TOPICS
from concepts.models import Service

from ..pages import Page, visit
from ..servers import ROOT
from ..vocabularies import EX
from .test_rights import addresses, filled

HELP = "/admin/help/"


@pytest.fixture
def headings(admin_client):
    """Gives the anchors of a page of the manual, as it is served."""

    @cache
    def anchors(url):
        return {each["id"] for each in visit(admin_client, url).soup.select(".manual [id]")}

    return anchors


def leads_nowhere(url, headings):
    page, anchor = urldefrag(url)
    return anchor not in headings(page)


def test_help_of_every_page_leads_to_a_heading(admin_client, forms, headings):
    Service.objects.create(name="Unused", address="http://127.0.0.1:9", enabled=False)
    links = {}
    for name, pattern in addresses():
        query = {} if name.endswith("changelist") else {"concept": EX + "song", "number": 1}
        answer = admin_client.get(filled(name, pattern), query)
        # A draft's preview is a page of the public site.
        if answer.status_code == 200 and b"<main" in answer.getvalue() and name != "scheme_preview":
            links[name] = Page(admin_client, answer).soup.select_one("#bar-help")["href"]
    assert {"index", "outline", "scheme_settings", "auth_user_change"} <= links.keys()
    assert {name: url for name, url in links.items() if leads_nowhere(url, headings)} == {}


def test_every_topic_is_a_heading(headings):
    assert [each for each in TOPICS.values() if leads_nowhere(HELP + each, headings)] == []


@pytest.mark.parametrize(
    ("address", "topic"),
    [
        ("/admin/scheme/forms/", "editing.md#the-outline"),
        (f"/admin/scheme/forms/?concept={EX}song", "editing.md#a-concept"),
        ("/admin/concepts/service/", "matches.md#services"),
    ],
)
def test_help_is_about_the_page_that_it_is_on(admin_client, forms, address, topic):
    assert visit(admin_client, address).soup.select_one("#bar-help")["href"] == HELP + topic


def test_links_and_images_of_the_manual_work_as_served(admin_client, headings):
    targets = set()
    for path in ROOT.glob("docs/*.md"):
        page = visit(admin_client, HELP + path.name)
        assert page.texts(".manual h1") == [path.read_text("utf-8").split("\n")[0][2:]]
        for each in page.soup.select(".manual [href], .manual [src]"):
            targets.add(urljoin(page.url, each.get("href") or each["src"]))
    here = {each for each in targets if each.startswith("/")}
    assert any(each.endswith(".png") for each in here)
    assert [each for each in here if "#" in each and leads_nowhere(each, headings)] == []
    for each in {urldefrag(each).url for each in here}:
        answer = admin_client.get(each)
        assert answer.status_code == 200, each
        assert not each.endswith(".png") or answer.getvalue().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", ["nothing.md", "command_reference.py", "images/nothing.png"])
def test_only_the_manual_is_served(admin_client, name):
    assert admin_client.get(HELP + name).status_code == 404
