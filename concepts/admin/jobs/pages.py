"""The list of a user's jobs, and the page on which one is watched."""

from collections.abc import Callable
from contextlib import suppress
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ObjectDoesNotExist
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from ...jobs.records import Job, records_of
from ..pages import page
from .starting import OUTCOMES

View = Callable[..., HttpResponseBase]

_LISTED = 50


def jobs_page(request: HttpRequest) -> HttpResponse:
    jobs = list(map(Job, records_of(request.user.pk)[:_LISTED]))
    return page(request, "jobs", _("My jobs"), tab="jobs", jobs=jobs)


def job_page(request: HttpRequest, key: UUID) -> HttpResponse:
    job = Job(get_object_or_404(records_of(request.user.pk), pk=key))
    if "_again" in request.POST and job.has_failed and not job.is_from_before_actions:
        return redirect(job.again().url)
    if "_stop" in request.POST:
        job.stop()
        return redirect("admin:concepts_scheme_jobs" if job.is_waiting else job.url)
    # The script only asks whether it has ended. The messages are for the page that follows.
    if job.has_ended and "X-Watching" in request.headers:
        return HttpResponse()
    if job.was_refused and "outcome" in job.shown:
        messages.error(request, " ".join(job.reasons))
        return redirect(job.shown["then"])
    if job.status == "done" and (then := job.shown.get("then")):
        if "outcome" not in job.shown:
            return redirect(f"{then}&job={key}")
        with suppress(ObjectDoesNotExist):
            return OUTCOMES[job.shown["outcome"]](request, job.result(), then)
    return page(request, "job", job.title, tab="jobs", job=job)
