import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django_tasks_db.models import DBTaskResult

from concepts.models import Role, Scheme, Upload

from ...pages import run_task
from ...vocabularies import imported, turtle
from .clients import BASE, code

RELEASES = "schemes/forms/releases/"
ODE = ':ode a skos:Concept ; skos:prefLabel "Ode"@en .'
CYCLE = ":poem a skos:Concept ; skos:broader :song ."


def ask(api, path, body=None, prefer="respond-async", **headers):
    return api.send("post", path, body or {}, headers={"Prefer": prefer, **headers})


def upload(api, text, **fields):
    file = SimpleUploadedFile("a.ttl", turtle(text))
    return ask(api, "import/", {"file": file, "scheme": "forms", **fields})


def finished(api, accepted):
    assert accepted.status_code == 202, accepted.content
    run_task(DBTaskResult.objects.ready().get())
    return api.read(accepted["Location"])


def test_a_publication_is_accepted_at_once_and_made_by_a_worker(publisher, forms):
    imported(ODE)

    accepted = ask(publisher, RELEASES, {"note": "With odes."})

    assert accepted["Location"].startswith(f"{BASE}/api/v1/jobs/")
    assert accepted["Preference-Applied"] == "respond-async"
    assert publisher.read(accepted["Location"])["status"] == "waiting"
    assert forms.releases.count() == 1
    job = finished(publisher, accepted)
    assert (job["status"], job["error"]) == ("done", None)
    assert job["result"] == publisher.read(RELEASES + "2/")
    assert (forms.releases.first().author, forms.releases.first().note) == ("pia", "With odes.")


def test_a_job_with_nothing_to_publish_gives_the_latest_release(publisher):
    assert finished(publisher, ask(publisher, RELEASES))["result"]["number"] == 1


@pytest.mark.parametrize(
    ("prefer", "status"),
    [("wait=10, Respond-Async", 202), ("respond-async; x=1", 202), ("return=minimal", 200)],
)
def test_the_preference_is_found_among_others(publisher, prefer, status):
    assert ask(publisher, RELEASES, prefer=prefer).status_code == status


def test_a_job_that_a_worker_has_taken_is_running(publisher):
    address = ask(publisher, RELEASES)["Location"]
    DBTaskResult.objects.get().claim("worker")

    assert publisher.read(address)["status"] == "running"
    assert ask(publisher, RELEASES)["Location"] != address


@pytest.mark.parametrize("flags", [{"dry_run": "true"}, {}, {"publish": "true"}])
def test_an_import_job_has_the_report_that_the_request_would_have(publisher, forms, flags):
    report = finished(publisher, upload(publisher, ODE, **flags))["result"]

    (scheme,) = report["schemes"]
    assert (report["file"], scheme["slug"], scheme["changed"]) == ("a.ttl", "forms", 2)
    assert [each["label"] for each in scheme["preview"]] == ["Ode"] * ("dry_run" in flags)
    assert bool(scheme["release"]) == ("publish" in flags)
    assert forms.concept_set.filter(label="Ode").exists() == ("dry_run" not in flags)


def test_an_imported_file_is_not_kept(editor):
    finished(editor, upload(editor, ODE))

    assert not Upload.objects.exists()


def test_a_blocked_job_fails_with_the_findings_and_stores_nothing(publisher, forms):
    job = finished(publisher, upload(publisher, CYCLE, publish="true"))

    at_once = publisher.upload(CYCLE, scheme="forms", publish="true")
    assert (job["status"], job["result"]) == ("failed", None)
    assert job["error"] == at_once.json()["error"]
    assert job["error"]["code"] == "blocked"
    assert Scheme.objects.get().revision == forms.revision


def test_a_file_that_cannot_be_read_fails_its_job_with_the_line(editor):
    error = finished(editor, upload(editor, ":a :b"))["error"]

    assert error["code"] == "invalid"
    assert error["message"].startswith("a.ttl, line 1")


def test_if_match_is_checked_at_once_and_again_when_the_job_runs(publisher, forms):
    assert code(ask(publisher, RELEASES, **{"If-Match": '"0"'})) == (412, "stale")
    accepted = ask(publisher, RELEASES, **{"If-Match": f'"{forms.revision}"'})
    imported(ODE)

    assert finished(publisher, accepted)["error"]["code"] == "stale"
    assert forms.releases.count() == 1


def test_the_role_is_checked_at_once_and_again_when_the_job_runs(publisher, editor, forms):
    imported(ODE)
    assert code(ask(editor, RELEASES)) == (403, "permission_denied")
    accepted = ask(publisher, RELEASES)
    Role.objects.update(kind="editor")

    assert finished(publisher, accepted)["error"]["code"] == "permission_denied"
    assert forms.releases.count() == 1


def test_a_job_is_shown_to_its_owner_alone(publisher, editor, public):
    address = ask(publisher, RELEASES)["Location"]

    assert [each["url"] for each in publisher.read("jobs/")["results"]] == [address]
    assert editor.read("jobs/")["count"] == 0
    assert (editor.get(address).status_code, public.get(address).status_code) == (404, 401)


def test_a_bad_short_name_is_refused_without_a_job(administrator):
    assert code(upload(administrator, ODE, scheme="a/b")) == (400, "invalid")
    assert not DBTaskResult.objects.exists()
