"""The rows by which published resources are searched for and linked."""

from collections.abc import Iterator, Mapping, Sequence

from django.db import connection

from ..models import PublishedLabel, PublishedLink, PublishedWord
from ..models.bulk import delete_rows, insert_rows
from ..search.keys import KEY_LENGTH, inner_keys, key_of, plain_words
from ..skos import collation
from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.terms import is_iri, parse_literal
from ..skos.text import fold

_Kind = PublishedLabel.Kind
_KINDS = {
    ns.PREF_LABEL: _Kind.PREFERRED.value,
    ns.ALT_LABEL: _Kind.ALTERNATIVE.value,
    ns.NOTATION: _Kind.NOTATION.value,
    ns.HIDDEN_LABEL: _Kind.HIDDEN.value,
}
_FINDABLE = ("resource_id", "scheme_id", "kind", "language", "text", "key")
_LISTED = _Kind.ALTERNATIVE.value
_LINKS = {*ns.MAPPINGS, ns.REPLACED_BY, ns.BROADER}


def delete_details(resource_ids: list[int]) -> None:
    for model in (PublishedLabel, PublishedWord, PublishedLink):
        delete_rows(model, resource_ids, "resource_id")


def write_details(scheme_id: int, graph: Graph, resources: list[tuple[int, str]]) -> None:
    """Of each resource, given by its row's id and its URI."""
    labels, words, links = [], [], []
    for pk, uri in resources:
        is_listed, properties = uri in graph.in_use, graph.properties(uri)
        for kind, text, language in _labels(properties):
            plain = plain_words(folded := fold(text))
            letter, position = "", b""
            if is_listed and kind <= _LISTED:
                letter = collation.initial(language)(text)
                position = collation.sort_key(language)(text)[:KEY_LENGTH]
            labels.append(
                (pk, scheme_id, kind, language, text, key_of(plain), folded, letter, position)
            )
            for key in inner_keys(plain):
                words.append((pk, scheme_id, kind, language, text, key))
        for predicate in filter(_LINKS.__contains__, properties):
            links += [(pk, scheme_id, predicate, x) for x in properties[predicate] if is_iri(x)]
    insert_rows(PublishedLabel, (*_FINDABLE, "folded", "letter", "position"), labels)
    insert_rows(PublishedWord, _FINDABLE, words)
    insert_rows(PublishedLink, ("resource_id", "scheme_id", "predicate", "target"), links)


def lexicon(scheme_id: int) -> bytes:
    """Each searchable text and each word in them, one a line, for finding near misses."""
    with connection.cursor() as cursor:
        # By resource, which is the order that the rows are stored in.
        cursor.execute(
            "SELECT key FROM concepts_publishedlabel WHERE resource_id IN "
            "(SELECT id FROM concepts_publishedresource WHERE scheme_id = %s)",
            [scheme_id],
        )
        texts = {key for (key,) in cursor.fetchall()}
    return b"\n".join(texts.union(b" ".join(texts).split()))


def _labels(properties: Mapping[str, Sequence[str]]) -> Iterator[tuple[int, str, str]]:
    """Where there is no preferred label, a title or an `rdfs:label` stands in for it."""
    kinds = _KINDS if ns.PREF_LABEL in properties else dict.fromkeys(ns.TITLES, 0) | _KINDS
    for predicate, kind in kinds.items():
        for term in properties.get(predicate, ()):
            if term[0] == '"':
                text, language, _ = parse_literal(term)
                if text.strip():
                    yield kind, text.replace("\0", " "), language
