"""`robots.txt` and the sitemaps."""

from collections.abc import Iterable, Sequence
from typing import Any
from xml.sax.saxutils import escape

from django.core.paginator import EmptyPage, Paginator
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from ..catalogue import lookup
from ..catalogue.errors import NotPublishedError
from ..catalogue.listing import all_nodes
from ..catalogue.schemes import Published, published, scheme_named
from ..models import Installation
from .addresses import absolute, resource_address
from .responses import made_document, plain, public

_SITEMAP = 40_000
"""The addresses in one file. The protocol allows 50,000."""


@public
def robots(request: HttpRequest) -> HttpResponse:
    sitemap = absolute(reverse("sitemap"), Installation.base())
    disallowed = "".join(
        f"Disallow: {reverse('home')}{x}\n" for x in ("admin/", "search", "sparql")
    )
    return plain(f"User-agent: *\n{disallowed}Sitemap: {sitemap}")


@public
def sitemap(request: HttpRequest, slug: str = "", part: str = "") -> HttpResponse:
    """The sitemap: one file if all pages fit, and else an index of each scheme's numbered parts."""
    schemes = list(published().values())
    if slug:
        try:
            pages = _parts(_page_addresses(scheme_named(slug))).page(part)
        except EmptyPage:
            missing = format_lazy(_("The sitemap has no part {part}."), part=part)
            raise NotPublishedError(missing) from None
        return _sitemap(request, "urlset", "url", pages)
    sizes = {each.slug: lookup.resource_count(each) for each in schemes}
    if sum(sizes.values()) < _SITEMAP:
        paths = [path for scheme in schemes for path in _page_addresses(scheme)]
        return _sitemap(request, "urlset", "url", [reverse("home"), *paths])
    parts = [(slug, n) for slug, size in sizes.items() for n in _parts(range(size)).page_range]
    return _sitemap(request, "sitemapindex", "sitemap", (reverse("sitemap", args=x) for x in parts))


def _parts(items: Sequence[Any]) -> Paginator[Any]:
    return Paginator(items, _SITEMAP, allow_empty_first_page=False)


def _page_addresses(scheme: Published) -> list[str]:
    nodes = all_nodes(scheme)
    return sorted(resource_address(scheme.slug, node).page for node in nodes)


def _sitemap(request: HttpRequest, root: str, item: str, paths: Iterable[str]) -> HttpResponse:
    base = Installation.base()
    items = "".join(f"<{item}><loc>{escape(absolute(x, base))}</loc></{item}>\n" for x in paths)
    opening = f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    return made_document(request, None, "xml", f"{opening}\n{items}</{root}>\n".encode())
