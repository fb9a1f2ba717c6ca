"""REST endpoints for published concepts and collections, and for the hierarchy."""

from collections.abc import Sequence
from functools import partial

from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from ...catalogue import hierarchy, lookup
from ...catalogue.errors import refuse_withdrawn_name
from ...catalogue.listing import ids_by_uri, nodes_with_ids
from ...catalogue.nodes import Node, in_order, nodes_with_uris
from ...catalogue.schemes import Published, scheme_named
from ...skos import edits
from ...skos.graph import Graph
from . import bodies, drafts, shapes
from .answers import Presenter
from .endpoint import Endpoint
from .openapi import ETAG, LANG, PAGED, operation, parameter
from .query import Page, choice

_LIST_PARAMETERS = (
    parameter("deprecated", "Only those that are, or only those that are not.", bool),
    LANG,
)


def _find_resource(slug: str, name: str, kind: str) -> tuple[Published, Node, Graph]:
    """Find a published resource by name. A final slash is ignored unless it is part of a name.

    One that has moved is found in its new scheme or, until that has published it, as it was left.
    """
    scheme, names = scheme_named(slug), [name, name.removesuffix("/")]
    found = lookup.described(slug, names)
    for each in names:
        if each in found and found[each][0].kind == kind:
            return scheme, *found[each]
    for node, graph in found.values():
        if (new := lookup.moved(node)) and new[1].kind == kind:
            return *new, lookup.graphs_of([new[1]])[new[1].id]
        if not new and lookup.moved_to(scheme, node, graph):
            return scheme, node, graph
    if not found:
        refuse_withdrawn_name(slug, names)
    raise NotFound(f'No {kind} is published as "{name}" in "{slug}".')


def _list_by_uri(request: Request, slug: str, kind: str) -> Response:
    scheme, presenter = scheme_named(slug), Presenter(request)
    flag = choice(request, "deprecated", "true", "false")
    ids = ids_by_uri(scheme, kind, flag == "true" if flag else None)
    return Page.of(request).answer(ids, lambda x: presenter.summaries(scheme, nodes_with_ids(x)))


def _list_children(request: Request, scheme: Published, parent: str) -> Response:
    presenter = Presenter(request)
    nodes = hierarchy.children(scheme, parent, presenter.languages(scheme))
    return Page.of(request).answer(nodes, partial(presenter.summaries, scheme))


class Concepts(Endpoint):
    @operation("concepts.list", shapes.Summaries, *_LIST_PARAMETERS, *PAGED)
    def get(self, request: Request, slug: str) -> Response:
        """The concepts of the latest release, by URI."""
        return _list_by_uri(request, slug, "concept")

    @operation(
        "editing.create_concept",
        {201: shapes.Draft},
        ETAG,
        body=bodies.NewConcept,
        example={"prefLabel": {"en": "Iamb"}, "altLabel": {"en": ["Iambus"]}},
        errors=(403, 409),
    )
    def post(self, request: Request, slug: str) -> Response:
        """Add a concept to the working copy.

        It is public from the next release. Until then, `url` is the only way to it.
        """
        return drafts.create(request, slug)


class OneConcept(Endpoint):
    @operation("concepts.read", shapes.Resource, LANG)
    def get(self, request: Request, slug: str, name: str) -> Response:
        """A concept of the latest release."""
        return Response(Presenter(request).resource(*_find_resource(slug, name, "concept")))


class Top(Endpoint):
    @operation("concepts.top", shapes.Summaries, LANG, *PAGED)
    def get(self, request: Request, slug: str) -> Response:
        """The top concepts, in the order of the site's tree."""
        return _list_children(request, scheme_named(slug), "")


class Children(Endpoint):
    @operation("concepts.children", shapes.Summaries, LANG, *PAGED)
    def get(self, request: Request, slug: str, name: str) -> Response:
        """The narrower concepts that are in use, in the order of the site's tree."""
        scheme, node, _ = _find_resource(slug, name, "concept")
        return _list_children(request, scheme, node.uri)


class Paths(Endpoint):
    @operation("concepts.paths", shapes.page_of(shapes.Path), LANG, *PAGED)
    def get(self, request: Request, slug: str, name: str) -> Response:
        """The ways down from the top to a concept.

        At most 100, the shortest first.
        """
        scheme, node, _ = _find_resource(slug, name, "concept")
        presenter = Presenter(request)

        def as_json(paths: Sequence[Sequence[Node]]) -> list[object]:
            return [{"concepts": presenter.summaries(scheme, path)} for path in paths]

        paths = hierarchy.ancestry(node, presenter.languages(scheme)).paths()
        return Page.of(request).answer(paths, as_json)


class Collections(Endpoint):
    @operation("collections.list", shapes.Summaries, *_LIST_PARAMETERS, *PAGED)
    def get(self, request: Request, slug: str) -> Response:
        """The collections of the latest release, by URI."""
        return _list_by_uri(request, slug, "collection")


class OneCollection(Endpoint):
    @operation("collections.read", shapes.Resource, LANG)
    def get(self, request: Request, slug: str, name: str) -> Response:
        """A collection of the latest release."""
        return Response(Presenter(request).resource(*_find_resource(slug, name, "collection")))


class Members(Endpoint):
    @operation("collections.members", shapes.Summaries, LANG, *PAGED)
    def get(self, request: Request, slug: str, name: str) -> Response:
        """The members that the scheme holds, in the collection's own order if it has one."""
        scheme, node, graph = _find_resource(slug, name, "collection")
        presenter, members = Presenter(request), graph.members(node.uri)
        in_scheme = nodes_with_uris(scheme, members)
        nodes = [in_scheme[uri] for uri in members if uri in in_scheme]
        if not edits.is_ordered(graph, node.uri):
            nodes = in_order(nodes, presenter.languages(scheme), scheme.release.order)
        return Page.of(request).answer(nodes, partial(presenter.summaries, scheme))
