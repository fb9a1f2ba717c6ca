"""Findings and repairs for a working copy."""

import io

from django.db import transaction

from ..formats.files import ReadOptions, VocabularyFile
from ..models import Change, Scheme
from ..models.scheme import address_of
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.checks import (
    ACROSS_SCHEMES,
    ERRORS,
    RULES,
    WARNINGS,
    Finding,
    Rule,
    SchemeGraph,
    check,
    repair,
)
from ..skos.derive import condense
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.graph import Graph
from ..skos.labels import languages_in_use
from ..skos.messages import message
from ..skos.split import split
from ..skos.understanding.inference import understand
from . import working_copy
from .actions import Author, action, editors
from .changes import apply
from .consequences import with_consequences


def findings(scheme: Scheme) -> list[Finding]:
    """The errors, and the warnings that are not switched off."""
    return check(working_copy.whole(scheme), rules_of(scheme))


def rules_of(scheme: Scheme) -> list[Rule]:
    return [*ERRORS, *(rule for rule in WARNINGS if rule.name not in scheme.warnings_off)]


def rule_named(name: str) -> Rule:
    if name not in RULES:
        raise VocabError(
            message(
                "unknown_rule",
                'There is no rule "%(name)s". The rules are: %(rules)s.',
                name=name,
                rules=", ".join(RULES),
            )
        )
    return RULES[name]


def errors_about(scheme: Scheme, uri: str) -> list[Finding]:
    """The errors of one resource, found without reading the whole scheme."""
    nearby = working_copy.for_checking(scheme, [(uri, ns.TYPE, ns.CONCEPT)])
    return [error for error in check(nearby, ERRORS) if error.subject == uri]


def file_findings(data: bytes, file: str) -> list[Finding]:
    """The findings that a file's schemes would have once imported, and those that import hides.

    Nothing is stored.
    """
    address = address_of("file")
    source = VocabularyFile(io.BytesIO(data), file, ReadOptions())
    graph = source.read(address + "/", address + "/", Graph()).graph
    graph = understand(graph).applied_to(graph)
    vocabularies = split(graph, file)[0]
    rules = [rule for rule in RULES.values() if rule not in ACROSS_SCHEMES]
    found = []
    for vocabulary in vocabularies:
        uri = vocabulary.uri or address
        statements = condense(vocabulary.graph.statements, uri)
        found += check(SchemeGraph.of(statements, uri, languages_in_use(vocabulary.graph)), rules)
    # Import declares a missing scheme, and parts a misspelt one from those that show it up.
    as_written = SchemeGraph(graph, languages_in_use(graph), vocabularies[0].uri or address)
    found += check(as_written, ACROSS_SCHEMES)
    return sorted(found, key=lambda finding: finding.severity != "error")


@action(editors)
@transaction.atomic
def repair_errors(
    scheme: Scheme, author: Author, dated: bool = True
) -> tuple[Change | None, list[Finding]]:
    """Apply skosify's repairs as one change. Returns it with the findings that it mends.

    Without `dated` it moves no `dct:modified`, as when it is part of an import.
    """
    scheme.lock()
    difference, mended = repair(working_copy.whole(scheme), ERRORS)
    difference = with_consequences(scheme, difference, dated)
    return apply(scheme, difference, author, summary_of("repaired", count=len(mended))), mended


@action(editors)
@transaction.atomic
def repair_rule(scheme: Scheme, rule: Rule, author: Author) -> tuple[Change | None, list[Finding]]:
    """Apply all of one rule's repairs as one change. Returns it with the findings that it mends."""
    scheme.lock()
    difference, mended = repair(working_copy.whole(scheme), [rule])
    summary = summary_of(f"repaired_{rule.severity}s", count=len(mended), rule=_title(rule))
    return apply(scheme, with_consequences(scheme, difference), author, summary), mended


@action(editors)
@transaction.atomic
def repair_finding(scheme: Scheme, rule: Rule, key: str, author: Author) -> Change | None:
    """Apply the repair that the editor saw. `None` if the finding is gone or has changed."""
    scheme.lock()
    stored = working_copy.whole(scheme)
    return apply_repair(scheme, stored, rule.findings(stored), key, author)


def apply_repair(
    scheme: Scheme, stored: SchemeGraph, found: list[Finding], key: str, author: Author
) -> Change | None:
    """Repair the one of these findings that has this key. The caller holds the scheme's lock."""
    for finding in found:
        if finding.repair and finding.key == key:
            label = stored.value(finding.subject).text
            summary = summary_of("repaired_finding", label=label, rule=_title(RULES[finding.rule]))
            return apply(scheme, with_consequences(scheme, finding.repair), author, summary)
    return None


@action(editors)
@transaction.atomic
def switch_warning(scheme: Scheme, rule: Rule, on: bool, author: Author) -> Change | None:
    if rule.severity == "error":
        raise VocabError(
            message(
                "not_a_warning",
                '"%(rule)s" is an error, and only warnings can be switched off.',
                rule=_title(rule),
            )
        )
    scheme.lock()
    off = {*scheme.warnings_off} - {rule.name} if on else {*scheme.warnings_off, rule.name}
    summary = summary_of("warning_on" if on else "warning_off", rule=_title(rule))
    return apply(scheme, Difference(), author, summary, {"warnings_off": sorted(off)})


def _title(rule: Rule) -> str:
    return message("rule_title", rule.title)
