"""The branches of a working copy's tree in their order, and ordering them by hand."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from django.db import transaction
from django.db.models import QuerySet

from ...models import Change, Concept, Scheme
from ...models.summaries import summary_of
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.languages import best_language
from ...skos.messages import message
from ...skos.order import arrays
from ...skos.order.branches import Place, places
from ...skos.order.ordering import BY_HAND, Sibling
from .. import editing, working_copy
from ..actions import Author, action, editors
from .stored_arrays import stored_arrays

_LISTED_AT_LEAST = 200


class Spot(NamedTuple):
    """A place in the tree for something to go."""

    parent: str = ""
    """Empty for the top."""
    guide: str = ""
    """The guide term to stand directly beneath, if any."""
    beside: str = ""
    """The sibling to follow, or with `is_before` to precede. Without one, the rule decides."""
    is_before: bool = False
    is_chosen: bool = False
    """Whether the editor asked for this very position, and did not just happen to type there.

    Only that turns a sorted branch into an arranged one, which every language must then follow.
    """


def branch_of(scheme: Scheme, parent: str, languages: Sequence[str] = ()) -> Sequence[Place]:
    """A concept's children or, for an empty URI, the roots, as the site will order them.

    Labels are those of `languages`, or else of the scheme's own order of languages.
    """
    made = scheme.changes.filter(pk=scheme.revision).values_list("made", flat=True).first()
    state = (scheme.revision, made, scheme.order)
    return _branch_at(scheme, parent, tuple(languages or scheme.languages), state)


@lru_cache(maxsize=16)
def _branch_at(
    scheme: Scheme, parent: str, languages: Sequence[str], _state: object
) -> Sequence[Place]:
    """Cached, so that a long branch is sorted once for all its pages. A restore reuses ids."""
    rows = children_of(scheme, parent).values_list("names", *Sibling._fields)
    children = (
        Sibling(uri, names[best_language(names, languages)] if names else label, *rest)
        for names, uri, label, *rest in rows
    )
    found = arrays.arrays_under(stored_arrays(scheme, parent), parent)
    languages = [tag for tag in languages if scheme.counts.get(f"@{tag}")] or languages
    return places(children, found, scheme.order, next(iter(languages), ""), languages)


def children_of(scheme: Scheme, parent: str) -> QuerySet[Concept]:
    """The rows of a concept's children or, for an empty URI, of the roots, in no order."""
    rows = Concept.objects.filter(scheme=scheme).order_by()
    if not parent:
        return rows.filter(is_root=True)
    links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER, object=parent)
    return rows.filter(uri__in=links.values("subject"))


@action(editors)
@transaction.atomic
def reorder(
    scheme: Scheme, uri: str, parent: str, up: bool, author: Author, guide: str = ""
) -> Change | None:
    """Move a concept or guide term one step up or down among its siblings under `parent`.

    `guide` is the guide term that it stands directly beneath, if any. `None` if it is at that end.
    """
    scheme.lock()
    refuse_if_ordered_by_rule(scheme)
    branch = branch_of(scheme, parent)
    siblings = _directly_beneath(guide, branch)
    position = _position(uri, siblings) + (-1 if up else 1)
    if not 0 <= position < len(siblings):
        return None
    spot = Spot(parent, guide, siblings[position], is_before=up, is_chosen=True)
    summary = summary_of("moved_up" if up else "moved_down", label=label_of(scheme, uri, branch))
    return editing.edit(scheme, placing(scheme, [uri], spot), author, summary)


@action(editors)
@transaction.atomic
def set_order(scheme: Scheme, order: str, author: Author) -> Change | None:
    """Choose one of `ORDERS` for all siblings."""
    return editing.edit(scheme, Difference(), author, summary_of("set_order"), {"order": order})


def placing(
    scheme: Scheme, uris: Sequence[str], spot: Spot, languages: Sequence[str] = (), order: str = ""
) -> Difference:
    """The arrays that put these, in this order, at a spot of the branch as `languages` sort it.

    Where the spot decides no order, they only join its guide term. `order` is the scheme's,
    if the same change sets another.
    """
    order = order or scheme.order
    graph = stored_arrays(scheme, spot.parent)
    found = {each.uri: each for each in arrays.arrays_under(graph, spot.parent)}
    guide = found.get(spot.guide)
    if spot.guide and not guide:
        raise _branch_changed()
    is_arranged = any(x.is_ordered and (x is guide or not x.names) for x in found.values())
    is_wanted = spot.is_chosen or is_arranged or order == "manual"
    has_position = bool(spot.beside) or (len(uris) > 1 and order == "manual")
    if not (has_position and order in BY_HAND and is_wanted):
        if not guide or set(uris) <= set(guide.members):
            return Difference()
        members = list(dict.fromkeys([*guide.members, *uris]))
        return edits.membership(graph, guide.uri, members, guide.is_ordered)
    before = _directly_beneath(spot.guide, branch_of(scheme, spot.parent, languages))
    siblings = [each for each in before if each not in set(uris)]
    position = (
        _position(spot.beside, siblings) + (not spot.is_before) if spot.beside else len(siblings)
    )
    siblings[position:position] = uris
    if siblings == before:
        return Difference()
    if not guide:
        # What is not listed follows by the rule, so a long branch need not be written out whole.
        del siblings[max(_LISTED_AT_LEAST, position + len(uris) + 1) :]
    return arrays.arranging(graph, spot.parent, spot.guide, siblings)


def refuse_if_ordered_by_rule(scheme: Scheme) -> None:
    if scheme.order not in BY_HAND:
        raise VocabError(
            message(
                "ordered_by_rule",
                'This scheme is ordered by label or notation. Set its order to "By hand" first.',
            )
        )


def guide_fault(scheme: Scheme, parents: Sequence[str], members: Sequence[str]) -> str | None:
    """Why these cannot be members of a guide term under these concepts, if they cannot."""
    if not parents or not members:
        return None
    children = {s for s, _, _ in working_copy.pointing_at(scheme, parents, ns.BROADER)}
    strangers = sorted(set(members) - children)[: working_copy.MANY]
    if stranger := scheme.concept_set.filter(uri__in=strangers).first():
        return message(
            "guide_member_elsewhere",
            '"%(label)s" is not directly under this concept. Move it there first, or take it out '
            "of the members.",
            label=stranger.label,
        )
    return None


def _directly_beneath(guide: str, branch: Sequence[Place]) -> list[str]:
    """The concepts and guide terms of one level, in order. No `guide` means the outermost."""
    paths = (["", *(each.uri for each in place.guides), place.uri] for place in branch)
    return list(dict.fromkeys(x[x.index(guide) + 1] for x in paths if guide in x[:-1]))


def _position(uri: str, siblings: list[str]) -> int:
    if uri not in siblings:
        raise _branch_changed()
    return siblings.index(uri)


def _branch_changed() -> VocabError:
    return VocabError(
        message("branch_changed", "This branch has changed in the meantime. Reload the page.")
    )


def label_of(scheme: Scheme, uri: str, branch: Sequence[Place]) -> str:
    """The label of a concept, or of a guide term in this branch."""
    if guide := next((x for place in branch for x in place.guides if x.uri == uri), None):
        return guide.names[best_language(guide.names, scheme.languages)]
    return editing.concept_with_uri(scheme, uri).label
