"""Merging a concept into another of its scheme."""

from django.db import transaction

from ...models import Change, Concept
from ...models.summaries import summary_of
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.graph import Graph
from ...skos.merge import merging
from ...skos.messages import message
from .. import editing, working_copy
from ..actions import Author, StaleError, action, editors
from .plans import ChoiceError, Plan, avoiding_errors, avoiding_shortcuts, concept_in_use


def plan(old: Concept, survivor: Concept) -> Plan:
    """The difference that a merge would make, without the links that would cause errors."""
    if old == survivor or old.scheme_id != survivor.scheme_id:
        raise ChoiceError(
            "into", message("merge_elsewhere", "Choose another concept of the same scheme.")
        )
    concept_in_use(old.scheme, survivor.uri, "into")
    scheme, both, fields = old.scheme, [old.uri, survivor.uri], old.scheme.fields
    known = (
        working_copy.around(scheme, both).statements | working_copy.above(scheme, both).statements
    )
    difference = merging(Graph(known), old.uri, survivor.uri, fields)
    difference = avoiding_shortcuts(scheme, difference)
    sound = avoiding_errors(scheme, difference)
    # A mapping that cannot move stays where it was.
    staying = {
        (old.uri, p, o)
        for _, p, o in difference.added - sound.difference.added
        if ns.RELATED not in fields.meanings.get(p, [p])
    }
    return Plan(sound.difference.without(Difference.of(staying)), sound.avoided)


@action(editors)
@transaction.atomic
def merge(
    old: Concept, survivor: Concept, author: Author, seen: int | None = None
) -> Change | None:
    """Merge `old` into `survivor`. With `seen`, neither may have changed since that revision."""
    old.scheme.lock()
    touching = old.scheme.changes.filter(touches__uri__in=[old.uri, survivor.uri])
    if seen is not None and touching.filter(pk__gt=seen).exists():
        raise StaleError(
            message(
                "stale_merge", "One of the two was changed after you read this. Nothing was merged."
            )
        )
    survivor.refresh_from_db()
    summary = summary_of("merged", label=old.label, survivor=survivor.label)
    return editing.edit(old.scheme, plan(old, survivor).difference, author, summary)
