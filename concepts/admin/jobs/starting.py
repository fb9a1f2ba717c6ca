"""How a page has an action called: at once, or in a job if that would take long."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any, TypeVar
from uuid import UUID

from django.core.exceptions import ObjectDoesNotExist
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.encoding import escape_uri_path

from ...jobs.records import Job, records_of, start_job, stored_call

R = TypeVar("R")
Outcome = Callable[[HttpRequest, R, str], HttpResponse]
"""Gets an action's result and the address to go on to, and tells the user what happened."""

OUTCOMES: dict[str, Outcome[Any]] = {}


def outcome(show: Outcome[R]) -> Outcome[R]:
    """Registers a function by its name, so that a job's page can call it later."""
    OUTCOMES[show.__name__] = show
    return show


def perform(
    request: HttpRequest,
    call: partial[R],
    show: Outcome[R],
    then: str,
    *,
    job_title: str | None,
    queue: str = "default",
) -> HttpResponse:
    """Make the call and show its outcome. With a `job_title`, a job does, and its page is shown."""
    if job_title is None:
        return show(request, call(), then)
    return redirect(start_job(call, job_title, queue, outcome=show.__name__, then=then).url)


def result_for_page(
    request: HttpRequest, call: partial[R], *, job_title: str | None
) -> R | HttpResponse:
    """The result of a call that only reads, or else the way to the job that works it out.

    That job leads back to this page with `?job=`, and the result is then the job's.
    """
    if job_title is None:
        return call()
    query = request.GET.copy()
    with suppress(KeyError, ValueError, ObjectDoesNotExist):
        job = Job(records_of(request.user.pk).get(pk=UUID(query.pop("job")[0])))
        if stored_call(call).items() <= job.arguments.items():
            result: R = job.result()
            return result
    return redirect(
        start_job(call, job_title, then=f"{escape_uri_path(request.path)}?{query.urlencode()}").url
    )


@outcome
def go_on(request: HttpRequest, result: object, then: str) -> HttpResponse:
    """The outcome of work that the next page shows by itself."""
    return redirect(then)
