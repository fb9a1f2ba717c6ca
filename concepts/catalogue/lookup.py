"""Schemes, releases and resources by name or URI."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from django.db.models import Q, QuerySet
from django.utils.encoding import iri_to_uri, uri_to_iri

from ..curation.working_copy import among
from ..models import Concept, PublishedLink, PublishedResource, Release, Scheme
from ..models.moves import later_forms
from ..models.scheme import address_of
from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.packing import unpack
from ..skos.terms import is_iri
from ..skos.uris import is_within
from .errors import refuse_withdrawn_release, refuse_withdrawn_uri
from .moves import moves
from .nodes import COLUMNS, TABLE, Node
from .schemes import Published, published
from .sql import fetch, marks

_ESCAPE = re.compile("%[0-9A-F]{2}")
_AT_ONCE = 5000


def published_schemes() -> QuerySet[Scheme]:
    return Scheme.objects.exclude(latest_release=None).select_related("latest_release")


def release(slug: str, number: int) -> Release | None:
    """A public release by its number. One that is withdrawn raises `WithdrawnError`."""
    releases = Release.objects.public().select_related("scheme")
    if found := releases.filter(scheme__slug=slug, number=number).first():
        return found
    refuse_withdrawn_release(slug, number)
    return None


class Document(NamedTuple):
    """A resource, with all that an answer about it needs."""

    node: Node
    graph: Graph
    namesake: str
    modified: datetime


def documents(slug: str, names: Sequence[str]) -> dict[str, Document]:
    """The documents of the resources with these names, by name, in one query."""
    wanted = [name for name in names if "\0" not in name]
    rows = fetch(
        f"SELECT r.description, r.namesake, s.public_view_made, {COLUMNS} "
        f"FROM concepts_scheme s CROSS JOIN {TABLE} "
        f"WHERE s.slug = %s AND r.scheme_id = s.id AND r.name IN ({marks(wanted)})",
        (slug, *wanted),
    )
    found = (
        Document(Node._make(node), Graph(unpack(packed)), namesake, made.replace(tzinfo=UTC))
        for packed, namesake, made, *node in rows
    )
    return {each.node.name: each for each in found}


def described(slug: str, names: Sequence[str]) -> dict[str, tuple[Node, Graph]]:
    """The resources with these names, each with what is said of it."""
    return {name: (each.node, each.graph) for name, each in documents(slug, names).items()}


def graphs_of(nodes: Sequence[Node]) -> dict[int, Graph]:
    """What is said of each node, by its id."""
    rows = PublishedResource.objects.filter(pk__in=[node.id for node in nodes])
    return {pk: Graph(unpack(packed)) for pk, packed in rows.values_list("pk", "description")}


def find(uri: str, slug: str | None = None) -> tuple[Published, Node] | None:
    """The resource with a URI, and its scheme.

    Where several schemes hold it, one in use goes first, and then the one that it comes from. One
    that has left the scheme `slug` is found in the scheme that has it now.
    """
    schemes = {each.pk: each for each in published().values()}
    spellings = _spellings(uri.replace("\0", ""))
    rows = [each for each in _rows_with(spellings) if each.node.scheme_id in schemes]
    within = [each for each in rows if not slug or schemes[each.node.scheme_id].slug == slug]
    if not within:
        return None
    node = min(within, key=lambda x: (spellings.index(x.node.uri), _merit(x, schemes))).node
    if has_left(node):
        node = _best((x for x in rows if x.node.uri == node.uri), schemes) or node
    return schemes[node.scheme_id], node


def has_left(node: Node) -> bool:
    """Whether a row only keeps a URI answering, as that of a concept now in another scheme does."""
    return node.kind == "other" and not node.deprecated and node.names == "{}"


def moved(node: Node) -> tuple[Published, Node] | None:
    """Where a resource that has left its scheme is published now. Any other costs no query."""
    found = find(node.uri) if has_left(node) else None
    return found if found and found[1].kind != "other" else None


def moved_to(scheme: Published, node: Node, graph: Graph) -> list[str]:
    """The URIs of the schemes that a resource has left this one for, published or not."""
    stated = graph.objects(node.uri, ns.IN_SCHEME) if has_left(node) else ()
    return [uri for uri in stated if is_iri(uri) and uri != scheme.scheme.uri]


class Named(NamedTuple):
    """The published resources that some statements name, by URI."""

    own: dict[str, Node]
    elsewhere: dict[str, tuple[Published, Node]]
    """The concepts, collections and schemes that only another scheme has."""


def named(scheme: Published, uris: Collection[str]) -> Named:
    """The resources with exactly these URIs, as a page of this scheme links to them."""
    rows = _rows_with([uri for uri in uris if "\0" not in uri])
    own = {node.uri: node for node, _ in rows if node.scheme_id == scheme.pk}
    foreign: dict[str, list[_Row]] = {}
    for row in rows:
        if (uri := row.node.uri) not in own or has_left(own[uri]):
            foreign.setdefault(uri, []).append(row)
    schemes = {each.pk: each for each in published().values()} if foreign else {}
    elsewhere = {}
    for uri, holders in foreign.items():
        if node := _best((x for x in holders if x.node.scheme_id in schemes), schemes):
            elsewhere[uri] = schemes[node.scheme_id], node
            own.pop(uri, None)
    return Named(own, elsewhere)


def awaited(uris: Collection[str]) -> set[str]:
    """Of these URIs, which nothing published has, those that only this installation could answer.

    They are under its address, or are drafts, as a concept is that has moved to another scheme.
    """
    if not uris:
        return set()
    rows = Concept.objects.filter(among("uri", uris), scheme__in=Scheme.objects.all())
    drafts, here = set(rows.filter(published=False).values_list("uri", flat=True)), address_of("")
    return {uri for uri in uris if uri in drafts or uri.startswith(here)}


class _Row(NamedTuple):
    node: Node
    borrowed: bool


def _rows_with(uris: Sequence[str]) -> list[_Row]:
    """The rows of these URIs, in every scheme."""
    parts = (uris[start : start + _AT_ONCE] for start in range(0, len(uris), _AT_ONCE))
    select = f"SELECT r.borrowed, {COLUMNS} FROM {TABLE} WHERE r.uri IN"
    rows = (row for part in parts for row in fetch(f"{select} ({marks(part)})", part))
    return [_Row(Node._make(node), borrowed) for borrowed, *node in rows]


def _best(rows: Iterable[_Row], schemes: Mapping[int, Published]) -> Node | None:
    """Of one URI's rows, the best that is a concept, collection or scheme."""
    whole = [row for row in rows if row.node.kind != "other"]
    return min(whole, key=lambda row: _merit(row, schemes)).node if whole else None


def _merit(row: _Row, schemes: Mapping[int, Published]) -> tuple[int, ...]:
    """The order of one URI's rows. Of two schemes, one can be inside the other's namespace."""
    node, home = row.node, schemes[row.node.scheme_id].scheme.uri
    nearness = len(home) if is_within(node.uri, home) else 0
    return node.kind == "other", node.deprecated, row.borrowed, -nearness, node.scheme_id


def find_requested(addresses: Sequence[str]) -> tuple[Published, Node] | None:
    """The resource at one of these addresses, each a host with a path.

    What stands before the `#` of hash URIs leads to their scheme.
    """
    uris = _uris_at(addresses)
    if found := next(filter(None, map(find, uris)), None):
        return found
    schemes = {each.pk: each for each in published().values()}
    for uri in dict.fromkeys(form for each in uris for form in _spellings(each)):
        rows = PublishedResource.objects.filter(uri__gte=f"{uri}#", uri__lt=f"{uri}$")
        if holder := schemes.get(rows.values_list("scheme", flat=True).first() or 0):
            return find(holder.scheme.uri, holder.slug)
    return None


def refuse_if_withdrawn(uri: str, slug: str | None = None) -> None:
    """Raise `WithdrawnError` if a URI that `find` did not find was withdrawn."""
    refuse_withdrawn_uri(_spellings(uri.replace("\0", "")), slug)


def refuse_if_withdrawn_at(addresses: Sequence[str]) -> None:
    """Raise `WithdrawnError` if what `find_requested` did not find was withdrawn."""
    refuse_withdrawn_uri([form for uri in _uris_at(addresses) for form in _spellings(uri)])


def _uris_at(addresses: Sequence[str]) -> list[str]:
    return [f"{protocol}://{each}" for each in addresses for protocol in ("http", "https")]


def _spellings(uri: str) -> list[str]:
    """What a URI may stand for, with too much encoding or too little, or under an earlier base."""
    # An IRI has no spaces, so one here was a plus sign, a `%20` or a slip in pasting.
    guesses = (uri.replace(" ", "+"), uri.strip().replace(" ", "+"), uri.strip())
    decoded = [form for each in guesses for form in (each, unquote(each), uri_to_iri(each))]
    forms = [*decoded, *map(iri_to_uri, guesses)]
    forms += [_ESCAPE.sub(lambda found: found[0].lower(), each) for each in forms if "%" in each]
    given = dict.fromkeys(form for form in forms if "\0" not in form)
    return [*given, *(later for form in given for later in later_forms(form, moves()))]


@lru_cache(maxsize=512)
def resource_count(scheme: Published) -> int:
    return PublishedResource.objects.filter(scheme=scheme.pk).count()


def concept_uri_named(slug: str, name: str) -> str | None:
    """The URI of the concept whose page is `/scheme/{slug}/{name}`."""
    rows = PublishedResource.objects.concepts().filter(scheme__slug=slug)
    return rows.filter(name=name.replace("\0", "")).values_list("uri", flat=True).first()


def concepts_standing_for(uri: str) -> list[PublishedResource]:
    """The concepts that have this URI or match it exactly, in any scheme."""
    matching = PublishedLink.objects.filter(target=uri, predicate=ns.EXACT_MATCH).values("resource")
    rows = PublishedResource.objects.concepts().filter(Q(uri=uri) | Q(pk__in=matching))
    return list(rows.select_related("scheme").defer("description").order_by("scheme__slug", "uri"))


def targets(resource: PublishedResource, predicate: str) -> list[str]:
    links = PublishedLink.objects.filter(resource=resource, predicate=predicate)
    return sorted(links.values_list("target", flat=True))
