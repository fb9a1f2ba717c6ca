"""From the database to a backup."""

from collections.abc import Generator, Iterator
from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import BinaryField, Max, Model
from django.db.models.functions import Length
from django.utils import timezone

from ..curation import progress
from ..models.schema_version import refuse_a_newer_database
from .file_format import Contents, Table, encoded
from .snapshot import snapshot
from .tables import BYTES_AT_ONCE, LEFT_OUT, columns_of, kept_tables

_ROWS_AT_ONCE = 2000


def backup() -> Generator[bytes, None, None]:
    """A backup of the database as it is at one moment, as the pieces of its file."""
    with snapshot():
        refuse_a_newer_database()
        loader = MigrationLoader(connection)
        migrations = sorted(each for each in loader.applied_migrations if each[0] not in LEFT_OUT)
        models = kept_tables(loader, migrations)
        tables = [
            Table(name, list(columns_of(x)), x._base_manager.count()) for name, x in models.items()
        ]
        contents = Contents(timezone.now().isoformat(timespec="seconds"), migrations, tables)
        yield from encoded(contents, _rows(list(models.values())))


def _rows(models: list[type[Model]]) -> Iterator[tuple[Any, ...]]:
    for done, model in enumerate(models):
        progress.report("Writing the backup", done / len(models))
        fields, rows = columns_of(model).values(), model._base_manager.order_by("pk")
        sizes = {
            f"size_{x.name}": Max(Length(x.name)) for x in fields if isinstance(x, BinaryField)
        }
        largest = sum(filter(None, rows.aggregate(**sizes).values()))
        at_once = min(_ROWS_AT_ONCE, BYTES_AT_ONCE // (largest + 1) + 1)
        yield from rows.values_list(*(each.attname for each in fields)).iterator(at_once)
