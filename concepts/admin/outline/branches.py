"""The hierarchy of a working copy, a branch at a time."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, JsonResponse

from ...curation import working_copy
from ...curation.order import arranging
from ...curation.uris.former_uris import present_uri
from ...models import Concept, Scheme
from ...models.cancellations import changed_among
from ...skos import namespaces as ns
from ...skos.graph import reachable
from ...skos.languages import best_language
from ...skos.order.arrays import Array
from ...skos.terms import is_iri
from ...web.paging import paged
from ..languages import label_languages
from ..pages import concept_url
from ..rights import my_scheme

BRANCH_SIZE = 200


def branch(request: HttpRequest, pk: int) -> JsonResponse:
    """A page of the children of `parent`, or of the top. The child `show` is on the first page."""
    scheme, show = my_scheme(request, pk), request.GET.get("show", "")
    languages = label_languages(request, scheme)
    places = arranging.branch_of(scheme, request.GET.get("parent", ""), languages)
    found = paged(request, places, BRANCH_SIZE)
    shown = list(found)
    if show and all(each.uri != show for each in shown):
        shown += [each for each in places if each.uri == show][:1]
    rows = nodes_of(scheme, [each.uri for each in shown], languages)
    nodes = [
        {
            **rows[place.uri],
            "guides": [_guide(scheme, each, languages) for each in place.guides],
            "is_ahead": number >= len(found),
        }
        for number, place in enumerate(shown)
        if place.uri in rows
    ]
    return JsonResponse({"nodes": nodes, "next": found.has_next() and found.next_page_number()})


def nodes_of(
    scheme: Scheme, uris: Sequence[str], languages: Sequence[str]
) -> dict[str, dict[str, Any]]:
    """What the outline shows of these concepts, by URI."""
    links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER).order_by()
    rows = Concept.objects.filter(scheme=scheme, uri__in=uris).defer("search_text", "note_text")
    counted = rows.annotate(children=_count(links, "object"), parents=_count(links, "subject"))
    found = list(counted.order_by())
    changed = changed_among(scheme, found)
    return {
        row.uri: {
            "uri": row.uri,
            "label": row.label_in(languages),
            "language": best_language(row.names or languages or [""], languages),
            "notation": row.notation,
            "url": concept_url(scheme, row.uri),
            "children": row.children or 0,
            "parents": row.parents or 0,
            "deprecated": row.deprecated,
            "unpublished": row.uri in changed,
        }
        for row in found
    }


def path(request: HttpRequest, pk: int) -> JsonResponse:
    """A shortest way from the top of the tree down to `uri`."""
    scheme = my_scheme(request, pk)
    uri = present_uri(scheme, request.GET.get("uri", ""))
    graph = working_copy.above(scheme, [uri])
    came_from = reachable(
        [uri], lambda x: [o for o in graph.objects(x, ns.BROADER) if o in graph.concepts]
    )
    tops = Concept.objects.filter(working_copy.among("uri", came_from), scheme=scheme, is_root=True)
    roots = set(tops.values_list("uri", flat=True))
    steps = [each for each in came_from if each in roots][:1]
    while steps and (below := came_from[steps[-1]]):
        steps.append(below)
    return JsonResponse({"path": steps})


def _guide(scheme: Scheme, guide: Array, languages: Sequence[str]) -> dict[str, str]:
    """A guide term as JSON. One without a URI has no form."""
    return {
        "uri": guide.uri,
        "label": guide.names[best_language(guide.names, languages)],
        "url": concept_url(scheme, guide.uri) if is_iri(guide.uri) else "",
    }


def _count(links: QuerySet[Any], end: str) -> Subquery:
    mine = links.filter(**{end: OuterRef("uri")}).values(end)
    return Subquery(mine.annotate(n=Count("*")).values("n"))
