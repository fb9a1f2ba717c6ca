from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0008_fields"),
    ]

    operations = [
        migrations.AddField(
            model_name="collection",
            name="notation",
            field=models.TextField(db_default=""),
        ),
        migrations.AddField(
            model_name="concept",
            name="notation",
            field=models.TextField(db_default=""),
        ),
        migrations.AddField(
            model_name="publishedresource",
            name="arrays",
            field=models.TextField(db_default=""),
        ),
        migrations.AddField(
            model_name="release",
            name="order",
            field=models.CharField(default="auto", max_length=20),
        ),
    ]
