from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0007_summary_codes"),
    ]

    operations = [
        migrations.AddField(
            model_name="scheme",
            name="draft_fields",
            field=models.JSONField(editable=False, null=True),
        ),
        migrations.AddField(
            model_name="scheme",
            name="identifiers",
            field=models.CharField(default="label", max_length=20),
        ),
        migrations.AddField(
            model_name="scheme",
            name="order",
            field=models.CharField(default="auto", max_length=20),
        ),
        migrations.AddField(
            model_name="scheme",
            name="public_fields",
            field=models.JSONField(default=list, editable=False),
        ),
    ]
