"""Which findings of a scheme an earlier state of it did not have."""

from collections.abc import Iterable, Iterator

from ..messages import Message
from .findings import Finding, SchemeGraph


def new_findings(
    now: Iterable[Finding], earlier: Iterable[Finding], before: SchemeGraph
) -> list[Finding]:
    """The findings with a fault that none of the `earlier` ones, found in `before`, had.

    Their words are not compared, since a new label rewords every finding that names its concept.
    """
    known = {fault for each in earlier for fault in _faults(each, each.subject)}

    def is_known(finding: Finding) -> bool:
        if _faults(finding, finding.subject) <= known:
            return True
        # A fault that all concepts had was one finding about the scheme.
        return finding.subject in before.graph.in_use and _faults(finding, before.uri) <= known

    return [each for each in now if not is_known(each)]


def _faults(finding: Finding, subject: str) -> set[tuple[str, ...]]:
    """What is wrong: each statement at fault or, without any, each thing that the subject lacks."""
    if finding.statements:
        return {(finding.rule, *statement) for statement in finding.statements}
    return {(finding.rule, subject, lack) for lack in ("", *_lacks(finding.message))}


def _lacks(value: object) -> Iterator[str]:
    """The languages and fields that a message names."""
    if isinstance(value, Message):
        for name, each in value.data.items():
            yield from [each] if name in ("tag", "field") else _lacks(each)
    elif isinstance(value, list):
        for each in value:
            yield from _lacks(each)
