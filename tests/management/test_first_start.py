import pytest

from concepts.curation.changes import apply
from concepts.management.first_start import make_first_administrator, start
from concepts.models import Installation, Scheme
from concepts.skos.difference import Difference

from ..vocabularies import FORMS, imported, statements, stored, turtle

ADDRESS = "http://vocab.example.org"


@pytest.fixture(autouse=True)
def shipped(db, settings, tmp_path):
    settings.VOCABULARY_FIXTURES = tmp_path
    (tmp_path / "genre.ttl").write_bytes(turtle("<ode> a skos:Concept ."))


def test_the_first_start_publishes_the_fixtures_under_its_address():
    (scheme,) = start(ADDRESS, with_fixtures=True)
    assert (scheme.uri, scheme.latest_release.number) == (f"{ADDRESS}/scheme/genre", 1)
    assert list(stored(scheme).concepts) == [f"{ADDRESS}/scheme/genre/ode"]


def test_a_second_start_keeps_an_editors_work_and_the_base():
    (scheme,) = start(ADDRESS, with_fixtures=True)
    apply(scheme, Difference(added=statements(":a a skos:Concept .")), "ana", "Added")
    edited = stored(scheme).statements
    assert start("http://other.example.org", with_fixtures=True) == []
    assert (stored(scheme).statements, Installation.base()) == (edited, ADDRESS)


def test_a_scheme_imported_before_the_first_start_is_left_alone():
    scheme = imported(FORMS, "genre")
    assert start(ADDRESS, with_fixtures=True) == []
    assert (stored(scheme).statements, scheme.releases.count()) == (statements(FORMS), 0)


def test_an_installation_that_started_empty_stays_empty():
    start(ADDRESS, with_fixtures=False)
    start(ADDRESS, with_fixtures=True)
    assert Scheme.objects.count() == 0


def test_the_first_administrator_is_made_once_and_takes_nobodys_name(django_user_model):
    django_user_model.objects.create_user("admin")
    name, password = make_first_administrator()
    assert django_user_model.objects.get(is_superuser=True).username == name == "admin1"
    assert django_user_model.objects.get(username=name).check_password(password)
    assert make_first_administrator() is None
