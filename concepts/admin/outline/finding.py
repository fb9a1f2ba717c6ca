"""What the outline looks up as somebody types: concepts to go to, and labels that exist already."""

from typing import Any

from django.http import HttpRequest, JsonResponse
from django.utils.translation import gettext as _

from ...catalogue.draft_search import filter_drafts
from ...curation import working_copy
from ...models import Concept, Scheme
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import texts
from ...skos.terms import text_of
from ...skos.text import fold
from ..languages import label_languages
from ..pages import concept_url

_TWINS = 3


def twins(request: HttpRequest, scheme: Scheme) -> JsonResponse:
    label, uri = request.GET.get("label", ""), request.GET.get("uri", "")
    return JsonResponse({"twins": twins_of(scheme, label, uri, label_languages(request, scheme))})


def twins_of(scheme: Scheme, typed: str, own: str, languages: list[str]) -> list[dict[str, Any]]:
    """The concepts, but for `own`, that have a label. Case, accents and language do not count."""
    label = fold(typed[:500])
    rows = Concept.objects.filter(scheme=scheme).exclude(uri=own)
    alike = filter_drafts(rows, label, scheme).filter(search_text__contains=f"\n{label}\n")
    found = list(alike.order_by()[: 5 * _TWINS]) if label else []
    graph = Graph(working_copy.about(scheme, [row.uri for row in found]))
    found = [
        row
        for row in found
        if any(fold(text_of(x)) == label for kind in ns.LABELS for x in texts(graph, row.uri, kind))
    ][:_TWINS]
    above = [uri for row in found for uri in graph.objects(row.uri, ns.BROADER)]
    parents = {x.uri: x.label_in(languages) for x in scheme.concept_set.filter(uri__in=above)}
    answer = []
    for row in found:
        parent = next((parents[x] for x in graph.objects(row.uri, ns.BROADER) if x in parents), "")
        text = _sentence(row.label_in(languages), label, parent, row.deprecated)
        answer.append(
            {
                "uri": row.uri,
                "text": text,
                "url": concept_url(scheme, row.uri),
                "can_be_added": bool(parent) and not row.deprecated,
            }
        )
    return answer


def _sentence(name: str, typed: str, parent: str, is_deprecated: bool) -> str:
    if is_deprecated:
        text = _('"%(label)s" has this label, and is deprecated.')
    elif fold(name) != typed:
        text = _('This is a label of "%(label)s" already.')
    elif parent:
        text = _('"%(label)s" exists, under "%(parent)s".')
    else:
        text = _('"%(label)s" exists, at the top.')
    return text % {"label": name, "parent": parent}
