"""Writing many rows at once, in plain SQL. It is about six times as fast as `bulk_create`."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

from django.db import connection, models

from . import Resource

_WORTH_ANALYSING = 2000
_ROWS_AT_ONCE = 500


def insert_rows(
    model: type[models.Model], columns: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Insert rows that have a value for each column, in the form that the database stores."""
    table = model._meta.db_table
    target = f"{table} ({', '.join(map(connection.ops.quote_name, columns))})"
    remaining, count = iter(rows), 0
    if (first := next(remaining, None)) is None:
        return
    remaining = chain([first], remaining)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in remaining:
                    copy.write_row(row)
            count, analysing = cursor.rowcount, [f"ANALYZE (SKIP_LOCKED) {table}"]
        else:
            placeholders = f"({', '.join(['%s'] * len(columns))})"
            while batch := list(islice(remaining, _ROWS_AT_ONCE)):
                values, count = ", ".join([placeholders] * len(batch)), count + len(batch)
                # FAIL leaves undoing to the transaction, so no page is copied for each statement.
                cursor.execute(f"INSERT OR FAIL INTO {target} VALUES {values}", [*chain(*batch)])
            # With statistics on other tables, SQLite reads them whole to filter a few look-ups.
            is_wanted = issubclass(model, Resource)
            analysing = ["PRAGMA analysis_limit=1000", f"ANALYZE {table}"] if is_wanted else []
        # Without new statistics, the queries that follow would be planned for the table as it was.
        for command in analysing if count > _WORTH_ANALYSING else ():
            cursor.execute(command)


def update_rows(
    model: type[models.Model], columns: Sequence[str], rows: Iterable[Sequence[Any]]
) -> None:
    """Set these columns. Each of `rows` has their values, and then the id of the row to change."""
    assignments = ", ".join(f"{connection.ops.quote_name(column)} = %s" for column in columns)
    if values := list(rows):
        with connection.cursor() as cursor:
            cursor.executemany(
                f"UPDATE {model._meta.db_table} SET {assignments} WHERE id = %s", values
            )


def delete_rows(model: type[models.Model], ids: Iterable[int], column: str = "id") -> None:
    if not (unwanted := list(ids)):
        return
    sql = f"DELETE FROM {model._meta.db_table} WHERE {column} ="
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(f"{sql} ANY(%s)", [unwanted])
        else:
            cursor.executemany(f"{sql} %s", [(each,) for each in unwanted])
