"""What is stored here but is not in a backup, and so would be lost by restoring it."""

from collections.abc import Iterator
from itertools import groupby, islice
from typing import Any

from django.contrib.auth.models import User

from ..models import Change, Release, Scheme
from ..publication.withdrawing import numbered
from ..skos.text import counted
from .file_format import Contents

_KEYS = {
    "auth_user": ("username",),
    "concepts_change": ("id", "made"),
    "concepts_release": ("scheme_id", "number", "sha256"),
    "concepts_scheme": ("id", "slug"),
}
"""The columns that tell whether a row is the same one. Every backup has them."""


def losses(contents: Contents, rows: Iterator[list[Any]]) -> list[str]:
    """The releases, schemes, changes and accounts that the backup lacks, as lines of text."""
    backed_up = _keys_in(contents, rows)
    slugs = dict(backed_up["concepts_scheme"])
    releases = {(slugs[scheme], *rest) for scheme, *rest in backed_up["concepts_release"]}
    stored = Release.objects.order_by("scheme__slug", "number")
    lost = [x for x in stored.values_list("scheme__slug", "number", "sha256") if x not in releases]
    lines = [
        f'{numbered([number for _, number, _ in group])} of "{slug}"'
        for slug, group in groupby(lost, key=lambda each: each[0])
    ]
    schemes = Scheme.objects.exclude(slug__in=slugs.values()).values_list("slug", flat=True)
    lines += [f'the scheme "{slug}"' for slug in schemes]
    changes = {(pk, str(made)) for pk, made in Change.objects.values_list("pk", "made")}
    if later := len(changes - backed_up["concepts_change"]):
        lines.append(f"{counted(later, 'change')} in the history")
    accounts = set(User.objects.values_list("username")) - backed_up["auth_user"]
    return lines + [f'the account "{name}"' for (name,) in sorted(accounts)]


def _keys_in(contents: Contents, rows: Iterator[list[Any]]) -> dict[str, set[Any]]:
    found: dict[str, set[Any]] = {}
    for table in contents.tables:
        indexes = [table.columns.index(column) for column in _KEYS.get(table.name, ())]
        keys = {tuple(row[index] for index in indexes) for row in islice(rows, table.rows)}
        found[table.name] = keys
        if found.keys() >= _KEYS.keys():
            break
    return found
