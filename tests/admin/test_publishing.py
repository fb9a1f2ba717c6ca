"""The Publish page's authors and warnings, and publishing from a panel."""

import pytest
from bs4 import BeautifulSoup
from django.contrib.auth.models import User
from django.template.loader import render_to_string

from concepts.curation import working_copy
from concepts.curation.changes import apply
from concepts.curation.editing import save_resource
from concepts.models import scheme as scheme_model

from ..pages import after_the_job, visit
from ..vocabularies import EX, FORMS, SCHEME, imported, published
from .steps import difference, scheme_page

AIR = ':song skos:altLabel "Air "@en .'
LAY = ':poem skos:altLabel "Lay"@en .'
ODE = ':ode a skos:Concept ; skos:prefLabel "Ode"@en, "Oda"@es ; skos:broader :poem .'


def save(scheme, added, author="ana"):
    save_resource(scheme, EX + added.split()[0][1:], difference(added=added), author)


@pytest.fixture
def all_large(monkeypatch):
    monkeypatch.setattr(scheme_model, "_MANY_CONCEPTS", 0)


def test_publish_page_tells_who_changed_what(admin_client, forms):
    save(forms, AIR)
    save(forms, ':song skos:altLabel "Tune"@en .', "ben")
    save(forms, ODE, "ben")
    page = scheme_page(admin_client, forms, "publish")
    assert page.texts(".since") == ["Since release 1: 1 new 1 changed"]
    assert page.texts(".authors li") == [
        "ben made 2 changes, the last today",
        "ana made 1 change, today",
    ]
    assert page.texts(".passage h3") == ["Ode new", "Song changed"]
    assert page.texts(".passage .by bdi") == ["ben", "ana", "ben"]


def test_the_schemes_own_new_date_is_not_counted_as_a_change(admin_client, db):
    scheme = published(f'{FORMS} <{SCHEME}> dct:modified "2001-01-01" .')
    save(scheme, LAY)
    page = scheme_page(admin_client, scheme, "publish")
    assert page.texts(".passage h3") == ["Forms changed", "Poem changed"]
    assert page.texts(".since .badge") == ["1 changed"]


def test_publish_page_lists_only_new_warnings_and_they_do_not_block(admin_client, forms):
    save(forms, AIR)
    page = scheme_page(admin_client, forms, "publish")
    assert "These changes bring 1 warning." in page.text
    assert page.texts(".passed") == []
    assert page.follow("has a space at its end").texts("#panel h1")[0].startswith("Song")
    assert "Published release 2" in page.form("#decision").submit("_publish").text
    save(forms, LAY)
    assert "bring no warnings" in scheme_page(admin_client, forms, "publish").texts(".passed")[0]


def test_a_first_release_brings_all_its_warnings(admin_client, db):
    page = scheme_page(admin_client, imported(), "publish")
    assert page.texts(".warnings summary") == ["No definition 4"]


def test_a_large_scheme_says_that_only_the_changes_were_checked(admin_client, forms, all_large):
    save(forms, ':poem skos:defintion "Verse."@en .')
    page = scheme_page(admin_client, forms, "publish")
    assert "no new warnings in what these changes touch" in page.text
    assert page.texts(".passed") == []
    checked = after_the_job(visit(admin_client, page.url, check="all"))
    assert checked.texts(".warnings summary") == ["Terms that SKOS does not have 1"]
    assert checked.texts(".check-all") == []
    save(forms, AIR)
    assert visit(admin_client, checked.url).soup.select("#job progress")


def test_a_large_first_release_says_that_it_is_unchecked_until_it_is(admin_client, db, all_large):
    page = scheme_page(admin_client, imported(), "publish")
    assert "has not been checked yet" in page.text
    assert "No errors" not in page.text
    after_the_job(visit(admin_client, page.url, check="all"))
    assert "No errors. These changes bring 4 warnings." in visit(admin_client, page.url).text


def test_very_many_changes_are_not_said_to_be_free_of_warnings(
    admin_client, forms, all_large, monkeypatch
):
    save(forms, AIR)
    scheme_page(admin_client, forms, "quality").form("#outdated").submit("_check")
    monkeypatch.setattr(working_copy, "MANY", 2)
    page = scheme_page(admin_client, forms, "publish")
    assert "has not been checked" in page.text
    assert page.texts(".passed") == []


@pytest.fixture
def button(rf):
    """The footer's button or link, as this account is shown it now."""

    def shown(name, scheme):
        scheme.refresh_from_db()
        request = rf.get("/")
        request.user = User.objects.get(username=name)
        context = {"request": request, "scheme": scheme, "uri": EX + "song"}
        html = render_to_string("admin/concepts/panel/publish_button.html", context)
        return BeautifulSoup(html, "html.parser").select_one("a, button")

    return shown


@pytest.fixture
def ana(sign_in, forms):
    return sign_in("ana", forms, "publisher")


def assert_leads_to_the_publish_page(client, address, scheme, reason):
    page = visit(client, client.post(address).json()["page"])
    assert page.soup.select("#decision")
    assert reason in page.text
    assert scheme.releases.count() == 1


def test_one_click_publishes_ones_own_changes(ana, forms, button):
    assert button("ana", forms) is None
    save(forms, AIR)
    save(forms, LAY)
    shown = button("ana", forms)
    assert shown.get_text() == "Publish 2 changes now"
    assert ana.post(shown["data-post"]).json() == {"message": "Published release 2."}
    assert button("ana", forms) is None


def test_the_changes_of_others_are_read_first(ana, forms, button):
    save(forms, AIR, "ben")
    assert button("ana", forms)["href"].endswith("/publish/")
    address = f"/admin/scheme/forms/publish_now/?seen={forms.revision}"
    assert_leads_to_the_publish_page(ana, address, forms, "others have made changes")


def test_a_change_after_the_panel_was_shown_is_read_first(ana, forms, button):
    save(forms, AIR)
    address = button("ana", forms)["data-post"]
    save(forms, LAY)
    for each in (address, "/admin/scheme/forms/publish_now/"):
        assert_leads_to_the_publish_page(ana, each, forms, "was changed after you read it")


@pytest.mark.parametrize("limit", [0, 2000])
def test_an_error_leads_to_the_publish_page(ana, forms, button, monkeypatch, limit):
    monkeypatch.setattr(scheme_model, "_MANY_CONCEPTS", limit)
    apply(forms, difference(added=":lullaby skos:related :poem ."), "ana", "Imported")
    address = button("ana", forms)["data-post"]
    assert_leads_to_the_publish_page(ana, address, forms, "1 error stands in the way")


def test_a_large_scheme_is_published_by_a_job_that_leads_back(ana, forms, button, all_large):
    save(forms, AIR)
    page = after_the_job(visit(ana, ana.post(button("ana", forms)["data-post"]).json()["page"]))
    assert "Published release 2" in page.text
    assert page.texts("#panel h1")[0].startswith("Song")


def test_an_editor_asks_for_review_and_cannot_publish(sign_in, forms, button):
    ben = sign_in("ben", forms)
    save(forms, AIR, "ben")
    refused = ben.post(f"/admin/scheme/forms/publish_now/?seen={forms.revision}")
    assert (refused.status_code, forms.releases.count()) == (403, 1)
    address = button("ben", forms)["data-post"]
    ben.post(address)
    assert button("ben", forms).get_text() == "Waiting for review"
    assert "page" in ben.post(address).json()
    assert forms.reviews.get().editor == "ben"
