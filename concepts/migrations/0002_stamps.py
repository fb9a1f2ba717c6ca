import django.utils.timezone
from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor


def stamp_what_was_not_imported(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    """A scheme's first change tells whether it was shipped, made here or imported."""
    schemes = apps.get_model("concepts", "Scheme").objects
    for scheme in schemes.all():
        author, summary = scheme.changes.order_by("pk").values_list(
            "author", "summary"
        ).first() or ("", "")
        if author == "vocabserver" or summary.startswith("Added "):
            schemes.filter(pk=scheme.pk).update(stamps_releases=True)
    # The stored findings lack the warning of a scheme without a title.
    schemes.update(findings={})
    # PostgreSQL will not alter a table that has checks waiting.
    editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="release",
            name="is_stamped",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="scheme",
            name="stamps_releases",
            field=models.BooleanField(default=False),
        ),
        migrations.AlterField(
            model_name="release",
            name="made",
            field=models.DateTimeField(
                default=django.utils.timezone.now, editable=False, verbose_name="made"
            ),
        ),
        migrations.RunPython(stamp_what_was_not_imported, migrations.RunPython.noop),
    ]
