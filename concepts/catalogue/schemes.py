"""The published schemes. Each process keeps them until there is a change, release or reindex."""

from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property, lru_cache
from typing import TypeVar

from django.db.models import Max
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy

from ..models import PublishedResource, Release, Scheme
from ..skos.fields.listing import Fields
from ..skos.graph import Graph
from ..skos.languages import forms_of, is_wider, match_language
from .errors import NotPublishedError, refuse_withdrawn_name
from .sql import fetch

# Sums, since on PostgreSQL the highest id need not be the last to be committed.
_LATEST = """
    SELECT sum(latest_release_id), (SELECT made FROM concepts_release ORDER BY id DESC LIMIT 1),
        max(public_view_made),
        sum(revision), (SELECT made FROM concepts_change ORDER BY id DESC LIMIT 1)
    FROM concepts_scheme
"""
_MAX_READS = 20
T = TypeVar("T")
_OF_RELEASES = 3
"""How many of those columns are about releases. The others are about working copies."""
_state_seen: ContextVar[list[tuple[object, ...]] | None] = ContextVar("seen", default=None)


@dataclass(frozen=True)
class Languages:
    """The one order in which a scheme's labels are tried for one reader."""

    order: tuple[str, ...]
    chosen: str

    def is_fallback(self, tag: str) -> bool:
        """Whether a label with this tag is not in the language asked for. `en` serves `en-GB`."""
        return tag != self.order[0] and not f"{self.chosen}-".startswith(f"{tag}-")


@dataclass(frozen=True, eq=False)
class Published:
    """A scheme at its latest release. What is worked out from it can be cached by this object."""

    scheme: Scheme
    release: Release

    @cached_property
    def pk(self) -> int:
        return self.scheme.pk

    @cached_property
    def slug(self) -> str:
        return self.scheme.slug

    @cached_property
    def modified(self) -> datetime:
        return self.scheme.public_view_made or self.release.made

    @cached_property
    def graph(self) -> Graph:
        """What is said of the scheme itself."""
        return PublishedResource.objects.get(scheme=self.pk, name="").graph()

    @cached_property
    def fields(self) -> Fields:
        return self.scheme.published_fields

    @cached_property
    def languages(self) -> list[str]:
        """The languages of its preferred labels, in its order of fallback."""
        used = [tag for tag in self.release.coverage if tag]
        own = [tag for tag in self.scheme.languages if tag in used or not used]
        return list(dict.fromkeys([*own, *used]))

    def languages_for(self, asked: str = "", accepted: Sequence[str] = ()) -> Languages:
        """A reader's languages: first `asked`, or else the first of `accepted` that it has."""
        wanted = [asked] if asked else accepted
        found = match_language(self.languages, wanted)
        first = found or asked or next(iter(self.languages), "")
        forms = forms_of(first, self.languages)
        # A browser's `en-GB` is not a wish for an index of the few labels that are tagged so.
        related = [first, *(tag for tag in forms if not asked and is_wider(tag, first))]
        chosen = max(related, key=lambda tag: self.release.coverage.get(tag, 0))
        # Only between several forms does the reader's own tag matter, and caches are keyed by this.
        own = [tag for tag in wanted if forms_of(tag, [first])] if len(forms) > 1 else []
        return Languages(tuple(dict.fromkeys([*own[:1], first, *self.languages])), chosen)


def published() -> Mapping[str, Published]:
    """The published schemes, by slug."""
    seen = _state_seen.get()
    if seen is None:
        return _published_at(fetch(_LATEST)[0])
    if not seen:
        seen += fetch(_LATEST)
    return _published_at(seen[0])


def last_modified() -> datetime | None:
    """When anything public last changed. A scheme that is withdrawn whole counts too."""
    latest: datetime | None = Scheme.objects.aggregate(latest=Max("public_view_made"))["latest"]
    return latest


def from_one_release(read: Callable[[], T]) -> T:
    """The result of `read`, which is called again if something was published while it ran."""
    for _ in range(_MAX_READS):
        seen: list[tuple[object, ...]] = []
        token = _state_seen.set(seen)
        try:
            answer = read()
        finally:
            _state_seen.reset(token)
        if not seen or seen[0][:_OF_RELEASES] == fetch(_LATEST)[0][:_OF_RELEASES]:
            break
    return answer


@lru_cache(maxsize=1)
def _published_at(_moment: object) -> dict[str, Published]:
    schemes = Scheme.objects.exclude(latest_release=None).select_related("latest_release")
    found = {}
    for scheme in sorted(schemes, key=lambda each: each.slug):
        if release := scheme.latest_release:
            release.scheme = scheme
            found[scheme.slug] = _shared_instance(_Identity(Published(scheme, release)))
    return found


@dataclass(frozen=True, eq=False)
class _Identity:
    """A scheme's cache key. It changes only with what is public, so saves empty no cache."""

    of: Published

    def _key(self) -> object:
        scheme, release = self.of.scheme, self.of.release
        settings = repr([getattr(scheme, name) for name in Scheme.SETTINGS])
        return release.pk, release.made, scheme.public_view_made, settings

    def __hash__(self) -> int:
        return hash(self._key())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Identity) and self._key() == other._key()


@lru_cache(maxsize=2048)
def _shared_instance(identity: _Identity) -> Published:
    return identity.of


def scheme_named(slug: str) -> Published:
    if scheme := published().get(slug):
        return scheme
    refuse_withdrawn_name(slug, [""])
    raise NotPublishedError(
        format_lazy(gettext_lazy('No scheme is published as "{slug}".'), slug=slug)
    )
