import django.db.models.deletion
from django.db import migrations, models

import concepts.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0014_translations"),
    ]

    operations = [
        migrations.CreateModel(
            name="MatchLabel",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("target", concepts.models.fields.BytewiseText()),
                ("label", models.TextField()),
                (
                    "scheme",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="concepts.scheme",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("scheme", "target"), name="one_match_label")
                ],
            },
        ),
    ]
