"""Finding things across schemes: by label, by URI, and by what they are mapped to."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from ...catalogue import lookup
from ...catalogue.listing import Mapped, mapped_to
from ...catalogue.schemes import Published, published, scheme_named
from ...catalogue.search import MAX_HITS, Hit, definitions, search
from ...matching.pasted_uris import pasted_uri
from ...skos import namespaces as ns
from . import shapes
from .answers import Json, Presenter
from .endpoint import Endpoint
from .openapi import LANG, PAGED, operation, parameter
from .properties import field_for
from .query import Page, choice, required

_HITS = 20
_SHORT = 100
_SCHEME = parameter("scheme", "Only in the scheme with this slug.")

# The first letters of a word find the most, and are what every type-ahead asks for again.
_cached_search: Callable[..., list[Hit]] = lru_cache(maxsize=1024)(search)


def _within(request: Request) -> Published | None:
    slug = request.query_params.get("scheme")
    return scheme_named(slug) if slug else None


class Search(Endpoint):
    @operation(
        "search.labels",
        shapes.page_of(shapes.Hit),
        parameter("q", "A label or notation, or its beginning. Case and accents do not matter."),
        parameter("notes", "Search definitions and notes too, and give each `definition`.", bool),
        LANG,
        _SCHEME,
        *PAGED,
    )
    def get(self, request: Request) -> Response:
        """Search labels and notations, the best first.

        Labels in every language are found, and those in `lang` go first. So that type-ahead is
        quick, the first page looks only far enough to know whether there is a second: with a
        `next`, its `count` is a lower bound. Later pages count all hits, up to 1000.
        """
        presenter, within, page = Presenter(request), _within(request), Page.of(request, _HITS)
        order = presenter.languages(within).order if within else presenter.reader.wanted or ("en",)
        schemes = (within,) if within else tuple(published().values())
        notes = choice(request, "notes", "true", "false") == "true"
        asked = request.query_params.get("q", ""), schemes, order
        first = _cached_search if page.size <= _HITS and len(asked[0]) < _SHORT else search
        hits = first(*asked, min(page.size + 1, MAX_HITS), notes=notes)
        if page.number > 1 and len(hits) > page.size:
            # A wider search can rank otherwise, and must not repeat or skip what page 1 showed.
            shown = {hit.node.id: hit for hit in hits[: page.size]}
            hits = [
                *shown.values(),
                *(x for x in search(*asked, MAX_HITS, notes=notes) if x.node.id not in shown),
            ]

        def as_json(found: Sequence[Hit]) -> list[Json]:
            answers = [
                presenter.summary(hit.scheme, hit.node)
                | {"rank": hit.rank.name.lower(), "matched": None if hit.is_hidden else hit.text}
                for hit in found
            ]
            if notes:
                meanings = definitions(found, presenter.languages)
                for answer, meaning in zip(answers, meanings, strict=True):
                    answer["definition"] = meaning and meaning.text
            return answers

        return page.answer(hits[:MAX_HITS], as_json)


class Lookup(Endpoint):
    @operation(
        "search.uri",
        shapes.Resource,
        parameter("uri", "Of a concept, collection or scheme.", required=True),
        LANG,
        _SCHEME,
    )
    def get(self, request: Request) -> Response:
        """What has this URI.

        Where several schemes hold it, one in use goes first, and then the one that it comes from.
        """
        uri, within = required(request, "uri"), _within(request)
        if found := lookup.find(uri, within.slug if within else None):
            scheme, node = found
            if graph := lookup.graphs_of([node]).get(node.id):
                return Response(Presenter(request).resource(scheme, node, graph))
        lookup.refuse_if_withdrawn(uri, within.slug if within else None)
        raise NotFound(f"Nothing is published here with the URI {uri}")


class Mappings(Endpoint):
    @operation(
        "search.mappings",
        shapes.page_of(shapes.Mapped),
        parameter("uri", "A URI, a page about it, or a Wikidata id such as Q80056.", required=True),
        LANG,
        _SCHEME,
        *PAGED,
    )
    def get(self, request: Request) -> Response:
        """The concepts that are mapped to a URI, exact matches first."""
        presenter, within = Presenter(request), _within(request)

        def as_json(found: Sequence[Mapped]) -> list[Json]:
            return [
                presenter.summary(each.scheme, each.node)
                | {"relation": field_for(each.predicate), "target": each.target}
                for each in found
            ]

        found = mapped_to(
            _spellings_in_files(required(request, "uri")), within.slug if within else ""
        )
        return Page.of(request).answer(found, as_json)


def _spellings_in_files(typed: str) -> list[str]:
    """The ways that files write a URI: with http or https, and Wikidata's page for its entity."""
    uri = pasted_uri(ns.unprefixed(typed))
    forms = {typed, uri, uri.replace(ns.PREFIXES["wd"], "http://www.wikidata.org/wiki/")}
    on_the_web = {x.partition("://")[2] for x in forms if x.startswith(("http://", "https://"))}
    return sorted(forms.union(f"{way}://{x}" for way in ("http", "https") for x in on_the_web))
