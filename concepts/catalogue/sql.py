"""Plain SQL for the commonest reads, since the ORM takes longer to build a query than it runs."""

from collections.abc import Sequence
from typing import Any

from django.db import connection


def fetch(sql: str, parameters: Sequence[Any] = ()) -> list[Any]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())


def marks(values: Sequence[Any]) -> str:
    """The placeholders of an `IN` list."""
    return ", ".join(["%s"] * len(values)) or "NULL"


def unindexed(column: str) -> str:
    """A column written so that SQLite uses no index for it. PostgreSQL chooses well by itself."""
    return f"+{column}" if connection.vendor == "sqlite" else column
