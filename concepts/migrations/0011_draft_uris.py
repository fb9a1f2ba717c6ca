import django.db.models.deletion
from django.db import migrations, models

import concepts.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0010_notes"),
    ]

    operations = [
        migrations.CreateModel(
            name="FixedUri",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uri", concepts.models.fields.BytewiseText()),
                (
                    "scheme",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="fixed_uris",
                        to="concepts.scheme",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["scheme", "uri"], name="fixed_uri")],
            },
        ),
        migrations.CreateModel(
            name="Renaming",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("old", concepts.models.fields.BytewiseText()),
                ("new", concepts.models.fields.BytewiseText()),
                ("part_endings", models.JSONField(default=list)),
                ("follows_label", models.BooleanField(default=False)),
                (
                    "change",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="renaming",
                        to="concepts.change",
                    ),
                ),
            ],
            options={
                "ordering": ["change_id"],
                "indexes": [models.Index(fields=["old"], name="renaming_old")],
            },
        ),
    ]
