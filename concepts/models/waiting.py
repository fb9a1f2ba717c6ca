"""How long a write waits for another writer. A command or a job has time, and a request has not."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import connection

_POSTGRESQL_LOCK_TIMEOUT = "55P03"
_milliseconds: ContextVar[int | None] = ContextVar("milliseconds", default=None)


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """A write that would wait longer raises an error for which `is_busy` holds."""
    # To PostgreSQL, 0 is for ever.
    token = _milliseconds.set(max(1, round(1000 * seconds)))
    try:
        _set_sqlites_timeout()
        yield
    finally:
        _milliseconds.reset(token)
        _set_sqlites_timeout()


def limit_waiting_for_rows() -> None:
    """Call this in a transaction, before it locks a scheme's row.

    The limit ends with the transaction, since a pooler can pass the session on to another client.
    """
    if connection.vendor == "postgresql" and (milliseconds := _milliseconds.get()):
        with connection.cursor() as cursor:
            cursor.execute(f"SET LOCAL lock_timeout = {milliseconds}")


def is_busy(error: BaseException) -> bool:
    """Whether the database gave up waiting for another writer."""
    cause = error.__cause__
    if isinstance(cause, sqlite3.OperationalError):
        return getattr(cause, "sqlite_errorname", "").startswith("SQLITE_BUSY")
    return getattr(cause, "sqlstate", None) == _POSTGRESQL_LOCK_TIMEOUT


def _set_sqlites_timeout() -> None:
    if connection.vendor == "sqlite":
        usual = 1000 * connection.settings_dict["OPTIONS"]["timeout"]
        connection.ensure_connection()
        connection.connection.execute(f"PRAGMA busy_timeout = {_milliseconds.get() or usual}")
