"""Who made a scheme's unpublished changes, and when."""

from collections import defaultdict
from collections.abc import Collection
from datetime import datetime
from typing import NamedTuple

from django.db.models import Count, Max

from ...models import Scheme, Touch
from ...models.cancellations import standing


class Share(NamedTuple):
    """One author's changes: how many there are, and when the latest was made."""

    author: str
    changes: int
    latest: datetime


def shares_of_all(scheme: Scheme) -> list[Share]:
    by_author = standing(scheme.unpublished_changes()).order_by().values_list("author")
    found = by_author.annotate(changes=Count("pk"), latest=Max("made")).order_by("-latest")
    return list(map(Share._make, found))


def shares_by_resource(scheme: Scheme, uris: Collection[str]) -> dict[str, list[Share]]:
    touches = Touch.objects.filter(uri__in=uris, change__in=standing(scheme.unpublished_changes()))
    by_author = touches.values_list("uri", "change__author")
    found = by_author.annotate(changes=Count("pk"), latest=Max("change__made")).order_by("latest")
    shares = defaultdict(list)
    for uri, author, changes, latest in found:
        shares[uri].append(Share(author, changes, latest))
    return dict(shares)
