"""Moving `dct:modified`, on the resources that have it."""

from collections.abc import Iterable
from datetime import datetime

from .. import namespaces as ns
from ..difference import Difference
from ..graph import PART_PREDICATES, Graph, reachable
from ..terms import is_blank, is_literal, literal, parse_literal, text_of


def changed_by(graph: Graph, difference: Difference, scheme: str) -> set[str]:
    """The resources that a difference changes: its subjects, their owners, and the scheme."""
    subjects = {subject for subject, _, _ in difference.statements}
    subjects.update(o for _, p, o in difference.statements if p == ns.RELATED and not is_literal(o))
    owners: dict[str, list[str]] = {}
    for subject, predicate, value in graph.statements:
        if (predicate in PART_PREDICATES or is_blank(value)) and graph.is_part(predicate, value):
            owners.setdefault(value, []).append(subject)
    return {*reachable(subjects, lambda part: owners.get(part, ())), scheme} if subjects else set()


def with_dates(
    graph: Graph, difference: Difference, resources: Iterable[str], now: datetime
) -> Difference:
    """The difference, extended so that these resources were last modified now.

    One whose date the difference sets or removes is left alone.
    """
    settled = {s for s, p, _ in difference.statements if p == ns.MODIFIED} | graph.mentioned
    dated = [(x, date) for x in resources if x not in settled and (date := latest_date(graph, x))]
    moves = Difference.of(
        [(uri, ns.MODIFIED, date) for uri, date in dated],
        [(uri, ns.MODIFIED, _in_the_form_of(date, now)) for uri, date in dated],
    )
    return Difference(difference.removed | moves.removed, difference.added | moves.added)


def latest_date(graph: Graph, uri: str) -> str:
    """A resource's `dct:modified`, if any. Of several, which some tools keep, the latest."""
    return max(filter(is_literal, graph.objects(uri, ns.MODIFIED)), key=text_of, default="")


def date_moves(difference: Difference) -> Difference:
    """The part of a difference that puts one `dct:modified` in the place of another."""
    old, new = (
        {each for each in side if each[1] == ns.MODIFIED}
        for side in (difference.removed, difference.added)
    )
    moved = {each[0] for each in old} & {each[0] for each in new}
    return Difference.of(*([each for each in side if each[0] in moved] for side in (old, new)))


def _in_the_form_of(date: str, now: datetime) -> str:
    text, language, datatype = parse_literal(date)
    moment = now.isoformat(timespec="seconds").replace("+00:00", "Z")
    lengths = {ns.XSD + "gYear": 4, ns.XSD + "gYearMonth": 7, ns.XSD + "date": 10}
    has_time = datatype.startswith(ns.XSD + "dateTime") or ":" in text
    length = lengths.get(datatype, len(moment) if has_time else 10)
    return literal(moment[:length], language, datatype)
