"""Find and replace: a preview of the hits, and the action that replaces those that were chosen.

URIs do not follow their labels here. The preview shows texts, and only what it shows may change.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from django.db import transaction
from django.db.models import QuerySet

from ...models import Change, Concept, Scheme
from ...models.summaries import summary_of
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.fields import faults
from ...skos.fields.listing import Fields, values_of
from ...skos.graph import Graph
from ...skos.labels import texts
from ...skos.messages import message
from ...skos.wording import Wording, named_property
from .. import working_copy
from ..actions import Author, StaleError, action, editors
from ..editing import edit
from .finding import Hit, Search, concepts_with_hits, hits_in, uri_in, with_namesakes

MOST_CONCEPTS = working_copy.MANY
"""A preview shows the hits of at most this many concepts."""


@dataclass(frozen=True)
class ShownHit:
    hit: Hit
    concept: Concept
    refusal: str
    """Why it cannot be replaced, if it cannot."""
    has_namesake: bool
    """Whether another concept has the new preferred label. That is allowed, but seldom meant."""

    @property
    def is_flagged(self) -> bool:
        return bool(self.refusal) or self.has_namesake


@dataclass(frozen=True)
class Preview:
    hits: list[ShownHit]
    is_whole: bool


def preview(scheme: Scheme, search: Search, among: QuerySet[Concept]) -> Preview:
    """What a search would change in these concepts."""
    uris = list(islice(concepts_with_hits(scheme, search, among), MOST_CONCEPTS + 1))
    rows = scheme.concept_set.defer("search_text", "note_text")
    concepts = {row.uri: row for row in rows.filter(uri__in=uris[:MOST_CONCEPTS])}
    graph, fields = Graph(working_copy.about(scheme, concepts)), scheme.fields
    hits = hits_in(graph, concepts, search, fields)
    after = Graph(_difference(hits, graph, fields).applied_to(graph.statements))
    doubled = with_namesakes(scheme, hits, after)
    shown = [
        ShownHit(x, concepts[x.uri], _refusal(x, after, fields), x.key in doubled) for x in hits
    ]
    return Preview(shown, len(uris) <= MOST_CONCEPTS)


@action(editors)
@transaction.atomic
def replace_texts(
    scheme: Scheme, search: Search, keys: Sequence[str], author: Author
) -> Change | None:
    """Replace the hits with these keys, or none if any is no longer as it was shown."""
    scheme.lock()
    uris = dict.fromkeys(map(uri_in, keys))
    graph, fields = working_copy.around(scheme, uris), scheme.fields
    named = Wording(graph, scheme.languages).quoted
    concepts = [uri for uri in uris if uri in graph.concepts]
    present = {hit.key: hit for hit in hits_in(graph, concepts, search, fields)}
    if changed := next((key for key in keys if key not in present), None):
        raise StaleError(
            message(
                "hit_changed",
                "Nothing was replaced, because %(concept)s has changed since its text was shown.",
                concept=named(uri_in(changed)),
            )
        )
    hits = [present[key] for key in dict.fromkeys(keys)]
    difference = _difference(hits, graph, fields)
    after = Graph(difference.applied_to(graph.statements))
    for hit in hits:
        if cause := _refusal(hit, after, fields):
            raise VocabError(
                message(
                    "hit_refused",
                    "Nothing was replaced, because of %(concept)s: %(cause)s",
                    concept=named(hit.uri),
                    cause=cause,
                )
            )
    old, new = search.substitution.phrase, search.substitution.replacement
    summary = summary_of(
        "replaced_text" if new else "removed_text", old=old, new=new, count=len(hits)
    )
    return edit(scheme, difference, author, summary)


def _difference(hits: Sequence[Hit], graph: Graph, fields: Fields) -> Difference:
    return Difference.together(hit.difference(graph, fields) for hit in hits)


def _refusal(hit: Hit, after: Graph, fields: Fields) -> str:
    """Why a hit cannot be replaced, or an empty string. `after` is the graph with it replaced."""
    kinds = {hit.field.uri, *fields.meanings.get(hit.field.uri, ())}
    if not (new := hit.new):
        if ns.PREF_LABEL in kinds:
            return message("label_emptied", "A preferred label cannot be left empty.")
        return faults.missing(hit.field, values_of(after, hit.uri, hit.field)) or ""
    for other in ns.LABELS if kinds.intersection(ns.LABELS) else ():
        if other not in kinds and new in texts(after, hit.uri, other):
            return message(
                "label_of_two_kinds",
                "The new text would be its %(property)s too.",
                property=named_property(other),
            )
    return ""
