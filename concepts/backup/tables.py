"""Which tables a backup holds: all that are not named here, as the migrations define them."""

from collections.abc import Collection
from typing import Any

from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model

MigrationName = tuple[str, str]

LEFT_OUT = frozenset({"axes", "django_tasks_database", "sessions", "concepts.upload"})
"""Applications and models that hold only what is under way."""
BYTES_AT_ONCE = 1 << 25


def kept_tables(
    loader: MigrationLoader, migrations: Collection[MigrationName]
) -> dict[str, type[Model]]:
    """The models that a backup holds, as they are after these migrations, by table name."""
    models = loader.project_state(list(migrations)).apps.get_models(include_auto_created=True)
    return {
        model._meta.db_table: model
        for model in sorted(models, key=lambda each: each._meta.db_table)
        if LEFT_OUT.isdisjoint({model._meta.app_label, model._meta.label_lower})
        and not model._meta.proxy
    }


def columns_of(model: type[Model]) -> dict[str, Field[Any, Any]]:
    return {str(each.column): each for each in model._meta.local_fields if not each.generated}
