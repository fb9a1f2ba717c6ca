"""Published schemes, releases, concepts and collections as the REST API's JSON."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any
from urllib.parse import quote, urlencode

from rest_framework.request import Request

from ...catalogue.hierarchy import in_tree_order
from ...catalogue.lookup import moved_to
from ...catalogue.nodes import Node
from ...catalogue.schemes import Languages, Published
from ...models import Release
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.fields.field import Place
from ...skos.graph import Graph
from ...skos.labels import best_text
from ...skos.narrate import Passage
from ...skos.terms import is_iri
from ...web.addresses import absolute, release_address, resource_address, scheme_address
from ...web.language import Reader
from .addresses import api_address, current_base
from .properties import LINKS, PUBLIC_TEXTS, extras_of, linked, properties_of
from .query import MAX_PAGE_SIZE

Json = dict[str, Any]


class Presenter:
    """Builds the JSON for one request, in its languages and with addresses under the base URI."""

    def __init__(self, request: Request) -> None:
        self.reader = Reader.of(request._request)
        self._languages: dict[Published, Languages] = {}

    @cached_property
    def base(self) -> str:
        return current_base()

    def languages(self, scheme: Published) -> Languages:
        if scheme not in self._languages:
            self._languages[scheme] = self.reader.languages(scheme)
        return self._languages[scheme]

    def summary(self, scheme: Published, node: Node) -> Json:
        """The fields that a concept or collection has in a list."""
        label = node.label(self.languages(scheme))
        return {
            "uri": node.uri,
            "url": self._url(scheme.slug, node),
            "scheme": scheme.slug,
            "name": node.name,
            "kind": node.kind,
            "label": label.text,
            "language": label.language,
            "notation": node.notation,
            "deprecated": bool(node.deprecated),
            "child_count": node.children,
        }

    def summaries(self, scheme: Published, nodes: Iterable[Node]) -> list[Json]:
        return [self.summary(scheme, node) for node in nodes]

    def resource(self, scheme: Published, node: Node, graph: Graph) -> Json:
        """A concept or collection in full, with the labels of all that it links to."""
        properties = properties_of(graph, node.uri, PUBLIC_TEXTS)
        narrower = linked(graph, node.uri, ns.NARROWER)
        narrower = in_tree_order(scheme, node.uri, narrower, self.languages(scheme))
        lists = {
            "narrower": narrower[:MAX_PAGE_SIZE],
            "collections": list(graph.subjects(ns.MEMBER, node.uri))[:MAX_PAGE_SIZE],
            "members": list(filter(is_iri, graph.members(node.uri)))[:MAX_PAGE_SIZE],
        }
        linked_uris = [
            uri for uris in (*(properties[name] for name in LINKS), *lists.values()) for uri in uris
        ]
        place = Place.COLLECTION if node.kind == "collection" else Place.CONCEPT
        extras = extras_of(graph, node.uri, scheme.fields, place)
        linked_uris += [x for each in extras["fields"] for x in linked(graph, node.uri, each)]
        order = self.languages(scheme).order
        moved = {"movedTo": uris} if (uris := moved_to(scheme, node, graph)) else {}
        labels = ((x, best_text(graph, x, (ns.PREF_LABEL, *ns.TITLES), order)) for x in linked_uris)
        return {
            **self.summary(scheme, node),
            "page": absolute(resource_address(scheme.slug, node).page, self.base),
            **properties,
            **extras,
            **lists,
            **moved,
            "ordered": edits.is_ordered(graph, node.uri),
            "labels": {uri: label.text for uri, label in labels if label},
        }

    def scheme(self, scheme: Published, node: Node) -> Json:
        title = node.label(self.languages(scheme)).text
        return {
            "slug": scheme.slug,
            "uri": node.uri,
            "url": self._url(scheme.slug, node),
            "page": absolute(scheme_address(scheme.slug).page, self.base),
            "title": scheme.slug if title == node.uri else title,
            "languages": scheme.languages,
            "deprecated": bool(node.deprecated),
            "release": self.release(scheme.release),
        }

    def release(self, release: Release) -> Json:
        """A release as JSON. Its author is left out, as account names are private."""
        address, slug = release_address(release), release.scheme.slug
        return {
            "number": release.number,
            "url": api_address(f"schemes/{slug}/releases/{release.number}/", self.base),
            "made": release.made,
            "note": release.note,
            "sha256": release.sha256,
            "concept_count": release.concept_count,
            "in_use": release.in_use,
            "coverage": release.coverage,
            "news": release.news,
            "downloads": {x: absolute(address.document(x), self.base) for x in release.suffixes},
        }

    def _url(self, slug: str, node: Node) -> str:
        if node.kind == "scheme":
            return api_address(f"schemes/{slug}/", self.base)
        if node.kind == "other":
            return api_address(f"lookup/?{urlencode({'uri': node.uri, 'scheme': slug})}", self.base)
        return api_address(f"schemes/{slug}/{node.kind}s/{quote(node.name)}", self.base)


def passages_as_json(passages: Iterable[Passage]) -> list[Json]:
    return [
        {
            "uri": each.uri,
            "label": each.label,
            "status": each.status,
            "lines": [
                {
                    "added": line.added,
                    "property": line.name,
                    "text": line.value.text,
                    "language": line.value.language,
                }
                for line in each.lines[:MAX_PAGE_SIZE]
            ],
        }
        for each in passages
    ]
