"""Checking a scheme, and repairing it."""

from collections.abc import Iterable

from ..difference import Difference
from .findings import BlockedError, Finding, Rule, SchemeGraph
from .integrity import ERRORS
from .warnings import ACROSS_SCHEMES, WARNINGS

__all__ = [
    "ACROSS_SCHEMES",
    "ERRORS",
    "RULES",
    "WARNINGS",
    "BlockedError",
    "Finding",
    "Rule",
    "SchemeGraph",
    "check",
    "repair",
]

RULES = {rule.name: rule for rule in (*ERRORS, *WARNINGS)}


def check(scheme: SchemeGraph, rules: Iterable[Rule]) -> list[Finding]:
    """What these rules find in a scheme, in the order of the rules."""
    return [finding for rule in rules for finding in rule.findings(scheme)]


def repair(scheme: SchemeGraph, rules: Iterable[Rule]) -> tuple[Difference, list[Finding]]:
    """These rules' repairs as one difference, and the findings that it mends.

    Each rule sees the scheme as the rules before it have repaired it.
    """
    mended: list[Finding] = []
    repaired = scheme
    for rule in rules:
        if found := [finding for finding in rule.findings(repaired) if finding.repair]:
            mended += found
            repaired = repaired.after(Difference.together(x.repair for x in found if x.repair))
    return Difference.of(scheme.graph.statements, repaired.graph.statements), mended
