import re

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

# The earlier summaries that have only one reading. The others are shown as they were written.
PATTERNS = {
    "added": r'Added "(?P<label>.*)"',
    "deprecated": r'Deprecated "(?P<label>.*)"',
    "deleted": r'Deleted "(?P<label>.*)"',
    "deleted_scheme": r'Deleted the scheme "(?P<label>.*)"',
    "edited": r'Edited "(?P<label>.*)"',
    "imported": r"Imported (?P<file>.*)",
    "replaced": r"Replaced the contents with (?P<file>.*)",
    "restored": r"Restored release (?P<number>[0-9]+)",
    "took_bindings": r"Took bindings from (?P<file>.*)",
}


def give_codes(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    changes = apps.get_model("concepts", "Change").objects
    for pk, summary in list(changes.values_list("pk", "summary")):
        for code, pattern in PATTERNS.items():
            if found := re.fullmatch(pattern, summary, re.DOTALL):
                changes.filter(pk=pk).update(code=code, data=found.groupdict())
    # PostgreSQL will not alter a table that has checks waiting.
    editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0006_coded_findings"),
    ]

    operations = [
        migrations.AddField("change", "code", models.CharField(max_length=40, null=True)),
        migrations.AddField("change", "data", models.JSONField(null=True)),
        # SQLite makes the table anew for the AlterField below. This keeps the long columns last.
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.RemoveField("change", "removed"),
                migrations.RemoveField("change", "added"),
                migrations.AddField("change", "removed", models.BinaryField()),
                migrations.AddField("change", "added", models.BinaryField()),
            ]
        ),
        migrations.AlterField("change", "code", models.CharField(default="", max_length=40)),
        migrations.RunPython(give_codes, migrations.RunPython.noop),
    ]
