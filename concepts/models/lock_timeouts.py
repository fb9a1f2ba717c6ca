"""How long a write waits for another writer. A command or a job has time, and a request has not."""

import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db import OperationalError, connection

_POSTGRESQL_LOCK_TIMEOUT = "55P03"
_MILLISECONDS_FOR_ONE_TRY = 50
_milliseconds: ContextVar[int | None] = ContextVar("milliseconds", default=None)


@contextmanager
def waiting_at_most(seconds: float) -> Iterator[None]:
    """Limit how long a write waits for one other writer. `is_busy` tells the error that follows.

    The time begins anew whenever another writer commits, since the queue is then moving.
    """
    # To PostgreSQL, 0 is for ever.
    token = _milliseconds.set(max(1, round(1000 * seconds)))
    try:
        _set_sqlites_timeout()
        with connection.execute_wrapper(_retrying_while_others_commit):
            yield
    finally:
        _milliseconds.reset(token)
        _set_sqlites_timeout()


def limit_waiting_for_rows() -> None:
    """Apply the limit of `waiting_at_most` on PostgreSQL. Call it before locking a scheme's row.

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


def _retrying_while_others_commit(
    execute: Callable[..., Any], sql: str, parameters: Any, many: bool, context: Any
) -> Any:
    """Retry a write often. SQLite's own waiting backs off, so newer writers would overtake."""
    version, deadline = None, 0.0
    while True:
        try:
            return execute(sql, parameters, many, context)
        except OperationalError as error:
            is_sqlites = connection.vendor == "sqlite" and is_busy(error)
            if not is_sqlites or many or connection.connection.in_transaction:
                raise
            (now,) = connection.connection.execute("PRAGMA data_version").fetchone()
            if now != version:
                version, deadline = now, time.monotonic() + (_milliseconds.get() or 0) / 1000
            if time.monotonic() > deadline:
                raise


def _set_sqlites_timeout() -> None:
    if connection.vendor == "sqlite":
        usual, limit = 1000 * connection.settings_dict["OPTIONS"]["timeout"], _milliseconds.get()
        timeout = min(limit, _MILLISECONDS_FOR_ONE_TRY) if limit else usual
        connection.ensure_connection()
        connection.connection.execute(f"PRAGMA busy_timeout = {timeout}")
