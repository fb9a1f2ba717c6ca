"""What follows from an edit, worked out from as little of the working copy as it needs."""

from collections.abc import Collection

from django.utils import timezone

from ..models import Scheme
from ..skos import namespaces as ns
from ..skos.checks import SchemeGraph
from ..skos.difference import Difference
from ..skos.following.modified import changed_by, with_dates
from ..skos.following.refinements import with_refinements
from ..skos.following.transitive_links import moved_by, with_transitive_links
from ..skos.graph import Graph
from ..skos.understanding.implications import DECLARATIONS
from . import working_copy
from .order.stored_arrays import with_sound_arrays


def with_consequences(scheme: Scheme, difference: Difference, dated: bool = True) -> Difference:
    """The difference with the links that follow from it and, if `dated`, the dates."""
    made = with_links(scheme, difference)[0] if difference else difference
    return with_new_dates(scheme, difference, made) if dated else made


def with_links(scheme: Scheme, asked: Difference) -> tuple[Difference, SchemeGraph]:
    """The difference with the plain, refined and transitive links and the arrays that follow.

    With it comes the part of the working copy in which it could make an error.
    """
    nearby = working_copy.for_checking(scheme, asked.statements)
    # What changes the meanings themselves must say what follows. The old ones would undo it.
    is_declaring = any(predicate in DECLARATIONS for _, predicate, _ in asked.statements)
    graph, meanings = nearby.graph, {} if is_declaring else scheme.fields.meanings
    # A relation with what is only mentioned is stored as it was written, and not in sorted order.
    turned = {(o, p, s) for s, p, o in asked.removed if p == ns.RELATED} & graph.statements
    refined = with_refinements(
        graph, Difference(asked.removed | turned - asked.added, asked.added), meanings
    )
    difference = with_sound_arrays(scheme, refined)
    if difference != refined:
        nearby = working_copy.for_checking(scheme, difference.statements)
        difference = with_refinements(nearby.graph, difference, meanings)
    return with_branches(scheme, difference), nearby


def with_branches(scheme: Scheme, difference: Difference) -> Difference:
    """The difference with the transitive links of all that is below what it moves."""
    moved, fields = moved_by(difference), scheme.fields
    if not moved or not any(map(fields.is_transitive, fields)):
        return difference
    parents = {o for _, p, o in difference.statements if p == ns.BROADER}
    branch = working_copy.below(scheme, moved)
    above = working_copy.above(scheme, parents.union(subject for subject, _, _ in branch))
    graph = Graph(above.statements | branch)
    return with_transitive_links(graph, difference, fields.meanings, fields)


def with_new_dates(
    scheme: Scheme, asked: Difference, made: Difference, only: Collection[str] | None = None
) -> Difference:
    """`made`, extended by a new `dct:modified` for what `asked` changes, or `only` for some of it.

    What merely follows from an edit, such as a branch's transitive links, moves no date.
    """
    if not asked or ns.MODIFIED not in scheme.fields:
        return made
    named = {s for s, _, _ in asked.statements}
    named.update(o for _, p, o in asked.statements if p == ns.RELATED)
    graph = Graph(working_copy.about_owners(scheme, {scheme.uri, *named}))
    changed = changed_by(graph, asked.effect_on(graph.statements), scheme.uri)
    resources = changed if only is None else changed.intersection(only)
    return with_dates(graph, made, resources, timezone.localtime())
