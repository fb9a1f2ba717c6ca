"""Keeping the `OutdatedTranslation` rows in step with each change.

`outdated_translations` says what outdated means, and has what pages need.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from ..models import Change, OutdatedTranslation, Scheme
from ..models.bulk import insert_rows, update_rows
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.graph import Graph
from ..skos.labels import TEXT_RESOURCES, texts
from ..skos.terms import language_of
from . import working_copy
from .working_copy import among

TRANSLATED = (ns.PREF_LABEL, *ns.NOTES)
"""The properties whose texts in different languages say the same. Alternative labels do not."""
TEXT_PREDICATES = frozenset(x for each in TRANSLATED for x in (each, *TEXT_RESOURCES[each]))
"""Those, and the properties by which an XL label or a note resource holds such a text."""


class _Record(NamedTuple):
    """The columns of an `OutdatedTranslation` that say which texts it is about."""

    uri: str
    predicate: str
    language: str
    terms: str
    source_language: str
    source_terms_then: str
    source_terms_now: str

    @classmethod
    def of(cls, row: OutdatedTranslation) -> "_Record":
        return cls(*(getattr(row, name) for name in cls._fields))

    @property
    def place(self) -> tuple[str, str, str]:
        return self.uri, self.predicate, self.language


def follow_change(
    scheme: Scheme,
    change: Change,
    difference: Difference,
    after: Graph,
    subjects: Collection[str],
    former_uris: Mapping[str, str],
) -> None:
    """Begin and end the records of a change's `subjects`, of which `after` says all.

    `former_uris` has the URI that a subject had before, if the change gave it another.
    """
    changed = {s for s, p, _ in difference.statements if p in TEXT_PREDICATES}
    new = {s for s, p, o in difference.added if (p, o) == (ns.TYPE, ns.CONCEPT)}
    own = {
        uri: after.with_parts(x for x in after.about(uri) if x[1] in TEXT_PREDICATES)
        for uri in (subjects if changed else ())
        if uri != scheme.uri and (uri not in new or uri in former_uris)
    }
    uris = {uri for uri in own if uri in changed or any(x[0] in changed for x in own[uri])}
    if not uris:
        return
    kept = {x for uri in uris for x in own[uri]} - difference.added
    before = Graph(kept.union(x for x in difference.removed if x[1] in TEXT_PREDICATES))
    rows: dict[str, list[OutdatedTranslation]] = defaultdict(list)
    for row in scheme.outdated_translations.filter(among("uri", uris)):
        rows[row.uri].append(row)
    wanted = [
        record
        for uri in sorted(uris)
        if uri in after.concepts or uri in after.collections
        for predicate in TRANSLATED
        if (now := _by_language(after, uri, predicate, scheme.languages))
        for record in _outdated(
            uri,
            predicate,
            _by_language(before, former_uris.get(uri, uri), predicate, scheme.languages),
            now,
            [row for row in rows[uri] if row.predicate == predicate],
        )
    ]
    _replace(scheme, change, [x for uri in uris for x in rows[uri] if not x.ended_id], wanted)


def follow_languages(scheme: Scheme, change: Change) -> None:
    """End the records whose source language no longer comes first, after a change of the order."""
    former = change.settings["languages"][0]
    if scheme.languages[: len(former)] == former:
        return
    standing = list(scheme.outdated_translations.standing())
    graph = Graph(working_copy.about(scheme, {row.uri for row in standing}))
    wanted = [
        _Record.of(row)
        for row in standing
        if row.source_language
        == next(iter(_by_language(graph, row.uri, row.predicate, scheme.languages)), "")
    ]
    _replace(scheme, change, standing, wanted)


def follow_undo(scheme: Scheme, undone: Change, undoing: Change, now: Graph | None = None) -> None:
    """Make outdated again what an undo has brought back, since an old text is no new translation.

    `now` is the working copy after the undo. It is read if it is not given.
    """
    settled = list(undone.translations_settled.all())
    overtaken = list(undoing.translations_settled.filter(begun__gt=undone))
    if not (uris := {row.uri for row in (*settled, *overtaken)}):
        return
    now = Graph(working_copy.about(scheme, uris)) if now is None else now
    wanted = {}
    for row in (*overtaken, *settled):
        found = _by_language(now, row.uri, row.predicate, scheme.languages)
        terms, source = found.get(row.language), found.get(row.source_language)
        is_back = (terms == row.terms) == (row.ended_id == undone.pk)
        if undone.is_confirmation and source != row.source_terms_now:
            continue
        is_first = row.source_language == next(iter(found), "")
        if terms and source and is_back and is_first and source != row.source_terms_then:
            record = _Record.of(row)._replace(terms=terms, source_terms_now=source)
            wanted[record.place] = record
    standing = scheme.outdated_translations.standing().filter(among("uri", uris))
    replaced = [row for row in standing if _Record.of(row).place in wanted]
    _replace(scheme, undoing, replaced, wanted.values())


def _by_language(
    graph: Graph, uri: str, predicate: str, languages: Sequence[str]
) -> dict[str, str]:
    """A property's literals in each language, with tabs between them. The source comes first."""
    found: dict[str, list[str]] = defaultdict(list)
    for term in texts(graph, uri, predicate):
        found[language_of(term)].append(term)
    order = (*languages, *sorted(found)) if found else ()
    return {tag: "\t".join(found[tag]) for tag in order if tag and tag in found}


def _outdated(
    uri: str,
    predicate: str,
    before: Mapping[str, str],
    now: Mapping[str, str],
    rows: Sequence[OutdatedTranslation],
) -> Iterable[_Record]:
    """The records that one property needs after a change. `rows` are all that it has had."""
    unchanged = [language for language in now if now[language] == before.get(language)]
    # The second is the source as it was, if the change has removed that.
    sources = [*list(now)[:1], *(tag for tag in list(before)[:1] if tag not in now)]
    for source, language in product(sources, unchanged):
        texts_meant = (language, now[language], source)
        alike = [x for x in rows if (x.language, x.terms, x.source_language) == texts_meant]
        then = before.get(source)
        if alike and not (alike[-1].ended_id and alike[-1].source_terms_now):
            then = alike[-1].source_terms_then
        was_right_for = {then, *(row.source_terms_then for row in alike)}
        if then and language != source and now.get(source) not in was_right_for:
            yield _Record(uri, predicate, *texts_meant, then, now.get(source, ""))


def _replace(
    scheme: Scheme, change: Change, rows: Iterable[OutdatedTranslation], wanted: Iterable[_Record]
) -> None:
    """Put the wanted records in the place of these standing rows. One that is the same stays.

    A record without a present source text is ended at once. It only remembers the removed text,
    for when another is typed in its place.
    """
    standing, records = {_Record.of(row): row.pk for row in rows}, dict.fromkeys(wanted)
    ended = ((change.pk, pk) for record, pk in standing.items() if record not in records)
    update_rows(OutdatedTranslation, ["ended_id"], ended)
    insert_rows(
        OutdatedTranslation,
        ("scheme_id", "begun_id", "ended_id", *_Record._fields),
        (
            (scheme.pk, change.pk, None if record.source_terms_now else change.pk, *record)
            for record in records
            if record not in standing
        ),
    )
