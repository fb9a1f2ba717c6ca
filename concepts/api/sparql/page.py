"""The query page: a form, examples, and the first rows of a result."""

import json
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.safestring import SafeString

from ...formats.registry import FORMATS
from ...skos.terms import Literal
from ...sparql.worker_protocol import Query, QueryError
from ...web.pages.links import outside_link, text_html
from ...web.rendering import html, in_the_readers_language
from .dataset import answer, limits, named_graphs
from .description import endpoint_address
from .examples import examples
from .protocol import SOLUTION_FORMATS

_DATASET_PARAMETERS = ("default-graph-uri", "named-graph-uri")


@in_the_readers_language
def query_page(request: HttpRequest, given: QueryDict, query: Query | None) -> HttpResponse:
    offered, status = examples(), 200
    dataset = [(name, uri) for name in _DATASET_PARAMETERS for uri in given.getlist(name)]
    context = {
        "text": query.text if query else offered[0][1],
        "examples": offered,
        "dataset": dataset,
        "endpoint": endpoint_address(),
        "graphs": named_graphs(),
        "limits": limits(),
    }
    if query:
        try:
            context["result"] = _result_context(answer(query).content)
            context["asked"] = urlencode([("query", query.text), *dataset])
        except QueryError as error:
            context["error"], status = error.message, error.status
    return HttpResponse(html(request, "api/sparql", **context), status=status)


def _result_context(table: bytes) -> dict[str, object]:
    """A worker's table as the template needs it, with the formats to download it in."""
    result = json.loads(table)
    if result.get("triples"):
        downloads = {suffix: each.name for suffix, each in FORMATS.items()}
    else:
        downloads = {suffix: name for suffix, (name, _) in SOLUTION_FORMATS.items()}
    rows = [[_cell(**cell) for cell in row] for row in result.get("rows", ())]
    return {**result, "rows": rows, "downloads": downloads}


def _cell(text: str, language: str = "", uri: str = "") -> SafeString:
    if uri:
        return outside_link(uri)
    return SafeString(text_html(Literal(text, language), marked=True))
