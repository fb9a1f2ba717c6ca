"""Help: the manual's pages inside the admin, and the section that each page's link leads to."""

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from ..pages import page
from .manual import manual_images, manual_pages

GUIDE = "editing.md"
_FOR_EDITORS = (GUIDE, "quality.md", "matches.md", "files.md", "spreadsheets.md", "ontology.md")

TOPICS = {
    "outline": "editing.md#the-outline",
    "concept": "editing.md#a-concept",
    "table": "editing.md#the-table",
    "matches": "matches.md#the-review-queue",
    "quality": "quality.md#quality",
    "change": "editing.md#history",
    "publish": "editing.md#publishing",
    "settings": "editing.md#settings",
    "scheme": "editing.md#settings",
    "fields": "editing.md#fields",
    "collection": "editing.md#collections",
    "bindings": "ontology.md#bindings",
    "ontology": "ontology.md#bindings",
    "import": "files.md#files",
    "release": "editing.md#history",
    "people": "editing.md#accounts",
    "user": "editing.md#accounts",
    "role": "editing.md#accounts",
    "service": "matches.md#services",
    "tokens": "api.md#writing",
    "jobs": "operations.md#background-jobs",
    "concepts_scheme_add": "editing.md#a-new-scheme",
    "concepts_scheme_withdraw": "editing.md#withdrawing",
    "password_change": "editing.md#accounts",
    "my_languages": "editing.md#languages",
    "scheme_preview": "editing.md#publishing",
    **{
        f"scheme_{panel}": "editing.md#retiring-and-reshaping"
        for panel in ("split", "merge", "transfer", "deprecate", "delete")
    },
}
"""The section for each tab, and for the URL name of a page that has another than its tab."""


def help_url(request: HttpRequest, tab: str) -> str:
    name = (request.resolver_match and request.resolver_match.url_name) or ""
    if name == "outline" and request.GET.keys() & {"concept", "new"}:
        name = "concept"
    return reverse("admin:help") + (TOPICS.get(name) or TOPICS.get(tab) or f"{GUIDE}#editors-guide")


def help_index(request: HttpRequest) -> HttpResponse:
    return redirect("admin:help_page", GUIDE)


def help_page(request: HttpRequest, name: str) -> HttpResponse:
    pages = manual_pages()
    if name not in pages:
        raise Http404
    return page(
        request,
        "frame/help",
        pages[name].title,
        tab="help",
        shown=pages[name],
        for_editors=[pages[each] for each in _FOR_EDITORS],
        others=[each for each in pages.values() if each.name not in _FOR_EDITORS],
    )


def help_image(request: HttpRequest, name: str) -> FileResponse:
    if not (path := manual_images().get(name)):
        raise Http404
    return FileResponse(path.open("rb"))
