"""Moving a branch to another scheme, as one action that changes both."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from ...models import Change, Scheme, StoredStatement
from ...models.scheme import AnyUser, address_of
from ...models.summaries import summary_of
from ...skos import namespaces as ns
from ...skos.checks import Finding
from ...skos.difference import Difference
from ...skos.fields.field import Field
from ...skos.graph import Graph, reachable
from ...skos.labels import display_label, texts
from ...skos.messages import message
from ...skos.order.ordering import notation_of
from ...skos.reshaping.carried_fields import carried_fields
from ...skos.reshaping.children import wholly_below
from ...skos.reshaping.copies import restated
from ...skos.reshaping.transfer import Branch, arrival, departure, matches_as_relations
from ...skos.terms import Statement, is_iri, is_literal, language_of
from .. import editing, working_copy
from ..actions import Author, NotAllowedError, action, editors
from ..joint_changes import join, lock_in_order, without_role
from ..published_uris import published_among
from ..uris.former_uris import held
from ..uris.minting import Minter, NotationError
from ..working_copy import among
from .plans import (
    ChoiceError,
    arrays_beneath,
    avoiding_errors,
    check_fields,
    concept_in_use,
    hierarchy_around,
    name_or_count,
    refuse_if_changed,
    rows_of,
)


@dataclass(frozen=True)
class Transfer:
    """What moving a branch would do."""

    branch: Branch
    uris: dict[str, str]
    """The new URI of each concept and guide term."""
    published: Set[str]
    departure: Difference
    arrival: Difference
    languages: list[str]
    """Those that the target gains."""
    fields: list[Field]
    """Those that the target gains."""
    avoided: list[Finding]
    """The errors that would have come of the relations and mappings that are left out."""


def _editors_of_both(user: AnyUser, arguments: Mapping[str, Any]) -> None:
    editors(user, arguments)
    editors(user, {"scheme": arguments["target"]})


@action(_editors_of_both)
@transaction.atomic
def transfer(
    scheme: Scheme,
    tops: Sequence[str],
    target: Scheme,
    author: Author,
    under: str = "",
    takes_shared: bool = True,
    values: Mapping[str, str] | None = None,
    seen: int | None = None,
) -> tuple[Change | None, str]:
    """Move concepts and all below them. Returns the target's change and the first one's new URI.

    Without `takes_shared`, a concept stays if it has a parent that stays. `values` has a term for
    each field that the target requires, for the concepts that have none. With `seen`, nothing in
    the branch may have changed since that revision.
    """
    # Who else must change is known before the locks are taken, so that they are taken in order.
    drafts = _drafts(scheme, concepts_of_branch(scheme, tops, takes_shared))
    others = schemes_linking_to(drafts, [scheme, target])
    lock_in_order([scheme, target, *others])
    refuse_if_changed(scheme, tops, seen)
    Minter(target).settle_base()
    made = plan(scheme, tops, target, under, takes_shared, values or {})
    refuse_if_changed(scheme, made.uris, seen)
    following = {old: new for old, new in made.uris.items() if old not in made.published}
    others = schemes_linking_to(following.keys(), [scheme, target])
    check_role_in(others, author)

    branches = name_or_count(rows_of(scheme, made.branch.tops))
    left = summary_of("transferred_out", branches=branches, scheme=str(target))
    came = summary_of("transferred_in", branches=branches, scheme=str(scheme))
    languages = {"languages": [*target.languages, *made.languages]}
    changes = [
        editing.edit(scheme, made.departure, author, left),
        editing.edit(target, made.arrival, author, came, languages),
    ]
    for other in others:
        links = _links_to(other, following.keys())
        difference = Difference.of(links, restated(links, following))
        changes.append(editing.edit(other, difference, author, summary_of("followed_transfer")))
    join(changes)
    return changes[1], made.uris[tops[0]]


def plan(
    scheme: Scheme,
    tops: Sequence[str],
    target: Scheme,
    under: str,
    takes_shared: bool,
    values: Mapping[str, str],
) -> Transfer:
    """What `transfer` would do. Raises `ChoiceError`."""
    if target == scheme:
        raise ChoiceError("target", message("transfer_to_itself", "Choose another scheme."))
    for top in tops:
        concept_in_use(scheme, top, "concept")
    if under:
        concept_in_use(target, under, "under")
    branch = _branch(scheme, tops, takes_shared)
    uris = _new_uris(branch, target)
    new = {uris[each] for each in branch.concepts}
    carried = carried_fields(
        arrival(branch, uris, under), new, (scheme.uri, scheme.fields), (target.uri, target.fields)
    )
    said = Graph(carried.statements)
    required = {(x, p, term) for x in new for p, term in values.items() if not said.objects(x, p)}
    links = _links_to(target, uris.keys())
    coming = {*said.statements, *required, *restated(links, uris)}
    coming |= _descriptions(scheme, target, said)
    linked = {term for s, p, o in coming if p in ns.MAPPINGS for term in (s, o)}
    coming = matches_as_relations(coming, new | held(target, linked))
    sound = avoiding_errors(target, Difference.of(links, coming))
    check_fields(target, new, Graph(), sound.difference)
    used = {language_of(x) for uri in new for x in texts(said, uri, ns.PREF_LABEL)}
    languages = [tag for tag in scheme.languages if tag in used and tag not in target.languages]
    published = published_among(uris, scheme)
    return Transfer(
        branch,
        uris,
        published,
        departure(branch, uris, published),
        sound.difference,
        languages,
        carried.new,
        sound.avoided,
    )


def concepts_of_branch(scheme: Scheme, tops: Sequence[str], takes_shared: bool) -> set[str]:
    """The concepts that would move. Those below them that are deprecated already stay."""
    hierarchy = hierarchy_around(scheme, tops, whole_branch=True)
    if not takes_shared:
        return wholly_below(hierarchy, tops)

    def children(parent: str) -> list[str]:
        return [each for each in hierarchy.subjects(ns.BROADER, parent) if each in hierarchy.in_use]

    return set(reachable(tops, children))


def shared(scheme: Scheme, tops: Sequence[str]) -> set[str]:
    """The concepts below these that have a parent in use outside the branch too."""
    concepts = concepts_of_branch(scheme, tops, takes_shared=True)
    hierarchy = working_copy.above(scheme, concepts)
    return {
        child
        for child, _, parent in hierarchy.having(ns.BROADER)
        if child in concepts and child not in tops
        if parent in hierarchy.in_use and parent not in concepts
    }


def schemes_linking_to(uris: Set[str], known: Sequence[Scheme]) -> list[Scheme]:
    """The other schemes that link to one of these URIs, and do not hold it themselves."""
    others = Scheme.objects.exclude(pk__in=[each.pk for each in known])
    links = StoredStatement.objects.links().filter(among("object", uris), scheme__in=others)
    found = {pk for pk, uri in links.values_list("scheme", "object") if uri in uris}
    return [each for each in others.filter(pk__in=found) if _links_to(each, uris)]


def check_role_in(linking: Sequence[Scheme], author: Author) -> None:
    """Refuse to take a draft's URI away from a scheme whose link the author may not change."""
    if without_role(author, linking):
        raise NotAllowedError(
            message(
                "branch_linked_elsewhere",
                "A scheme in which you have no role links to a concept of this branch that was "
                "never published, and that link would break. Have this scheme published first, or "
                "ask an administrator to move the branch.",
            )
        )


def _drafts(scheme: Scheme, uris: set[str]) -> set[str]:
    return uris - published_among(uris, scheme)


def _links_to(scheme: Scheme, uris: Set[str]) -> set[Statement]:
    """A scheme's links to those of another's URIs that it has not borrowed for concepts."""
    foreign = set(uris) - held(scheme, set(uris))
    return {each for each in working_copy.pointing_at(scheme, foreign) if each[2] in foreign}


def _branch(scheme: Scheme, tops: Sequence[str], takes_shared: bool) -> Branch:
    concepts = concepts_of_branch(scheme, tops, takes_shared)
    arrays = arrays_beneath(scheme, concepts)
    guide_terms = {s for s, _, _ in arrays if is_iri(s)}
    near = Graph(working_copy.around(scheme, concepts | guide_terms).statements | arrays)
    links = near.having(ns.BROADER, ns.RELATED, ns.MEMBER)
    neighbours = {x for s, p, o in links for x in ([s] if p == ns.MEMBER else [s, o])} - concepts
    graph = Graph(near.statements | working_copy.about(scheme, neighbours))
    # One of those chosen may be below another, and then keeps its place there.
    outermost = {x for x in tops if concepts.isdisjoint(graph.objects(x, ns.BROADER))}
    return Branch(graph, scheme.fields.meanings, concepts, outermost or set(tops))


def _new_uris(branch: Branch, target: Scheme) -> dict[str, str]:
    minter, graph, found = Minter(target), branch.graph, {}
    for uri in [
        *sorted(branch.concepts, key=lambda x: (x not in branch.tops, x)),
        *branch.guide_terms,
    ]:
        label = display_label(graph, uri, target.languages).text
        try:
            if uri in branch.concepts:
                found[uri] = minter.uri_for(label, notation_of(graph, uri))
            else:
                found[uri] = minter.uri_without_notation(label)
        except NotationError as error:
            raise ChoiceError(
                "target",
                message(
                    "transfer_needs_notation",
                    '"%(scheme)s" makes its URIs from notations, so "%(label)s" needs one that is '
                    "free there. Give it one, and then move the branch.",
                    scheme=str(target),
                    label=label,
                ),
            ) from error
    return found


def _descriptions(scheme: Scheme, target: Scheme, said: Graph) -> set[Statement]:
    """What the scheme says of the outside things that the branch names, if the target does not.

    Those are such as the title of a source, or the name of a creator.
    """
    named = {o for _, p, o in said.statements if is_iri(o) and p != ns.TYPE}
    named -= {*said.by_subject, scheme.uri}
    named = {each for each in named if not each.startswith(address_of(""))}
    known = Graph(working_copy.about(scheme, named))
    outside = {x for x in named if x in known.by_subject and not known.is_skos_resource(x)}
    outside -= {subject for subject, _, _ in working_copy.about(target, outside)}
    return {x for uri in outside for x in known.about(uri) if is_literal(x[2])}
