"""Writing the details of published resources: their labels, notes, words and links."""

from collections.abc import Iterator, Mapping, Sequence

from django.db import connection

from ..models import PublishedLabel, PublishedLink, PublishedNote, PublishedNoteWord, PublishedWord
from ..models.bulk import delete_rows, insert_rows
from ..search.keys import KEY_LENGTH, inner_keys, key_of, note_words, plain_words
from ..search.notes import Note, notes_of
from ..skos import collation
from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.terms import is_iri, is_literal, parse_literal
from ..skos.text import fold

_Kind = PublishedLabel.Kind
_KINDS = {
    ns.PREF_LABEL: _Kind.PREFERRED.value,
    ns.ALT_LABEL: _Kind.ALTERNATIVE.value,
    ns.NOTATION: _Kind.NOTATION.value,
    ns.HIDDEN_LABEL: _Kind.HIDDEN.value,
}
_STAND_INS = dict.fromkeys(ns.TITLES, _Kind.PREFERRED.value)
_DETAILS = (PublishedLabel, PublishedWord, PublishedNote, PublishedNoteWord, PublishedLink)
_KINDS_IN_THE_ALPHABET = {_Kind.PREFERRED.value, _Kind.ALTERNATIVE.value}
_WORD_COLUMNS = ("resource_id", "scheme_id", "kind", "language", "text", "key")
_LINK_PREDICATES = {*ns.MAPPINGS, ns.REPLACED_BY, ns.BROADER}
_DEPRECATED_RANK = 100


def delete_details(resource_ids: list[int]) -> None:
    """Delete the labels, notes, words and links of these published resources."""
    for model in _DETAILS:
        delete_rows(model, resource_ids, "resource_id")


def delete_details_of_scheme(scheme_id: int) -> None:
    """Delete all of a scheme's details, also those whose resource is gone."""
    for model in _DETAILS:
        delete_rows(model, [scheme_id], "scheme_id")


def write_details(scheme_id: int, graph: Graph, resources: list[tuple[int, str]]) -> None:
    """Insert the details of these resources, each given as its id and URI."""
    labels, words, links = [], [], []
    for pk, uri in resources:
        is_in_use, properties = uri in graph.in_use, graph.properties(uri)
        for kind, text, language in _labels(properties):
            plain = plain_words(folded := fold(text))
            letter, position = "", b""
            if is_in_use and kind in _KINDS_IN_THE_ALPHABET:
                letter = collation.initial(language)(text)
                position = collation.sort_key(language)(text)[:KEY_LENGTH]
            labels.append(
                (pk, scheme_id, kind, language, text, key_of(plain), folded, letter, position)
            )
            for key in inner_keys(plain):
                words.append((pk, scheme_id, kind, language, text, key))
        for predicate in filter(_LINK_PREDICATES.__contains__, properties):
            links += [(pk, scheme_id, predicate, x) for x in properties[predicate] if is_iri(x)]
    insert_rows(PublishedLabel, (*_WORD_COLUMNS, "folded", "letter", "position"), labels)
    insert_rows(PublishedWord, _WORD_COLUMNS, words)
    insert_rows(PublishedLink, ("resource_id", "scheme_id", "predicate", "target"), links)
    _write_notes(scheme_id, graph, resources)


def _write_notes(scheme_id: int, graph: Graph, resources: list[tuple[int, str]]) -> None:
    notes: list[tuple[object, ...]] = []
    words: list[tuple[object, ...]] = []
    for pk, uri in resources:
        if (uri in graph.concepts or uri in graph.collections) and (own := notes_of(graph, uri)):
            notes += [(pk, scheme_id, *each) for each in own]
            base = _DEPRECATED_RANK if graph.is_deprecated(uri) else 0
            kinds = {word: each.kind for each in reversed(own) for word in note_words(each.text)}
            words += [(pk, scheme_id, key_of(x), base + kind) for x, kind in kinds.items()]
    insert_rows(PublishedNote, ("resource_id", "scheme_id", *Note._fields), notes)
    insert_rows(PublishedNoteWord, ("resource_id", "scheme_id", "key", "rank"), words)


def lexicon(scheme_id: int) -> bytes:
    """A scheme's search keys and the words in them, one a line, for finding near misses."""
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
    """The kind, text and language of a resource's labels and notations.

    Where there is no preferred label, a title or an `rdfs:label` stands in for it.
    """
    kinds = _KINDS if ns.PREF_LABEL in properties else _STAND_INS | _KINDS
    for predicate, kind in kinds.items():
        for term in properties.get(predicate, ()):
            if is_literal(term):
                text, language, _ = parse_literal(term)
                if text.strip():
                    yield kind, text.replace("\0", " "), language
