"""The answers that tools.js takes: a dialog's HTML, a change, or the page of a job."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from ....models import Change, Scheme
from ....skos.errors import VocabError
from ....skos.messages import joined
from ...jobs.starting import outcome, perform
from ...notices import change_answer, refusal, tell_of
from ...pages import editor_url
from .selection import SelectedRows

MOST_AT_ONCE = 500
"""A change to more concepts of a large scheme than this is a job."""


def tool(
    view: Callable[[SelectedRows], JsonResponse],
) -> Callable[[HttpRequest, Scheme], HttpResponse]:
    """Makes a scheme's view of a function that takes the table's selection."""

    @require_POST
    @wraps(view)
    def with_selection(request: HttpRequest, scheme: Scheme) -> HttpResponse:
        try:
            return view(SelectedRows(request, scheme))
        except VocabError as error:
            return refusal(error)

    return with_selection


def dialog(selection: SelectedRows, template: str, **context: Any) -> JsonResponse:
    """What the dialog is to show. Its forms are sent to the address that it came from."""
    request = selection.request
    context |= {"selection": selection, "scheme": selection.scheme}
    html = render_to_string(f"admin/concepts/table/tools/{template}.html", context, request)
    return JsonResponse({"html": html})


def perform_change(
    selection: SelectedRows, call: partial[Change | None], size: int, title: str
) -> JsonResponse:
    """Make a change to `size` concepts, or start the job that does."""
    request, scheme = selection.request, selection.scheme
    if size <= MOST_AT_ONCE or not scheme.is_large:
        return change_answer(call())
    table = f"{editor_url(scheme, 'table')}?{request.GET.urlencode()}"
    job_title = joined([title, scheme.shown_title], ": ")
    started = perform(request, call, _changed_in_bulk, table, job_title=job_title)
    return JsonResponse({"page": started["Location"]})


@outcome
def _changed_in_bulk(request: HttpRequest, change: Change | None, then: str) -> HttpResponse:
    tell_of(request, change)
    return redirect(then)
