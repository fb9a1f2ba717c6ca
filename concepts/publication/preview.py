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
    first: list[StoredFinding]
    count: int
    repairable: int


def pending(scheme: Scheme) -> tuple[Comparison | None, Errors | None]:
    """For a large scheme, `None` stands for what cannot be had without reading all of it."""
    if not scheme.is_large:
        stored = working_copy.whole(scheme)
        comparison = compare(scheme, scheme.latest_release, stored.graph)
    elif scheme.unpublished_changes().aggregate(n=Sum("size"))["n"] < working_copy.MANY // 2:
        # The latest release had no error, so a new one is near what has changed since.
        net = scheme.unpublished_difference()
        stored = working_copy.for_checking(scheme, net.statements)
        comparison = difference_in_words(scheme, net)
    else:
        return None, _last_found(scheme)
    found = check(stored, ERRORS)
    first = [
        StoredFinding(rule=x.rule, subject=x.subject, message=x.message) for x in found[:_SHOWN]
    ]
    return comparison, Errors(first, len(found), sum(1 for each in found if each.repair))


def _last_found(scheme: Scheme) -> Errors | None:
    if scheme.finding_counts is None:
        return None
    names = [rule.name for rule in ERRORS]
    first = list(scheme.stored_findings.filter(rule__in=names, position__lt=_SHOWN)[:_SHOWN])
    counts = [scheme.findings["rules"].get(name, (0, 0)) for name in names]
    return Errors(first, sum(n for n, _ in counts), sum(n for _, n in counts))
