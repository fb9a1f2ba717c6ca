"""Lists of published resources: of a scheme, by a part of their URI, or by what they map to."""

from array import array
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ..models import PublishedLink, PublishedResource, Scheme
from ..skos import namespaces as ns
from ..skos.terms import Statement
from .nodes import COLUMNS, TABLE, Node, nodes_where
from .schemes import Published, published
from .sql import fetch, marks


class Mapped(NamedTuple):
    scheme: Published
    node: Node
    predicate: str
    target: str


@lru_cache(maxsize=64)
def ids_by_uri(scheme: Published, kind: str, deprecated: bool | None = None) -> Sequence[int]:
    """The ids of one kind of resource, by URI. They are cached, so all pages cost the same."""
    rows = fetch(
        f"SELECT r.uri, r.id, r.deprecated FROM {TABLE} WHERE r.scheme_id = %s AND r.kind = %s",
        (scheme.pk, kind),
    )
    return array("q", (pk for _, pk, flag in sorted(rows) if deprecated in (None, flag)))


def nodes_with_ids(ids: Sequence[int]) -> list[Node]:
    """The nodes with these ids, in the same order."""
    found = {node.id: node for node in nodes_where(f"r.id IN ({marks(ids)})", *ids)}
    return [found[pk] for pk in ids if pk in found]


def all_nodes(scheme: Published) -> list[Node]:
    """Everything that has a page in a scheme, the scheme itself too, in no order."""
    return nodes_where("r.scheme_id = %s", scheme.pk)


def nodes_with_fragment(uri: str) -> list[Node]:
    """The resources of all schemes whose URI is this one with a fragment."""
    # `$` is the character after `#`, so this is a range of the index.
    return nodes_where("r.uri >= %s AND r.uri < %s", f"{uri}#", f"{uri}$")


def uris_containing(text: str) -> list[str]:
    """The published URIs that hold a text, in order. It reads every row, so cache the answer."""
    rows = PublishedResource.objects.filter(uri__contains=text)
    return sorted(rows.values_list("uri", flat=True))


def any_concept() -> tuple[str, str] | None:
    """The scheme's slug and the name of some published concept."""
    return PublishedResource.objects.concepts().values_list("scheme__slug", "name").first()


def concepts_in_use(scheme: Published) -> list[Node]:
    return nodes_where("r.scheme_id = %s AND r.kind = 'concept' AND NOT r.deprecated", scheme.pk)


def concept_summaries(scheme: Scheme) -> list[tuple[str, str, bool]]:
    """Each published concept's URI and label, and whether it is deprecated."""
    rows = PublishedResource.objects.concepts().filter(scheme=scheme)
    return list(rows.values_list("uri", "label", "deprecated"))


def concept_links(scheme: Scheme, predicates: Sequence[str]) -> list[Statement]:
    """The published concepts' links by these properties, which `PublishedLink` must record."""
    concepts = PublishedResource.objects.concepts().filter(scheme=scheme)
    links = PublishedLink.objects.filter(resource__in=concepts, predicate__in=predicates)
    return list(links.values_list("resource__uri", "predicate", "target"))


def own_nodes(schemes: Sequence[Published]) -> dict[int, Node]:
    """The node of each scheme itself, by the scheme's id."""
    ids = [scheme.pk for scheme in schemes]
    nodes = nodes_where(f"r.scheme_id IN ({marks(ids)}) AND r.name = ''", *ids)
    return {node.scheme_id: node for node in nodes}


def mapped_to(targets: Sequence[str], slug: str = "") -> list[Mapped]:
    """The concepts that are mapped to a target: exact matches first, and then those in use."""
    schemes = {each.pk: each for each in published().values() if slug in ("", each.slug)}
    rows = fetch(
        f"SELECT l.predicate, l.target, {COLUMNS} FROM concepts_publishedlink l CROSS JOIN {TABLE} "
        f"WHERE l.target IN ({marks(targets)}) AND l.predicate IN ({marks(ns.MAPPINGS)}) "
        "AND r.id = l.resource_id AND r.kind = 'concept'",
        (*targets, *ns.MAPPINGS),
    )
    links = ((Node._make(node), predicate, target) for predicate, target, *node in rows)
    found = [Mapped(schemes[x[0].scheme_id], *x) for x in links if x[0].scheme_id in schemes]

    def merit(each: Mapped) -> tuple[object, ...]:
        closeness = ns.MAPPINGS.index(each.predicate)
        return closeness, each.node.deprecated, each.scheme.slug, each.node.uri, each.target

    return sorted(found, key=merit)
