"""What there is to check in one concept: its findings, and its outdated translations."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from ...catalogue.namesakes import namesakes
from ...curation.checking import rules_of
from ...curation.nearby_findings import (
    OF_THE_WHOLE,
    concerned,
    findings_in,
    nearby_rules,
    neighbourhood,
)
from ...curation.outdated_translations import outdated_translations
from ...curation.stored_findings import count_findings_of_small
from ...models import OutdatedTranslation, Scheme
from ...skos.checks import RULES, Finding, Rule, SchemeGraph
from ...skos.labels import display_label
from ...skos.messages import named_language
from ...skos.wording import named_property

_OTHERS_LINKED = 3
_SAID_ONCE = ("no-definition", "missing-value")
"""Where all concepts break one of these rules, Quality says so of the scheme, and of no concept."""
_SOMETIMES_MISSED = ("orphan", "missing-translation", "undefined-target")
"""A neighbourhood reports these only where the whole scheme is sure to agree."""


@dataclass(frozen=True)
class ShownFinding:
    rule: Rule
    message: str
    repair_key: str = ""
    others: Sequence[tuple[str, str]] = ()
    """The URI and label of other concepts that have a part in it."""
    is_from_last_check: bool = False
    """Whether the scheme has changed since it was found."""


@dataclass(frozen=True)
class OutdatedText:
    """One kind of label or note, with the translations that are older than its source."""

    property: str
    source_language: str
    translations: list[tuple[str, OutdatedTranslation]]
    """Each with the name of its language."""


def findings_of(scheme: Scheme, uri: str, languages: Sequence[str]) -> list[ShownFinding]:
    """A resource's findings as they are now, and stored ones of the rules that need the whole."""
    count_findings_of_small([scheme])
    nearby = neighbourhood(scheme, [uri], namesakes(scheme, [uri]))
    said_once = _said_of_the_scheme(scheme)
    found = findings_in(
        scheme, nearby, [x for x in nearby_rules(scheme) if x.name not in said_once]
    )
    fresh = [_shown(each, nearby, uri, languages) for each in found]
    return fresh + _stored(scheme, uri, but={each.rule for each in found})


def _shown(
    finding: Finding, nearby: SchemeGraph, uri: str, languages: Sequence[str]
) -> ShownFinding:
    graph = nearby.graph
    others = sorted(x for x in concerned(finding) - {uri} if x in graph.concepts)[:_OTHERS_LINKED]
    links = [(x, display_label(graph, x, languages).text) for x in others]
    key = finding.key if finding.repair else ""
    return ShownFinding(RULES[finding.rule], finding.message, key, links)


def _said_of_the_scheme(scheme: Scheme) -> set[str]:
    first = scheme.stored_findings.filter(rule__in=_SAID_ONCE, position=0, subject=scheme.uri)
    # A scheme can have several required fields, of which only one is unused.
    counts = scheme.findings.get("rules", {})
    return {rule for rule in first.values_list("rule", flat=True) if counts.get(rule, [0])[0] == 1}


def _stored(scheme: Scheme, uri: str, but: set[str]) -> list[ShownFinding]:
    is_current = scheme.finding_counts is not None
    wanted = OF_THE_WHOLE.union(_SOMETIMES_MISSED if is_current and not scheme.is_large else ())
    names = [rule.name for rule in rules_of(scheme) if rule.name in wanted - but]
    return [
        ShownFinding(RULES[each.rule], each.message, is_from_last_check=not is_current)
        for each in scheme.stored_findings.filter(rule__in=names, subject=uri)
    ]


def outdated_texts(scheme: Scheme, uri: str) -> list[OutdatedText]:
    grouped = defaultdict(list)
    for row in outdated_translations(scheme, [uri]):
        grouped[row.predicate, row.source_language].append((str(named_language(row.language)), row))
    return [
        OutdatedText(named_property(predicate), named_language(source), translations)
        for (predicate, source), translations in grouped.items()
    ]
