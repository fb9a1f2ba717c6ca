"""Helpers for the admin's own pages: rendering, URLs, badges and paged differences."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import admin
from django.http import HttpRequest
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.translation import gettext as _

from ..models import Resource, Scheme
from ..models.cancellations import changed_among


def page(request: HttpRequest, template: str, title: object, **context: Any) -> TemplateResponse:
    """Render an admin page. With a `scheme` in its context, it shows that scheme's bar of tabs."""
    context = {**admin.site.each_context(request), "title": title, **context}
    return TemplateResponse(request, f"admin/concepts/{template}.html", context)


def scheme_url(scheme: Scheme, view: str, **query: object) -> str:
    url = reverse(f"admin:concepts_scheme_{view}", args=[scheme.pk])
    return f"{url}?{urlencode(query)}" if query else url


def editor_url(scheme: Scheme, path: str = "", **query: object) -> str:
    """The address of the outline, or of a page beneath it such as `table`. Lists are repeated."""
    url = reverse("admin:outline", args=[scheme.slug]) + (f"{path}/" if path else "")
    return f"{url}?{urlencode(query, doseq=True)}" if query else url


def concept_url(scheme: Scheme, uri: str) -> str:
    """The address of a concept's or a collection's panel."""
    return editor_url(scheme, concept=uri)


def list_url(model: str, scheme: Scheme, **query: object) -> str:
    return f"{reverse(f'admin:concepts_{model}_changelist')}?" + urlencode(
        {"scheme": scheme.slug, **query}
    )


def form_url(resource: Resource) -> str:
    return concept_url(resource.scheme, resource.uri)


def badges(resource: Resource) -> str:
    """HTML badges that say whether a resource is deprecated or has unpublished changes."""
    found = [("deprecated", _("deprecated"))] if resource.deprecated else []
    if not resource.published:
        found.append(("pending", _("new, unpublished")))
    elif changed_among(resource.scheme, [resource]):
        found.append(("pending", _("changed, unpublished")))
    return format_html_join(" ", '<span class="badge {}">{}</span>', found)


def number(value: str | None) -> int | None:
    """A revision or release number from a request, or `None` if the text is not one."""
    return (
        int(value) if value and value.isascii() and value.isdecimal() and len(value) < 18 else None
    )
