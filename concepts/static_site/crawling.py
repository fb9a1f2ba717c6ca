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
from ..formats.rdf.write import FORMATS
from ..models import Release, Withdrawal
from ..skos.errors import VocabError
from ..web.addresses import DOCUMENT_FLAG, release_address
from ..web.rendering import html
from .layout import Layout, Target

_STARTS = ("", "robots.txt", "sitemap.xml", *(f"catalog.{suffix}" for suffix in FORMATS))
_LINK = re.compile(r'( (?:href|src|data-branch)=")([/?][^"]*)')
_LAZY_MORE = re.compile(r'(<a class="more" href="[^"]*") data-branch="[^"]*"')
_LOCATION = re.compile(r"(?<=<loc>)[^<]*")


class _Request(HttpRequest):
    is_for_export = True
    """Templates then leave out what needs a server."""

    def __init__(self, target: Target) -> None:
        super().__init__()
        self.method, self.GET = "GET", QueryDict(target.query)
        self.path_info, self.path = f"/{target.path}", get_script_prefix() + target.path


def documents(layout: Layout) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content."""
    crawl = _Crawl(layout)
    for done, (path, node) in enumerate(layout.resources.items()):
        progress.report("Writing the pages", done / len(layout.resources))
        if node.name:
            yield from crawl.resource(path, f"{DOCUMENT_FLAG}=" if node.shadowed else "")
    for path in _STARTS:
        crawl.note(Target(path))
    for release in Release.objects.public().select_related("scheme"):
        crawl.note(Target.of(release_address(release).page))
    yield "404.html", crawl.page(Target(""), html(_Request(Target("")), "404"))
    if notices := list(map(notice_of, Withdrawal.objects.all())):
        gone = html(_Request(Target("")), "410", notices=notices)
        yield "410.html", crawl.page(Target(""), gone)
    yield from crawl.rest()


class _Crawl:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.seen: set[Target] = set()
        self.waiting: list[Target] = []
        self.links: dict[str, str] = {}

    def note(self, target: Target) -> None:
        """The documents about a scheme's resources are written without being asked for."""
        is_of_resource = target.path.startswith("scheme/") and target.path.count("/") > 1
        if not is_of_resource and target not in self.seen:
            self.seen.add(target)
            self.waiting.append(target)

    def resource(self, path: str, query: str) -> Iterator[tuple[str, bytes]]:
        own = Target(f"{path}.html", query)
        page = self.page(own, _needed(own))
        for suffix in FORMATS:
            target = Target(f"{path}.{suffix}", query)
            if (content := _answer(target)) is not None:
                yield self.layout.file(target), content
            else:
                link = re.escape(self.layout.link(target))
                offers = f'<a href="{link}"[^>]*>[^<]*</a>|<link [^>]*href="{link}">'
                page = re.sub(offers.encode(), b"", page)
        yield self.layout.file(own), page

    def rest(self) -> Iterator[tuple[str, bytes]]:
        while self.waiting:
            target = self.waiting.pop()
            file, content = self.layout.file(target), _needed(target)
            if file.endswith(".html"):
                content = self.page(target, content)
            elif file.startswith("sitemap"):
                content = _LOCATION.sub(self._location, content.decode()).encode()
            yield file, content

    def page(self, own: Target, content: bytes) -> bytes:
        """With links to files."""

        def relinked(found: re.Match[str]) -> str:
            address = found[2]
            if address.startswith("?"):
                address = quote(get_script_prefix() + own.path) + address
            if address not in self.links:
                target = Target.of(unescape(address))
                self.note(target)
                self.links[address] = self.layout.link(target)
            return found[1] + self.links[address]

        return _LINK.sub(relinked, _LAZY_MORE.sub(r"\1", content.decode())).encode()

    def _location(self, found: re.Match[str]) -> str:
        path = unescape(found[0]).removeprefix(f"{self.layout.base}/")
        target = Target.of(get_script_prefix() + path)
        self.note(target)
        link = self.layout.link(target).removeprefix(quote(self.layout.root))
        return escape(f"{self.layout.base}/{link}")


def _answer(target: Target) -> bytes | None:
    if target.path.startswith("static/"):
        found = finders.find(target.path.removeprefix("static/"))
        return Path(found).read_bytes() if found else None
    view, arguments, named = resolve(f"/{target.path}")
    response = view(_Request(target), *arguments, **named)
    return bytes(response.content) if response.status_code == 200 else None


def _needed(target: Target) -> bytes:
    if (content := _answer(target)) is None:
        raise VocabError(f"Nothing was exported, because /{target.path} gives no document.")
    return content
