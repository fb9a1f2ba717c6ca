import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.migrations.state import StateApps
from django.db.models import OuterRef, Subquery

import concepts.models.fields


def date_public_views(apps: StateApps, editor: BaseDatabaseSchemaEditor) -> None:
    latest = apps.get_model("concepts", "Release").objects.filter(pk=OuterRef("latest_release"))
    schemes = apps.get_model("concepts", "Scheme").objects
    schemes.update(public_view_made=Subquery(latest.values("made")))
    # PostgreSQL will not alter a table that has checks waiting.
    editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0003_kept_uris"),
    ]

    operations = [
        migrations.AddField(
            model_name="scheme",
            name="public_view_made",
            field=models.DateTimeField(editable=False, null=True),
        ),
        migrations.CreateModel(
            name="WithdrawnUri",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.CharField(max_length=80)),
                ("uri", concepts.models.fields.BytewiseText()),
                ("name", concepts.models.fields.BytewiseText()),
                ("reason", models.TextField()),
            ],
            options={
                "indexes": [
                    models.Index(fields=["uri"], name="withdrawn_uri"),
                    models.Index(fields=["slug", "name"], name="withdrawn_name"),
                ],
            },
        ),
        migrations.CreateModel(
            name="Withdrawal",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.CharField(max_length=80)),
                ("number", models.PositiveIntegerField()),
                ("sha256", models.CharField(max_length=64)),
                ("reason", models.TextField()),
                ("author", models.CharField(max_length=200)),
                ("made", models.DateTimeField(default=django.utils.timezone.now)),
                ("is_lost", models.BooleanField(default=False)),
                (
                    "release",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="concepts.release",
                    ),
                ),
            ],
            options={
                "ordering": ["slug", "-number"],
                "constraints": [
                    models.UniqueConstraint(fields=("slug", "number"), name="withdrawal_number")
                ],
            },
        ),
        migrations.RunPython(date_public_views, migrations.RunPython.noop),
    ]
