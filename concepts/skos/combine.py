"""What a file's statements do to a working copy."""

from collections.abc import Iterable, Iterator

from . import namespaces as ns
from .arrays import with_one_order_each
from .derive import comparable, condense, top_concepts
from .difference import Difference
from .graph import Graph
from .labels import derived_labels, restate, texts, title_labels
from .terms import Statement, language_of


def merged(present: Graph, file: Graph, scheme: str, superseded: Iterable[Statement]) -> Difference:
    """The difference that adds a file to the working copy.

    A preferred label of the file takes the place of the present one in its language.
    """
    incoming = condense([*file.statements, *present.having(ns.TYPE)], scheme)
    if not present:
        return Difference(added=incoming)
    removed = (
        present.statements.intersection([*superseded, *_displaced_labels(present, file)]) - incoming
    )
    kept = Graph(present.statements - removed)
    after = Graph(kept.statements | incoming)
    tops = set(top_concepts(present)).intersection(top_concepts(after))
    implied = comparable(kept, scheme).union(
        ((top, ns.TOP_CONCEPT_OF, scheme) for top in tops), title_labels(after, scheme)
    )
    return with_one_order_each(present, file, Difference(removed, incoming - implied))


def replaced(present: Graph, file: Graph, scheme: str) -> Difference:
    """The difference that makes the working copy equal to a file.

    If the file says nothing of the scheme itself, the scheme's own statements stay.
    """
    about = [] if scheme in file.by_subject else present.with_parts(present.about(scheme))
    wanted = Graph(condense([*file.statements, *about], scheme))
    tops = ((top, ns.TOP_CONCEPT_OF, scheme) for top in top_concepts(wanted))
    implied = {*tops, *derived_labels(wanted, scheme)}
    if comparable(wanted, scheme) == comparable(present, scheme):
        return Difference()
    return Difference.of(present.statements - implied, wanted.statements - implied)


def _displaced_labels(present: Graph, file: Graph) -> Iterator[Statement]:
    """The present labels that would break S13 or S14 beside the file's preferred labels."""
    for subject in file.by_subject.keys() & present.by_subject.keys():
        stated = {kind: texts(file, subject, kind) for kind in ns.LABELS}
        preferred = stated[ns.PREF_LABEL]
        languages = set(map(language_of, preferred))
        for kind in ns.LABELS:
            for label in set(texts(present, subject, kind)).difference(stated[kind]):
                if language_of(label) in languages if kind == ns.PREF_LABEL else label in preferred:
                    yield from restate(present, subject, (kind, label), None).removed
