"""The page of a concept or collection."""

from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse

from ...catalogue import hierarchy, lookup
from ...catalogue.nodes import Node
from ...catalogue.schemes import Published
from ...models import Scheme
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ..addresses import Address
from ..language import Reader
from ..rendering import html, in_the_readers_language
from ..responses import made_page
from . import tree
from .diagram import diagram
from .field_facts import definition_of
from .links import Namer
from .resource_sections import Facts

_OF_A_FIELD = (ns.TYPE, ns.LABEL, ns.SUBPROPERTY_OF)


@in_the_readers_language
def resource_page(
    request: HttpRequest, scheme: Published, node: Node, graph: Graph, address: Address
) -> HttpResponse:
    context = resource_context(Namer(scheme, Reader.of(request)), node, graph)
    edit = "" if context["field"] or context["moved_to"] else edit_link(request, scheme, node.uri)
    content = html(request, "web/resource", address=address, edit=edit, **context)
    return made_page(request, address, content, bool(edit), context["facts"].modified)


def resource_context(namer: Namer, node: Node, graph: Graph) -> dict[str, Any]:
    """What the template shows of a resource, whose description is `graph`."""
    facts = Facts(namer, graph, node.uri)
    is_in_tree = node.kind == "concept" and not node.deprecated
    paths = namer.ancestry(node).paths() if is_in_tree else []
    neighbours = map(facts.nodes, (ns.BROADER, ns.NARROWER, ns.RELATED))
    field = namer.scheme.fields.get(node.uri) if node.kind == "other" else None
    moved_to = list(map(facts.value, lookup.moved_to(namer.scheme, node, graph)))
    shown_above = _OF_A_FIELD if field else (ns.IN_SCHEME,) if moved_to else ()
    return {
        "namer": namer,
        "node": node,
        "facts": facts,
        "field": field,
        "moved_to": moved_to,
        "details": [*(definition_of(namer, field) if field else ()), *facts.fields(shown_above)],
        "others": facts.others(shown_above),
        "label": node.label(namer.languages),
        "heading": namer.label(node),
        "paths": [list(map(namer.link, path[:-1])) for path in paths] or [[]],
        "has_more_paths": len(paths) >= hierarchy.MAX_PATHS,
        "tree": tree.opened_at(namer, paths[0]) if paths else tree.branch(namer, "", stop=30),
        "diagram": diagram(namer, node, *neighbours),
    }


def edit_link(request: HttpRequest, scheme: Published, uri: str) -> str:
    """The address of a resource's form, for the scheme's editors. Visitors cost no query."""
    if settings.SESSION_COOKIE_NAME not in request.COOKIES:
        return ""
    if not Scheme.objects.editable_by(request.user).filter(pk=scheme.pk).exists():
        return ""
    return f"{reverse('admin:concepts_scheme_open', args=[scheme.pk])}?{urlencode({'uri': uri})}"
