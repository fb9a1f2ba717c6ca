from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0011_draft_uris"),
    ]

    operations = [
        migrations.AddField(
            model_name="collection",
            name="names",
            field=models.JSONField(db_default={}),
        ),
        migrations.AddField(
            model_name="concept",
            name="names",
            field=models.JSONField(db_default={}),
        ),
    ]
