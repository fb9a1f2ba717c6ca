"""Findings and repairs for a working copy."""

import io

from django.db import transaction

from ..formats.files import ReadOptions, VocabularyFile
from ..models import Change, Scheme
from ..models.scheme import address_of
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
from ..skos.split import split
from ..skos.text import counted
from . import working_copy
from .changes import apply


def findings(scheme: Scheme) -> list[Finding]:
    """The errors, and the warnings that are not switched off."""
    return check(working_copy.whole(scheme), rules_of(scheme))


def rules_of(scheme: Scheme) -> list[Rule]:
    return [*ERRORS, *(rule for rule in WARNINGS if rule.name not in scheme.warnings_off)]


def rule_named(name: str) -> Rule:
    if name not in RULES:
        raise VocabError(f'There is no rule "{name}". The rules are: {", ".join(RULES)}.')
    return RULES[name]


def errors_about(scheme: Scheme, uri: str) -> list[Finding]:
    """Found without reading the whole scheme."""
    nearby = working_copy.for_checking(scheme, [(uri, ns.TYPE, ns.CONCEPT)])
    return [error for error in check(nearby, ERRORS) if error.subject == uri]


def file_findings(data: bytes, file: str) -> list[Finding]:
    """What a file's schemes would have once imported, and what importing would hide.

    Nothing is stored.
    """
    address = address_of("file")
    source = VocabularyFile(io.BytesIO(data), file, ReadOptions())
    graph = source.read(address + "/", address + "/", Graph()).graph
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


@transaction.atomic
def repair_errors(scheme: Scheme, author: str) -> tuple[Change | None, list[Finding]]:
    """Apply skosify's repairs as one change. Returns it with the findings that it mends."""
    scheme.lock()
    difference, mended = repair(working_copy.whole(scheme), ERRORS)
    return apply(scheme, difference, author, f"Repaired {counted(len(mended), 'error')}"), mended


@transaction.atomic
def repair_rule(scheme: Scheme, rule: Rule, author: str) -> tuple[Change | None, list[Finding]]:
    """Apply all of one rule's repairs as one change. Returns it with the findings that it mends."""
    scheme.lock()
    difference, mended = repair(working_copy.whole(scheme), [rule])
    summary = f"Repaired {counted(len(mended), rule.severity)}: {rule.title}"
    return apply(scheme, difference, author, summary), mended


@transaction.atomic
def repair_finding(scheme: Scheme, rule: Rule, key: str, author: str) -> Change | None:
    """Apply the repair that the editor saw. `None` if the finding is gone or has changed."""
    scheme.lock()
    stored = working_copy.whole(scheme)
    for finding in rule.findings(stored):
        if finding.repair and finding.key == key:
            summary = f"Repaired {stored.quoted(finding.subject)}: {rule.title}"
            return apply(scheme, finding.repair, author, summary)
    return None


@transaction.atomic
def switch_warning(scheme: Scheme, rule: Rule, on: bool, author: str) -> Change | None:
    if rule.severity == "error":
        raise VocabError(f'"{rule.title}" is an error, and only warnings can be switched off.')
    scheme.lock()
    off = {*scheme.warnings_off} - {rule.name} if on else {*scheme.warnings_off, rule.name}
    summary = f'Switched {"on" if on else "off"} the warning "{rule.title}"'
    return apply(scheme, Difference(), author, summary, {"warnings_off": sorted(off)})
