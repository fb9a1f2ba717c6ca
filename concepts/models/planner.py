"""How PostgreSQL plans our queries."""

from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper


def tune_the_planner(connection: BaseDatabaseWrapper, **_signal: Any) -> None:
    """Switch off PostgreSQL's JIT and favour indexes, since our queries are short look-ups.

    These are not start-up parameters, which PgBouncer refuses. An operator's own `options` in
    DATABASE_URL take their place.
    """
    if connection.vendor == "postgresql" and "options" not in connection.settings_dict["OPTIONS"]:
        connection.connection.execute("SET jit = off; SET random_page_cost = 1.1")
