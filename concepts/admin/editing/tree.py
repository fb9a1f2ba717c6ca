"""The hierarchy of a working copy, a branch at a time."""

from typing import Any

from django import forms
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from ...curation import editing, working_copy
from ...models import Concept
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.graph import reachable
from ...web.paging import paged
from ..differences import change_sentence
from ..pages import form_url, page
from ..rights import account_of, my_scheme

_BRANCH_SIZE = 200


class MoveForm(forms.Form):
    concept = forms.CharField()
    old = forms.CharField(required=False)
    new = forms.CharField(required=False)


def tree_page(request: HttpRequest, pk: int) -> HttpResponse:
    return page(request, "tree", _("Tree"), scheme=my_scheme(request, pk), tab="tree")


def branch(request: HttpRequest, pk: int) -> JsonResponse:
    """A page of the children of `parent`, or of the top. The child `show` is on the first page."""
    scheme, parent = my_scheme(request, pk), request.GET.get("parent", "")
    links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER).order_by()
    rows = Concept.objects.filter(scheme=scheme)
    if parent:
        rows = rows.filter(uri__in=links.filter(object=parent).values("subject"))
    else:
        rows = rows.filter(is_root=True)
    found = paged(request, rows.values_list("pk", flat=True), _BRANCH_SIZE)
    shown = [*found, *rows.filter(uri=request.GET.get("show", "")).values_list("pk", flat=True)]
    counted = Concept.objects.filter(pk__in=shown).annotate(
        children=_count(links, "object"), parents=_count(links, "subject")
    )
    nodes = [
        {
            "uri": row.uri,
            "label": row.label,
            "url": form_url(row),
            "children": row.children or 0,
            "parents": row.parents or 0,
            "deprecated": row.deprecated,
            "unpublished": row.revision > scheme.published_revision,
        }
        for row in counted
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
        change = editing.move(scheme, author=account_of(request), **form.cleaned_data)
    except VocabError as error:
        return JsonResponse({"message": str(error)}, status=409)
    return JsonResponse({"message": change_sentence(change)})


def _count(links: QuerySet[Any], end: str) -> Subquery:
    mine = links.filter(**{end: OuterRef("uri")}).values(end)
    return Subquery(mine.annotate(n=Count("*")).values("n"))
