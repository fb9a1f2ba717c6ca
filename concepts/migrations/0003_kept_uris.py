import zlib

import django.db.models.deletion
from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

import concepts.models.fields

_DEPRECATED = '\thttp://www.w3.org/2002/07/owl#deprecated\t"true"'


def deprecated_in(packed: bytes | memoryview) -> set[str]:
    lines = zlib.decompress(packed).decode().split("\n")
    return {line.partition("\t")[0] for line in lines if _DEPRECATED in line}


def note_what_undoing_kept(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    """An undo that deprecates what its change had not brought back into use was keeping it.

    The history does not tell the same of a replacement, whose file may have meant it.
    """
    kept_uris = apps.get_model("concepts", "KeptUri")
    for scheme in apps.get_model("concepts", "Scheme").objects.all():
        first_undo = scheme.changes.exclude(undoes=None).order_by("pk").values_list("pk").first()
        kept: set[str] = set()
        since = (
            scheme.changes.filter(pk__gte=first_undo[0]) if first_undo else scheme.changes.none()
        )
        for change in since.order_by("pk").iterator(1):
            if not (deprecated := deprecated_in(change.added)):
                continue
            if change.undoes:
                kept |= deprecated - deprecated_in(change.undoes.removed)
            else:
                kept -= deprecated
        kept_uris.objects.bulk_create(kept_uris(scheme=scheme, uri=uri) for uri in sorted(kept))


def give_back_the_neighbours_uris(apps: Apps, editor: BaseDatabaseSchemaEditor) -> None:
    """The scheme `…/metre` borrows what is under `…/metres/`."""
    rows = apps.get_model("concepts", "PublishedResource").objects
    for scheme in apps.get_model("concepts", "Scheme").objects.all():
        stem = scheme.uri.rstrip("/#")
        if stem[-1].isalnum():
            beside = rows.filter(scheme=scheme, uri__startswith=stem).exclude(uri=stem)
            for own in filter(None, [*(stem + each for each in "/#?:"), scheme.namespace]):
                beside = beside.exclude(uri__startswith=own)
            beside.exclude(uri__contains=f"/scheme/{scheme.slug}/").update(borrowed=True)
    # PostgreSQL will not alter a table that has checks waiting.
    editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [
        ("concepts", "0002_stamps"),
    ]

    operations = [
        migrations.CreateModel(
            name="KeptUri",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uri", concepts.models.fields.BytewiseText()),
                (
                    "scheme",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="kept_uris",
                        to="concepts.scheme",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["scheme", "uri"], name="kept_uri")],
            },
        ),
        migrations.AddField(
            model_name="publishedresource",
            name="namesake",
            field=models.TextField(default=""),
        ),
        migrations.RunPython(note_what_undoing_kept, migrations.RunPython.noop),
        migrations.RunPython(give_back_the_neighbours_uris, migrations.RunPython.noop),
    ]
