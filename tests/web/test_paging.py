import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.models import Release, Withdrawal
from concepts.publication.publishing import publish
from concepts.publication.withdrawing import withdraw
from concepts.web.pages import scheme, tree

from ..pages import visit
from ..vocabularies import imported, published


@pytest.fixture
def four_releases(forms, monkeypatch):
    monkeypatch.setattr(scheme, "_RELEASES_PER_PAGE", 2)
    for number in (2, 3, 4):
        imported(f':c{number} a skos:Concept ; skos:prefLabel "C{number}"@en .')
        publish(forms, "ana")
    return forms


def releases_on(page):
    return [text.partition(",")[0] for text in page.texts(".halves h2") if "Release " in text]


def test_withdrawn_and_lost_releases_keep_their_place_across_pages(client, four_releases):
    withdraw(four_releases, [2], "A mistake.", "ana")
    Withdrawal.objects.create(slug="forms", number=7, reason="Lost.", is_lost=True)
    Withdrawal.objects.create(slug="another", number=5, reason="Not ours.")
    first = visit(client, "/browse/forms/releases")
    second = first.follow("Next")
    assert releases_on(first) == ["Release 7 withdrawn", "Release 4"]
    assert releases_on(second) == ["Release 3", "Release 2 withdrawn"]
    assert second.texts(".pager > *") == ["‹ Previous", "3 to 4 of 5", "Next ›"]
    assert releases_on(visit(client, "/browse/forms/releases", page=99)) == ["Release 1"]
    assert releases_on(visit(client, "/browse/forms/releases", page="x")) == releases_on(first)


def test_the_list_of_releases_reads_only_its_page(client, four_releases, monkeypatch):
    client.get("/browse/forms/releases")
    read, from_db = [], Release.from_db

    def noting(*row):
        read.append(from_db(*row))
        return read[-1]

    monkeypatch.setattr(Release, "from_db", noting)
    with CaptureQueriesContext(connection) as queries:
        client.get("/browse/forms/releases?page=2")
    assert sorted(each.number for each in read) == [1, 2]
    assert len([x for x in queries if "concepts_withdrawal" in x["sql"]]) == 2


@pytest.mark.django_db
def test_a_slice_of_the_tree_links_to_the_rest_of_that_slice(client, monkeypatch):
    monkeypatch.setattr(tree, "PAGE", 3)
    published(" ".join(f':{x} a skos:Concept ; skos:prefLabel "{x}"@en .' for x in "ABCDEFGH"))
    page = visit(client, "/browse/forms/tree", start=1, stop=6)
    assert page.texts(".tree li") == ["B", "C", "D", "2 more…"]
    assert page.follow("more…").texts(".tree li") == ["E", "F"]
    assert visit(client, "/browse/forms/tree", start=9).texts(".tree li") == []


def test_a_sitemap_has_only_the_parts_that_hold_something(client, forms):
    answers = [client.get(f"/sitemap-forms-{part}.xml").status_code for part in (0, 1, 2)]
    assert answers == [404, 200, 404]
