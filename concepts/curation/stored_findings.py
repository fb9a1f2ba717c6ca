"""The findings of each scheme, remembered until its next change."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from django.db import OperationalError, transaction
from django.utils.translation import gettext_noop

from ..models import Scheme, StoredFinding, StoredStatement
from ..models.bulk import insert_rows
from ..models.lock_timeouts import is_busy, limit_waiting_for_rows
from ..skos.terms import Statement
from . import progress, working_copy
from .checking import rules_of

_COLUMNS = ("scheme_id", "rule", "position", "subject", "message", "repair_key")
_CONCEPTS_AT_ONCE = 600


def count_findings_of_small(schemes: Iterable[Scheme]) -> None:
    """Bring as many up to date as can be while somebody waits for a page."""
    due, room = [], _CONCEPTS_AT_ONCE
    for scheme in schemes:
        if scheme.finding_counts is None and scheme.concept_count <= room:
            due.append(scheme)
            room -= scheme.concept_count
    count_findings_unless_busy(due)


def count_findings_unless_busy(schemes: Sequence[Scheme]) -> None:
    """For a page that needs only the counts, which the schemes have even if none is stored."""
    try:
        count_findings(schemes)
    except OperationalError as error:
        if not is_busy(error):
            raise


def count_findings(schemes: Sequence[Scheme]) -> None:
    if not schemes:
        return
    progress.report(gettext_noop("Checking the scheme"), 0.1)
    statements: dict[int, list[Statement]] = {scheme.pk: [] for scheme in schemes}
    stored = StoredStatement.objects.filter(scheme__in=schemes)
    for pk, s, p, o in stored.values_list("scheme", "subject", "predicate", "object"):
        statements[pk].append((s, p, o))
    rows = [row for scheme in schemes for row in _check(scheme, statements[scheme.pk])]
    with transaction.atomic():
        limit_waiting_for_rows()
        # First, since this also makes a second check of the same schemes wait.
        Scheme.objects.bulk_update(schemes, ["findings"])
        StoredFinding.objects.filter(scheme__in=schemes).delete()
        insert_rows(StoredFinding, _COLUMNS, rows)


def _check(scheme: Scheme, statements: list[Statement]) -> Iterator[tuple[object, ...]]:
    """Sets the scheme's counts, and yields its rows."""
    graph, rules = working_copy.as_scheme_graph(scheme, statements), rules_of(scheme)
    severities: Counter[str] = Counter()
    by_rule = {}
    for number, rule in enumerate(rules):
        progress.report(gettext_noop("Checking the scheme"), 0.2 + 0.8 * number / len(rules))
        if found := rule.findings(graph):
            severities[rule.severity] += len(found)
            by_rule[rule.name] = len(found), sum(1 for each in found if each.repair)
        for position, each in enumerate(found):
            message, key = each.message.replace("\0", "\ufffd"), each.key if each.repair else ""
            yield scheme.pk, rule.name, position, each.subject, message, key
    scheme.findings = {"revision": scheme.revision, **severities, "rules": by_rule}
