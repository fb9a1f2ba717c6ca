from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0005_rows_version"),
    ]

    operations = [
        migrations.AddField(
            model_name="storedfinding",
            name="coded_message",
            field=models.JSONField(null=True),
        ),
    ]
