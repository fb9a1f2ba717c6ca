"""What readers have been served, which a restore of an older backup must not contradict.

No release's number is used again, a withdrawn release stays withdrawn, and a lost URI answers 410.
"""

from dataclasses import dataclass
from datetime import datetime
from typing import Self

from ..models import PublishedResource, Release, Scheme, Withdrawal, WithdrawnUri
from ..models.bulk import insert_rows
from ..publication.withdrawing import withdraw

_LOST = "It was lost when an older backup was restored."


@dataclass(frozen=True)
class PublicRecord:
    """The releases, URIs and dates that were public before a restore."""

    releases: list[Withdrawal]
    """An unsaved withdrawal for each release ever served, to be saved if the backup lacks it."""
    uris: dict[tuple[str, str], tuple[str, str]]
    """Each URI ever served and the reason for its 410, by slug and page name."""
    dates: dict[str, datetime | None]
    """Each scheme's `public_view_made`."""

    @classmethod
    def as_it_stands(cls) -> Self:
        public = Release.objects.public().values_list("scheme__slug", "number", "sha256")
        releases = [
            Withdrawal(slug=slug, number=number, sha256=sha256, reason=_LOST, is_lost=True)
            for slug, number, sha256 in public
        ]
        for withdrawal in Withdrawal.objects.all():
            withdrawal.pk = withdrawal.release = None
            releases.append(withdrawal)
        withdrawn = WithdrawnUri.objects.order_by("pk").values_list("slug", "name", "uri", "reason")
        uris = {(slug, name): (uri, reason) for slug, name, uri, reason in withdrawn}
        answering = PublishedResource.objects.values_list("scheme__slug", "name", "uri")
        uris |= {(slug, name): (uri, _LOST) for slug, name, uri in answering}
        return cls(releases, uris, dict(Scheme.objects.values_list("slug", "public_view_made")))

    def uphold(self) -> None:
        """Enter this record in the database that has just been restored."""
        self._uphold_releases()
        answering = {
            *PublishedResource.objects.values_list("scheme__slug", "name"),
            *WithdrawnUri.objects.values_list("slug", "name"),
        }
        lost = ((*key, *self.uris[key]) for key in sorted(self.uris.keys() - answering))
        insert_rows(WithdrawnUri, ("slug", "name", "uri", "reason"), lost)
        for scheme in Scheme.objects.exclude(public_view_made=None):
            served = self.dates.get(scheme.slug)
            if served and served != scheme.public_view_made:
                scheme.public_view_made = served
                scheme.date_the_public_view()
                scheme.save()

    def _uphold_releases(self) -> None:
        restored = {(x.scheme.slug, x.number): x for x in Release.objects.select_related("scheme")}
        recorded = {(each.slug, each.number): each for each in Withdrawal.objects.all()}
        for past in self.releases:
            release = restored.get((past.slug, past.number))
            if known := recorded.get((past.slug, past.number)):
                if known.is_lost and not past.is_lost:
                    past.pk = known.pk
                    past.save()
            elif release is None:
                past.save()
            elif release.sha256 == past.sha256 and not past.is_lost:
                withdraw(release.scheme, [past.number], past.reason, past.author)
