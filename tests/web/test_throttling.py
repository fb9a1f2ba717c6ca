import pytest
from django.contrib.auth.models import User
from django.core.cache import cache

from ..pages import visit

pytestmark = pytest.mark.django_db


def test_sign_in_is_refused_after_five_wrong_passwords(client):
    for name in ("ana", "ben"):
        User.objects.create_superuser(name, password="right")

    def attempt(name, password):
        return visit(client, "/admin/").form("#login-form").submit(username=name, password=password)

    assert [attempt("ana", "wrong").status for _ in range(5)] == [200] * 4 + [429]
    assert "Too many wrong passwords" in attempt("ana", "right").text
    assert "My schemes" in attempt("ben", "right").text


@pytest.fixture
def two_a_minute(settings, monkeypatch):
    settings.RATE_LIMITS = dict.fromkeys(settings.RATE_LIMITS, 2)
    monkeypatch.setattr("concepts.web.middleware.throttling.time.time", lambda: 6020.0)
    cache.clear()


@pytest.mark.parametrize("path", ["/validate/", "/api/v1/validate/", "/reconcile/forms", "/sparql"])
def test_costly_requests_are_limited_for_each_address(client, two_a_minute, path):
    answers = [client.post(path, headers={"X-Forwarded-For": f"10.0.0.{n}"}) for n in range(3)]
    assert [each.status_code == 429 for each in answers] == [False, False, True]
    assert (answers[2]["Retry-After"], answers[2].json()["error"]["code"]) == ("40", "throttled")
    assert client.post(path, REMOTE_ADDR="127.0.0.2").status_code != 429
    assert client.get("/").status_code == 200


def test_behind_a_proxy_the_address_that_it_added_counts(client, two_a_minute, settings):
    settings.PROXIES = 1
    chains = ["1.1.1.1, 10.0.0.1", "2.2.2.2, 10.0.0.1", "10.0.0.2", "3.3.3.3, 10.0.0.1"]
    answers = [client.post("/validate/", headers={"X-Forwarded-For": each}) for each in chains]
    assert [each.status_code for each in answers] == [400, 400, 400, 429]
