"""The rows that readers look up, made at publication."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from hashlib import blake2b
from urllib.parse import unquote

from django.utils.translation import gettext_noop

from ..curation import progress
from ..curation.published_uris import published_rows
from ..models import PublishedResource, Scheme, WithdrawnUri
from ..models.bulk import delete_rows, insert_rows, update_rows
from ..models.scheme import address_of
from ..skos import namespaces as ns
from ..skos.derive import top_concepts
from ..skos.describe import described_anew, descriptions
from ..skos.difference import Difference
from ..skos.graph import Graph, is_true
from ..skos.labels import names_by_language
from ..skos.languages import best_language
from ..skos.packing import as_lines, pack_lines
from ..skos.terms import is_iri, is_literal, text_of
from ..skos.uris import is_within
from .page_names import page_names
from .search_rows import delete_details, write_details

Kind = PublishedResource.Kind
_PLACE = ("kind", "borrowed", "shadowed", "namesake", "shelf", "children")
_COLUMNS = (*_PLACE, "digest", "description", "label", "names", "notation", "deprecated")
_AT_ONCE = 10_000


def write_read_rows(
    scheme: Scheme, graph: Graph, net: Difference | None, languages: list[str] | None = None
) -> None:
    """Make the rows those of this graph. A row that says the same as before is left alone.

    `net` is what has changed since the latest release. `languages` is the order of fallback, if
    that is not the scheme's present one.
    """
    languages = scheme.languages if languages is None else languages
    rows = published_rows(scheme)
    address = address_of(scheme.slug) + "/"
    known = list(rows.values_list("pk", "uri", "name", "digest", *_PLACE, named=True))
    kinds = _kinds(graph, scheme.uri, address, (row.uri for row in known))
    old = {row.uri: row for row in known if row.uri in kinds}
    gone = [row.pk for row in known if row.uri not in kinds]
    given = _withdrawn_names(scheme, {row.name for row in known}) | {
        row.uri: row.name for row in old.values()
    }
    names = page_names(kinds, {**given, scheme.uri: ""}, address, graph.namespace)
    places = _places(scheme, graph, kinds, names, address)
    due = list(kinds)
    if net is not None and scheme.latest_release and scheme.latest_release.languages == languages:
        near = {scheme.uri, *described_anew(graph, net)}
        due = [x for x in due if x in near or x not in old or old[x][4:] != places[x]]
    new, changed, order = [], [], repr(languages).encode()
    for uri, statements in descriptions(graph, due):
        lines = as_lines(statements)
        digest = blake2b(order + lines, digest_size=16).hexdigest()
        if uri in old and old[uri][3:] == (digest, *places[uri]):
            continue
        values = (*places[uri], digest, pack_lines(lines), *_called(graph, uri, languages))
        if uri in old:
            changed.append((*values, old[uri].pk))
        else:
            new.append((*values, scheme.pk, uri, names[uri]))
    stale = [*gone, *(row[-1] for row in changed)]
    delete_details(stale)
    delete_rows(PublishedResource, gone)
    update_rows(PublishedResource, _COLUMNS, changed)
    insert_rows(PublishedResource, (*_COLUMNS, "scheme_id", "uri", "name"), new)
    intact = {row.pk for row in old.values()}.difference(stale)
    written = sorted(row for row in rows.values_list("pk", "uri") if row[0] not in intact)
    for start in range(0, len(written), _AT_ONCE):
        progress.report(gettext_noop("Indexing the concepts"), 0.5 + 0.3 * start / len(written))
        write_details(scheme.pk, graph, written[start : start + _AT_ONCE])


def _withdrawn_names(scheme: Scheme, taken: set[str]) -> dict[str, str]:
    """The page names that withdrawn URIs keep, by URI.

    Those that are `taken` are left out: a restored backup can have given one to another URI.
    """
    rows = WithdrawnUri.objects.filter(slug=scheme.slug).order_by("pk")
    uris = {name: uri for uri, name in rows.values_list("uri", "name") if name not in taken}
    return {uri: name for name, uri in uris.items()}


def _places(
    scheme: Scheme, graph: Graph, kinds: Mapping[str, Kind], names: Mapping[str, str], address: str
) -> dict[str, tuple[str, bool, bool, str, str, int]]:
    """The columns that depend on other resources than the row's own."""
    shadowed = {names[x].rpartition(".")[0] for x in kinds if "." in names[x]}
    local = {unquote(x.removeprefix(address)): names[x] for x in kinds if x.startswith(address)}
    local.pop("", None)
    minted, in_use = (address, scheme.minting_namespace()), graph.in_use
    shelves = dict.fromkeys(graph.collections, "collections") | dict.fromkeys(
        top_concepts(graph), "top"
    )
    shelves |= {
        s: "deprecated" for s, _, o in graph.having(ns.DEPRECATED) if is_true(o) and s != scheme.uri
    }
    children = Counter(s for s, _, o in graph.having(ns.NARROWER) if o in in_use)
    return {
        uri: (
            str(kind),
            not (uri.startswith(minted) or is_within(uri, scheme.uri)),
            names[uri] in shadowed,
            "" if uri.startswith(address) else local.get(names[uri], ""),
            shelves.get(uri, ""),
            children[uri],
        )
        for uri, kind in kinds.items()
    }


def _called(graph: Graph, uri: str, languages: list[str]) -> tuple[str, str, str, bool]:
    names = names_by_language(graph, uri)
    notation = next((text_of(x) for x in graph.objects(uri, ns.NOTATION) if is_literal(x)), "")
    label = names[best_language(names, languages)] if names else notation or uri
    label, notation = (text.replace("\0", " ") for text in (label, notation))
    return label, json.dumps(names, ensure_ascii=False), notation, graph.is_deprecated(uri)


def _kinds(graph: Graph, scheme: str, address: str, published: Iterable[str]) -> dict[str, Kind]:
    """Every URI that answers: also inner schemes, retired terms, what we minted, and what did."""
    others = [
        *filter(graph.by_subject.__contains__, published),
        *graph.schemes,
        *(subject for subject, _, _ in graph.having(ns.IN_SCHEME, ns.DEPRECATED)),
        *(subject for subject in graph.by_subject if subject.startswith(address)),
    ]
    kinds = {scheme: Kind.SCHEME}
    for uris, kind in (
        (graph.concepts, Kind.CONCEPT),
        (graph.collections, Kind.COLLECTION),
        (filter(is_iri, others), Kind.OTHER),
    ):
        for uri in uris:
            kinds.setdefault(uri, kind)
    return kinds
