"""Imports and publications as jobs: `Prefer: respond-async` (RFC 7240), and the jobs' state."""

from contextlib import suppress
from functools import partial
from typing import Any
from uuid import UUID

from django.core.exceptions import ObjectDoesNotExist
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from ...curation.uploads import ImportOutcome
from ...jobs.encoding import decode
from ...jobs.records import Job, records_of, start_job
from ...models import Release, Scheme
from ..errors import code_of
from . import shapes
from .addresses import api_address, current_base
from .answers import Json, Presenter
from .endpoint import EditorsEndpoint
from .import_reports import import_as_json
from .openapi import PAGED, operation
from .query import Page


def prefers_a_job(request: Request) -> bool:
    preferences = request.META.get("HTTP_PREFER", "").lower().split(",")
    return "respond-async" in (each.partition(";")[0].strip() for each in preferences)


def accepted(request: Request, call: partial[Any], title: str) -> Response:
    """Start the job, and answer with 202 and its address."""
    answer = _as_json(request, start_job(call, title))
    headers = {"Location": answer["url"], "Preference-Applied": "respond-async"}
    return Response(answer, 202, headers=headers)


class Jobs(EditorsEndpoint):
    @operation("jobs.list", shapes.page_of(shapes.JobSummary), *PAGED)
    def get(self, request: Request) -> Response:
        """Your jobs of the last week, the latest first."""
        base = current_base()
        return Page.of(request).answer(
            records_of(request.user.pk), lambda records: (_summary(Job(x), base) for x in records)
        )


class OneJob(EditorsEndpoint):
    @operation("jobs.read", shapes.Job)
    def get(self, request: Request, key: UUID) -> Response:
        """One of your jobs.

        Ask again until `status` is `done` or `failed`. Then `result` or `error` has what the
        request would have been answered with.
        """
        if record := records_of(request.user.pk).filter(pk=key).first():
            return Response(_as_json(request, Job(record)))
        raise NotFound("You have no such job. Jobs are kept for a week.")


def _summary(job: Job, base: str) -> Json:
    step, share = job.pulse or ("", None)
    return {
        "id": job.record.pk,
        "url": api_address(f"jobs/{job.record.pk}/", base),
        "title": job.title,
        "status": job.status,
        "made": job.record.enqueued_at,
        "step": step,
        "progress": share,
    }


def _as_json(request: Request, job: Job) -> Json:
    answer: Json = {**_summary(job, current_base()), "result": None, "error": None}
    if job.has_failed:
        code, findings = code_of(job.answer.get("errors", ())), job.answer.get("findings")
        answer["error"] = {"code": code, "message": " ".join(job.reasons)}
        answer["error"] |= {"findings": decode(findings)} if findings else {}
    elif "result" in job.answer:
        with suppress(ObjectDoesNotExist):
            answer["result"] = _result(job, Presenter(request))
    return answer


def _result(job: Job, presenter: Presenter) -> Json | None:
    """The body that the request would have had. The admin's other jobs have none."""
    result = job.result()
    if result is None and job.arguments["action"] == "publish":
        scheme: Scheme = decode(job.arguments["arguments"])["scheme"]
        result = scheme.releases.public().filter(made__lte=job.record.finished_at).first()
    if isinstance(result, Release):
        return presenter.release(result)
    return import_as_json(result, presenter) if isinstance(result, ImportOutcome) else None
