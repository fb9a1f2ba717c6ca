"""A difference in words, resource by resource."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import chain

from . import namespaces as ns
from .difference import Difference
from .graph import Graph
from .messages import gettext_noop
from .terms import Literal, Statement, is_blank, is_literal
from .wording import Wording, predicate_rank, property_name

NEW = gettext_noop("new")
CHANGED = gettext_noop("changed")
DEPRECATED = gettext_noop("deprecated")
DELETED = gettext_noop("deleted")

_RESOURCE_TYPES = (ns.CONCEPT, ns.CONCEPT_SCHEME, ns.COLLECTION)
_PART_LINKS = (*ns.XL_LINKS.values(), *ns.NOTES)


@dataclass(frozen=True)
class Line:
    """One value that was added or removed."""

    added: bool
    name: str
    """The property or setting in English. Templates translate it."""
    value: Literal

    def __str__(self) -> str:
        language = f" ({self.value.language})" if self.value.language else ""
        return f"{'+' if self.added else '-'} {self.name}: {self.value.text}{language}"


@dataclass(frozen=True)
class Passage:
    """What happened to one resource: it is `new`, `deleted`, `deprecated` or `changed`."""

    uri: str
    label: str
    status: str
    lines: list[Line]


def by_resource(
    difference: Difference, graph: Graph, scheme: str = ""
) -> dict[str, list[Statement]]:
    """A difference's statements, grouped by the resource that they are about.

    A part that came or went whole is shown as its owner's value, so its statements are left out.
    The order of the top concepts, which nothing points to, is shown as a value of the `scheme`.
    """
    statements = difference.statements
    links = chain(graph.having(*_PART_LINKS), (x for x in statements if x[1] in _PART_LINKS))
    owners = {o: s for s, p, o in links if not is_literal(o) and graph.is_part(p, o)}
    whole_parts = {o for _, p, o in statements if is_blank(o) or (p in _PART_LINKS and o in owners)}
    grouped = defaultdict(list)
    arrays = {s for s, _, o in statements if o == ns.THESAURUS_ARRAY and is_blank(s)}
    orders = arrays - whole_parts if scheme else set()
    for statement in statements:
        if statement[0] in orders:
            if statement[1] == ns.MEMBER_LIST:
                grouped[scheme].append(statement)
        elif statement[0] not in whole_parts:
            grouped[owners.get(statement[0], statement[0])].append(statement)
    return dict(sorted(grouped.items()))


def narrate(difference: Difference, wording: Wording) -> list[Passage]:
    """A passage for each changed resource. `wording` needs the labels from before and after."""
    return [
        passage(subject, statements, difference, wording)
        for subject, statements in by_resource(difference, wording.graph).items()
    ]


def passage(
    subject: str, statements: list[Statement], difference: Difference, wording: Wording
) -> Passage:
    """One resource's share of a difference."""
    status = DEPRECATED if (subject, ns.DEPRECATED, ns.TRUE) in difference.added else CHANGED
    types = {(subject, ns.TYPE, kind) for kind in _RESOURCE_TYPES}
    if types & difference.added:
        status = NEW
    elif types & difference.removed:
        added = (each for each in statements if each in difference.added)
        has_moved = any(predicate == ns.IN_SCHEME for _, predicate, _ in added)
        status = CHANGED if has_moved else DELETED
    lines = [
        Line(
            each in difference.added,
            property_name(each[1]),
            wording.value(_shown_value(each, subject)),
        )
        for each in sorted(
            statements, key=lambda x: (predicate_rank(x[1]), x[1], x in difference.added, x[2])
        )
        if each not in types
    ]
    return Passage(subject, wording.value(subject).text, status, lines)


def _shown_value(statement: Statement, subject: str) -> str:
    """A statement's object, or its subject for a `related` that is stored on the other concept."""
    return statement[0] if statement[1:] == (ns.RELATED, subject) else statement[2]
