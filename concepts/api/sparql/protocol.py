"""Reading a request: its query, its data set and the formats that it accepts."""

from http import HTTPStatus

from django.http import HttpRequest, QueryDict

from ...formats.registry import FORMATS
from ...skos.messages import message
from ...skos.terms import iri_fault
from ...sparql.service_guard import read_only_error
from ...sparql.worker_protocol import TABLE, Query, QueryError
from ...web import negotiation
from ...web.negotiation import choose_suffix

MAX_REQUEST = 300_000
SOLUTION_FORMATS = {
    "json": ("JSON", "application/sparql-results+json"),
    "xml": ("XML", "application/sparql-results+xml"),
    "csv": ("CSV", "text/csv"),
    "tsv": ("TSV", "text/tab-separated-values"),
}
_SOLUTION_TYPES = {suffix: media_type for suffix, (_, media_type) in SOLUTION_FORMATS.items()}
_OTHER_NAMES = {"json": ("application/json",), "xml": ("application/xml", "text/xml")}
_FORM = "application/x-www-form-urlencoded"


def parameters(request: HttpRequest) -> QueryDict:
    """The parameters of the address and of the body together. An update is refused."""
    given = request.GET.copy()
    length = request.META.get("CONTENT_LENGTH") or ""
    size = max(int(length) if length.isdecimal() else 0, len(request.META.get("QUERY_STRING", "")))
    if size > MAX_REQUEST:
        raise QueryError(
            message(
                "sparql_too_large",
                "The request is larger than %(size)s kB. Send the query in parts.",
                size=MAX_REQUEST // 1000,
            ),
            HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
        )
    if request.method == "POST":
        for name, values in _posted(request).lists():
            given.setlist(name, [*given.getlist(name), *values])
    if "update" in given:
        raise read_only_error()
    return given


def _posted(request: HttpRequest) -> QueryDict:
    if request.content_type == "application/sparql-update":
        raise read_only_error()
    if request.content_type == _FORM:
        return request.POST
    if request.content_type != "application/sparql-query":
        raise QueryError(
            f"Post the query as application/sparql-query, or in the field `query` of {_FORM}.",
            HTTPStatus.UNSUPPORTED_MEDIA_TYPE,
        )
    posted = QueryDict(mutable=True)
    try:
        posted["query"] = request.body.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise QueryError("The query is not in UTF-8.") from None
    return posted


def wants_page(given: QueryDict, accept: str) -> bool:
    """Whether the request prefers the query page to every format of results."""
    if given.get("format") in (*SOLUTION_FORMATS, *FORMATS):
        return False
    others = [*_SOLUTION_TYPES.values(), *(each.media_type for each in FORMATS.values())]
    liked = negotiation.liked(accept)
    return liked.get("text/html", 0) > max(liked.get(name, 0) for name in others)


def query_of(given: QueryDict, accept: str) -> Query:
    texts = given.getlist("query")
    if len(texts) != 1 or not texts[0].strip():
        raise QueryError(message("sparql_no_query", "Give one query, in the parameter `query`."))
    if wants_page(given, accept):
        solutions = triples = TABLE
    else:
        named = given.get("format", "")
        best = choose_suffix(accept, _SOLUTION_TYPES, _SOLUTION_TYPES, _OTHER_NAMES)
        solutions = _SOLUTION_TYPES.get(named) or _SOLUTION_TYPES.get(best or "", "")
        suffix = named if named in FORMATS else choose_suffix(accept, FORMATS)
        triples = FORMATS[suffix].media_type if suffix else ""
    return Query(
        texts[0],
        {"solutions": solutions, "triples": triples},
        _graphs(given, "default-graph-uri"),
        _graphs(given, "named-graph-uri"),
    )


def _graphs(given: QueryDict, parameter: str) -> list[str]:
    names = list(dict.fromkeys(filter(None, given.getlist(parameter))))
    for name in names:
        if fault := iri_fault(name):
            raise QueryError(
                message(
                    "sparql_bad_graph",
                    "`%(parameter)s` is not an IRI: %(fault)s",
                    parameter=parameter,
                    fault=fault,
                )
            )
    return names
