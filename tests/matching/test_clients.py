import threading
import time
from datetime import timedelta

import pytest
from django.utils import timezone
from django.utils.http import http_date

from concepts.management.first_start import start
from concepts.matching import http_client
from concepts.matching.http_client import ServiceError
from concepts.matching.sources import Outside
from concepts.models import Service

from .services import ITEM, TERMS, Handler, skosmos_at, standing_in, wikidata_at


def search(service, offset=0):
    return Outside(Service.objects.get(pk=service.pk)).search("sonnet", ["en", "es"], offset)


def test_wikidata_gives_entities_with_their_labels_and_is_told_the_contact(remote):
    service = wikidata_at(remote)
    (sonnet, bare), more = search(service)
    assert (sonnet.uri, sonnet.label, sonnet.description) == (ITEM, "sonnet", "<b>14</b> lines")
    assert sonnet.labels[1:] == [("soneto", "es", True), ("soneto clásico", "es", False)]
    assert (bare.label, bare.description) == (bare.uri, "")
    assert search(service, more) == ([], None)
    assert all("(a@b.org)" in each.headers["User-Agent"] for each in remote.asked)


def test_skosmos_gives_only_concepts(remote):
    (hit,), more = search(skosmos_at(remote))
    assert (hit.uri, hit.description, len(hit.labels)) == (TERMS + "c1", "Fourteen lines.", 3)
    assert remote.asked[0].path.startswith("/rest/v1/verse/search?query=sonnet")
    assert more is None


def test_a_dripping_service_is_left_at_the_deadline(remote, monkeypatch):
    monkeypatch.setattr(http_client, "DEADLINE", 0.3)
    remote.behave = Handler.drip
    with pytest.raises(ServiceError, match="Terms took too long"):
        search(skosmos_at(remote))


def test_an_absent_service_gets_a_short_message(remote):
    with standing_in() as gone:
        service = skosmos_at(gone)
    with pytest.raises(ServiceError, match="Terms could not be reached"):
        search(service)


def test_only_so_many_threads_wait_at_once(remote, monkeypatch):
    monkeypatch.setattr(http_client, "_waiting", threading.Semaphore(0))
    with pytest.raises(ServiceError, match="Too many searches"):
        search(skosmos_at(remote))


@pytest.mark.parametrize(
    ("body", "status", "wait", "told"),
    [
        (b"", 429, "30", "30 seconds"),
        (b"", 429, "soon", "60 seconds"),
        (b"", 429, "9" * 400, "1,440 minutes"),
        (b"", 503, http_date(time.time() + 7200), r"1\d\d minutes"),
        ({"error": {"code": "maxlag"}}, 200, "25", "25 seconds"),
    ],
    ids=["seconds", "unreadable", "endless", "date", "maxlag"],
)
def test_a_service_that_asks_for_a_pause_is_left_alone(remote, body, status, wait, told):
    service, remote.behave = wikidata_at(remote), lambda x: x.send(body, status, Retry_After=wait)
    with pytest.raises(ServiceError, match=told):
        search(service)
    with pytest.raises(ServiceError, match="asks for a pause"):
        search(service)
    assert len(remote.asked) == 1
    service.pause(timezone.now() - timedelta(seconds=1))
    remote.behave = Handler.answer
    assert search(service).hits


@pytest.mark.parametrize("service_at", [wikidata_at, skosmos_at])
@pytest.mark.parametrize(
    "body",
    [b"", b"<html>", b"\xff\xfe\0", b"[" * 100_000, [], {}, {"search": 1, "results": "x"}],
    ids=lambda x: repr(x)[:20],
)
def test_nonsense_gets_a_short_message(remote, service_at, body):
    remote.behave = lambda x: x.send(body)
    with pytest.raises(ServiceError, match="makes no sense"):
        search(service_at(remote))


@pytest.mark.parametrize("service_at", [wikidata_at, skosmos_at])
def test_odd_hits_are_dropped_or_cleaned(remote, service_at):
    odd = {"uri": ITEM, "concepturi": ITEM, "type": "skos:Concept", "id": [], "lang": 3}
    odd |= {"label": "a\0\ud800b", "prefLabel": "a\0\ud800b", "prefLabels": {"no tag": "x"}}
    hits = [None, 1, {"uri": "http://a b", "concepturi": {}, "type": ["skos:Concept"]}, odd]
    remote.behave = lambda x: x.send({"search": hits, "results": hits, "entities": 7})
    assert [(x.label, x.labels) for x in search(service_at(remote)).hits] == [("a b", [])]


@pytest.mark.parametrize(
    ("behave", "told"),
    [
        (lambda x: x.send(b" " * (http_client.MAX_BYTES + 1)), "too large"),
        (lambda x: x.send(status=500), "error 500"),
        (
            lambda x: x.send({"error": {"info": "Bad language."}}),
            "refused the search: Bad language",
        ),
        (lambda x: x.send(status=302, Location=x.path), "has moved"),
        (lambda x: x.send(status=302, Location="http://[broken"), "reached|moved"),
    ],
)
def test_other_failures_are_named(remote, behave, told):
    remote.behave = behave
    with pytest.raises(ServiceError, match=told):
        search(wikidata_at(remote))


def test_redirects_are_followed_only_on_the_same_server(remote):
    service = skosmos_at(remote)
    remote.behave = lambda x: x.answer() if x.path == "/b" else x.send(status=301, Location="/b")
    assert search(service).hits
    with standing_in() as other:
        remote.behave = lambda x: x.send(status=302, Location=other.url)
        with pytest.raises(ServiceError, match="has moved"):
            search(service)
        assert not other.asked


def test_the_default_services_are_added_once(db):
    start("http://vocab.example.org", with_fixtures=False)
    assert [each.name for each in Service.objects.all()] == ["UNESCO Thesaurus", "Wikidata"]
    Service.objects.all().delete()
    start("http://vocab.example.org", with_fixtures=False)
    assert not Service.objects.exists()
