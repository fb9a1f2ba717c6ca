"""The branches of a working copy's tree in their order, and ordering them by hand."""

from collections.abc import Sequence
from functools import lru_cache

from django.db import transaction

from ...models import Change, Concept, Scheme
from ...models.summaries import summary_of
from ...skos import namespaces as ns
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


def branch_of(scheme: Scheme, parent: str) -> Sequence[Place]:
    """A concept's children or, for an empty URI, the roots, as the site will order them."""
    made = scheme.changes.filter(pk=scheme.revision).values_list("made", flat=True).first()
    return _branch_at(scheme, parent, (scheme.revision, made, scheme.order))


@lru_cache(maxsize=16)
def _branch_at(scheme: Scheme, parent: str, _state: object) -> Sequence[Place]:
    """Cached, so that a long branch is sorted once for all its pages. A restore reuses ids."""
    rows = Concept.objects.filter(scheme=scheme).order_by()
    if parent:
        links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER, object=parent)
        rows = rows.filter(uri__in=links.values("subject"))
    else:
        rows = rows.filter(is_root=True)
    children = map(Sibling._make, rows.values_list(*Sibling._fields))
    found = arrays.arrays_under(stored_arrays(scheme, parent), parent)
    languages = [tag for tag in scheme.languages if scheme.counts.get(f"@{tag}")]
    languages = languages or scheme.languages
    return places(children, found, scheme.order, next(iter(languages), ""), languages)


@action(editors)
@transaction.atomic
def reorder(
    scheme: Scheme, uri: str, parent: str, up: bool, author: Author, guide: str = ""
) -> Change | None:
    """Move a concept or guide term one step up or down among its siblings under `parent`.

    `guide` is the guide term that it stands directly beneath, if any. `None` if it is at that end.
    """
    scheme.lock()
    if scheme.order not in BY_HAND:
        raise VocabError(
            message(
                "ordered_by_rule",
                'This scheme is ordered by label or notation. Set its order to "By hand" first.',
            )
        )
    branch = branch_of(scheme, parent)
    siblings = _directly_beneath(guide, branch)
    if uri not in siblings:
        raise VocabError(
            message("branch_changed", "This branch has changed in the meantime. Reload the page.")
        )
    position = siblings.index(uri) + (-1 if up else 1)
    if not 0 <= position < len(siblings):
        return None
    siblings.remove(uri)
    siblings.insert(position, uri)
    if not guide:
        # What is not listed follows by the rule, so a long branch need not be written out whole.
        del siblings[max(_LISTED_AT_LEAST, position + 2) :]
    graph = stored_arrays(scheme, parent)
    difference = arrays.arranging(graph, parent, guide, siblings)
    summary = summary_of("moved_up" if up else "moved_down", label=_label(scheme, uri, branch))
    return editing.edit(scheme, difference, author, summary)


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


def _label(scheme: Scheme, uri: str, branch: Sequence[Place]) -> str:
    if guide := next((x for place in branch for x in place.guides if x.uri == uri), None):
        return guide.names[best_language(guide.names, scheme.languages)]
    return editing.concept_with_uri(scheme, uri).label
