"""The concepts that an editor can see and choose for a field, which may be another scheme's.

Of a scheme that is not theirs, that is only what has been published.
"""

from collections.abc import Collection, Sequence

from django.db.models import QuerySet

from ...catalogue.lookup import find
from ...catalogue.schemes import published
from ...catalogue.search import search
from ...curation.working_copy import among
from ...models import Concept, PublishedResource, Scheme

_CONCEPT = PublishedResource.Kind.CONCEPT


def visible_labels(
    source: Scheme, mine: QuerySet[Scheme], uris: Collection[str], languages: Sequence[str] = ()
) -> dict[str, str]:
    """The labels of those of these URIs that are concepts of `source` which the editor may see."""
    if mine.filter(pk=source.pk).exists():
        rows = Concept.objects.filter(among("uri", uris), scheme=source)
        return {row.uri: row.label_in([*languages, *source.languages]) for row in rows}
    found = filter(None, (find(uri, source.slug) for uri in uris))
    return {
        node.uri: node.label(release.languages_for(accepted=languages)).text
        for release, node in found
        if node.kind == _CONCEPT
    }


def published_concepts(source: Scheme, term: str, limit: int) -> dict[str, str]:
    """The concepts in a scheme's latest release that best match a search, with their labels."""
    if (release := published().get(source.slug)) is None:
        return {}
    languages = release.languages_for()
    nodes = (hit.node for hit in search(term, [release], languages.order, limit))
    return {node.uri: node.label(languages).text for node in nodes if node.kind == _CONCEPT}
