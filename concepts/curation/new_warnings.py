"""The warnings that a working copy has, and its latest release had not."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from ..models import Scheme
from ..skos import namespaces as ns
from ..skos.checks import RULES, Finding, Rule, SchemeGraph, check
from ..skos.checks.novelty import new_findings
from ..skos.difference import Difference
from ..skos.following.modified import date_moves
from ..skos.terms import is_iri
from . import working_copy
from .actions import Author, action, editors
from .checking import rules_of
from .gc_pause import without_collecting
from .nearby_findings import findings_in, nearby_rules, neighbourhood
from .stored_findings import count_findings_unless_busy

Namesakes = Callable[[Scheme, Collection[str]], Collection[str]]
"""Finds the concepts that may share a label with some others. It needs the release's index."""

_SHOWN = 50
_MAX_TOUCHED = 400
_LINKS = (ns.BROADER, ns.RELATED)


@dataclass(frozen=True)
class NewWarnings:
    """One rule's new warnings: how many there are, and the first as a subject and a message."""

    name: str
    count: int
    first: list[tuple[str, str]]

    @property
    def rule(self) -> Rule:
        return RULES[self.name]


def in_the_whole(scheme: Scheme, stored: SchemeGraph) -> list[NewWarnings]:
    """By a check of the whole working copy and of the release. Without a release, all are new."""
    rules = _warnings(rules_of(scheme))
    found = check(stored, rules)
    if release := scheme.latest_release:
        before = SchemeGraph(release.working_copy(), release.languages, scheme.uri)
        broken = {each.rule for each in found}
        found = new_findings(found, check(before, [x for x in rules if x.name in broken]), before)
    return _by_rule(found)


def near_changes(scheme: Scheme, net: Difference, namesakes: Namesakes) -> list[NewWarnings] | None:
    """By a check of what the changes since the release touch. `None` if that is too much."""
    touched = _touched(scheme, net)
    if len(touched) > _MAX_TOUCHED or len(others := namesakes(scheme, touched)) > _MAX_TOUCHED:
        return None
    rules = _warnings(nearby_rules(scheme))
    nearby = neighbourhood(scheme, touched, others)
    before = nearby.after(net.inverse())
    return _by_rule(new_findings(findings_in(scheme, nearby, rules), check(before, rules), before))


def of_the_last_check(scheme: Scheme) -> list[NewWarnings]:
    """All the stored warnings, which is what a first release brings."""
    counts = scheme.findings["rules"]
    names = [rule.name for rule in _warnings(rules_of(scheme)) if rule.name in counts]
    first = list(scheme.stored_findings.filter(rule__in=names, position__lt=_SHOWN))
    return [
        NewWarnings(
            name, counts[name][0], [(x.subject, x.message) for x in first if x.rule == name]
        )
        for name in names
    ]


@action(editors)
@without_collecting()
def check_before_publishing(scheme: Scheme, revision: int, author: Author) -> list[NewWarnings]:
    """Check all of a large scheme, and store its findings.

    `revision` keeps a job's result from being taken for that of a later state.
    """
    if scheme.finding_counts is None:
        count_findings_unless_busy([scheme])
    if scheme.latest_release is None:
        return of_the_last_check(scheme)
    return in_the_whole(scheme, working_copy.whole(scheme))


def _warnings(rules: Iterable[Rule]) -> list[Rule]:
    return [rule for rule in rules if rule.severity == "warning"]


def _touched(scheme: Scheme, net: Difference) -> set[str]:
    """The resources that changed, those at the other end of a link, and those that lost one."""
    statements = net.without(date_moves(net)).statements
    changed = {s for s, _, _ in statements}
    changed |= {s for s, _, _ in working_copy.about_owners(scheme, changed)}
    retired = {s for s, p, _ in net.added if p == ns.DEPRECATED}
    links = [*statements, *working_copy.about(scheme, retired)]
    changed |= {o for _, p, o in links if p in _LINKS}
    changed |= {s for s, _, _ in working_copy.pointing_at(scheme, retired, *_LINKS, *ns.MAPPINGS)}
    return set(filter(is_iri, changed))


def _by_rule(found: list[Finding]) -> list[NewWarnings]:
    grouped: dict[str, list[tuple[str, str]]] = {}
    for each in found:
        grouped.setdefault(each.rule, []).append((each.subject, each.message))
    return [NewWarnings(name, len(own), own[:_SHOWN]) for name, own in grouped.items()]
