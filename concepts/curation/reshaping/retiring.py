"""Deprecating concepts and collections, and deleting those that were never published."""

from collections.abc import Sequence, Set
from dataclasses import dataclass

from django.db import transaction

from ...models import Change, Concept, Resource, Scheme
from ...models.summaries import summary_of
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.checks import Finding
from ...skos.difference import Difference
from ...skos.graph import Graph
from ...skos.messages import message
from ...skos.reshaping import children as narrower
from ...skos.reshaping.children import Fate
from .. import editing, working_copy
from ..actions import Author, action, editors
from ..index import refuse_to_lose
from ..uris.former_uris import held
from .plans import (
    ChoiceError,
    Plan,
    arrays_beneath,
    avoiding_errors,
    avoiding_shortcuts,
    concept_in_use,
    hierarchy_around,
    name_or_count,
    refuse_if_changed,
    rows_of,
)


@dataclass(frozen=True)
class Retirement:
    """What deprecating or deleting would do."""

    difference: Difference
    deprecated: Set[str]
    deleted: Set[str]
    children: Set[str]
    """The concepts in use that were directly under those, and are not retired with them."""
    new_parents: dict[str, list[str]]
    """For each child that loses a parent, those that it gains."""
    with_other_parents: Set[str]
    """The children that have a parent which is not retired."""
    linking: Set[str]
    """The concepts in use that are still related to a deprecated one."""
    avoided: list[Finding]
    """The errors that would have come of the relations that it removes."""


@action(editors)
@transaction.atomic
def deprecate(scheme: Scheme, resources: Sequence[Resource], author: Author) -> Change | None:
    """Take concepts or collections out of use, and leave their children where they are."""
    return retire(scheme, [each.uri for each in resources], author)


@action(editors)
@transaction.atomic
def delete(scheme: Scheme, resources: Sequence[Resource], author: Author) -> Change | None:
    """Delete concepts or collections that were never published, and the links to them."""
    scheme.lock()
    uris = [each.uri for each in resources]
    refuse_to_lose([each for each in rows_of(scheme, set(uris)) if each.published])
    return retire(scheme, uris, author, deleting=True)


@action(editors)
@transaction.atomic
def retire(
    scheme: Scheme,
    uris: Sequence[str],
    author: Author,
    deleting: bool = False,
    successors: Sequence[str] = (),
    children: str = Fate.STAY,
    under: str = "",
    seen: int | None = None,
) -> Change | None:
    """Deprecate concepts or collections. With `deleting`, those never published are deleted.

    `children` is a `Fate`, and `under` the new parent that it may need. With `seen`, nothing that
    it concerns may have changed since that revision.
    """
    scheme.lock()
    refuse_if_changed(scheme, uris, seen)
    made = plan(scheme, uris, deleting, successors, Fate(children), under)
    refuse_if_changed(scheme, {*made.deprecated, *made.deleted, *made.children}, seen)
    return editing.edit(scheme, made.difference, author, _summary(scheme, made))


def plan(
    scheme: Scheme,
    uris: Sequence[str],
    deleting: bool,
    successors: Sequence[str],
    children: Fate,
    under: str,
) -> Retirement:
    """What `retire` would do. Raises `ChoiceError`."""
    chosen = held(scheme, set(uris))
    under = under if children == Fate.UNDER else ""
    hierarchy = hierarchy_around(scheme, {*chosen, *filter(None, [under])}, children == Fate.TOO)
    retired = narrower.wholly_below(hierarchy, chosen) if children == Fate.TOO else chosen
    _check_successors(scheme, retired, successors)
    if children == Fate.UNDER:
        _check_new_parent(scheme, retired, under)
    deleted = {x.uri for x in rows_of(scheme, retired) if deleting and not x.published}
    left = narrower.children_in_use(hierarchy, retired)
    losing = deleted if children == Fate.STAY else retired
    if children in (Fate.UP, Fate.UNDER):
        parents = narrower.new_parents(hierarchy, retired, under)
    else:
        parents = {
            child: [] for child in sorted(narrower.children_in_use(hierarchy, losing) & left)
        }

    graph = Graph(working_copy.around(scheme, retired).statements | arrays_beneath(scheme, retired))
    parts = [narrower.reparenting(hierarchy, losing, parents)]
    if children in (Fate.UP, Fate.UNDER):
        parts += [x for uri in retired for x in narrower.guide_terms_following(graph, uri, parents)]
    parts += [edits.deprecation(graph, uri, True) for uri in retired - deleted]
    parts += [edits.linking(uri, ns.REPLACED_BY, [], successors) for uri in chosen - deleted]
    # A child may have its new parent already.
    difference = Difference.together(parts).effect_on(graph.statements | hierarchy.statements)
    if deleted:
        deletion = edits.deletion(Graph(difference.applied_to(graph.statements)), deleted)
        difference = Difference.net([difference, deletion])
    difference = avoiding_shortcuts(scheme, difference)
    after = Graph(difference.applied_to(hierarchy.statements))
    parents = {x: [y for y in parents[x] if (x, ns.BROADER, y) in after] for x in parents}
    sound = avoiding_errors(scheme, difference) if under else Plan(difference, [])
    related = {other for uri in retired - deleted for other in graph.related(uri)} - retired
    return Retirement(
        sound.difference,
        deprecated=retired - deleted,
        deleted=deleted,
        children=left,
        new_parents=parents,
        with_other_parents={x for x in left if set(hierarchy.objects(x, ns.BROADER)) - retired},
        linking={row.uri for row in rows_of(scheme, related) if not row.deprecated},
        avoided=sound.avoided,
    )


def _check_successors(scheme: Scheme, retired: Set[str], successors: Sequence[str]) -> None:
    for uri in successors:
        if uri in retired:
            raise ChoiceError("successors", _goes_too(scheme, uri))
        if scheme.concept_set.filter(uri=uri).exists():
            concept_in_use(scheme, uri, "successors")


def _check_new_parent(scheme: Scheme, retired: Set[str], under: str) -> None:
    if not under:
        raise ChoiceError(
            "under", message("no_new_parent", "Choose the concept that they are to go under.")
        )
    if under in retired:
        raise ChoiceError("under", _goes_too(scheme, under))
    concept_in_use(scheme, under, "under")


def _goes_too(scheme: Scheme, uri: str) -> str:
    return message(
        "retired_too",
        '"%(label)s" is among those that go out of use. Choose another.',
        label=rows_of(scheme, {uri})[0].label,
    )


def _summary(scheme: Scheme, made: Retirement) -> str:
    """The summary that names one resource, or counts several."""
    deprecated, deleted = rows_of(scheme, made.deprecated), rows_of(scheme, made.deleted)
    if deprecated and deleted:
        return summary_of(
            "retired", deprecated=name_or_count(deprecated), deleted=name_or_count(deleted)
        )
    code, rows = ("deleted", deleted) if deleted else ("deprecated", deprecated)
    if len(rows) == 1:
        return summary_of(code, label=rows[0].label)
    kind = "concepts" if any(isinstance(each, Concept) for each in rows) else "collections"
    return summary_of(f"{code}_{kind}", count=len(rows))
