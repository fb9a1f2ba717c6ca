"""A scheme's page with its tabs (tree, index, collections, news, releases); a release's page."""

from collections.abc import Callable
from typing import Any

from django.core.paginator import Page
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.text import capfirst

from ...catalogue import alphabet, changelog, hierarchy, lookup
from ...catalogue.errors import withdrawals
from ...catalogue.nodes import Node, nodes_with_uris
from ...catalogue.schemes import Published, scheme_named
from ...models import Release, Withdrawal
from ...skos.terms import Literal
from .. import paging
from ..addresses import browse_address, release_address, scheme_address
from ..language import Reader
from ..rendering import html, in_the_readers_language
from ..responses import made_document, made_page, public
from . import tree
from .links import Namer, language_label
from .resource import edit_link
from .scheme_summary import About

_PAGE = 200
_RELEASES_PER_PAGE = 30
_NEWS_PER_RELEASE = 30
UNTRANSLATED = "untranslated"


@public
def browse(request: HttpRequest, slug: str, view: str) -> HttpResponse:
    return scheme_page(request, scheme_named(slug), view)


@public
@in_the_readers_language
def branch(request: HttpRequest, slug: str) -> HttpResponse:
    """A branch of the tree as list items, which the page's script fetches when it is opened."""
    items = _tree(request, Namer(scheme_named(slug), Reader.of(request)))["tree"]
    return made_document(request, None, "html", items.encode())


@in_the_readers_language
def scheme_page(request: HttpRequest, scheme: Published, view: str = "tree") -> HttpResponse:
    """A scheme's page. `view` names the tab, whose function in `VIEWS` gives its context."""
    namer = Namer(scheme, Reader.of(request))
    about = About(namer)
    address, edit = (
        scheme_address(scheme.slug, scheme.release),
        edit_link(request, scheme, scheme.scheme.uri),
    )
    content = html(
        request,
        f"web/scheme_{view}",
        namer=namer,
        about=about,
        address=address,
        edit=edit,
        view=view,
        views={name: namer.reader.link(browse_address(scheme.slug, name)) for name in VIEWS},
        **VIEWS[view](request, namer),
    )
    return made_page(request, address, content, bool(edit), about.facts.modified)


def paged(request: HttpRequest, items: Any, size: int = _PAGE) -> Page[Any]:
    """The page asked for, in the larger size of a scheme's lists of links."""
    return paging.paged(request, items, size)


def _number(request: HttpRequest, name: str) -> int | None:
    given = request.GET.get(name, "")
    return int(given) if given.isascii() and given.isdecimal() and len(given) < 10 else None


def _tree(request: HttpRequest, namer: Namer) -> dict[str, Any]:
    parent = request.GET.get("parent", "")
    under = namer.named([parent]).own.get(parent) if parent else None
    items = tree.branch(namer, parent, _number(request, "start") or 0, _number(request, "stop"))
    return {"tree": items, "under": under and namer.link(under)}


def _index(request: HttpRequest, namer: Namer) -> dict[str, Any]:
    """One letter of the A to Z index, or the concepts that have no label in the language."""
    scheme, language = namer.scheme, namer.languages.chosen
    letters, letter = alphabet.letters(scheme, language), request.GET.get("letter", "")
    lacking = alphabet.untranslated_count(scheme, language)
    if letter not in letters and (letter != UNTRANSLATED or not lacking):
        # Open at the first letter that is not rare, as an acronym's D is among Japanese labels.
        min_entries = sum(letters.values()) / (4 * len(letters) or 1)
        letter = next(
            (each for each, count in letters.items() if count >= min_entries), UNTRANSLATED
        )
    if letter == UNTRANSLATED:
        page = paged(request, alphabet.untranslated(scheme, namer.languages))
        entries = [("", namer.link(node)) for node in page]
    else:
        page = paged(request, range(letters[letter]))
        found = alphabet.entries(scheme, language, letter, page.start_index() - 1, _PAGE)
        entries = [
            (
                ""
                if each.is_preferred and each.text == each.node.label(namer.languages).text
                else namer.text(Literal(each.text, language)),
                namer.link(each.node),
            )
            for each in found
        ]
    context = {"letters": letters, "letter": letter, "entries": entries, "page": page}
    return {**context, "lacking": lacking, "language": capfirst(language_label(language))}


def _collections(request: HttpRequest, namer: Namer) -> dict[str, Any]:
    page = paged(request, hierarchy.shelf(namer.scheme, "collections", namer.languages))
    return {"page": page, "collections": list(map(namer.link, page))}


def _news(request: HttpRequest, namer: Namer) -> dict[str, Any]:
    """What the last three releases changed, and all that is deprecated."""
    scheme = namer.scheme
    releases = list(scheme.scheme.releases.public()[:3])
    changes = [(release, changelog.passages(release)[:_NEWS_PER_RELEASE]) for release in releases]
    nodes = nodes_with_uris(
        scheme, {each.uri for _release, passages in changes for each in passages}
    )
    page = paged(request, hierarchy.shelf(scheme, "deprecated", namer.languages))
    return {
        "page": page,
        "deprecated": list(map(namer.link, page)),
        "news": [
            (
                release,
                namer.reader.link(release_address(release).page),
                [
                    (each.status, _news_link(namer, nodes[each.uri], each.label))
                    for each in passages
                    if each.uri in nodes
                ],
            )
            for release, passages in changes
        ],
    }


def _news_link(namer: Namer, node: Node, label: str) -> SafeString:
    """A link to what changed. Only the news still has the label of a concept that has moved."""
    if lookup.has_left(node):
        return format_html('<a href="{}"><bdi>{}</bdi></a>', namer.url(node), label)
    return namer.link(node)


def _releases(request: HttpRequest, namer: Namer) -> dict[str, Any]:
    """The releases, newest first. A withdrawn one keeps its place, which explains the gap."""
    public, withdrawn = namer.scheme.scheme.releases.public(), withdrawals(namer.scheme.slug)
    numbers = public.order_by().values("number").union(withdrawn.order_by().values("number"))
    page = paged(request, numbers.order_by("-number"), _RELEASES_PER_PAGE)
    # The page's numbers stay a subquery, which `len(page)` would run by itself.
    shown: list[Release | Withdrawal] = list(public.filter(number__in=page.object_list))
    if len(shown) <= page.end_index() - page.start_index():
        shown += withdrawn.filter(number__in=page.object_list)
    shown.sort(key=lambda each: -each.number)
    releases = [(x, release_address(x) if isinstance(x, Release) else None) for x in shown]
    return {"page": page, "releases": releases}


VIEWS: dict[str, Callable[[HttpRequest, Namer], dict[str, Any]]] = {
    "tree": _tree,
    "index": _index,
    "collections": _collections,
    "news": _news,
    "releases": _releases,
}


@in_the_readers_language
def release_page(request: HttpRequest, scheme: Published, release: Release) -> HttpResponse:
    namer, address = Namer(scheme, Reader.of(request)), release_address(release)
    page = paging.paged(request, changelog.passages(release))
    nodes = nodes_with_uris(scheme, [each.uri for each in page])
    passages = [(each, namer.url(nodes[each.uri]) if each.uri in nodes else "") for each in page]
    context = {"release": release, "page": page, "passages": passages, "address": address}
    context["previous"] = release.previous()
    releases = namer.reader.link(browse_address(scheme.slug, "releases"))
    content = html(request, "web/release", namer=namer, releases=releases, **context)
    return made_document(request, address, "html", content, modified=scheme.modified)
