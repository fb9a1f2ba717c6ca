from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0015_match_labels"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="collection",
            index=models.Index(
                condition=models.Q(("deprecated", True)),
                fields=["scheme", "sort_key"],
                name="collection_deprecated",
            ),
        ),
        migrations.AddIndex(
            model_name="concept",
            index=models.Index(
                condition=models.Q(("deprecated", True)),
                fields=["scheme", "sort_key"],
                name="concept_deprecated",
            ),
        ),
    ]
