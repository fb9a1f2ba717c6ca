"""The index of a working copy, which is derived from its statements.

It is the `Concept` and `Collection` rows, and the scheme's title, counts and search text.
"""

import json
from collections import Counter
from collections.abc import Collection as Group
from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple

from django.db.models import Max

from ..models import Collection, Concept, Resource, Scheme, Touch
from ..models.bulk import delete_rows, insert_rows, update_rows
from ..search.keys import note_words
from ..search.notes import notes_of
from ..search.rows_version import ROWS_VERSION, SEARCH_KEYS_VERSION
from ..skos import namespaces as ns
from ..skos.derive import roots
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.graph import Graph
from ..skos.labels import display_label, names_by_language, texts
from ..skos.messages import message
from ..skos.order.ordering import notation_of
from ..skos.terms import language_of, split_iri, text_of
from ..skos.text import fold
from . import working_copy
from .published_uris import published_among
from .working_copy import among

_SEARCHED = (*ns.LABELS, ns.NOTATION, *ns.TITLES)
_as_json = json.JSONEncoder(ensure_ascii=False).encode


class _Derived(NamedTuple):
    """The columns of a concept or collection that follow from its own statements."""

    label: str
    sort_key: str
    search_text: str
    languages: str
    deprecated: bool
    defined: str
    notation: str
    note_text: str
    names: str
    """As JSON."""


class PublishedUriError(VocabError):
    """A change would delete something that has been published."""


def reindex(
    scheme: Scheme, graph: Graph, uris: Group[str], revision: int | None, tops: Iterable[str] = ()
) -> set[str]:
    """Bring the rows of these URIs up to date. Returns the URIs that have or had one.

    Each row gets `revision`, or keeps its own if that is `None`. `tops` are the new concepts that
    are known to be roots of the tree. The caller saves the scheme.
    """
    if not scheme.revision:
        scheme.rows_version = ROWS_VERSION
    elif not scheme.rows_version.startswith(SEARCH_KEYS_VERSION):
        # The rows are now of no one version, so the next start or publication rewrites them all.
        scheme.rows_version = ""
    indexed, new_roots = set(), set(tops)
    for model, present in ((Concept, graph.concepts), (Collection, graph.collections)):
        rows = model.objects.filter(among("uri", uris), scheme=scheme).order_by()
        known = {
            row.uri: row for row in rows.defer("search_text", "sort_key", "note_text", "names")
        }
        gone = [known[uri] for uri in uris if uri in known and uri not in present]
        lost = (row for row in gone if row.uri not in graph.mentioned)
        refuse_to_lose([x for x in lost if x.published and not graph.is_skos_resource(x.uri)])
        delete_rows(model, (row.pk for row in gone))
        values = {uri: _derived(graph, uri, scheme) for uri in sorted(uris) if uri in present}
        update_rows(
            model,
            (*_Derived._fields, "revision"),
            (
                (*row, revision or known[uri].revision, known[uri].pk)
                for uri, row in values.items()
                if uri in known
            ),
        )
        new = values.keys() - known.keys()
        published = published_among(new, scheme)
        revisions = dict.fromkeys(new, revision) if revision else _last_revisions(new, scheme)
        insert_rows(
            model,
            (*_Derived._fields, "revision", "scheme_id", "uri", "published", "is_root"),
            (
                (*row, revisions[uri], scheme.pk, uri, uri in published, uri in new_roots)
                for uri, row in values.items()
                if uri in new
            ),
        )
        if model is Concept:
            before = _counts(known[uri] for uri in uris if uri in known)
            scheme.counts = dict(Counter(scheme.counts) + _counts(values.values()) - before)
        indexed |= {*values, *(row.uri for row in gone)}
    if scheme.uri in uris:
        scheme.title = _scheme_title(graph, scheme)
        scheme.names = _names(graph, scheme.uri)
        scheme.search_text = _search_text(graph, scheme.uri, scheme.slug, scheme.uri)
        indexed.add(scheme.uri)
    return indexed


def relabel(scheme: Scheme, former_languages: Sequence[str]) -> None:
    """Choose the rows' labels again, after a change of the scheme's languages.

    A row keeps its label if it has one in a language that both lists begin with. So a first
    translation into a new language reads few rows, or none.
    """
    pairs = zip(former_languages, scheme.languages, strict=False)
    kept = [tag for tag, _ in takewhile(lambda pair: pair[0] == pair[1], pairs)]
    uris = {scheme.uri}
    for model in (Concept, Collection):
        rows = model.objects.filter(scheme=scheme).order_by()
        for tag in kept:
            rows = rows.exclude(names__has_key=tag, languages__contains=f" {tag} ")
        uris.update(rows.values_list("uri", flat=True))
    reindex(scheme, Graph(working_copy.about(scheme, uris)), uris, None)


def rebuild_index(scheme: Scheme) -> None:
    """Make the whole index again. A row keeps its id, its revision and `published`.

    The caller holds the scheme's lock, and saves it.
    """
    graph = working_copy.whole(scheme).graph
    for model, present in ((Concept, graph.concepts), (Collection, graph.collections)):
        rows = model.objects.filter(scheme=scheme).values_list("pk", "uri")
        delete_rows(model, (pk for pk, uri in rows if uri not in present))
    # `reindex` adjusts the counts, so it must start from those of the rows as they are.
    concepts = Concept.objects.filter(scheme=scheme).only("languages", "deprecated")
    scheme.counts = dict(_counts(concepts.order_by().iterator()))
    reindex(scheme, graph, {scheme.uri, *graph.concepts, *graph.collections}, None)
    _mark_roots_in(scheme, graph)


def mark_roots(scheme: Scheme, difference: Difference) -> None:
    """Update `is_root` of the concepts that this difference moved, and of all above them."""
    links = [(s, o) for s, p, o in difference.statements if p == ns.BROADER]
    typed = {s for s, p, o in difference.statements if (p, o) == (ns.TYPE, ns.CONCEPT)}
    if not links and not typed:
        return
    below = {child for child, _, _ in working_copy.pointing_at(scheme, typed, ns.BROADER)}
    _mark_roots_in(scheme, working_copy.above(scheme, typed.union(below, *links)))


def _mark_roots_in(scheme: Scheme, graph: Graph) -> None:
    found = set(roots(graph, graph.concepts))
    rows = Concept.objects.filter(among("uri", graph.concepts), scheme=scheme).order_by()
    marks = rows.values_list("uri", "is_root", "pk")
    changed = [(not mark, pk) for uri, mark, pk in marks if mark != (uri in found)]
    update_rows(Concept, ["is_root"], changed)


def _counts(concepts: Iterable[Resource | _Derived]) -> Counter[str]:
    """What these concepts add to `Scheme.counts`."""
    counts: Counter[str] = Counter()
    alike = Counter((each.languages, each.deprecated) for each in concepts)
    for (languages, deprecated), number in alike.items():
        in_use = [] if deprecated else ["in use", *(f"@{tag}" for tag in languages.split())]
        counts.update(dict.fromkeys(["concepts", *in_use], number))
    return counts


def _scheme_title(graph: Graph, scheme: Scheme) -> str:
    title = display_label(graph, scheme.uri, scheme.languages).text.replace("\0", " ")
    return scheme.slug if title == scheme.uri else title


def _last_revisions(uris: set[str], scheme: Scheme) -> dict[str, int]:
    """The id of the latest change that touched each of these URIs, whose rows were lost."""
    touches = Touch.objects.filter(among("uri", uris), change__scheme=scheme)
    latest = dict(touches.values_list("uri").annotate(Max("change")))
    return {uri: latest.get(uri, scheme.revision) for uri in uris}


def refuse_to_lose(published: list[Resource]) -> None:
    if published:
        raise PublishedUriError(
            message(
                "published_uri_deleted",
                '"%(label)s" is published, so its URI must keep answering. '
                "Deprecate it instead of deleting it.",
                label=published[0].label,
            )
        )


def _derived(graph: Graph, uri: str, scheme: Scheme) -> _Derived:
    label = display_label(graph, uri, scheme.languages).text.replace("\0", " ")
    languages, defined = (
        f" {' '.join(sorted({language_of(term) for term in texts(graph, uri, predicate)}))} "
        for predicate in (ns.PREF_LABEL, ns.DEFINITION)
    )
    search_text = _search_text(graph, uri, split_iri(uri)[1])
    sort_key = fold(label)[:200]
    deprecated, notation = graph.is_deprecated(uri), notation_of(graph, uri)
    notes = "".join([" " + " ".join(note_words(each.text)) for each in notes_of(graph, uri)])
    return _Derived(
        label,
        sort_key,
        search_text,
        languages,
        deprecated,
        defined,
        notation,
        notes,
        _as_json(_names(graph, uri)),
    )


def _names(graph: Graph, uri: str) -> dict[str, str]:
    return {tag: name.replace("\0", " ") for tag, name in names_by_language(graph, uri).items()}


def _search_text(graph: Graph, uri: str, *more: str) -> str:
    words = [text_of(term) for predicate in _SEARCHED for term in texts(graph, uri, predicate)]
    return "\n".join(["", *map(fold, [*words, *more]), ""])
