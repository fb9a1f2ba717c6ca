import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import concepts.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0013_joint_changes"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddField(
            model_name="scheme",
            name="has_translation_records",
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.AlterField(
            model_name="scheme",
            name="has_translation_records",
            field=models.BooleanField(default=True, editable=False),
        ),
        migrations.AddField(
            model_name="scheme",
            name="names",
            field=models.JSONField(default=dict, editable=False),
        ),
        migrations.CreateModel(
            name="EditorLanguages",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("tags", models.JSONField(default=list)),
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="OutdatedTranslation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uri", concepts.models.fields.BytewiseText()),
                ("predicate", models.TextField()),
                ("language", models.TextField()),
                ("terms", models.TextField()),
                ("source_language", models.TextField()),
                ("source_terms_then", models.TextField()),
                ("source_terms_now", models.TextField()),
                (
                    "begun",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="translations_outdated",
                        to="concepts.change",
                    ),
                ),
                (
                    "ended",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="translations_settled",
                        to="concepts.change",
                    ),
                ),
                (
                    "scheme",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="outdated_translations",
                        to="concepts.scheme",
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
                "indexes": [
                    models.Index(fields=["scheme", "uri"], name="translation_uri"),
                    models.Index(
                        condition=models.Q(("ended", None)),
                        fields=["scheme", "language", "uri"],
                        name="translation_standing",
                    ),
                ],
            },
        ),
    ]
