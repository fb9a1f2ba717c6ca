"""A difference in words, resource by resource."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

from . import namespaces as ns
from .difference import Difference
from .fields import definitions
from .fields.values import as_typed
from .graph import Graph
from .labels import TEXT_ITSELF, TEXT_RESOURCES
from .messages import gettext_noop, message
from .terms import Literal, Statement, is_blank, is_literal, literal, text_of
from .wording import Wording, named_property, predicate_rank, property_name

NEW = gettext_noop("new")
CHANGED = gettext_noop("changed")
DEPRECATED = gettext_noop("deprecated")
DELETED = gettext_noop("deleted")

_RESOURCE_TYPES = (ns.CONCEPT, ns.CONCEPT_SCHEME, ns.COLLECTION)
_PART_LINKS = (*ns.XL_LINKS.values(), *ns.NOTES)
_NO_DETAILS = (*TEXT_ITSELF, ns.RELATED)
_PLAIN_PROPERTIES = {link: plain for plain, (link, _) in TEXT_RESOURCES.items()}


@dataclass(frozen=True)
class Line:
    """One value that was added or removed."""

    added: bool
    name: str
    """The property or setting in English. Templates translate it."""
    value: Literal
    label: str = ""
    """What editors call the property, if that is not its `name`."""
    detail_of: str = ""
    """The label or note that it is said of, if it is not said of the resource itself."""

    @property
    def typed(self) -> str:
        """The value as the form shows it."""
        return as_typed(literal(*self.value)) if self.label else self.value.text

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
    is_field: bool = False


def by_resource(
    difference: Difference, graph: Graph, scheme: str = ""
) -> dict[str, list[Statement]]:
    """A difference's statements, grouped by the resource that they are about.

    A part that came or went whole is shown as its owner's value, so its statements are left out.
    The order of the top concepts, which nothing points to, is shown as a value of the `scheme`.
    A field's definition is shown under its property.
    """
    statements = difference.statements
    links = chain(graph.having(*_PART_LINKS), (x for x in statements if x[1] in _PART_LINKS))
    owners = {o: s for s, p, o in links if not is_literal(o) and graph.is_part(p, o)}
    whole_parts = {o for _, p, o in statements if is_blank(o) or (p in _PART_LINKS and o in owners)}
    owners.update(definitions.shapes_in(graph))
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
    if wording.shapes_of(subject):
        return _field_passage(subject, statements, difference, wording)
    status = status_of(subject, statements, difference)
    types = {(subject, ns.TYPE, kind) for kind in _RESOURCE_TYPES}
    shown = _in_order([each for each in statements if each not in types], difference)
    if status == CHANGED:
        shown = list(_with_details(shown, difference, wording.graph))
    lines = [_line(each, subject, difference, wording) for each in shown]
    return Passage(subject, wording.value(subject).text, status, lines)


def status_of(subject: str, statements: list[Statement], difference: Difference) -> str:
    """Whether a resource with these changed statements is new, deleted, deprecated or changed."""
    if path := next((each for each in statements if each[1:] == (definitions.PATH, subject)), None):
        return NEW if path in difference.added else DELETED
    types = {(subject, ns.TYPE, kind) for kind in _RESOURCE_TYPES}
    if types & difference.added:
        return NEW
    if types & difference.removed:
        added = (each for each in statements if each in difference.added)
        has_moved = any(predicate == ns.IN_SCHEME for _, predicate, _ in added)
        return CHANGED if has_moved else DELETED
    return DEPRECATED if (subject, ns.DEPRECATED, ns.TRUE) in difference.added else CHANGED


def _in_order(statements: list[Statement], difference: Difference) -> list[Statement]:
    def place(statement: Statement) -> tuple[int, str, str, bool, str]:
        subject, predicate, value = statement
        holder = "" if predicate in _NO_DETAILS else subject
        return predicate_rank(predicate), predicate, holder, statement in difference.added, value

    return sorted(statements, key=place)


def _line(statement: Statement, subject: str, difference: Difference, wording: Wording) -> Line:
    holder, predicate, _ = statement
    is_detail = holder != subject and predicate not in _NO_DETAILS
    return Line(
        statement in difference.added,
        property_name(predicate),
        wording.value(_shown_value(statement, subject)),
        wording.field_label(predicate),
        wording.value(holder).text if is_detail else "",
    )


def _with_details(
    statements: list[Statement], difference: Difference, graph: Graph
) -> Iterator[Statement]:
    """These statements, each label or note that came or went whole followed by its details.

    A text that only got its first detail, or lost its last, is itself left out.
    """
    details: dict[Statement, list[Statement]] = {}
    unchanged: set[Statement] = set()
    for link in (x for x in statements if x[1] in _PART_LINKS and not is_literal(x[2])):
        side = difference.added if link in difference.added else difference.removed
        said = [each for each in graph.about(link[2]) if each in side]
        details[link] = [each for each in said if each[1] not in TEXT_ITSELF]
        for text in (o for _, p, o in said if p in (ns.VALUE, ns.LITERAL_FORM)):
            plain = link[0], _PLAIN_PROPERTIES[link[1]], text
            if details[link] and plain in graph and plain not in side:
                unchanged |= {link, plain}
    for each in statements:
        if each not in unchanged:
            yield each
        yield from details.get(each, ())


def _field_passage(
    uri: str, statements: list[Statement], difference: Difference, wording: Wording
) -> Passage:
    """A change to a field's definition, without what it says only to other programs."""
    path = next((each for each in statements if each[1] == definitions.PATH), None)
    status = CHANGED if path is None else NEW if path in difference.added else DELETED
    labels = {o for _, p, o in statements if p == definitions.NAME}
    order = [definitions.NAME, *definitions.NAMES]
    lines = []
    for each in sorted(_in_order(statements, difference), key=lambda x: [*order, x[1]].index(x[1])):
        _, predicate, value = each
        if predicate in (ns.TYPE, definitions.PATH) or (predicate == ns.LABEL and value in labels):
            continue
        line = replace(_line(each, uri, difference, wording), detail_of="")
        if predicate in definitions.FLAGS and text_of(value) in ("1", "true"):
            yes = Literal(message("yes", "yes"))
            line = replace(line, name=definitions.FLAGS[predicate], value=yes)
        elif predicate == ns.SUBPROPERTY_OF:
            line = replace(line, value=Literal(named_property(value)))
        lines.append(line)
    return Passage(uri, wording.field_label(uri), status, lines, is_field=True)


def _shown_value(statement: Statement, subject: str) -> str:
    """A statement's object, or its subject for a `related` that is stored on the other concept."""
    return statement[0] if statement[1:] == (ns.RELATED, subject) else statement[2]
