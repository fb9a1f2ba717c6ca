"""The URL patterns under /admin/scheme/{slug}/, each for those with a role in that scheme."""

from collections.abc import Callable
from functools import wraps
from urllib.parse import urlsplit

from django.contrib.admin import AdminSite
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, path, reverse
from django_htmx.http import HttpResponseClientRedirect

from .rights import my_schemes
from .routes import PANELS, SCHEME_PAGES, SchemeView
from .workspace import is_for_the_panel

View = Callable[..., HttpResponseBase]


def scheme_patterns(site: AdminSite) -> list[URLPattern]:
    return [
        path(
            f"scheme/<slug:slug>/{route}",
            _keeping_pages_out_of_the_panel(site.admin_view(_with_my_scheme(view))),
            name=f"scheme_{route.strip('/')}" if route else "outline",
        )
        for route, view in {**PANELS, **SCHEME_PAGES}.items()
    ]


def _with_my_scheme(view: SchemeView) -> View:
    @wraps(view)
    def with_scheme(request: HttpRequest, slug: str) -> HttpResponseBase:
        schemes = my_schemes(request).select_related("latest_release")
        return view(request, get_object_or_404(schemes, slug=slug))

    return with_scheme


def _keeping_pages_out_of_the_panel(view: View) -> View:
    """Has htmx follow a redirect only to this scheme's editor. The browser loads any other page."""

    @wraps(view)
    def redirecting(request: HttpRequest, slug: str) -> HttpResponseBase:
        response = view(request, slug)
        if not is_for_the_panel(request) or "Location" not in response:
            return response
        target, outline = urlsplit(response["Location"]).path, reverse("admin:outline", args=[slug])
        if target == request.path or target in (outline + route for route in PANELS):
            return response
        if target == reverse("admin:login"):
            # Going there would lose what was typed.
            return HttpResponse(status=403)
        return HttpResponseClientRedirect(response["Location"])

    return redirecting
