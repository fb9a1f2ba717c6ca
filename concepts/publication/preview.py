"""What publishing would make public, and what stands in its way."""

from dataclasses import dataclass

from django.db.models import Sum

from ..curation import working_copy
from ..curation.comparing import Comparison, compare, difference_in_words
from ..models import Scheme, StoredFinding
from ..skos.checks import ERRORS, check

_SHOWN = 100


@dataclass(frozen=True)
class Errors:
    """The errors that block a release: the first of them, and how many there are."""

    first: list[StoredFinding]
    count: int
    repairable: int


def pending(scheme: Scheme) -> tuple[Comparison | None, Errors | None]:
    """What the next release would change, and the errors that block it.

    For a large scheme, either is `None` if it cannot be had without reading all of the scheme.
    """
    if not scheme.is_large:
        stored = working_copy.whole(scheme)
        comparison = compare(scheme, scheme.latest_release, stored.graph)
    elif scheme.unpublished_changes().aggregate(n=Sum("size"))["n"] < working_copy.MANY // 2:
        # The latest release had no error, so a new one is near what has changed since.
        net = scheme.unpublished_difference()
        stored = working_copy.for_checking(scheme, net.statements)
        comparison = difference_in_words(scheme, net)
    else:
        return None, _stored_errors(scheme)
    found = check(stored, ERRORS)
    first = [
        StoredFinding(rule=x.rule, subject=x.subject, message=x.message) for x in found[:_SHOWN]
    ]
    return comparison, Errors(first, len(found), sum(1 for each in found if each.repair))


def _stored_errors(scheme: Scheme) -> Errors | None:
    """The errors of the last check, or `None` if the scheme has changed since."""
    if scheme.finding_counts is None:
        return None
    names = [rule.name for rule in ERRORS]
    first = list(scheme.stored_findings.filter(rule__in=names, position__lt=_SHOWN)[:_SHOWN])
    counts = [scheme.findings["rules"].get(name, (0, 0)) for name in names]
    return Errors(first, sum(n for n, _ in counts), sum(n for _, n in counts))
