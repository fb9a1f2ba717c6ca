from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0004_withdrawals"),
    ]

    operations = [
        migrations.AddField(
            model_name="scheme",
            name="rows_version",
            field=models.TextField(default="", editable=False),
        ),
    ]
