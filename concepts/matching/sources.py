"""Where an editor can look for matches."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..curation import working_copy
from ..models import Scheme, Service
from ..models.scheme import AnyUser
from ..search.query import Query, Rank
from ..skos.graph import Graph
from ..skos.text import fold
from . import local_schemes, skosmos, wikidata
from .hits import PAGE, Hit, Hits
from .http_client import Wire


@dataclass(frozen=True)
class Outside:
    """A source that is a service on another server."""

    service: Service

    @property
    def key(self) -> str:
        return f"service-{self.service.pk}"

    @property
    def name(self) -> str:
        return self.service.name

    def search(self, words: str, languages: Sequence[str], offset: int = 0) -> Hits:
        """A page of the service's hits. It waits for the network, so call it in no transaction."""
        client = wikidata if self.service.kind == Service.Kind.WIKIDATA else skosmos
        hits: Hits = client.search(Wire(self.service), words, languages, offset)
        return hits


@dataclass(frozen=True)
class Held:
    """A source that is a scheme of this installation."""

    scheme: Scheme
    is_draft: bool
    """Whether it is the working copy, which only the scheme's own editors see."""

    @property
    def key(self) -> str:
        return f"{'draft' if self.is_draft else 'release'}-{self.scheme.pk}"

    @property
    def name(self) -> str:
        title = str(self.scheme) if self.is_draft else local_schemes.published_title(self.scheme)
        return title if title == self.scheme.slug else f"{title} ({self.scheme.slug})"

    def search(self, words: str, languages: Sequence[str], offset: int = 0) -> Hits:
        return search_held([self], words, languages, offset)

    def graph(self) -> Graph:
        release = None if self.is_draft else self.scheme.latest_release
        return release.working_copy() if release else working_copy.whole(self.scheme).graph


Source = Outside | Held


def sources_for(user: AnyUser, scheme: Scheme | None) -> dict[str, Source]:
    """The sources by key: the enabled services, the user's other schemes, and published ones."""
    mine = set(Scheme.objects.editable_by(user).values_list("pk", flat=True))
    others = [each for each in Scheme.objects.select_related("latest_release") if each != scheme]
    here = [Held(x, x.pk in mine) for x in others if x.pk in mine or x.latest_release]
    sources: list[Source] = [*map(Outside, Service.objects.filter(enabled=True))]
    sources += sorted(here, key=lambda each: fold(each.name))
    return {source.key: source for source in sources}


def search_held(
    sources: Sequence[Held], words: str, languages: Sequence[str], offset: int = 0
) -> Hits:
    """A page of concepts from working copies and releases, merged by the rank of their labels."""
    end, query = offset + PAGE, Query(words)

    def rank(hit: Hit) -> Rank:
        ranks = (query.rank_of(label.text) for label in hit.labels)
        return min((each for each in ranks if each is not None), default=Rank.NEAR)

    hits = local_schemes.in_drafts(
        [x.scheme for x in sources if x.is_draft], words, languages, end + 1
    )
    hits += local_schemes.in_releases(
        [x.scheme for x in sources if not x.is_draft], words, languages, end + 1
    )
    return Hits(sorted(hits, key=rank)[offset:end], end if len(hits) > end else None)
