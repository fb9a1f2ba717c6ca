"""The middleware. The larger pieces have modules of their own in this package."""

from collections.abc import Callable

from django.contrib.contenttypes.models import ContentType
from django.http import HttpRequest, HttpResponseBase
from django.middleware.locale import LocaleMiddleware
from django.utils import translation

from ...catalogue.schemes import from_one_release

Respond = Callable[[HttpRequest], HttpResponseBase]


def without_nul(respond: Respond) -> Respond:
    """Middleware that replaces NUL in the address. PostgreSQL refuses it, and no name has it."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        request.path_info = request.path_info.replace("\0", "%00")
        query = request.META.get("QUERY_STRING", "")
        request.META["QUERY_STRING"] = query.replace("%00", "%EF%BF%BD")
        return respond(request)

    return middleware


def for_the_admin(respond: Respond) -> Respond:
    """Middleware that activates the user's language for the admin only.

    Django's `LocaleMiddleware` on all routes would make RDF vary by language too.
    """
    localised = LocaleMiddleware(respond)

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not request.path_info.startswith("/admin/"):
            return respond(request)
        # `restore` can have given the content types other ids.
        ContentType.objects.clear_cache()
        with translation.override(None, deactivate=True):
            return localised(request)  # type: ignore[return-value]

    return middleware


def one_release(respond: Respond) -> Respond:
    """Middleware that lets a public read see only one release. SPARQL's store does that itself."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        is_read = request.method in ("GET", "HEAD")
        if not is_read or request.path_info.startswith(("/admin/", "/sparql")):
            return respond(request)
        return from_one_release(lambda: respond(request))

    return middleware
