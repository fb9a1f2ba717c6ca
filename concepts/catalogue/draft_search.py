"""Searching working copies. The index of a scheme's release makes that quick and corrects slips."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from operator import or_
from typing import Any, NamedTuple, TypeVar

from django.db.models import Model, Q

from ..models import Resource, Scheme
from ..models.working_copy import ResourceQuerySet, has_words
from ..search.keys import plain_words
from ..search.near_misses import Lexicon, lexicon_of
from ..search.query import Query
from ..search.ranking import MANY_LABELS, Match, best_matches
from . import label_index, note_index
from .label_index import Kind
from .schemes import published
from .sql import fetch, marks

_MAX_CANDIDATES = 2000
_MAX_WORDS = 8
_CANDIDATES = """
    SELECT own.id FROM (
        {indexed_uris}
        UNION SELECT uri FROM concepts_publishedresource WHERE scheme_id = %s AND name = %s
        UNION SELECT %s
    ) AS named CROSS JOIN {table} own WHERE own.scheme_id = %s AND own.uri = named.uri
    UNION SELECT id FROM {table} WHERE scheme_id = %s AND revision > %s
    LIMIT %s
"""
_SHOWN, _OTHER = "shown", "other"
"""They stand for languages. A working copy's index knows only which label is the one shown."""

R = TypeVar("R", bound=Resource)


class DraftHit(NamedTuple):
    """The columns of a `Concept` or `Collection` that a search reads."""

    id: int
    scheme_id: int
    uri: str
    deprecated: bool
    label: str
    sort_key: str
    languages: str
    search_text: str


def search_drafts(
    text: str, rows: ResourceQuerySet[Any], schemes: Sequence[Scheme], limit: int
) -> list[DraftHit]:
    """The rows of these schemes, ranked as by the public search.

    After those come the rows that have the text as their URI or name, or inside words.
    """
    query, source = Query(text), _WorkingCopies(rows, schemes, text.strip(), limit)
    best = [each.match.node for each in best_matches(query, source, [_SHOWN], limit)]
    return list(dict.fromkeys([*best, *source.shortlist]))[:limit]


def filter_drafts(
    rows: ResourceQuerySet[R], text: str, scheme: Scheme | None, notes: bool = False
) -> ResourceQuerySet[R]:
    """`rows.matching(text)`. In a large scheme, a rare word is found only where it begins one.

    With `notes`, the rows that only their definitions and notes match come after the others.
    """
    if not text.strip():
        return rows
    if scheme and _is_worth_narrowing(scheme):
        ids = likely_ids(rows.model, text.strip(), scheme)
        if notes and ids is not None:
            ids += _ids_by_notes(rows.model, text, scheme)
        rows = _among(rows, ids)
    return rows.matching_or_noting(text) if notes else rows.matching(text)


class _WorkingCopies:
    """The `search.ranking.Source` of the labels of working copies."""

    def __init__(
        self, rows: ResourceQuerySet[Any], schemes: Sequence[Scheme], text: str, limit: int
    ) -> None:
        self.slugs = {each.pk: each.slug for each in schemes}
        self.rows, self.limit = rows.filter(scheme__in=list(self.slugs)), 3 * limit + 20
        self.large = schemes[0] if len(schemes) == 1 and _is_worth_narrowing(schemes[0]) else None
        ids = likely_ids(rows.model, text, self.large) if self.large and text else None
        matching = has_words(Query(text).plain) | Q(uri=text) if text else Q()
        self.shortlist = _read(_among(self.rows, ids).filter(matching), text, self.limit)

    def candidates(self, query: Query) -> Iterator[Iterator[Match[DraftHit]]]:
        yield _labels(self.shortlist, [query.longest_word])

    def beginning_with(self, texts: Sequence[str], many: bool = False) -> Iterator[Match[DraftHit]]:
        ids = _ids_by_index(self.rows.model, texts, "", self.large) if self.large else None
        rows = _among(self.rows, ids).filter(reduce(or_, map(has_words, texts)))
        hits = _read(rows, texts[0], max(self.limit, MANY_LABELS) if many else self.limit)
        return _labels(hits, [Query(text).longest_word for text in texts])

    def lexicons(self) -> list[Lexicon]:
        """Those of the releases, and one of the rows that have changed last since."""
        releases = [each for each in published().values() if each.pk in self.slugs]
        changed = self.rows.unpublished().order_by("-revision", "pk")[:MANY_LABELS]
        texts = "".join(changed.values_list("search_text", flat=True))
        return [*map(label_index.lexicon, releases), _lexicon(texts)]


def _read(rows: ResourceQuerySet[Any], text: str, limit: int) -> list[DraftHit]:
    columns = rows.likeliest_first(text).values_list(*DraftHit._fields)
    return list(map(DraftHit._make, columns[:limit]))


def _labels(hits: Sequence[DraftHit], words: Sequence[str]) -> Iterator[Match[DraftHit]]:
    """The labels that hold one of the words, read back from `Resource.search_text`."""
    for hit in hits:
        preferred = len(hit.languages.split()) or 1
        for number, line in enumerate(hit.search_text.split("\n")[1:-2]):
            if not any(map(line.__contains__, words)):
                continue
            if line == hit.sort_key:
                yield Match(hit, Kind.PREFERRED, _SHOWN, hit.label)
            else:
                kind = Kind.PREFERRED if number < preferred else Kind.ALTERNATIVE
                yield Match(hit, kind, _OTHER, line)


@lru_cache(maxsize=16)
def _lexicon(search_text: str) -> Lexicon:
    labels = set(map(plain_words, search_text.split("\n")))
    return lexicon_of(labels.union(" ".join(labels).split()))


def _is_worth_narrowing(scheme: Scheme) -> bool:
    return bool(scheme.is_large and scheme.latest_release_id)


def _among(rows: ResourceQuerySet[R], ids: list[int] | None) -> ResourceQuerySet[R]:
    return rows if ids is None else rows.filter(pk__in=ids)


def likely_ids(model: type[Model], query: str, scheme: Scheme) -> list[int] | None:
    """The ids of the rows that can match, by the query's rarest word. `None` if they are many."""
    counts = {
        word: label_index.beginning_with([word], [scheme.pk], _MAX_CANDIDATES).count()
        for word in Query(query).words[:_MAX_WORDS] or [""]
    }
    if not (rare := [word for word in counts if counts[word] < _MAX_CANDIDATES]):
        return None
    # A word that begins none may yet be inside one, so it is the last choice.
    rarest = min(rare, key=lambda word: counts[word] or _MAX_CANDIDATES)
    return _ids_by_index(model, [rarest], query, scheme)


def _ids_by_notes(model: type[Model], query: str, scheme: Scheme) -> list[int]:
    """The first rows whose notes match in the release. Those changed since are `likely_ids`."""
    uris = [x.uri for x in note_index.nodes_with_words(query, [scheme.pk], _MAX_CANDIDATES)]
    sql = f"SELECT id FROM {model._meta.db_table} WHERE scheme_id = %s AND uri IN ({marks(uris)})"
    return [each for (each,) in fetch(sql, [scheme.pk, *uris])]


def _ids_by_index(
    model: type[Model], beginnings: Sequence[str], name: str, scheme: Scheme
) -> list[int] | None:
    """The rows that the release has by a beginning, a name or a URI, and all changed since."""
    pk = scheme.pk
    uris, parameters = label_index.beginning_with(beginnings, [pk], _MAX_CANDIDATES).sql("r.uri")
    found = fetch(
        _CANDIDATES.format(indexed_uris=uris, table=model._meta.db_table),
        (*parameters, pk, name, name, pk, pk, scheme.published_revision, _MAX_CANDIDATES),
    )
    return [each for (each,) in found] if len(found) < _MAX_CANDIDATES else None
