"""What publishing would make public, and what stands in its way."""

from dataclasses import dataclass

from django.db.models import Sum

from ..curation import new_warnings, working_copy
from ..curation.comparing import Comparison, compare, difference_in_words
from ..curation.new_warnings import Namesakes, NewWarnings
from ..models import Scheme, StoredFinding
from ..skos.checks import ERRORS, SchemeGraph, check
from ..skos.difference import Difference

_SHOWN = 100


@dataclass(frozen=True)
class Errors:
    """The errors that block a release: the first of them, and how many there are."""

    first: list[StoredFinding]
    count: int
    repairable: int


@dataclass(frozen=True)
class Outlook:
    """What the next release would bring. `None` stands for what needs a job to work out."""

    comparison: Comparison | None
    errors: Errors | None
    warnings: list[NewWarnings] | None
    is_partial: bool = False
    """Whether only what the changes touch was checked for warnings."""


def outlook(scheme: Scheme, namesakes: Namesakes) -> Outlook:
    """As `pending`, with the warnings that the latest release did not have."""
    if not scheme.is_large:
        stored = working_copy.whole(scheme)
        return Outlook(*_of_the_whole(scheme, stored), new_warnings.in_the_whole(scheme, stored))
    if (net := _small_difference(scheme)) is not None:
        warnings = new_warnings.near_changes(scheme, net, namesakes)
        return Outlook(*_near(scheme, net), warnings, is_partial=True)
    is_known = scheme.latest_release is None and scheme.finding_counts is not None
    return Outlook(*pending(scheme), new_warnings.of_the_last_check(scheme) if is_known else None)


def pending(scheme: Scheme) -> tuple[Comparison | None, Errors | None]:
    """What the next release would change, and the errors that block it.

    For a large scheme, either is `None` if it cannot be had without reading all of the scheme.
    """
    if not scheme.is_large:
        return _of_the_whole(scheme, working_copy.whole(scheme))
    if (net := _small_difference(scheme)) is not None:
        return _near(scheme, net)
    return None, _stored_errors(scheme)


def _small_difference(scheme: Scheme) -> Difference | None:
    """The difference from the latest release, unless there is no release or it is large."""
    size = scheme.unpublished_changes().aggregate(n=Sum("size", default=0))["n"]
    is_small = scheme.latest_release and size < working_copy.MANY // 2
    return scheme.unpublished_difference() if is_small else None


def _of_the_whole(scheme: Scheme, stored: SchemeGraph) -> tuple[Comparison, Errors]:
    return compare(scheme, scheme.latest_release, stored.graph), _errors_in(stored)


def _near(scheme: Scheme, net: Difference) -> tuple[Comparison, Errors]:
    """The latest release had no error, so a new one is near what has changed since."""
    nearby = working_copy.for_checking(scheme, net.statements)
    return difference_in_words(scheme, net), _errors_in(nearby)


def _errors_in(stored: SchemeGraph) -> Errors:
    found = check(stored, ERRORS)
    first = [
        StoredFinding(rule=x.rule, subject=x.subject, message=x.message) for x in found[:_SHOWN]
    ]
    return Errors(first, len(found), sum(1 for each in found if each.repair))


def _stored_errors(scheme: Scheme) -> Errors | None:
    """The errors of the last check, or `None` if the scheme has changed since."""
    if scheme.finding_counts is None:
        return None
    names = [rule.name for rule in ERRORS]
    first = list(scheme.stored_findings.filter(rule__in=names, position__lt=_SHOWN)[:_SHOWN])
    counts = [scheme.findings["rules"].get(name, (0, 0)) for name in names]
    return Errors(first, sum(n for n, _ in counts), sum(n for _, n in counts))
