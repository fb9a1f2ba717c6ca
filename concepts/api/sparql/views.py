"""The view of `/sparql`: a query's result, the query page or the service description."""

from http import HTTPStatus

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.cache import patch_vary_headers
from django.views.decorators.gzip import gzip_page

from ...formats.registry import FORMATS
from ...skos.messages import message
from ...sparql.worker_protocol import QueryError
from ...web.negotiation import choose_suffix
from ...web.responses import made_document, open_to_queries, plain_error
from .dataset import answer
from .description import endpoint_address, service_description
from .page import query_page
from .protocol import parameters, query_of, wants_page

_RETRY_SECONDS = 5


@open_to_queries
@gzip_page
def endpoint(request: HttpRequest) -> HttpResponse:
    if not settings.SPARQL:
        reason = message("sparql_off", "SPARQL is switched off on this server.")
        return plain_error(request, reason, HTTPStatus.NOT_FOUND)
    try:
        response = _respond(request)
    except QueryError as error:
        response = plain_error(request, error.message, error.status)
    if response.status_code == HTTPStatus.SERVICE_UNAVAILABLE:
        response["Retry-After"] = _RETRY_SECONDS
    response.setdefault("Cache-Control", "no-cache")
    patch_vary_headers(response, ["Accept"])
    return response


def _respond(request: HttpRequest) -> HttpResponse:
    given, accept = parameters(request), request.META.get("HTTP_ACCEPT", "")
    if request.method != "POST" and "query" not in given:
        suffix = choose_suffix(accept, ["html", *FORMATS])
        if suffix == "html":
            return query_page(request, given, None)
        if suffix:
            content = FORMATS[suffix].write(service_description(), endpoint_address())
            return made_document(request, None, suffix, content)
    query = query_of(given, accept)
    if wants_page(given, accept):
        return query_page(request, given, query)
    media_type, content = answer(query)
    response = HttpResponse(content, content_type=f"{media_type}; charset=utf-8")
    # A query can put any text into XML, and a browser must not run it.
    response["Content-Security-Policy"] = "default-src 'none'"
    return response
