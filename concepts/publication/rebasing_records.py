"""Rewriting the stored records for `rebase`. `models.moves` says what each URI becomes."""

import gzip
import json
from collections.abc import Iterable
from typing import Any

from django.db.models import Model, QuerySet

from ..models import (
    Candidate,
    Change,
    Move,
    Queue,
    Rejection,
    Release,
    ReleaseFile,
    Renaming,
    Touch,
)
from ..models.bulk import update_rows
from ..models.moves import moved_statements
from ..skos.difference import Difference
from ..skos.packing import pack, unpack
from .release_files import replace_file


def moved_setting(move: Move, value: Any) -> Any:
    """A scheme's setting with the URIs in it moved."""
    if isinstance(value, list):
        return [moved_setting(move, each) for each in value]
    return move.uri(value) if isinstance(value, str) else value


def move_column(move: Move, rows: QuerySet[Any], column: str) -> None:
    found = rows.filter(**{f"{column}__startswith": move.old}).values_list(column, "pk")
    update_rows(rows.model, [column], [(move.uri(uri), pk) for uri, pk in found])


def move_history(move: Move) -> None:
    """Rewrite every change, so that it is found by its concept's new URI and can be undone."""
    for change in Change.objects.iterator(1):
        old = change.difference()
        new = Difference.of(moved_statements(move, old.removed), moved_statements(move, old.added))
        settings = {name: moved_setting(move, pair) for name, pair in change.settings.items()}
        if (new, settings) != (old, change.settings):
            change.removed, change.added = pack(sorted(new.removed)), pack(sorted(new.added))
            change.size, change.settings = len(new), settings
            change.save()
    move_column(move, Touch.objects.all(), "uri")
    for column in ("old", "new"):
        move_column(move, Renaming.objects.all(), column)


def move_releases(move: Move, releases: Iterable[Release]) -> None:
    """Rewrite each release's working copy and changelog. The downloads keep their bytes."""
    for release in releases:
        old = set(unpack(release.file(ReleaseFile.WORKING_COPY)))
        if (new := moved_statements(move, old)) != old:
            release.files.filter(suffix=ReleaseFile.WORKING_COPY).update(content=pack(sorted(new)))
            passages = json.loads(gzip.decompress(release.file(ReleaseFile.NEWS)))
            set_news(release, [[move.uri(uri), *rest] for uri, *rest in passages])


def set_news(release: Release, passages: list[Any]) -> None:
    replace_file(release, ReleaseFile.NEWS, json.dumps(passages).encode())


def move_matches(move: Move) -> None:
    """Rewrite the review queues. Of rejections that come to be the same, one stays."""
    rejected: dict[tuple[object, ...], int] = {}
    for pk, scheme, *uris in Rejection.objects.values_list("pk", "scheme", "concept", "target"):
        if rejected.setdefault((scheme, *map(move.uri, uris)), pk) != pk:
            Rejection.objects.filter(pk=pk).delete()
    model: type[Model]
    for model in (Candidate, Rejection):
        for column in ("concept", "target"):
            move_column(move, model._base_manager.all(), column)
    move_column(move, Queue.objects.all(), "last_uri")
