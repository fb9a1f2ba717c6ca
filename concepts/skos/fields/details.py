"""What is said of a label or note, such as its source.

A text with details is a resource: a SKOS-XL label, or a note with an `rdf:value`. Its plain form is
published beside it, for clients that read only plain SKOS.
"""

from collections.abc import Iterable
from uuid import uuid4

from .. import namespaces as ns
from ..difference import Difference
from ..graph import Graph
from ..labels import TEXT_ITSELF, TEXT_RESOURCES, Value
from ..terms import is_blank, is_literal

_XL_LABEL = ns.SKOSXL + "Label"


def holders_of(graph: Graph, subject: str, text: Value) -> list[str]:
    """The resources that hold one of a subject's labels or notes. There is seldom more than one."""
    link, form = TEXT_RESOURCES.get(text[0], ("", ""))
    linked = (each for each in graph.objects(subject, link) if not is_literal(each))
    return [each for each in linked if (each, form, text[1]) in graph]


def details_of(graph: Graph, subject: str, text: Value) -> list[Value]:
    """What is said of one of a subject's labels or notes, other than its text and its type."""
    said = (x[1:] for holder in holders_of(graph, subject, text) for x in graph.about(holder))
    return [(p, o) for p, o in dict.fromkeys(said) if p not in TEXT_ITSELF and o != text[1]]


def detailing(
    graph: Graph, subject: str, text: Value, removed: Iterable[Value], added: Iterable[Value]
) -> Difference:
    """The difference that changes the details of a label or note, which `graph` must have.

    A plain text becomes a resource with its first detail, and is plain again without its last.
    """
    (link, form), holders = TEXT_RESOURCES[text[0]], holders_of(graph, subject, text)
    gone, new, plain = set(removed), set(added), (subject, *text)
    if not holders and not new:
        return Difference()
    holder = holders[0] if holders else f"_:t{uuid4().hex}"
    frame = {(subject, link, holder), (holder, form, text[1])}
    if form == ns.LITERAL_FORM:
        frame.add((holder, ns.TYPE, _XL_LABEL))
    if not holders:
        return Difference.of([plain], frame.union((holder, *each) for each in new))
    difference = Difference.of(
        [(each, *detail) for each in holders for detail in gone], [(holder, *x) for x in new]
    )
    is_bare = frame.issuperset(difference.applied_to(set(graph.about(holder))))
    if gone and is_bare and is_blank(holder) and len(graph.subjects(link, holder)) == 1:
        return Difference.together([difference, Difference.of(frame, [plain])])
    return difference
