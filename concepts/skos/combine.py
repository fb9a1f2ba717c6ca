"""What a file's statements do to a working copy."""

from collections.abc import Iterable

from . import namespaces as ns
from .derive import comparable, condense, top_concepts
from .difference import Difference
from .displacing import displaced
from .fields.definitions import shapes_in
from .graph import Graph
from .labels import derived_labels, title_labels
from .order.arrays import with_one_order_each
from .terms import Statement


def merged(present: Graph, file: Graph, scheme: str, superseded: Iterable[Statement]) -> Difference:
    """The difference that adds a file to the working copy.

    Where there can be only one value, as of a date or of the preferred label in a language, the
    file's takes the place of the present one.
    """
    outdated = set(superseded)
    marks = (each for each in present.having(ns.MENTIONED) if each not in outdated)
    incoming = condense([*file.statements, *present.having(ns.TYPE), *marks], scheme)
    if not present:
        return Difference(added=incoming)
    outdated.update(displaced(present, file, scheme))
    removed = present.statements.intersection(outdated) - incoming
    kept = Graph(present.statements - removed)
    after = Graph(kept.statements | incoming)
    tops = set(top_concepts(present)).intersection(top_concepts(after))
    implied = comparable(kept, scheme).union(
        ((top, ns.TOP_CONCEPT_OF, scheme) for top in tops), title_labels(after, scheme)
    )
    return with_one_order_each(present, file, Difference(removed, incoming - implied))


def replaced(present: Graph, file: Graph, scheme: str) -> Difference:
    """The difference that makes the working copy equal to a file.

    If the file says nothing of the scheme itself, the scheme's own statements and fields stay.
    """
    about = [] if scheme in file.by_subject else _about_the_scheme(present, file, scheme)
    wanted = Graph(condense([*file.statements, *about], scheme))
    tops = ((top, ns.TOP_CONCEPT_OF, scheme) for top in top_concepts(wanted))
    implied = {*tops, *derived_labels(wanted, scheme)}
    if comparable(wanted, scheme) == comparable(present, scheme):
        return Difference()
    return Difference.of(present.statements - implied, wanted.statements - implied)


def _about_the_scheme(present: Graph, file: Graph, scheme: str) -> list[Statement]:
    redefined = {uri for _, uri in shapes_in(file)}
    fields = [node for pair in shapes_in(present) if pair[1] not in redefined for node in pair]
    return present.with_parts(x for node in (scheme, *fields) for x in present.about(node))
