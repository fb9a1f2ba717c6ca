"""The workspace: a scheme's outline, and beside it the panel that htmx swaps."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers

from ..models import Scheme
from .pages import page


def is_for_the_panel(request: HttpRequest) -> bool:
    """Whether htmx sent the request, for a workspace that is open already."""
    return "HX-Request" in request.headers


def panel_page(
    request: HttpRequest,
    scheme: Scheme,
    template: str,
    title: object,
    current: str = "",
    **context: Any,
) -> HttpResponse:
    """Render a panel: alone for htmx, and otherwise with the outline, opened at `current`."""
    response = page(
        request,
        "workspace/panel" if is_for_the_panel(request) else "workspace/page",
        title,
        scheme=scheme,
        panel_template=f"admin/concepts/{template}.html",
        current=current,
        is_swap=is_for_the_panel(request),
        **{**context, "tab": "outline"},
    )
    patch_vary_headers(response, ["HX-Request"])
    return response
