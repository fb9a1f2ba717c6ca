"""What is done to every request before a view sees it."""

from collections.abc import Callable

from django.contrib.contenttypes.models import ContentType
from django.http import HttpRequest, HttpResponseBase
from django.middleware.locale import LocaleMiddleware
from django.utils import translation

from ...catalogue.schemes import from_one_release

Respond = Callable[[HttpRequest], HttpResponseBase]


def without_nul(respond: Respond) -> Respond:
    """PostgreSQL refuses the character, and no name or label that can be looked up has it."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        request.path_info = request.path_info.replace("\0", "%00")
        query = request.META.get("QUERY_STRING", "")
        request.META["QUERY_STRING"] = query.replace("%00", "%EF%BF%BD")
        return respond(request)

    return middleware


def for_the_admin(respond: Respond) -> Respond:
    """It follows the user's language. Django's middleware would make RDF vary by that too."""
    localised = LocaleMiddleware(respond)

    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not request.path_info.startswith("/admin/"):
            return respond(request)
        # `restore` can have given them other ids.
        ContentType.objects.clear_cache()
        with translation.override(None, deactivate=True):
            return localised(request)  # type: ignore[return-value]

    return middleware


def one_release(respond: Respond) -> Respond:
    """A public read sees one release. A SPARQL query has a store of its own for that."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        is_read = request.method in ("GET", "HEAD")
        if not is_read or request.path_info.startswith(("/admin/", "/sparql")):
            return respond(request)
        return from_one_release(lambda: respond(request))

    return middleware
