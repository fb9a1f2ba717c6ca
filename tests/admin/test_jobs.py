from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from concepts.admin import differences
from concepts.curation import progress
from concepts.jobs import heartbeat
from concepts.models import Change, Role, Scheme

from ..pages import after_the_job, run_task, visit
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
    (told,) = scheme_page(admin_client, large, "publish").texts("#checks > .findings li")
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


def test_a_stopped_job_is_not_called_failed(admin_client, large, monkeypatch):
    def stop(*_arguments):
        raise heartbeat.StoppedError

    page = publishing(admin_client, large)
    monkeypatch.setattr(progress, "report", stop)
    assert after_the_job(page).texts("#job .notice") == ["This job was stopped."]
    assert visit(admin_client, "/admin/concepts/scheme/jobs/").texts("#jobs .badge") == ["stopped"]
    assert large.releases.count() == 1


@pytest.mark.django_db(transaction=True)
def test_a_running_job_shows_its_step_and_stops_when_asked():
    def work():
        while True:
            progress.report("Half", 0.5)
            if heartbeat.latest("key") == ("Half", 0.5):
                heartbeat.ask_to_stop("key")

    with pytest.raises(heartbeat.StoppedError), heartbeat.beating("key"):
        work()


def as_the_released_version_stored_it(user, **state):
    sent = {"path": "/admin/concepts/scheme/1/publish/", "query": "", "form": "_publish=1&seen=1"}
    about = {"user": user.pk, "title": "Publication of Forms", "language": "en-gb"}
    return DBTaskResult.objects.create(
        task_path="concepts.admin.jobs.replay.replay",
        args_kwargs={"args": [], "kwargs": about | sent},
        backend_name="default",
        **state,
    )


def test_a_request_that_was_waiting_at_an_upgrade_fails_with_the_reason(admin_client, admin_user):
    record = as_the_released_version_stored_it(admin_user)

    for _ in ("before a worker takes it", "afterwards"):
        page = visit(admin_client, JOBS).follow("Publication of Forms")
        assert "This job failed. The server was upgraded before it was done." in page.text
        assert not page.soup.select("[name=_again]")
        run_task(record)


def test_the_html_that_the_released_version_stored_is_not_served(admin_client, admin_user):
    answer = {"messages": [], "page": "<p>Stored page</p>"}
    as_the_released_version_stored_it(admin_user, status="SUCCESSFUL", return_value=answer)

    page = visit(admin_client, JOBS).follow("Publication of Forms")

    assert "This job is done." in page.text
    assert "Stored page" not in page.text


@pytest.mark.parametrize(
    "changed", [{"action": "gone"}, {"module": "concepts.gone"}, {"arguments": {"pairs": []}}]
)
def test_a_job_whose_action_has_changed_fails_with_the_reason(admin_client, large, changed):
    page, record = publishing(admin_client, large), DBTaskResult.objects.get()
    record.args_kwargs["kwargs"] |= changed
    record.save()

    assert "The server was upgraded before it was done." in after_the_job(page).text


def test_a_job_stores_an_action_with_plain_arguments_and_a_result_that_is_data(admin_client, large):
    after_the_job(publishing(admin_client, large))

    record = DBTaskResult.objects.get()
    stored = record.args_kwargs["kwargs"]
    assert (stored["action"], dict(stored["arguments"]["pairs"])) == (
        "publish",
        {
            "scheme": {"row": "concepts.scheme", "id": large.pk},
            "note": "",
            "seen": Scheme.objects.get().revision,
        },
    )
    assert record.return_value == {
        "result": {"row": "concepts.release", "id": large.releases.first().pk}
    }


def test_a_jobs_title_and_reason_are_worded_for_whoever_reads_them(admin_client, large):
    page = publishing(admin_client, large)
    imported(":elegy a skos:Concept .")
    assert "was changed after you read it" in after_the_job(page).text

    admin_client.cookies["django_language"] = "es"

    (row,) = visit(admin_client, JOBS).texts("#jobs tbody tr")
    assert row.startswith("Publicación de")
    assert "No se ha publicado nada" in row


def test_a_large_difference_is_worked_out_in_a_job_for_each_page(admin_client, large, monkeypatch):
    monkeypatch.setattr(differences, "PAGE_SIZE", 4)

    first = after_the_job(scheme_page(admin_client, large, "compare"))
    second = after_the_job(first.follow("Next"))

    labels = first.texts(".passage h3 a") + second.texts(".passage h3 a")
    assert len(first.texts(".passage")) == 4
    assert sorted(labels) == ["Forms", "Lullaby", "Ode", "Poem", "Song", "Sonnet"]


def test_a_release_of_a_large_scheme_is_previewed_and_restored_in_jobs(admin_client, large):
    preview = after_the_job(scheme_page(admin_client, large, "restore", number=1))
    assert preview.texts(".passage h3") == ["Ode deleted"]

    page = after_the_job(preview.form("form.buttons").submit())

    assert "Restored release 1." in page.text
    assert not large.concept_set.filter(label__contains="Ode").exists()


def test_a_large_change_is_shown_and_undone_in_jobs(admin_client, large, monkeypatch):
    monkeypatch.setattr(Change, "is_large", True)
    url = f"/admin/concepts/change/{large.changes.first().pk}/change/"
    shown = after_the_job(visit(admin_client, url))
    assert shown.texts(".passage h3") == ["Ode new"]

    undone = after_the_job(after_the_job(shown.form("form.choices").submit("_undo")))

    assert undone.texts(".passage h3") == ["Ode deleted"]


def test_the_faults_of_a_large_file_come_back_from_the_job_with_their_remedy(admin_client):
    slipped = turtle(':a a skos:Concept ; skos:prefLabel "A"@en' + "\n# padding" * 40_000)
    file = SimpleUploadedFile("big.ttl", slipped)
    page = visit(admin_client, "/admin/concepts/scheme/import/").form().submit(file=file)

    preview = after_the_job(page)

    assert "The file cannot be imported like this" in preview.text
    assert preview.texts("button[name=repair]") == ["Mend these"]


def test_an_import_job_whose_scheme_changed_after_the_preview_stores_nothing(admin_client, large):
    file = SimpleUploadedFile("more.ttl", turtle(":elegy a skos:Concept ."))
    form = visit(admin_client, "/admin/concepts/scheme/import/", scheme="forms").form()
    job = after_the_job(form.submit(file=file)).form("#confirm").submit()
    imported(":epic a skos:Concept .")

    previewing_again = after_the_job(job)

    assert "Nothing was imported." in previewing_again.text
    assert not large.concept_set.filter(uri__endswith="elegy").exists()
    assert after_the_job(previewing_again).soup.select("#confirm")
