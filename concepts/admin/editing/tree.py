"""The hierarchy of a working copy, a branch at a time."""

from typing import Any

from django import forms
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ...curation import working_copy
from ...curation.order import arranging, moving
from ...models import Concept, Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.graph import reachable
from ...skos.languages import best_language
from ...skos.order.arrays import Array
from ...skos.terms import is_iri
from ...web.paging import paged
from ..differences import change_sentence
from ..pages import form_url, page, scheme_url
from ..rights import account_of, my_scheme

_BRANCH_SIZE = 200


class MoveForm(forms.Form):
    concept = forms.CharField()
    old = forms.CharField(required=False)
    new = forms.CharField(required=False)


class ReorderForm(forms.Form):
    uri = forms.CharField()
    parent = forms.CharField(required=False)
    guide = forms.CharField(required=False)
    way = forms.ChoiceField(choices=[("up", "up"), ("down", "down")])


def tree_page(request: HttpRequest, pk: int) -> HttpResponse:
    return page(request, "tree", _("Tree"), scheme=my_scheme(request, pk), tab="tree")


def branch(request: HttpRequest, pk: int) -> JsonResponse:
    """A page of the children of `parent`, or of the top. The child `show` is on the first page."""
    scheme, show = my_scheme(request, pk), request.GET.get("show", "")
    places = arranging.branch_of(scheme, request.GET.get("parent", ""))
    found = paged(request, places, _BRANCH_SIZE)
    shown = list(found)
    if show and all(each.uri != show for each in shown):
        shown += [each for each in places if each.uri == show][:1]
    links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER).order_by()
    counted = Concept.objects.filter(scheme=scheme, uri__in=[x.uri for x in shown]).annotate(
        children=_count(links, "object"), parents=_count(links, "subject")
    )
    rows = {row.uri: row for row in counted.order_by()}
    nodes = [
        {
            "uri": row.uri,
            "label": row.label,
            "notation": row.notation,
            "url": form_url(row),
            "children": row.children or 0,
            "parents": row.parents or 0,
            "deprecated": row.deprecated,
            "unpublished": row.revision > scheme.published_revision,
            "guides": [_guide(scheme, each) for each in place.guides],
        }
        for place in shown
        if (row := rows.get(place.uri))
    ]
    return JsonResponse({"nodes": nodes, "next": found.has_next() and found.next_page_number()})


def path(request: HttpRequest, pk: int) -> JsonResponse:
    """A shortest way from the top of the tree down to `uri`."""
    scheme, uri = my_scheme(request, pk), request.GET.get("uri", "")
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


@require_POST
def move(request: HttpRequest, pk: int) -> JsonResponse:
    scheme, form = my_scheme(request, pk), MoveForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"message": _("Choose a concept to move.")}, status=400)
    try:
        change = moving.move(scheme, author=account_of(request), **form.cleaned_data)
    except VocabError as error:
        return JsonResponse({"message": str(error)}, status=409)
    return JsonResponse({"message": change_sentence(change)})


@require_POST
def reorder(request: HttpRequest, pk: int) -> JsonResponse:
    """Move something up or down. The answer's `page` is that of the branch on which it now is."""
    scheme, form = my_scheme(request, pk), ReorderForm(request.POST)
    if not form.is_valid():
        return JsonResponse({"message": _("Choose a concept to move.")}, status=400)
    uri, parent, guide, way = (form.cleaned_data[name] for name in form.fields)
    try:
        change = arranging.reorder(scheme, uri, parent, way == "up", account_of(request), guide)
    except VocabError as error:
        return JsonResponse({"message": str(error)}, status=409)
    places = enumerate(arranging.branch_of(scheme, parent))
    position = next((n for n, x in places if uri in (x.uri, *(g.uri for g in x.guides))), 0)
    text = change_sentence(change) if change else _("It can go no further among its siblings.")
    return JsonResponse({"message": text, "page": 1 + position // _BRANCH_SIZE})


def _guide(scheme: Scheme, guide: Array) -> dict[str, str]:
    """A guide term as JSON. One without a URI has no form."""
    return {
        "uri": guide.uri,
        "label": guide.names[best_language(guide.names, scheme.languages)],
        "url": scheme_url(scheme, "open", uri=guide.uri) if is_iri(guide.uri) else "",
    }


def _count(links: QuerySet[Any], end: str) -> Subquery:
    mine = links.filter(**{end: OuterRef("uri")}).values(end)
    return Subquery(mine.annotate(n=Count("*")).values("n"))
