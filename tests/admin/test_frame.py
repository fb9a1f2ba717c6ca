"""The bar, the lists of settings, and a scheme's people."""

import pytest
from django.contrib.admin.models import LogEntry
from django.contrib.auth.models import User
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.curation.stored_findings import count_findings
from concepts.publication.reviewing import ask_for_review

from ..pages import visit
from ..vocabularies import imported
from .steps import scheme_page

SETTINGS = "/admin/scheme/forms/settings/"
OF_A_SCHEME = ["About", "Fields", "Collections", "Bindings", "Import", "Releases"]
OF_THE_SITE = ["Schemes", "Import a file", "Ontology", "All changes", "All releases"]


def side_links(page):
    return {a.get_text(): a["href"] for a in page.soup.select(".side-list ul:not(.elsewhere) a")}


def where(page):
    return page.texts(".bar-tabs [aria-current], .side-list [aria-current]")


def test_each_tab_of_the_bar_marks_itself(admin_client, forms):
    tabs = visit(admin_client, SETTINGS).soup.select(".bar-tabs a")
    marked = [where(visit(admin_client, tab["href"]))[0].split()[0] for tab in tabs]
    assert marked == ["Outline", "Table", "Matches", "Quality", "History", "Settings"]


@pytest.mark.parametrize(
    ("start", "tab", "for_all", "for_administrators"),
    [
        (SETTINGS, "Settings", OF_A_SCHEME, ["People"]),
        (
            "/admin/concepts/scheme/",
            "Site settings",
            OF_THE_SITE,
            ["Accounts", "Roles", "Services"],
        ),
    ],
)
def test_each_page_of_the_settings_shows_where_it_stands(
    admin_client, sign_in, forms, start, tab, for_all, for_administrators
):
    assert list(side_links(visit(sign_in("ana", forms), start))) == for_all
    links = side_links(visit(admin_client, start))
    assert list(links) == for_all + for_administrators
    for name, url in links.items():
        assert where(visit(admin_client, url)) == [tab, name]


def test_old_address_of_about_leads_to_the_settings(admin_client, forms):
    assert scheme_page(admin_client, forms, "change").url == SETTINGS


def test_bar_offers_each_role_its_next_step_towards_a_release(sign_in, forms):
    clients = sign_in("ana", forms), sign_in("ben", forms, "publisher")

    def offered():
        return [visit(client, SETTINGS).texts("#bar-publish")[0] for client in clients]

    assert offered() == ["Release 1 is public"] * 2
    imported(":ode a skos:Concept .")
    imported(":hymn a skos:Concept .")
    assert offered() == ["Ask for review", "Publish 2 changes"]
    ask_for_review(forms, "ana", "")
    assert offered() == ["Waiting for review", "Publish 2 changes"]


def test_bar_keeps_the_last_count_of_findings_and_says_when_it_is_old(admin_client, db):
    scheme = imported(':a a skos:Concept ; skos:prefLabel "A"@en ; skos:altLabel "A"@en .')
    count_findings([scheme])
    [count] = scheme_page(admin_client, scheme, "status").texts("#bar-findings .error")
    assert count.isdigit()
    imported(":b a skos:Concept .")
    assert scheme_page(admin_client, scheme, "status").texts("#bar-findings .error") == [
        f"{count}?, counted before the latest change"
    ]


def test_bar_reads_no_concept_and_no_statement(admin_client, forms):
    imported(":ode a skos:Concept .")
    with CaptureQueriesContext(connection) as queries:
        assert scheme_page(admin_client, forms, "bindings").texts("#bar-publish .primary")
    tables = ('"concepts_concept"', "statement", 'finding"')
    assert [each for each in queries if any(table in each["sql"] for table in tables)] == []


def test_switcher_lists_only_my_schemes(sign_in, forms):
    imported(":x a skos:Concept .", "other")
    links = visit(sign_in("ana", forms), SETTINGS).soup.select(".bar-scheme a")
    assert [each["href"] for each in links] == ["/admin/", "/admin/scheme/forms/"]


def test_administrator_gives_changes_and_takes_a_role(admin_client, forms):
    ana, other = User.objects.create_user("ana"), imported(":x a skos:Concept .", "other")
    other.roles.create(user=ana)
    page = visit(admin_client, "/admin/scheme/forms/people/")
    assert page.form("#add").submit().texts("#field-user .errorlist")
    page = page.form("#add").submit(user=ana.pk)
    assert forms.roles.get(user=ana).kind == "editor"
    page = page.form("#people form").submit()
    assert forms.roles.get(user=ana).kind == "publisher"
    page.form("#people form").submit("_remove")
    assert list(ana.roles.values_list("scheme__slug", "kind")) == [("other", "editor")]
    assert LogEntry.objects.filter(user__username="admin").count() == 3


def test_publisher_cannot_give_roles(sign_in, forms):
    ben, ana = sign_in("ben", forms, "publisher"), User.objects.create_user("ana")
    answer = ben.post("/admin/scheme/forms/people/", {"user": ana.pk, "kind": "publisher"})
    assert (answer.status_code, ana.roles.count()) == (403, 0)
