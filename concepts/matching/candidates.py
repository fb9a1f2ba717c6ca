"""Filling a scheme's review queue from one source. It adds no mapping."""

from collections.abc import Iterable, Iterator, Set

from django.contrib.auth.models import User
from django.utils.translation import gettext_noop

from ..curation import progress, working_copy
from ..curation.actions import Author, action, editors
from ..models import Queue, Scheme
from ..skos import namespaces as ns
from ..skos.errors import VocabError
from ..skos.messages import message
from .hits import hit_in
from .mappings import CandidateRow, store_candidates
from .ranking import Index, Profile, ranked
from .sources import Held, Outside, Source, sources_for

_KEPT = 5
_LANGUAGES_TRIED = 2
_LOCAL_BATCH = 1000


@action(editors)
def find_matches(scheme: Scheme, author: Author, source: str, restart: bool) -> None:
    """Fill the queue from the source with this key, among those that the author may search."""
    user = User(is_superuser=True) if isinstance(author, str) else author
    if not (chosen := sources_for(user, scheme).get(source)):
        raise VocabError(message("no_source", "This source is not available. Reload the page."))
    find_candidates(scheme, chosen, restart=restart)


def find_candidates(scheme: Scheme, source: Source, *, restart: bool = False) -> Queue:
    """Fill the queue, from where the last call stopped, or from the start if that finished.

    What is done stays stored if the service fails. Call this outside any transaction.
    """
    queue, _ = scheme.queues.get_or_create(source=source.key)
    if restart or queue.is_finished:
        queue.last_uri = ""
    graph = working_copy.whole(scheme).graph
    rejected = set(scheme.rejections.values_list("concept", "target"))
    finder = (
        _LocalFinder(source, scheme) if isinstance(source, Held) else _ServiceFinder(source, scheme)
    )
    left = [
        uri
        for uri in graph.in_use
        if uri > queue.last_uri and not any(map(finder.holds, graph.objects(uri, ns.EXACT_MATCH)))
    ]
    queue.done = queue.done if queue.last_uri else 0
    queue.total = queue.done + len(left)
    queue.save()
    for start in range(0, len(left), finder.batch):
        uris, rows = left[start : start + finder.batch], list[CandidateRow]()
        for uri in uris:
            ours = Profile(hit_in(graph, uri, scheme.languages))
            rows += _best(ours, finder.near(ours), rejected)
        queue.last_uri, queue.done = uris[-1], queue.done + len(uris)
        store_candidates(queue, set(uris), rows)
        progress.report(gettext_noop("Comparing the labels"), queue.done / queue.total)
    return queue


def _best(
    ours: Profile, others: Iterable[Profile], rejected: Set[tuple[str, str]]
) -> Iterator[CandidateRow]:
    """The best candidates. A rejected one takes no place, but is kept to be reconsidered."""
    uri, kept = ours.hit.uri, 0
    for hit, score, same, alternative, similar in ranked(ours, others):
        tags = _tags(same), _tags(alternative), _tags(similar)
        yield uri, hit.uri, hit.label, hit.description, score, *tags
        kept += (uri, hit.uri) not in rejected
        if kept == _KEPT:
            return


def _tags(languages: list[str]) -> str:
    return " ".join(tag or "und" for tag in languages)


class _LocalFinder:
    batch = _LOCAL_BATCH

    def __init__(self, source: Held, scheme: Scheme) -> None:
        graph, languages = source.graph(), [*scheme.languages, *source.scheme.languages]
        self.holds = graph.in_use.__contains__
        self.near = Index(hit_in(graph, uri, languages) for uri in graph.in_use).near


class _ServiceFinder:
    batch = 1

    def __init__(self, source: Outside, scheme: Scheme) -> None:
        self.source, self.languages = source, scheme.languages or ["en"]

    def holds(self, uri: str) -> bool:
        namespace = self.source.service.namespace
        return bool(namespace) and uri.startswith(namespace)

    def near(self, ours: Profile) -> Iterable[Profile]:
        """Asks for a preferred label, and for a second one if the first finds no equal."""
        preferred = {
            x.language or self.languages[0]: x.text for x in ours.hit.labels if x.preferred
        }
        tags = list(dict.fromkeys([*self.languages, *preferred]))
        found: dict[str, Profile] = {}
        for tag in [x for x in tags if preferred.get(x, "").strip()][:_LANGUAGES_TRIED]:
            for hit in self.source.search(preferred[tag].strip()[:200], [tag, *tags]).hits:
                found.setdefault(hit.uri, Profile(hit))
            if any(ours.texts & each.texts for each in found.values()):
                break
        return found.values()
