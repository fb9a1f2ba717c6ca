"""Asking the site's own views for each document, and following the links in them."""

import re
from collections.abc import Iterator
from html import escape, unescape
from pathlib import Path
from urllib.parse import quote

from django.contrib.staticfiles import finders
from django.http import HttpRequest, QueryDict
from django.urls import get_script_prefix, resolve

from ..catalogue.errors import notice_of
from ..curation import progress
from ..formats.registry import FORMATS
from ..models import Release, Withdrawal
from ..skos.errors import VocabError
from ..web.addresses import DOCUMENT_FLAG, release_address
from ..web.rendering import html
from .layout import Layout, Target

_START_PATHS = ("", "robots.txt", "sitemap.xml", *(f"catalog.{suffix}" for suffix in FORMATS))
_LINK = re.compile(r'( (?:href|src|data-branch)=")([/?][^"]*)')
_LAZY_MORE = re.compile(r'(<a class="more" href="[^"]*") data-branch="[^"]*"')
_LOCATION = re.compile(r"(?<=<loc>)[^<]*")


class _Request(HttpRequest):
    is_for_export = True
    """Tells the templates to leave out what needs a server."""

    def __init__(self, target: Target) -> None:
        super().__init__()
        self.method, self.GET = "GET", QueryDict(target.query)
        self.path_info, self.path = f"/{target.path}", get_script_prefix() + target.path


def documents(layout: Layout) -> Iterator[tuple[str, bytes]]:
    """The path and content of each page, document and asset of the static site."""
    crawl = _Crawl(layout)
    for done, (path, node) in enumerate(layout.resources.items()):
        progress.report("Writing the pages", done / len(layout.resources))
        if node.name:
            yield from crawl.resource(path, f"{DOCUMENT_FLAG}=" if node.shadowed else "")
    for path in _START_PATHS:
        crawl.enqueue(Target(path))
    for release in Release.objects.public().select_related("scheme"):
        crawl.enqueue(Target.of(release_address(release).page))
    yield "404.html", crawl.relink(Target(""), html(_Request(Target("")), "404"))
    if notices := list(map(notice_of, Withdrawal.objects.all())):
        gone = html(_Request(Target("")), "410", notices=notices)
        yield "410.html", crawl.relink(Target(""), gone)
    yield from crawl.rest()


class _Crawl:
    """The addresses that links have led to, and those of them that are still to be fetched."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.seen: set[Target] = set()
        self.waiting: list[Target] = []
        self.links: dict[str, str] = {}

    def enqueue(self, target: Target) -> None:
        """Queue an address once. Not a resource's documents, which are all written anyway."""
        is_of_resource = target.path.startswith("scheme/") and target.path.count("/") > 1
        if not is_of_resource and target not in self.seen:
            self.seen.add(target)
            self.waiting.append(target)

    def resource(self, path: str, query: str) -> Iterator[tuple[str, bytes]]:
        """A resource's page and RDF files. A format that cannot express it loses its link."""
        page_target = Target(f"{path}.html", query)
        page = self.relink(page_target, _fetch_or_fail(page_target))
        for suffix in FORMATS:
            target = Target(f"{path}.{suffix}", query)
            if (content := _fetch(target)) is not None:
                yield self.layout.file(target), content
            else:
                link = re.escape(self.layout.link(target))
                offers = f'<a href="{link}"[^>]*>[^<]*</a>|<link [^>]*href="{link}">'
                page = re.sub(offers.encode(), b"", page)
        yield self.layout.file(page_target), page

    def rest(self) -> Iterator[tuple[str, bytes]]:
        """The files of all queued addresses, and of those that they link to."""
        while self.waiting:
            target = self.waiting.pop()
            file, content = self.layout.file(target), _fetch_or_fail(target)
            if file.endswith(".html"):
                content = self.relink(target, content)
            elif file.startswith("sitemap"):
                content = _LOCATION.sub(self._location, content.decode()).encode()
            yield file, content

    def relink(self, page_target: Target, content: bytes) -> bytes:
        """A page with its links pointed at files. Their targets are queued."""

        def file_link(found: re.Match[str]) -> str:
            address = found[2]
            if address.startswith("?"):
                address = quote(get_script_prefix() + page_target.path) + address
            if address not in self.links:
                target = Target.of(unescape(address))
                self.enqueue(target)
                self.links[address] = self.layout.link(target)
            return found[1] + self.links[address]

        return _LINK.sub(file_link, _LAZY_MORE.sub(r"\1", content.decode())).encode()

    def _location(self, found: re.Match[str]) -> str:
        path = unescape(found[0]).removeprefix(f"{self.layout.base}/")
        target = Target.of(get_script_prefix() + path)
        self.enqueue(target)
        link = self.layout.link(target).removeprefix(quote(self.layout.root))
        return escape(f"{self.layout.base}/{link}")


def _fetch(target: Target) -> bytes | None:
    """The content that the running server has at an address, or `None`."""
    if target.path.startswith("static/"):
        found = finders.find(target.path.removeprefix("static/"))
        return Path(found).read_bytes() if found else None
    view, arguments, named = resolve(f"/{target.path}")
    response = view(_Request(target), *arguments, **named)
    # The old addresses of a concept that is now in another scheme get its present documents.
    if response.status_code == 303:
        return _fetch(Target.of(response["Location"]))
    return bytes(response.content) if response.status_code == 200 else None


def _fetch_or_fail(target: Target) -> bytes:
    if (content := _fetch(target)) is None:
        raise VocabError(f"Nothing was exported, because /{target.path} gives no document.")
    return content
