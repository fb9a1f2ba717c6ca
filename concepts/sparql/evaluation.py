"""A query's result, written in the format that was asked for."""

import io
import json
from collections.abc import Iterable
from http import HTTPStatus
from itertools import islice
from typing import Any

from pyoxigraph import (
    Literal,
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    serialize,
)

from ..skos.messages import message
from ..skos.namespaces import PREFIXES
from .service_guard import refusal, refuse_service
from .worker_protocol import TABLE, Answer, Query, QueryError

_TABLE_ROWS = 1000
_TABLE_CHARACTERS = 2_000_000

Result = QuerySolutions | QueryBoolean | QueryTriples


class _LimitedBuffer(io.BytesIO):
    """A buffer that stops the query when its result passes the size limit."""

    def __init__(self, megabytes: int) -> None:
        super().__init__()
        self.megabytes = megabytes

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self.megabytes << 20:
            raise QueryError(
                message(
                    "sparql_result_limit",
                    "The query was stopped: its result passed the limit of %(size)s MB. "
                    "Page it with LIMIT and OFFSET, or download the scheme.",
                    size=str(self.megabytes),
                ),
                HTTPStatus.UNPROCESSABLE_ENTITY,
            )
        return super().write(data)


def evaluate(store: Store, query: Query, result_mb: int) -> Answer:
    result = _result(store, query)
    media_type = query.formats["triples" if isinstance(result, QueryTriples) else "solutions"]
    output = _LimitedBuffer(result_mb)
    if not media_type:
        raise QueryError(
            "None of the formats that you accept suits this query. SELECT and ASK give SPARQL "
            "results in JSON, XML, CSV or TSV. CONSTRUCT and DESCRIBE give Turtle, RDF/XML, "
            "N-Triples or JSON-LD.",
            HTTPStatus.NOT_ACCEPTABLE,
        )
    if media_type == TABLE:
        output.write(json.dumps(_table(result), ensure_ascii=False).encode())
    elif isinstance(result, QueryTriples):
        serialize(result, output, RdfFormat.from_media_type(media_type))
    else:
        result.serialize(output, QueryResultsFormat.from_media_type(media_type))
    return Answer(media_type, output.getvalue())


def _result(store: Store, query: Query) -> Result:
    dataset: dict[str, Any] = {}
    if query.default_graphs or query.named_graphs:
        dataset["default_graph"] = list(map(NamedNode, query.default_graphs))
        dataset["named_graphs"] = list(map(NamedNode, query.named_graphs))
    try:
        refuse_service(query.text)
        return store.query(query.text, prefixes=PREFIXES, **dataset)
    except SyntaxError as error:
        raise refusal(query.text, error) from None


def _table(result: Result) -> dict[str, object]:
    """The first rows of a result, for the query page."""
    if isinstance(result, QueryBoolean):
        return {"boolean": bool(result)}
    found: Iterable[Any] = result
    if isinstance(result, QueryTriples):
        columns = ["subject", "predicate", "object"]
    else:
        columns = [variable.value for variable in result.variables]
    rows, size = [], 0
    for row in islice(found, _TABLE_ROWS):
        rows.append([_cell(term) for term in row])
        size += sum(len(cell["text"]) + 100 for cell in rows[-1])
        if size > _TABLE_CHARACTERS:
            break
    is_cut = next(iter(found), None) is not None
    return {
        "columns": columns,
        "rows": rows,
        "triples": isinstance(result, QueryTriples),
        "cut": is_cut,
    }


def _cell(term: object) -> dict[str, str]:
    if isinstance(term, Literal):
        return {"text": term.value, "language": term.language or ""}
    if isinstance(term, NamedNode):
        return {"text": term.value, "uri": term.value}
    return {"text": "" if term is None else str(term)}
