"""When concepts were made and last changed: as they state it, and as the releases tell it."""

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


class _Told(NamedTuple):
    added: Dates
    touched: Dates
    first: datetime | None
    """When all the other concepts were published, if no addition has gone untold."""


@lru_cache(maxsize=32)
def newest(scheme: Published) -> Sequence[tuple[str, datetime]]:
    """The concepts in use, the last made first."""
    told, stated = _told(scheme), _stated(scheme, CREATED)
    in_use = [uri for uri, is_in_use in census(scheme).concepts.items() if is_in_use]
    return _latest_first(in_use, {**told.added, **stated}, None if stated else told.first)


@lru_cache(maxsize=32)
def last_changed(scheme: Published) -> Sequence[tuple[str, datetime]]:
    """Deprecated concepts too. To be made is a concept's first change."""
    told, stated = _told(scheme), {**_stated(scheme, CREATED), **_stated(scheme, MODIFIED)}
    dates = stated | {uri: max(day, stated.get(uri, day)) for uri, day in told.touched.items()}
    return _latest_first(list(census(scheme).concepts), dates, None if stated else told.first)


def _latest_first(
    uris: list[str], dates: Dates, otherwise: datetime | None
) -> list[tuple[str, datetime]]:
    dated = [(uri, date) for uri in uris if (date := dates.get(uri, otherwise))]
    return sorted(dated, key=lambda each: each[1], reverse=True)


@lru_cache(maxsize=32)
def _told(scheme: Published) -> _Told:
    releases = Release.objects.public().filter(scheme=scheme.pk, number__lte=scheme.release.number)
    oldest = releases.order_by("number").first()
    added: dict[str, datetime] = {}
    touched: dict[str, datetime] = {}
    is_whole = True
    for release in releases.order_by("-number")[:MAX_RELEASES]:
        if release == oldest:
            return _Told(added, touched, release.made if is_whole else None)
        told = passages(release)
        new = [each.uri for each in told if each.status == "new"]
        is_whole &= len(new) == release.news.get("new", 0)
        added |= dict.fromkeys(new, release.made)
        touched = {each.uri: release.made for each in told} | touched
    return _Told(added, touched, None)


def _stated(scheme: Published, predicate: str) -> dict[str, datetime]:
    """Of several dates, the first of creation and the last of modification."""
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
