"""Error responses for an unknown address, a busy or failing database, and a bug."""

import logging
from typing import TypeVar

from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from ..models.database_errors import NOTHING_CHANGED, failure
from ..models.lock_timeouts import is_busy
from .rendering import message_page
from .responses import refusal, wants_a_page

R = TypeVar("R", bound=HttpResponse)

NOT_SAVED = _(NOTHING_CHANGED)
BUSY = _(
    "The server is busy with another change, such as a large import or publication, "
    "so nothing was saved. Try again in a moment."
)
OUTDATED = _(
    "A newer vocabserver has upgraded the database, so this one changes nothing in it. "
    "Ask an administrator to upgrade this server too."
)


class DatabaseFailures(MiddlewareMixin):
    """Middleware that answers a view's database error with 503."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return database_failure(request, error) if isinstance(error, Error) else None


def database_failure(request: HttpRequest, error: Error) -> HttpResponse:
    """503 for a database error, which is logged unless the database was only busy."""
    if is_busy(error):
        return _busy(request)
    logging.getLogger(__name__).error("%s %s: %s", request.method, request.path, failure(error))
    message = NOT_SAVED
    if request.method == "POST" and request.path_info.startswith("/admin/"):
        message = format_lazy(
            "{} {}", message, _("If you go back, what you typed is still in the form.")
        )
    response = refusal(request, 503, "database", message)
    response["Retry-After"] = 30
    return response


def as_busy(response: R) -> R:
    """Give a response the status 503 and `Retry-After`."""
    response.status_code, response["Retry-After"] = 503, 5
    return response


def _busy(request: HttpRequest) -> HttpResponse:
    """503 for a busy database. A browser gets a page from which it can send its form again."""
    if not wants_a_page(request):
        return as_busy(refusal(request, 503, "busy", BUSY))
    # A page can hold no file, and should hold no password.
    can_resend = not request.FILES and not any("password" in name for name in request.POST)
    fields = [(name, value) for name, values in request.POST.lists() for value in values]
    context = {"message": BUSY, "fields": fields if can_resend else []}
    response = message_page(request, "503", 503, **context)
    response["Cache-Control"] = "no-store"
    return as_busy(response)


def server_error(request: HttpRequest) -> HttpResponse:
    message = _("The server could not finish this request. Its log says why.")
    return refusal(request, 500, "server_error", message)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return message_page(request, "404", 404)
