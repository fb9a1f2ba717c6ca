"""When concepts were made and last changed, by their own dates and by the changelogs."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

from ..models import Release
from ..skos.terms import text_of
from .changelog import passages
from .schemes import Published
from .statistics import CREATED, MODIFIED, census

MAX_RELEASES = 100
_DAY = re.compile(r"(\d{4})(?:-(\d\d))?(?:-(\d\d))?(?:Z|[+-]\d\d:\d\d)?")

Dates = Mapping[str, datetime]


class _ReleaseDates(NamedTuple):
    added: Dates
    touched: Dates
    first: datetime | None
    """When all the other concepts were published, if the changelogs list every addition."""


@lru_cache(maxsize=32)
def newest(scheme: Published) -> Sequence[tuple[str, datetime]]:
    """The concepts in use, the last made first."""
    released, stated = _release_dates(scheme), _stated_dates(scheme, CREATED)
    in_use = [uri for uri, is_in_use in census(scheme).concepts.items() if is_in_use]
    return _latest_first(in_use, {**released.added, **stated}, None if stated else released.first)


@lru_cache(maxsize=32)
def last_changed(scheme: Published) -> Sequence[tuple[str, datetime]]:
    """All concepts, the last changed first. Being made counts as a change."""
    released, stated = (
        _release_dates(scheme),
        {**_stated_dates(scheme, CREATED), **_stated_dates(scheme, MODIFIED)},
    )
    dates = stated | {uri: max(day, stated.get(uri, day)) for uri, day in released.touched.items()}
    return _latest_first(list(census(scheme).concepts), dates, None if stated else released.first)


def _latest_first(
    uris: list[str], dates: Dates, otherwise: datetime | None
) -> list[tuple[str, datetime]]:
    dated = [(uri, date) for uri in uris if (date := dates.get(uri, otherwise))]
    return sorted(dated, key=lambda each: each[1], reverse=True)


@lru_cache(maxsize=32)
def _release_dates(scheme: Published) -> _ReleaseDates:
    releases = Release.objects.public().filter(scheme=scheme.pk, number__lte=scheme.release.number)
    oldest = releases.order_by("number").first()
    added: dict[str, datetime] = {}
    touched: dict[str, datetime] = {}
    is_complete = True
    for release in releases.order_by("-number")[:MAX_RELEASES]:
        if release == oldest:
            return _ReleaseDates(added, touched, release.made if is_complete else None)
        changes = passages(release)
        new = [each.uri for each in changes if each.status == "new"]
        is_complete &= len(new) == release.news.get("new", 0)
        added |= dict.fromkeys(new, release.made)
        touched = {each.uri: release.made for each in changes} | touched
    return _ReleaseDates(added, touched, None)


def _stated_dates(scheme: Published, predicate: str) -> dict[str, datetime]:
    """The date that each concept states: its first of creation, or its last of modification."""
    stated = census(scheme).dates.get(predicate, ())
    dated = [(date, uri) for uri, term in stated if (date := _moment(text_of(term).strip()))]
    return {uri: date for date, uri in sorted(dated, reverse=predicate == CREATED)}


def _moment(text: str) -> datetime | None:
    with suppress(ValueError, OverflowError):
        if day := _DAY.fullmatch(text):
            return datetime(int(day[1]), int(day[2] or 1), int(day[3] or 1), tzinfo=UTC)
        moment = datetime.fromisoformat(text)
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    return None
