"""The limits, queries, answers and errors that pass between the server and a worker."""

from collections.abc import Mapping
from dataclasses import dataclass
from http import HTTPStatus
from typing import NamedTuple

from ..skos.errors import VocabError

TABLE = "table"
"""The format that the query page asks for: the first rows of any kind of result, as JSON."""


class QueryError(VocabError):
    """A query is refused or stopped."""

    def __init__(self, message: str, status: int = HTTPStatus.BAD_REQUEST) -> None:
        super().__init__(message)
        self.status = status


@dataclass(frozen=True)
class Limits:
    seconds: int
    memory_mb: int
    result_mb: int
    at_once: int


@dataclass(frozen=True)
class Query:
    text: str
    formats: Mapping[str, str]
    """The media type wanted for `solutions` and for `triples`. Empty if none is acceptable."""
    default_graphs: list[str]
    named_graphs: list[str]


class Answer(NamedTuple):
    media_type: str
    content: bytes
