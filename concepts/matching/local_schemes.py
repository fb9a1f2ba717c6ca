"""Searching the schemes held here: working copies, or latest releases."""

from collections.abc import Sequence

from ..catalogue import lookup
from ..catalogue.draft_search import search_drafts
from ..catalogue.schemes import published
from ..catalogue.search import search
from ..curation import working_copy
from ..models import Concept, Scheme
from ..skos.graph import Graph
from .hits import Hit, hit_in


def in_drafts(
    schemes: Sequence[Scheme], words: str, languages: Sequence[str], limit: int
) -> list[Hit]:
    rows = Concept.objects.filter(deprecated=False)
    found = [(hit.scheme_id, hit.uri) for hit in search_drafts(words, rows, schemes, limit)]
    hits: dict[tuple[int, str], Hit] = {}
    for scheme in schemes:
        uris = [uri for pk, uri in found if pk == scheme.pk]
        graph = Graph(working_copy.about(scheme, uris))
        order = [*languages, *scheme.languages]
        hits |= {(scheme.pk, uri): hit_in(graph, uri, order, str(scheme)) for uri in uris}
    return [hits[each] for each in found]


def in_releases(
    schemes: Sequence[Scheme], words: str, languages: Sequence[str], limit: int
) -> list[Hit]:
    slugs = {scheme.slug for scheme in schemes}
    within = [each for each in published().values() if each.slug in slugs]
    holders = (lookup.find(words, each.slug) for each in within) if "://" in words else ()
    hits = search(words, within, languages, 2 * limit)
    found = [
        *(x for x in holders if x and x[0].slug in slugs),
        *((hit.scheme, hit.node) for hit in hits),
    ]
    found = [(x, node) for x, node in found if node.kind == "concept" and not node.deprecated][
        :limit
    ]
    graphs = lookup.graphs_of([node for _, node in found])
    return [
        hit_in(graphs[node.id], node.uri, [*languages, *holder.languages], holder.release.title)
        for holder, node in found
    ]


def published_title(scheme: Scheme) -> str:
    return scheme.latest_release.title if scheme.latest_release else scheme.slug
