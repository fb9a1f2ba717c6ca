from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from concepts.curation import progress
from concepts.jobs import heartbeat
from concepts.models import Role, Scheme

from ..pages import after_the_job, visit
from ..vocabularies import FORMS, imported, turtle
from .steps import form_of, scheme_page

JOBS = "/admin/concepts/scheme/jobs/"


@pytest.fixture
def large(forms, monkeypatch):
    monkeypatch.setattr(Scheme, "is_large", True)
    imported(':ode a skos:Concept ; skos:prefLabel " Ode"@en .')
    return forms


def publishing(client, scheme):
    return scheme_page(client, scheme, "publish").form("#decision").submit("_publish")


def test_a_small_scheme_is_published_at_once(admin_client):
    assert "Published release 1" in publishing(admin_client, imported()).text
    assert not DBTaskResult.objects.exists()


def test_a_large_scheme_is_published_by_one_job_however_often_it_is_asked_for(admin_client, large):
    assert scheme_page(admin_client, large, "publish").texts(".passage h3") == ["Ode new"]
    page = publishing(admin_client, large)
    assert (publishing(admin_client, large).url, large.releases.count()) == (page.url, 1)
    assert "Published release 2" in after_the_job(page).text
    assert visit(admin_client, JOBS).texts("#jobs .badge") == ["done"]


def test_the_publish_page_of_a_large_scheme_finds_new_errors(admin_client, large):
    imported(":poem a skos:Concept ; skos:related :lullaby .")
    (told,) = scheme_page(admin_client, large, "publish").texts(".findings li")
    assert told.startswith('"Lullaby" is related to "Poem"')


def test_save_and_publish_saves_at_once_and_publishes_in_a_job(admin_client, large):
    page = form_of(admin_client, large, "song").change_row("Song", text="Air").submit("_publish")
    assert large.concept_set.filter(label="Air").exists()
    assert "Published release 2" in after_the_job(page).text


def test_a_large_file_is_previewed_and_imported_in_jobs(admin_client, admin_user):
    file = SimpleUploadedFile("big.ttl", turtle(FORMS + "\n# padding" * 40_000))
    page = visit(admin_client, "/admin/concepts/scheme/import/").form().submit(file=file)
    preview = after_the_job(page)
    assert "Concepts: 4." in preview.text
    assert not Scheme.objects.exists()
    later = Client(enforce_csrf_checks=True)
    later.force_login(admin_user)
    preview = visit(later, page.url)
    assert "Imported big.ttl" in after_the_job(preview.form("#confirm").submit()).text
    assert Scheme.objects.get().concept_count == 4


def test_the_quality_of_a_large_scheme_is_checked_and_repaired_in_jobs(admin_client, large):
    page = after_the_job(
        scheme_page(admin_client, large, "quality").form("#outdated").submit("_check")
    )
    key = page.soup.select_one("#stray-spaces [name=_repair]")["value"]
    page = page.form("#stray-spaces").submit("x", _repair=key)
    assert not after_the_job(page).soup.select("#stray-spaces, #outdated")


def test_a_job_whose_worker_died_shows_as_failed_and_can_be_run_again(admin_client, large):
    page = publishing(admin_client, large)
    DBTaskResult.objects.get().claim("doomed")
    assert "failed" not in visit(admin_client, page.url).text
    DBTaskResult.objects.update(
        started_at=timezone.now() - timedelta(seconds=heartbeat.SILENCE + 1)
    )
    page = visit(admin_client, page.url)
    assert "This job failed. Its worker stopped" in page.text
    assert "Published release 2" in after_the_job(page.form("#job").submit("_again")).text


def test_a_job_is_private_and_has_the_rights_that_its_user_has_when_it_runs(sign_in, large):
    page = publishing(sign_in("ana", large, "publisher"), large)
    assert visit(sign_in("ben", large), page.url).status == 404
    Role.objects.filter(user__username="ana").update(
        scheme=imported(":a a skos:Concept .", "other")
    )
    assert "no longer have a role" in after_the_job(page).text
    assert large.releases.count() == 1


def test_a_waiting_job_can_be_withdrawn(admin_client, large):
    assert not publishing(admin_client, large).form("#job").submit("_stop").texts("#jobs a")


@pytest.mark.django_db(transaction=True)
def test_a_running_job_shows_its_step_and_stops_when_asked():
    def work():
        while True:
            progress.report("Half", 0.5)
            if heartbeat.latest("key") == ("Half", 0.5):
                heartbeat.ask_to_stop("key")

    with pytest.raises(heartbeat.StoppedError), heartbeat.beating("key"):
        work()
