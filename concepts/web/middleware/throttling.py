"""Rate limits for costly public requests, and the lock-out after wrong passwords."""

import time
from typing import Any

from axes.backends import AxesStandaloneBackend
from django.conf import settings
from django.core.cache import cache
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.translation import gettext as _

from ...skos.messages import gettext_noop, message
from ..rendering import message_page
from ..responses import refusal
from . import Respond


def client_address(request: HttpRequest) -> str:
    """The client's IP address. Only our own proxies' entries in `X-Forwarded-For` are trusted."""
    forwarded = request.headers.get("X-Forwarded-For", "").replace(",", " ").split()
    if 0 < settings.PROXIES <= len(forwarded):
        return str(forwarded[-settings.PROXIES])
    return str(request.META.get("REMOTE_ADDR", ""))


def rate_limits(respond: Respond) -> Respond:
    """Middleware that answers 429 past `RATE_LIMITS`.

    Each process counts for itself, so that a read writes nothing to the database.
    """

    def middleware(request: HttpRequest) -> HttpResponseBase:
        kind = _rate_limited_kind(request)
        if not (most := settings.RATE_LIMITS.get(kind)):
            return respond(request)
        minute, second = divmod(int(time.time()), 60)
        key = f"{kind}-{minute}-{client_address(request)[:50]}"
        cache.add(key, 0, 120)
        if cache.incr(key) <= most:
            return respond(request)
        reason = message(
            "throttled",
            "More than %(most)s %(kind)s requests in a minute. Try again in %(seconds)s s.",
            most=most,
            kind=message("request_kind", kind),
            seconds=60 - second,
        )
        response = refusal(request, 429, "throttled", reason)
        response["Retry-After"] = 60 - second
        return response

    return middleware


def _rate_limited_kind(request: HttpRequest) -> str:
    """The request's key in `RATE_LIMITS`, or the empty text if it has no limit."""
    path = request.path_info
    if path in ("/validate/", "/api/v1/validate/"):
        return gettext_noop("validation") if request.method == "POST" else ""
    if path.startswith("/reconcile/"):
        return gettext_noop("reconciliation")
    return "SPARQL" if path.rstrip("/") == "/sparql" else ""


def locked_out(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
    """The page that django-axes shows after too many wrong passwords."""
    reason = _("Too many wrong passwords for this account. Try again in 15 minutes.")
    response = message_page(request, "429", 429, message=reason)
    response["Retry-After"] = int(settings.AXES_COOLOFF_TIME.total_seconds())
    return response


class SignInThrottle(AxesStandaloneBackend):  # type: ignore[misc]
    def authenticate(self, request: HttpRequest | None, *args: Any, **kwargs: Any) -> None:
        """Refuse a locked account. A call without a request has no address, and is not counted."""
        if request is not None:
            super().authenticate(request, *args, **kwargs)
