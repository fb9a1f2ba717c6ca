"""From a backup to the database.

The emptied tables are migrated back to where they were when the backup was made, filled, and
migrated forward. So whatever upgrades a database also upgrades a backup.
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any, NoReturn

from django.apps import apps
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from ..curation import progress
from ..models import Change, Scheme, Service
from ..models.bulk import insert_rows
from ..publication.reindexing import rebuild_outdated
from ..skos.errors import ReadError, VocabError
from ..skos.text import counted
from .file_format import NEWER, Contents, Table, decoded, reading, rows_of
from .losses import losses
from .public_record import PublicRecord
from .tables import BYTES_AT_ONCE, LEFT_OUT, MigrationName, columns_of, kept_tables

_AS_IN_JSON = (models.TextField, models.CharField, models.IntegerField, models.BooleanField)


def restore(
    stream: IO[bytes],
    name: str,
    overwrite: bool,
    warn: Callable[[str], None] | None = None,
    tell: Callable[[str], None] = lambda _text: None,
) -> Contents:
    """Replace all that is stored with a backup, in one transaction.

    `warn` is told beforehand what will be lost, and `tell` that derived rows are being rebuilt.
    """
    progress.report("Checking the backup", 0)
    contents, rows = decoded(stream, name)
    tables = _tables_of(contents, name)
    with _as_only_writer():
        if counts := _counts_of_stored():
            with reading(name):
                lost = "".join(f"\n  {line}" for line in losses(contents, rows))
            if not overwrite:
                _refuse_to_overwrite(counts, lost)
            if lost and warn:
                warn(f"The backup lacks these, so they will be lost:{lost}")
            rows = rows_of(stream)
        record = PublicRecord.as_it_stands()
        _empty_all_tables()
        _migrate_back_to(contents.migrations)
        for done, table in enumerate(contents.tables):
            progress.report("Restoring the backup", done / len(tables))
            with reading(name):
                _fill(tables[table.name], table, islice(rows, table.rows))
        connection.check_constraints()
        executor = MigrationExecutor(connection)
        executor.migrate(executor.loader.graph.leaf_nodes())
        rebuild_outdated(tell)
        record.uphold()
    return contents


def _tables_of(contents: Contents, name: str) -> dict[str, type[models.Model]]:
    loader = MigrationLoader(None)
    if not loader.graph.nodes.keys() >= set(contents.migrations):
        raise ReadError(name, NEWER)
    tables = kept_tables(loader, contents.migrations)
    expected = {table: set(columns_of(model)) for table, model in tables.items()}
    if expected != {table.name: set(table.columns) for table in contents.tables}:
        raise ReadError(name, "its tables are not those of any release of vocabserver.")
    return tables


@contextmanager
def _as_only_writer() -> Iterator[None]:
    """A transaction that keeps other writers out. Readers see the old state until it ends."""
    # SQLite can change tables only with its checks off, and cannot switch them in a transaction.
    with connection.constraint_checks_disabled(), transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute(f"LOCK TABLE {', '.join(_present_tables())} IN EXCLUSIVE MODE")
        yield


def _present_tables() -> list[str]:
    names = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    return sorted(map(connection.ops.quote_name, names))


def _counts_of_stored() -> list[str]:
    kinds: dict[str, type[models.Model]] = {
        "scheme": Scheme,
        "change": Change,
        "account": User,
        "service": Service,
    }
    return [counted(n, word) for word, x in kinds.items() if (n := x._base_manager.count())]


def _refuse_to_overwrite(counts: list[str], lost: str) -> NoReturn:
    raise VocabError(
        f"Nothing was restored, because this installation is not empty: it holds "
        f"{', '.join(counts)}. What `serve` sets up at its first start counts too. "
        "Give --overwrite to replace all of it with the backup."
        + (f" The backup lacks these, so they would be lost:{lost}" if lost else "")
    )


def _empty_all_tables() -> None:
    with connection.cursor() as cursor:
        for table in _present_tables():
            cursor.execute(f"DELETE FROM {table}")
    # PostgreSQL will not alter a table that has checks waiting.
    connection.check_constraints()


def _migrate_back_to(migrations: list[MigrationName]) -> None:
    executor = MigrationExecutor(connection)
    whole = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    later = [
        (each, True)
        for each, _ in reversed(whole)
        if each.app_label not in LEFT_OUT and (each.app_label, each.name) not in migrations
    ]
    executor.migrate([], later)


def _fill(model: type[models.Model], table: Table, rows: Iterable[list[Any]]) -> None:
    fields = [columns_of(model)[column] for column in table.columns]
    fields_to_convert = [
        (index, field)
        for index, field in enumerate(fields)
        if not isinstance(getattr(field, "target_field", field), _AS_IN_JSON)
    ]

    def converted(row: list[Any]) -> list[Any]:
        try:
            for index, field in fields_to_convert:
                row[index] = field.get_db_prep_save(field.to_python(row[index]), connection)
        except ValidationError as error:
            raise ValueError(error.messages[0]) from None
        return row

    for batch in _batches(rows):
        insert_rows(model, table.columns, map(converted, batch))
    if connection.vendor == "postgresql" and (key := model._meta.auto_field):
        # The sequence of ids is only ever raised, because a rollback does not undo `setval`.
        with connection.cursor() as cursor:
            cursor.execute(
                f"SELECT setval(s, greatest(nextval(s), (SELECT max({key.column}) "
                f"FROM {table.name}))) FROM pg_get_serial_sequence(%s, %s) s",
                [table.name, key.column],
            )


def _batches(rows: Iterable[list[Any]]) -> Iterator[list[list[Any]]]:
    """The rows in batches of a limited size in bytes, since one row can hold a whole release."""
    batch, size = [], 0
    for row in rows:
        batch.append(row)
        size += sum(map(sys.getsizeof, row))
        if size > BYTES_AT_ONCE:
            yield batch
            batch, size = [], 0
    yield batch
