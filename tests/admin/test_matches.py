import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from concepts.curation.changes import apply
from concepts.models import Role, Service
from concepts.skos import namespaces as ns

from ..matching.conftest import remote as remote
from ..matching.services import ITEM, skosmos_at, wikidata_at
from ..pages import after_the_job, visit
from ..vocabularies import EX, imported, published, stored
from .steps import difference, form_of, last_difference, scheme_page

ROOT = "/admin/concepts/scheme/"
VERSE = """
:v1 a skos:Concept ; skos:prefLabel "Sonnet"@en, "Soneto"@es ; skos:definition "<b>14</b>"@en .
:v2 a skos:Concept ; skos:prefLabel "Sonnets"@en .
:v3 a skos:Concept ; skos:prefLabel "Sonnet"@en ; owl:deprecated true .
"""


@pytest.fixture
def ana(sign_in, forms):
    return sign_in("ana", forms)


@pytest.fixture
def verse(db):
    return published(VERSE, "verse")


def search(client, source="here", q="sonnet", **more):
    return client.post(ROOT + "candidates/", {"scheme": "forms", "source": source, "q": q, **more})


def found(client, *given, **more):
    return [each["uri"] for each in search(client, *given, **more).json()["results"]]


def add(client, scheme, relation=ns.EXACT_MATCH, target=ITEM, uri=EX + "sonnet"):
    data = {"uri": uri, "relation": relation, "target": target}
    return client.post(f"{ROOT}{scheme.pk}/map/", data)


def queue(client, scheme, other):
    page = scheme_page(client, scheme, "matches", source=f"release-{other.pk}")
    return page.form("#find").submit("_find")


def test_the_panel_finds_releases_and_only_my_own_drafts(ana, verse, django_user_model):
    apply(verse, difference(added=':v4 a skos:Concept; skos:prefLabel "Sonnetina"@en .'), "x", "x")
    secret = imported(':s a skos:Concept ; skos:prefLabel "Sonnet cycle"@en .', "secret")
    assert found(ana) == [EX + "v1", EX + "v2"]
    assert search(ana).json()["results"][0]["description"] == "<b>14</b>"
    listed = ana.get(ROOT + "sources/", {"scheme": "forms"}).json()["sources"]
    assert [each["key"] for each in listed] == [f"release-{verse.pk}"]
    for key in (f"draft-{secret.pk}", f"release-{secret.pk}", f"draft-{verse.pk}"):
        assert search(ana, key).status_code == 404
    Role.objects.create(user=django_user_model.objects.get(), scheme=secret)
    assert set(found(ana)) == {EX + "v1", EX + "v2", EX + "s"}


def test_no_service_is_asked_until_it_is_chosen_and_searched(ana, forms, remote):
    key = f"service-{wikidata_at(remote).pk}"
    form_of(ana, forms, "sonnet"), search(ana), ana.get(ROOT + "sources/")
    scheme_page(ana, forms, "matches", source=key)
    assert ana.get(ROOT + "candidates/", {"source": key, "q": "sonnet"}).status_code == 405
    assert not remote.asked
    assert found(ana, key)[0] == ITEM
    Service.objects.update(enabled=False)
    assert search(ana, key).status_code == 404


@pytest.mark.parametrize("bad", [{"q": " "}, {"q": "\0"}, {"offset": -1}, {"language": "?"}])
def test_a_bad_search_gets_a_message(ana, bad):
    answer = search(ana, **bad)
    assert (answer.status_code, list(answer.json())) == (400, ["message"])


def test_a_failing_service_gets_a_message_in_the_panel_and_the_queue(ana, forms, remote):
    key = f"service-{skosmos_at(remote).pk}"
    remote.behave = lambda x: x.send(status=429, Retry_After="600")
    told = "Terms asks for a pause. Try again in 10 minutes."
    assert search(ana, key).json() == {"message": told}
    page = scheme_page(ana, forms, "matches", source=key).form("#find").submit("_find")
    page = after_the_job(page)
    assert page.texts(".messagelist .error > span") == [told]
    assert page.soup.select("[value=Continue]")


def test_a_mapping_is_a_change_that_keeps_the_integrity_conditions(ana, forms):
    assert add(ana, forms).json()["original"] == f"{ns.EXACT_MATCH} {ITEM}"
    assert last_difference(forms) == difference(added=f":sonnet skos:exactMatch <{ITEM}> .")
    assert add(ana, forms, ns.BROAD_MATCH).status_code == 409
    assert add(ana, forms, target=EX + "sonnet").status_code == 409
    assert add(ana, forms, uri=EX + "gone").status_code == 409
    assert add(ana, forms, ns.BROADER).status_code == 400
    assert add(ana, forms, target="javascript:alert(1)").status_code == 400
    assert forms.changes.filter(author="ana").count() == 1


def test_a_pasted_skosmos_page_is_saved_as_its_uri(ana, forms):
    address = "https://vocabularies.unesco.org/unesco/en/page/concept123"
    form_of(ana, forms, "song").add_row("mappings", kind=ns.CLOSE_MATCH, text=address).submit()
    assert last_difference(forms) == difference(added=":song skos:closeMatch unesco:concept123 .")


def test_accepting_settles_a_concept_until_the_mapping_is_taken_back(ana, forms, verse):
    page = queue(ana, forms, verse)
    assert page.texts(".candidates strong") == ["Sonnet", "Sonnets"]
    assert "<b>14</b>" in page.text
    assert not stored(forms).having(*ns.MAPPINGS)
    page = page.form(".candidates form").submit("_accept")
    assert last_difference(forms) == difference(added=":sonnet skos:exactMatch :v1 .")
    assert not page.texts(".candidates strong")
    apply(forms, last_difference(forms).inverse(), "ana", "Undid")
    page = visit(ana, page.url).form(".candidates form").submit("_accept", relation=ns.CLOSE_MATCH)
    assert page.texts(".candidates strong") == ["Sonnets"]


def test_rejected_stays_rejected_until_it_is_reconsidered(ana, forms, verse):
    page = queue(ana, forms, verse).form(".candidates form").submit("_reject")
    page = page.form("#find").submit("_restart")
    assert page.texts(".candidates strong") == ["Sonnets"]
    page.follow("Rejected (1)").form("table form").submit("_reconsider")
    assert visit(ana, page.url).texts(".candidates strong") == ["Sonnet", "Sonnets"]


def test_the_queue_is_paged_in_a_constant_number_of_queries(admin_client):
    counts = []
    for size in (2, 60):
        text = ':{0}{1} a skos:Concept ; skos:prefLabel "Form {1}"@en .'
        ours, theirs = (
            imported(" ".join(text.format(x, n) for n in range(size)), f"{x}{size}") for x in "ab"
        )
        page = scheme_page(admin_client, ours, "matches", source=f"draft-{theirs.pk}")
        page.form("#find").submit("_find")
        with CaptureQueriesContext(connection) as queries:
            assert len(visit(admin_client, page.url).texts(".match")) == min(size, 25)
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_editor_has_no_way_into_other_schemes_or_the_services(ana, forms, verse, client):
    assert add(ana, verse, uri=EX + "v1").status_code == 404
    assert scheme_page(ana, verse, "matches").status == 404
    assert scheme_page(ana, forms, "matches", source=f"draft-{verse.pk}").status == 404
    assert ana.get("/admin/concepts/service/").status_code == 403
    assert ana.post("/admin/concepts/service/add/").status_code == 403
    assert search(client).status_code == add(client, forms).status_code == 302


@pytest.mark.parametrize(
    "bad",
    [
        {},
        {"address": "ftp://example.org"},
        {"address": "http://me:pw@example.org"},
        {"address": "http://example.org:99999"},
        {"vocabulary": ""},
        {"namespace": "words"},
        {"contact": "a\nb"},
    ],
)
def test_an_administrator_adds_a_service_if_it_is_sound(admin_client, bad):
    form = visit(admin_client, "/admin/settings/").follow("Services").follow("Add service").form()
    form.submit(**{"name": "T", "address": "http://example.org/rest/v1", "vocabulary": "v", **bad})
    assert Service.objects.exists() == (not bad)
