"""Moving concepts: to another parent, or to another place among their siblings."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.db import transaction

from ...models import Change, Concept, Scheme
from ...models.summaries import summary_of
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.graph import Graph
from ...skos.messages import message
from ...skos.order import arrays
from .. import editing, working_copy
from ..actions import Author, action, editors
from . import arranging
from .arranging import Spot
from .stored_arrays import stored_arrays


class Moved(NamedTuple):
    """A concept to move, and where its editor saw it. A guide term can move among its siblings."""

    uri: str
    parent: str | None = None
    """The parent that it leaves: empty at the top, and `None` for all that it has."""
    guide: str = ""


@action(editors)
@transaction.atomic
def move_concepts(
    scheme: Scheme,
    moved: Sequence[Moved],
    to: Spot,
    author: Author,
    keep: bool = False,
    languages: Sequence[str] = (),
) -> Change | None:
    """Move concepts to one spot, in this order. With `keep`, they stay where they are too.

    `languages` are those of the labels by which the editor sees the siblings sorted.
    """
    scheme.lock()
    parent = editing.concept_with_uri(scheme, to.parent) if to.parent else None
    uris = list(dict.fromkeys(each.uri for each in moved))
    stays = all((each.parent, each.guide) == (to.parent, to.guide) for each in moved)
    if stays and to.is_chosen:
        arranging.refuse_if_ordered_by_rule(scheme)
    if stays:
        branch = arranging.branch_of(scheme, to.parent, languages)
        label = arranging.label_of(scheme, uris[0], branch)
        held = {x for place in branch for x in (place.uri, *(g.uri for g in place.guides))}
        if not held.issuperset(uris):
            raise _moved_meanwhile(label)
        steps = []
        summary = _summary("reordered", label, len(uris))
    else:
        rows = _rows(scheme, uris)
        steps = [
            *_new_links(scheme, moved, rows, to.parent, keep),
            *_leaving_guides(scheme, moved, to),
        ]
        summary = _summary_of_a_move(rows[uris[0]], len(uris), parent, moved[0], keep)
    steps.append(arranging.placing(scheme, uris, to, languages))
    return editing.edit(scheme, Difference.together(steps), author, summary)


@action(editors)
def move(scheme: Scheme, concept: str, old: str, new: str, author: Author) -> Change | None:
    """Move a concept from under the parent `old` to under `new`. Either can be empty."""
    return move_concepts(scheme, [Moved(concept, old or None)], Spot(new), author, keep=not old)


def _rows(scheme: Scheme, uris: Sequence[str]) -> dict[str, Concept]:
    """The rows of these concepts. It refuses if one is none."""
    found = scheme.concept_set.filter(working_copy.among("uri", uris)).order_by()
    rows = {row.uri: row for row in found.only("scheme", "uri", "label", "is_root")}
    return {uri: rows.get(uri) or editing.concept_with_uri(scheme, uri) for uri in uris}


def _new_links(
    scheme: Scheme, moved: Sequence[Moved], rows: dict[str, Concept], parent: str, keep: bool
) -> Iterator[Difference]:
    stored = working_copy.stored(scheme).filter(working_copy.among("subject", rows))
    links = Graph(stored.filter(predicate=ns.BROADER).as_set())
    for each in moved:
        row, parents = rows[each.uri], links.objects(each.uri, ns.BROADER)
        if each.parent is not None and not (each.parent in parents if each.parent else row.is_root):
            raise _moved_meanwhile(row.label)
        left = parents if each.parent is None else filter(None, [each.parent])
        yield edits.linking(each.uri, ns.BROADER, [] if keep else left, filter(None, [parent]))


def _leaving_guides(scheme: Scheme, moved: Sequence[Moved], to: Spot) -> Iterator[Difference]:
    """Take what stays under its parent out of its guide term. `edit` does so for the others."""
    leaving = [x for x in moved if x.parent == to.parent and x.guide not in ("", to.guide)]
    if not leaving:
        return
    graph = stored_arrays(scheme, to.parent)
    for array in arrays.arrays_under(graph, to.parent):
        yield arrays.without_members(graph, array, [x.uri for x in leaving if x.guide == array.uri])


def _moved_meanwhile(label: str) -> VocabError:
    return VocabError(
        message(
            "moved_meanwhile",
            '"%(label)s" has been moved in the meantime. Reload the page.',
            label=label,
        )
    )


def _summary_of_a_move(
    first: Concept, count: int, parent: Concept | None, seen: Moved, keep: bool
) -> str:
    if parent is None:
        return _summary("moved_out", first.label, count)
    code = "put_under" if count == 1 and (keep or seen.parent == "") else "moved"
    return _summary(code, first.label, count, parent=parent.label)


def _summary(code: str, label: str, count: int, **more: str) -> str:
    """The summary that names one concept, or counts several."""
    if count == 1:
        return summary_of(code, label=label, **more)
    return summary_of(f"{code}_concepts", count=count, **more)
