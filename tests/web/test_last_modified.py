from datetime import UTC, datetime

import pytest

from concepts.curation.changes import apply
from concepts.models import Release, Scheme
from concepts.publication.publishing import publish

from ..admin.steps import difference

THEN = "Sat, 02 Mar 2024 10:20:30 GMT"
CHANGING = [
    *(f"/scheme/forms{x}.{suffix}" for x in ("", "/song") for suffix in ("ttl", "rdf", "html")),
    *("/scheme/forms.xlsx", "/release/forms.atom", "/catalog.ttl"),
]


@pytest.fixture
def old(forms):
    then = datetime(2024, 3, 2, 10, 20, 30, 500, UTC)
    Release.objects.update(made=then)
    Scheme.objects.update(public_view_made=then)
    return forms


def status_since(client, path, date, **headers):
    return client.get(path, headers={"If-Modified-Since": date, **headers}).status_code


@pytest.mark.parametrize("path", [*CHANGING, "/release/forms/1.ttl"])
def test_a_document_is_dated_and_not_sent_again(client, old, path):
    assert client.get(path)["Last-Modified"] == THEN
    assert status_since(client, path, THEN) == 304
    assert status_since(client, path, THEN.replace(":30", ":29")) == 200
    assert status_since(client, path, THEN, **{"If-None-Match": '"another"'}) == 200


def test_every_publication_is_seen_however_soon_it_follows(client, old):
    for number in range(3):
        dates = {path: client.get(path)["Last-Modified"] for path in CHANGING}
        apply(old, difference(added=f':song skos:note "{number}" .'), "ana", "An edit")
        publish(old, "bea")
        assert {status_since(client, *each) for each in dates.items()} == {200}
    assert status_since(client, "/release/forms/1.ttl", THEN) == 304
