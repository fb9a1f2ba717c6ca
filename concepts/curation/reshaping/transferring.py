"""Moving a branch to another scheme, as one action that changes both."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from django.db import transaction

from ...models import Change, Scheme
from ...models.scheme import AnyUser, address_of
from ...models.summaries import summary_of
from ...skos import namespaces as ns
from ...skos.checks import Finding
from ...skos.difference import Difference
from ...skos.fields.field import Field
from ...skos.graph import Graph
from ...skos.labels import display_label, texts
from ...skos.messages import message
from ...skos.order.ordering import notation_of
from ...skos.reshaping.carried_fields import carried_fields
from ...skos.reshaping.copies import restated
from ...skos.reshaping.transfer import Branch, arrival, departure, matches_as_relations
from ...skos.terms import Statement, is_iri, is_literal, language_of
from .. import editing, working_copy
from ..actions import Author, action, editors
from ..joint_changes import join, lock_in_order
from ..published_uris import published_among
from ..uris.former_uris import held
from ..uris.minting import Minter, NotationError
from ..working_copy import among
from .branches import branch_at, concepts_of_branch
from .linking_schemes import check_role_in, links_to, schemes_linking_to
from .plans import (
    ChoiceError,
    avoiding_errors,
    check_fields,
    concept_in_use,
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

    @property
    def ended(self) -> set[str]:
        """The URIs of drafts that get new ones, and so will never answer."""
        return {old for old, new in self.uris.items() if old != new and old not in self.published}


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
    concepts = concepts_of_branch(scheme, tops, takes_shared)
    others = schemes_linking_to(concepts - published_among(concepts, scheme), [scheme, target])
    lock_in_order([scheme, target, *others])
    refuse_if_changed(scheme, tops, seen)
    Minter(target).settle_base()
    made = plan(scheme, tops, target, under, takes_shared, values or {})
    refuse_if_changed(scheme, made.uris, seen)
    others = schemes_linking_to(made.ended, [scheme, target])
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
        links = links_to(other, made.ended)
        difference = Difference.of(links, restated(links, made.uris))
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
    branch = branch_at(scheme, tops, takes_shared)
    published = published_among({*branch.concepts, *branch.guide_terms}, scheme)
    uris = _new_uris(scheme, branch, published, target)
    new = {uris[each] for each in branch.concepts}
    carried = carried_fields(
        arrival(branch, uris, under), new, (scheme.uri, scheme.fields), (target.uri, target.fields)
    )
    said = Graph(carried.statements)
    required = {(x, p, term) for x in new for p, term in values.items() if not said.objects(x, p)}
    links = links_to(target, uris.keys())
    coming = {*said.statements, *required, *restated(links, uris)}
    coming |= _descriptions(scheme, target, said)
    linked = {term for s, p, o in coming if p in ns.MAPPINGS for term in (s, o)}
    coming = matches_as_relations(coming, new | held(target, linked))
    sound = avoiding_errors(target, Difference.of(links, coming))
    check_fields(target, new, Graph(), sound.difference)
    used = {language_of(x) for uri in new for x in texts(said, uri, ns.PREF_LABEL)}
    languages = [tag for tag in scheme.languages if tag in used and tag not in target.languages]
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


def _new_uris(
    scheme: Scheme, branch: Branch, published: Set[str], target: Scheme
) -> dict[str, str]:
    """The URIs in the target. A draft keeps one that this scheme did not make, if it is free."""
    own = (address_of(scheme.slug) + "/", scheme.minting_namespace())
    leaving = [*sorted(branch.tops), *sorted(branch.concepts - branch.tops), *branch.guide_terms]
    foreign = {uri for uri in leaving if uri not in published and not uri.startswith(own)}
    taken = working_copy.stored(target).filter(among("subject", foreign))
    foreign -= set(taken.values_list("subject", flat=True))
    minter = Minter(target)
    return {uri: uri if uri in foreign else _minted(minter, branch, uri) for uri in leaving}


def _minted(minter: Minter, branch: Branch, uri: str) -> str:
    label = display_label(branch.graph, uri, minter.scheme.languages).text
    if uri not in branch.concepts:
        return minter.uri_without_notation(label)
    try:
        return minter.uri_for(label, notation_of(branch.graph, uri))
    except NotationError as error:
        text = message(
            "transfer_needs_notation",
            '"%(scheme)s" makes its URIs from notations, so "%(label)s" needs one that is free '
            "there. Give it one, and then move the branch.",
            scheme=str(minter.scheme),
            label=label,
        )
        raise ChoiceError("target", text) from error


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
