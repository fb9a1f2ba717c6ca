"""The findings of each scheme, remembered until its next change."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from django.db import OperationalError, transaction
from django.utils.translation import gettext_noop, override

from ..models import Scheme, StoredFinding, StoredStatement
from ..models.bulk import insert_rows
from ..models.lock_timeouts import is_busy, limit_waiting_for_rows
from ..skos.messages import to_json
from ..skos.terms import Statement
from . import progress, working_copy
from .checking import rules_of
from .gc_pause import without_collecting

_COLUMNS = ("scheme_id", "rule", "position", "subject", "message", "coded_message", "repair_key")
_CONCEPTS_AT_ONCE = 600


def count_findings_of_small(schemes: Iterable[Scheme]) -> None:
    """Check as many of the outdated schemes as can be checked while somebody waits for a page."""
    outdated, room = [], _CONCEPTS_AT_ONCE
    for scheme in schemes:
        if scheme.finding_counts is None and scheme.concept_count <= room:
            outdated.append(scheme)
            room -= scheme.concept_count
    count_findings_unless_busy(outdated)


def count_findings_unless_busy(schemes: Sequence[Scheme]) -> None:
    """`count_findings`, except that a busy database leaves the counts on these objects only."""
    try:
        count_findings(schemes)
    except OperationalError as error:
        if not is_busy(error):
            raise


@without_collecting()
def count_findings(schemes: Sequence[Scheme]) -> None:
    """Check these schemes, and store their findings and the counts of those."""
    if not schemes:
        return
    progress.report(gettext_noop("Checking the scheme"), 0.1)
    statements: dict[int, list[Statement]] = {scheme.pk: [] for scheme in schemes}
    stored = StoredStatement.objects.filter(scheme__in=schemes)
    for pk, s, p, o in stored.values_list("scheme", "subject", "predicate", "object"):
        statements[pk].append((s, p, o))
    with override("en"):
        rows = [row for scheme in schemes for row in _check(scheme, statements[scheme.pk])]
    with transaction.atomic():
        limit_waiting_for_rows()
        # First, since this also makes a second check of the same schemes wait.
        Scheme.objects.bulk_update(schemes, ["findings"])
        StoredFinding.objects.filter(scheme__in=schemes).delete()
        insert_rows(StoredFinding, _COLUMNS, rows)


def _check(scheme: Scheme, statements: list[Statement]) -> Iterator[tuple[object, ...]]:
    """The rows of one scheme's findings. After the last, `scheme.findings` has their counts."""
    graph, rules = working_copy.as_scheme_graph(scheme, statements), rules_of(scheme)
    severities: Counter[str] = Counter()
    by_rule = {}
    for number, rule in enumerate(rules):
        progress.report(gettext_noop("Checking the scheme"), 0.2 + 0.8 * number / len(rules))
        if found := rule.findings(graph):
            severities[rule.severity] += len(found)
            by_rule[rule.name] = len(found), sum(1 for each in found if each.repair)
        for position, each in enumerate(found):
            english = each.message.replace("\0", "\ufffd")
            coded = json.dumps(to_json(each.message), separators=(",", ":"))
            key = each.key if each.repair else ""
            yield scheme.pk, rule.name, position, each.subject, english, coded, key
    scheme.findings = {"revision": scheme.revision, **severities, "rules": by_rule}
