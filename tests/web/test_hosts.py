import pytest

from concepts.web.middleware import hosts

from ..vocabularies import FORMS, published

pytestmark = pytest.mark.django_db
HASHED = (
    "<https://h.example/kos#a> a skos:Concept . <https://h.example/kos#> a skos:ConceptScheme ."
)


@pytest.mark.parametrize(
    ("host", "path", "location"),
    [
        ("example.org", "/forms/song", "/scheme/forms/song.ttl"),
        ("EXAMPLE.org:80", "/forms/canci%C3%B3n", "/scheme/forms/canci%C3%B3n.ttl"),
        ("example.org", "/forms", "/scheme/forms.ttl"),
        ("h.example", "/kos", "/scheme/hashed.ttl"),
        ("example.org", "/forms/none", None),
        ("other.example", "/forms/song", None),
    ],
)
def test_a_uri_whose_domain_points_here_resolves_as_it_stands(client, host, path, location):
    published(FORMS + ":canción a skos:Concept .")
    published(HASHED, "hashed")
    response = client.get(path, headers={"Host": host})
    assert (response.status_code, response.get("Location")) == (303 if location else 404, location)


def test_a_domain_that_is_not_allowed_is_refused(client, forms, settings):
    settings.ALLOWED_HOSTS = ["testserver"]
    assert client.get("/forms/song", headers={"Host": "example.org"}).status_code == 400


def test_the_log_says_once_that_the_server_was_reached_at_another_base(client, caplog, monkeypatch):
    monkeypatch.setattr(hosts, "_warned", set())
    for host in ("127.0.0.1:8000", "moved.example", "moved.example"):
        client.get("/", headers={"Host": host})
    (message,) = caplog.messages
    assert "reached as 'moved.example', but its URIs begin with http://127.0.0.1:8000" in message
