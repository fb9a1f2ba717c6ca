"""Refusing a database that a later vocabserver has migrated."""

from functools import cache

from django.db import connection
from django.db.migrations.loader import MigrationLoader

from ..skos.errors import VocabError
from .database_errors import whereabouts


class NewerDatabaseError(VocabError):
    """A later vocabserver has migrated the database, and has rules for it that this one lacks."""


def refuse_a_newer_database() -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT app, name FROM django_migrations")
        applied = set(cursor.fetchall())
    if unknown := applied - _known_migrations():
        raise NewerDatabaseError(
            f"A newer vocabserver has upgraded the database {whereabouts()} (migration "
            f"{'.'.join(max(unknown))}), so this one changes nothing in it. Upgrade this one, or "
            "restore a backup from before the upgrade into an empty database."
        )


@cache
def _known_migrations() -> frozenset[tuple[str, str]]:
    """The migrations of this program.

    They are read once, since an upgrade can put new files under a program that is still running.
    """
    migrations = MigrationLoader(None).disk_migrations
    replaced = (name for each in migrations.values() for name in each.replaces)
    return frozenset([*migrations, *replaced])
