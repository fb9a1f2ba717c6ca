"""Making the tables, and bringing them up to date."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings
from django.core.files import locks
from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from ..models.schema_version import refuse_a_newer_database
from ..publication.reindexing import rebuild_outdated
from ..skos.errors import VocabError

_ADVISORY_LOCK = 0x766F636162


def prepare_database() -> None:
    """Make the tables, or bring them and the derived rows up to date.

    All migrations are one transaction, so an upgrade that is broken off has not begun. Derived
    rows are rebuilt a scheme at a time, and the next start goes on with those that are left.
    """
    with alone():
        executor = MigrationExecutor(connection)
        if executor.loader.applied_migrations:
            refuse_a_newer_database()
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            # SQLite changes tables only with its checks off, which a transaction cannot switch.
            with connection.constraint_checks_disabled(), transaction.atomic():
                call_command("migrate", verbosity=0, interactive=False)
        call_command("createcachetable", verbosity=0)
    rebuild_outdated(tell_operator)


def tell_operator(text: str) -> None:
    """Write a line to standard error, since standard output may be a command's result."""
    print(text, file=sys.stderr, flush=True)


@contextmanager
def alone() -> Iterator[None]:
    """A lock that one process holds at a time, of all that share the database."""
    if connection.vendor == "postgresql":
        # The lock of a transaction, since a pooler can pass a session on to another client.
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_ADVISORY_LOCK])
            yield
    else:
        try:
            lock = (settings.HOME / "migration.lock").open("w")
        except OSError as error:
            raise VocabError(
                f"{error.filename} cannot be written: {error.strerror}. Run this as the data "
                "folder's owner, or on a copy that you can write to."
            ) from None
        with lock:
            locks.lock(lock, locks.LOCK_EX)
            yield
