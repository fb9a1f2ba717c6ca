"""An entity for people: the preview that OpenRefine shows in a frame, and the way to its page.

The fragment of a hash URI stays in the browser. Such a link is answered with a card for each entity
that it can mean, and a style sheet shows the one that the fragment names. A script could not do
that, because OpenRefine allows none in its frame.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.loader import render_to_string
from django.utils.cache import patch_vary_headers
from django.utils.text import format_lazy
from django.utils.translation import get_language, gettext_lazy
from django.views.decorators.clickjacking import xframe_options_exempt

from ...catalogue import lookup
from ...catalogue.errors import NotPublishedError
from ...catalogue.nodes import Node
from ...catalogue.schemes import Published, published, scheme_named
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...web.language import Reader
from ...web.pages.links import Namer
from ...web.pages.resource_sections import Facts
from ...web.rendering import html, in_the_readers_language
from ...web.responses import made_document, public, wants_a_page
from .entities import Entity, entity_at
from .links import Link, fragments_of, read_link

MAX_FULL_CARDS = 2000
"""On a page with more cards than this, each has only the label and the URI."""

# Any site may frame it: it has no script and no form, and knows no user.
_POLICY = "default-src 'none'; style-src 'self'; base-uri 'none'; form-action 'none'"


@xframe_options_exempt
@public
@in_the_readers_language
def preview(request: HttpRequest, slug: str) -> HttpResponse:
    scheme, link, reader = _read_request(request, slug)
    if entity := _only_entity(link):
        namer = Namer(entity.scheme, reader)
        card = _card(namer, entity.node, entity.graph)
        content = html(request, "api/preview", card=card, title=card["name"], namer=namer)
    else:
        content = _page_of_cards(scheme, link.uri, reader, False, _version())
    response = made_document(request, None, "html", content)
    response["Content-Security-Policy"] = _POLICY
    return response


@public
@in_the_readers_language
def view(request: HttpRequest, slug: str) -> HttpResponse:
    scheme, link, reader = _read_request(request, slug)
    # Only a browser can go on from the cards, so others get the entity that has this very URI.
    is_browser = wants_a_page(request)
    response: HttpResponse
    if entity := _only_entity(link) or (None if is_browser else link.entity):
        response = HttpResponseRedirect(Namer(entity.scheme, reader).url(entity.node), status=303)
    else:
        content = _page_of_cards(scheme, link.uri, reader, True, _version())
        response = made_document(request, None, "html", content)
    patch_vary_headers(response, ["Accept"])
    return response


def _read_request(request: HttpRequest, slug: str) -> tuple[Published, Link, Reader]:
    scheme = scheme_named(slug)
    link = read_link(request, scheme)
    if link is None:
        missing = gettext_lazy("No concept is published here with the URI {uri}")
        raise NotPublishedError(format_lazy(missing, uri=request.GET.get("id", "")))
    # An id can hold `&lang=`, which is no wish of the reader's.
    without_id = HttpRequest()
    without_id.META, without_id.GET = request.META, link.parameters  # type: ignore[assignment]
    return scheme, link, Reader.of(without_id)


def _only_entity(link: Link) -> Entity | None:
    """The entity that the link means, whatever its fragment was."""
    if not link.fragments:
        return link.entity
    if link.entity or len(link.fragments) > 1:
        return None
    [node] = link.fragments.values()
    return entity_at(_schemes_by_pk()[node.scheme_id], node.uri)


def _version() -> object:
    """What a page depends on besides its address: the releases and the interface's language."""
    return tuple(published().values()), get_language()


@lru_cache(maxsize=8)
def _page_of_cards(
    scheme: Published, uri: str, reader: Reader, forwards: bool, _version: object
) -> bytes:
    """A card for each entity that a link can mean. With `forwards`, a script opens its page."""
    fragments = dict(fragments_of(scheme, uri))
    # A browser treats an empty fragment as none.
    unnamed = fragments.pop("", None)
    if entity := entity_at(scheme, uri):
        unnamed = entity.node
    nodes = fragments | ({"": unnamed} if unnamed else {})
    cards = dict(_cards(nodes, reader))
    namer = Namer(scheme, reader)
    context = {"card": cards.pop("", None), "cards": cards.items(), "forwards": forwards}
    heading = {"title": namer.title.text, "namer": namer, "uri": uri}
    return render_to_string("api/preview_cards.html", context | heading).encode()


def _cards(nodes: Mapping[str, Node], reader: Reader) -> Iterator[tuple[str, dict[str, object]]]:
    namers = {pk: Namer(scheme, reader) for pk, scheme in _schemes_by_pk().items()}
    graphs = lookup.graphs_of(list(nodes.values())) if len(nodes) <= MAX_FULL_CARDS else {}
    for fragment, node in nodes.items():
        yield fragment, _card(namers[node.scheme_id], node, graphs.get(node.id))


def _card(namer: Namer, node: Node, graph: Graph | None) -> dict[str, object]:
    card: dict[str, object] = {
        "node": node,
        "name": node.label(namer.languages).text,
        "link": namer.link(node),
    }
    if graph is None:
        return card
    facts = Facts(namer, graph, node.uri)
    return card | {
        "notes": facts.best_texts(ns.DEFINITION, ns.SCOPE_NOTE),
        "other_labels": facts.best_texts(ns.ALT_LABEL),
        "broader": facts.values(Entity(namer.scheme, node, graph).links(ns.BROADER)),
        "successors": facts.successors,
    }


def _schemes_by_pk() -> dict[int, Published]:
    return {each.pk: each for each in published().values()}
