"""Merging a concept into another of its scheme."""

from dataclasses import dataclass

from django.db import transaction

from ...models import Change, Concept
from ...models.summaries import summary_of
from ...skos import namespaces as ns
from ...skos.checks import Finding
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.graph import Graph
from ...skos.merge import merging
from ...skos.messages import message
from ...skos.understanding.implications import Implications
from .. import editing, working_copy
from ..actions import Author, StaleError, action, editors

_DISPENSABLE = (ns.RELATED, *ns.MAPPINGS)


@dataclass(frozen=True)
class Plan:
    difference: Difference
    avoided: list[Finding]
    """The errors that would have come of the relations and mappings that are left out."""


def plan(old: Concept, survivor: Concept) -> Plan:
    """The difference that a merge would make, without the links that would cause errors."""
    if old == survivor or old.scheme_id != survivor.scheme_id:
        raise VocabError(message("merge_elsewhere", "Choose another concept of the same scheme."))
    if survivor.deprecated:
        raise VocabError(
            message(
                "survivor_deprecated",
                '"%(label)s" is deprecated. Choose a concept that is in use.',
                label=survivor.label,
            )
        )
    scheme, both, fields = old.scheme, [old.uri, survivor.uri], old.scheme.fields
    known = (
        working_copy.around(scheme, both).statements | working_copy.above(scheme, both).statements
    )
    difference = merging(Graph(known), old.uri, survivor.uri, fields)
    avoided = editing.new_errors(scheme, difference)[1]
    unwanted = {x for error in avoided for x in error.statements if x[1] in _DISPENSABLE}
    implications = Implications(fields.meanings)
    unwanted |= {x for x in difference.added if unwanted.intersection(implications.of(x))}
    # A mapping that cannot move stays where it was.
    mappings = (
        x
        for x in unwanted & difference.added
        if ns.RELATED not in fields.meanings.get(x[1], x[1:2])
    )
    staying = {(old.uri, p, o) for _, p, o in mappings}
    clashing = {x for x in unwanted - difference.added if x[1] == ns.RELATED}
    removed = difference.removed - staying | clashing
    return Plan(Difference(removed, difference.added - unwanted), avoided)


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
