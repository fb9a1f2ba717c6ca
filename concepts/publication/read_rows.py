"""Writing the read rows: a `PublishedResource` for each URI of a scheme's latest release."""

import json
import zlib
from collections import Counter
from collections.abc import Iterable, Mapping
from hashlib import blake2b
from operator import attrgetter
from typing import NamedTuple
from urllib.parse import unquote

from django.utils.translation import gettext_noop

from ..curation import progress
from ..curation.index import rebuild_index
from ..curation.published_uris import published_rows
from ..models import PublishedResource, Release, ReleaseFile, Scheme, WithdrawnUri
from ..models.bulk import delete_rows, insert_rows, update_rows
from ..models.scheme import address_of
from ..search.rows_version import ROWS_VERSION
from ..skos import namespaces as ns
from ..skos.derive import complete, top_concepts
from ..skos.describe import described_anew, descriptions
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.fields.discovery import fields_in
from ..skos.graph import Graph, is_true
from ..skos.labels import names_by_language
from ..skos.languages import best_language
from ..skos.messages import message
from ..skos.order.arrays import arrays_under, parents_with_arrays
from ..skos.order.ordering import notation_of
from ..skos.packing import as_lines, pack_lines
from ..skos.terms import is_iri
from ..skos.uris import is_within
from .page_names import page_names
from .search_rows import delete_details, delete_details_of_scheme, write_details

Kind = PublishedResource.Kind
_RESOURCES_AT_ONCE = 10_000


class _Placement(NamedTuple):
    """The columns that can change while a resource's own description stays the same."""

    kind: str
    borrowed: bool
    shadowed: bool
    namesake: str
    shelf: str
    children: int
    arrays: str


class _Display(NamedTuple):
    """The columns by which a list shows a resource."""

    label: str
    names: str
    notation: str
    deprecated: bool


_COLUMNS = (*_Placement._fields, "digest", "description", *_Display._fields)
_placement_of = attrgetter(*_Placement._fields)


def write_read_rows(
    scheme: Scheme, graph: Graph, net: Difference | None, languages: list[str] | None = None
) -> None:
    """Make the scheme's read rows those of this complete graph. Unchanged rows are left alone.

    `net` is what has changed since the latest release. `languages` is the order of fallback, if
    that is not the scheme's present one. The caller holds the scheme's lock, and saves it.
    """
    languages = scheme.languages if languages is None else languages
    if scheme.rows_version == ROWS_VERSION:
        _write_changed_rows(scheme, graph, net, languages, {})
    else:
        # Keys of two versions cannot be compared, so one scheme must not have both.
        rewrite_all_rows(scheme, graph, languages)


def rewrite_all_rows(scheme: Scheme, graph: Graph | None, languages: list[str]) -> None:
    """Write every read row and the working copy's index anew, whatever the stored rows say.

    Only the URIs that answer and their page names are taken over. `graph` is the complete graph
    that is public, if there is one. The caller holds the scheme's lock, and saves it.
    """
    delete_details_of_scheme(scheme.pk)
    if graph is None:
        published_rows(scheme).delete()
    else:
        published_rows(scheme).update(digest="")
        _write_changed_rows(scheme, graph, None, languages, _lost_names(scheme, graph))
    rebuild_index(scheme)
    scheme.rows_version = ROWS_VERSION


def published_graph(release: Release) -> Graph:
    """The complete graph of a release, without its stamp."""
    try:
        return complete(release.working_copy(), release.scheme.uri)
    except (ReleaseFile.DoesNotExist, zlib.error):
        raise VocabError(
            message(
                "release_statements_damaged",
                'The stored statements of release %(number)s of "%(slug)s" are damaged. '
                "Restore a backup.",
                number=str(release.number),
                slug=release.scheme.slug,
            )
        ) from None


def _write_changed_rows(
    scheme: Scheme,
    graph: Graph,
    net: Difference | None,
    languages: list[str],
    lost_names: dict[str, str],
) -> None:
    scheme.public_fields = fields_in(graph, scheme.uri).as_json()
    rows = published_rows(scheme)
    address = address_of(scheme.slug) + "/"
    stored = list(rows.values_list("pk", "uri", "name", "digest", *_Placement._fields, named=True))
    kinds = _answering_uris(scheme, graph, address, [*lost_names, *(row.uri for row in stored)])
    kept = {row.uri: row for row in stored if row.uri in kinds}
    surplus_ids = [row.pk for row in stored if row.uri not in kinds]
    given_names = _withdrawn_names(scheme, {row.name for row in stored}.union(lost_names.values()))
    given_names |= lost_names | {row.uri: row.name for row in kept.values()}
    names = page_names(kinds, {**given_names, scheme.uri: ""}, address, graph.namespace)
    placements = _placements(scheme, graph, kinds, names, address)
    in_place = {uri for uri, row in kept.items() if _placement_of(row) == placements[uri]}
    uris_to_compare = list(kinds)
    if net is not None and scheme.latest_release and scheme.latest_release.languages == languages:
        affected = {scheme.uri, *described_anew(graph, net)}
        uris_to_compare = [uri for uri in kinds if uri in affected or uri not in in_place]
    inserts, updates, stale_ids = [], [], list(surplus_ids)
    language_order = repr(languages).encode()
    for uri, statements in descriptions(graph, uris_to_compare):
        lines = as_lines(statements)
        digest = blake2b(language_order + lines, digest_size=16).hexdigest()
        if uri in in_place and kept[uri].digest == digest:
            continue
        values = (*placements[uri], digest, pack_lines(lines), *_display(graph, uri, languages))
        if uri in kept:
            updates.append((*values, kept[uri].pk))
            stale_ids.append(kept[uri].pk)
        else:
            inserts.append((*values, scheme.pk, uri, names[uri]))
    delete_details(stale_ids)
    delete_rows(PublishedResource, surplus_ids)
    update_rows(PublishedResource, _COLUMNS, updates)
    insert_rows(PublishedResource, (*_COLUMNS, "scheme_id", "uri", "name"), inserts)
    _write_details_except(scheme, graph, {row.pk for row in stored}.difference(stale_ids))


def _write_details_except(scheme: Scheme, graph: Graph, unchanged_ids: set[int]) -> None:
    rows = published_rows(scheme).values_list("pk", "uri")
    resources = sorted((pk, uri) for pk, uri in rows if pk not in unchanged_ids)
    for start in range(0, len(resources), _RESOURCES_AT_ONCE):
        progress.report(gettext_noop("Indexing the concepts"), 0.5 + 0.3 * start / len(resources))
        write_details(scheme.pk, graph, resources[start : start + _RESOURCES_AT_ONCE])


def _lost_names(scheme: Scheme, graph: Graph) -> dict[str, str]:
    """The page names of the published URIs that have no row, by URI.

    A name depends on what was published before it, so the releases are gone through in order.
    That takes long, and is done only if a row is seen to be missing.
    """
    address = address_of(scheme.slug) + "/"
    stored = dict(published_rows(scheme).values_list("uri", "name"))
    expected = _answering_uris(scheme, graph, address, stored)
    if expected.keys() <= stored.keys():
        return {}
    names = {scheme.uri: ""}
    answered: set[str] = set()
    for release in scheme.releases.order_by("number"):
        released = published_graph(release)
        uris = _answering_uris(scheme, released, address, answered)
        names = page_names(uris, names, address, released.namespace)
        if not release.is_withdrawn:
            answered.update(uris)
    taken = {name for uri, name in stored.items() if uri in expected}
    return {uri: names[uri] for uri in answered - stored.keys() if names[uri] not in taken}


def _withdrawn_names(scheme: Scheme, taken: set[str]) -> dict[str, str]:
    """The page names that withdrawn URIs keep, by URI.

    Those that are `taken` are left out: a restored backup can have given one to another URI.
    """
    rows = WithdrawnUri.objects.filter(slug=scheme.slug).order_by("pk")
    uris = {name: uri for uri, name in rows.values_list("uri", "name") if name not in taken}
    return {uri: name for name, uri in uris.items()}


def _placements(
    scheme: Scheme, graph: Graph, kinds: Mapping[str, Kind], names: Mapping[str, str], address: str
) -> dict[str, _Placement]:
    stems = {names[uri].rpartition(".")[0] for uri in kinds if "." in names[uri]}
    names_by_path = {
        unquote(uri.removeprefix(address)): names[uri] for uri in kinds if uri.startswith(address)
    }
    names_by_path.pop("", None)
    own_namespaces, in_use = (address, scheme.minting_namespace()), graph.in_use
    arrays = {
        parent or scheme.uri: arrays_under(graph, parent) for parent in parents_with_arrays(graph)
    }
    listed_under = dict.fromkeys(graph.collections, "collections")
    listed_under |= {x.uri: "orders" for own in arrays.values() for x in own if not x.names}
    listed_under |= dict.fromkeys(top_concepts(graph), "top")
    # The URI of a field that was removed is deprecated too, but it never was a term.
    deprecated = (s for s, _, o in graph.having(ns.DEPRECATED) if is_true(o) and s != scheme.uri)
    listed_under |= {
        uri: "deprecated" for uri in deprecated if (uri, ns.TYPE, ns.RDF + "Property") not in graph
    }
    children = Counter(s for s, _, o in graph.having(ns.NARROWER) if o in in_use)
    return {
        uri: _Placement(
            kind=str(kind),
            borrowed=not (uri.startswith(own_namespaces) or is_within(uri, scheme.uri)),
            shadowed=names[uri] in stems,
            namesake="" if uri.startswith(address) else names_by_path.get(names[uri], ""),
            shelf=listed_under.get(uri, ""),
            children=children[uri],
            arrays=json.dumps(arrays[uri]) if arrays.get(uri) else "",
        )
        for uri, kind in kinds.items()
    }


def _display(graph: Graph, uri: str, languages: list[str]) -> _Display:
    names = names_by_language(graph, uri)
    notation = notation_of(graph, uri)
    label = names[best_language(names, languages)] if names else notation or uri
    names_as_json = json.dumps(names, ensure_ascii=False)
    return _Display(label.replace("\0", " "), names_as_json, notation, graph.is_deprecated(uri))


def _answering_uris(
    scheme: Scheme, graph: Graph, address: str, published_before: Iterable[str]
) -> dict[str, Kind]:
    """Every URI that gets a row, with its kind.

    Beside concepts and collections, those are inner schemes, retired terms, all that was minted
    under `address`, and all that was `published_before`, if the graph still describes it.
    """
    others = [
        *filter(graph.by_subject.__contains__, published_before),
        *graph.schemes,
        *(s for s, _, _ in graph.having(ns.IN_SCHEME, ns.DEPRECATED) if s not in graph.mentioned),
        *(subject for subject in graph.by_subject if subject.startswith(address)),
    ]
    kinds = {scheme.uri: Kind.SCHEME}
    for uris, kind in (
        (graph.concepts, Kind.CONCEPT),
        (graph.collections, Kind.COLLECTION),
        (filter(is_iri, others), Kind.OTHER),
    ):
        for uri in uris:
            kinds.setdefault(uri, kind)
    return kinds
