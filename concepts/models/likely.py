"""The few rows of a large working copy that a search has to look at."""

from django.db import connection, models

from ..search.keys import key_of, plain_words
from ..skos.text import fold
from .scheme import Scheme

_MAX_CANDIDATES = 2000
_MAX_WORDS = 8
_HITS = f"""
    SELECT count(*) FROM (
        SELECT 1 FROM concepts_publishedlabel WHERE key >= %s AND key < %s
        UNION ALL SELECT 1 FROM concepts_publishedword WHERE key >= %s AND key < %s
        LIMIT {_MAX_CANDIDATES}
    ) AS hits
"""
_CANDIDATES = """
    SELECT own.id FROM (
        SELECT r.uri FROM (
            SELECT resource_id FROM concepts_publishedlabel WHERE key >= %s AND key < %s
            UNION SELECT resource_id FROM concepts_publishedword WHERE key >= %s AND key < %s
        ) AS found CROSS JOIN concepts_publishedresource r WHERE r.id = found.resource_id
        UNION SELECT uri FROM concepts_publishedresource WHERE scheme_id = %s AND name = %s
        UNION SELECT %s
    ) AS named CROSS JOIN {own} own WHERE own.scheme_id = %s AND own.uri = named.uri
    UNION SELECT id FROM {own} WHERE scheme_id = %s AND revision > %s
"""


def likely_ids(model: type[models.Model], query: str, scheme: Scheme) -> list[int] | None:
    """What the latest release's index finds, and all that has changed since, unless many."""
    words = plain_words(fold(query)).split()[:_MAX_WORDS]
    hits = {word: _hits(word) for word in words or [""]}
    if not (rare := [word for word in hits if hits[word] < _MAX_CANDIDATES]):
        return None
    # A word that begins none may yet be inside one, so it is the last choice.
    span, pk = _span(min(rare, key=lambda word: hits[word] or _MAX_CANDIDATES)), scheme.pk
    with connection.cursor() as cursor:
        cursor.execute(
            f"{_CANDIDATES.format(own=model._meta.db_table)} LIMIT {_MAX_CANDIDATES}",
            (*span, *span, pk, query, query, pk, pk, scheme.published_revision),
        )
        found = [each for (each,) in cursor.fetchall()]
    return found if len(found) < _MAX_CANDIDATES else None


def _hits(word: str) -> int:
    with connection.cursor() as cursor:
        cursor.execute(_HITS, 2 * _span(word))
        return int(cursor.fetchone()[0])


def _span(word: str) -> tuple[bytes, bytes]:
    key = key_of(word)
    return key, key + b"\xff"
