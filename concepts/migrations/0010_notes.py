import django.db.models.deletion
from django.db import migrations, models

import concepts.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0009_order"),
    ]

    operations = [
        migrations.AddField(
            model_name="collection",
            name="note_text",
            field=models.TextField(db_default=""),
        ),
        migrations.AddField(
            model_name="concept",
            name="note_text",
            field=models.TextField(db_default=""),
        ),
        migrations.CreateModel(
            name="PublishedNote",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("kind", models.SmallIntegerField()),
                ("language", concepts.models.fields.BytewiseText()),
                ("text", models.TextField()),
                (
                    "resource",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="%(class)ss",
                        to="concepts.publishedresource",
                    ),
                ),
                (
                    "scheme",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="concepts.scheme",
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PublishedNoteWord",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.BinaryField()),
                ("rank", models.SmallIntegerField()),
                (
                    "resource",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="concepts.publishedresource",
                    ),
                ),
                (
                    "scheme",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="concepts.scheme",
                    ),
                ),
            ],
            options={
                "indexes": [
                    models.Index(
                        fields=["key", "rank", "scheme", "resource"], name="note_word_key"
                    ),
                    models.Index(fields=["resource", "key"], name="note_word_resource"),
                ],
            },
        ),
    ]
