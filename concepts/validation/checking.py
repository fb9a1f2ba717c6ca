"""A data set, checked as a stream."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import IO

from pyoxigraph import NamedNode, Quad, RdfFormat

from ..catalogue.bindings import bound_properties
from ..formats.rdf.stream import RdfFile
from ..skos.errors import ReadError, VocabError
from ..skos.terms import split_iri
from ..skos.text import counted
from .judging import Fault, Judge
from .tally import Tally

MAX_FAULTS_LISTED = 1000
SYNTAXES = {
    "ttl": RdfFormat.TURTLE,
    "nt": RdfFormat.N_TRIPLES,
    "rdf": RdfFormat.RDF_XML,
    "jsonld": RdfFormat.JSON_LD,
}


@dataclass
class Report:
    file: str
    statements: int
    checked: int = 0
    """The number of values of bound properties."""
    faulty: int = 0
    replaceable: int = 0
    faults: list[Fault] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def valid(self) -> bool:
        return not self.faulty

    @property
    def summary(self) -> str:
        verdict = f"{self.faulty:,} wrong" if self.faulty else "none wrong"
        values = counted(self.checked, "value") + " of bound properties"
        return f"{self.file}: {counted(self.statements, 'statement')}, {values}, {verdict}."


@dataclass
class CheckedData:
    report: Report
    source: RdfFile
    tally: Tally

    def fixed(self, suffix: str) -> Iterator[bytes]:
        """A copy with the unambiguous values replaced, in this format or else in the file's."""
        return self.source.written(self._fixed_quads(), SYNTAXES.get(suffix, self.source.syntax))

    def _fixed_quads(self) -> Iterator[Quad]:
        replacements = self.tally.replacements()
        due, uri = next(replacements, (0, ""))
        for position, quad in enumerate(self.source.quads(), 1):
            if position == due:
                quad = Quad(quad.subject, quad.predicate, NamedNode(uri), quad.graph_name)
                due, uri = next(replacements, (0, ""))
            yield quad


@contextmanager
def checking(stream: IO[bytes], file: str, base: str = "file:///") -> Iterator[CheckedData]:
    properties = bound_properties()
    if not properties:
        raise VocabError(
            "No property is bound to a published scheme, so there is nothing to check against. "
            "Add bindings with import_ontology, or in the admin."
        )
    with RdfFile(stream, file, base) as source:
        tally = Tally(source, {uri: each.stricter_classes for uri, each in properties.items()})
        try:
            if not tally.statements:
                raise ReadError(file, "it has no statements.")
            report = _judge(Report(file, tally.statements), tally, Judge(properties, tally.labels))
            report.remarks += source.remarks + _look_alikes(tally.predicates, set(properties))
            yield CheckedData(report, source, tally)
        finally:
            tally.close()


def validate(stream: IO[bytes], file: str) -> Report:
    with checking(stream, file) as data:
        return data.report


def _judge(report: Report, tally: Tally, judge: Judge) -> Report:
    unlisted = 0
    for use in tally.uses():
        report.checked += use.times
        is_listed = len(report.faults) < MAX_FAULTS_LISTED
        if fault := judge.fault(use, in_full=is_listed):
            report.faulty += use.times
            report.faults += [fault] if is_listed else []
            unlisted += not is_listed
            if fault.replacement:
                report.replaceable += use.times
                tally.note_replacement(use, fault.replacement)
    if unlisted:
        report.remarks.append(f"{counted(unlisted, 'rarer fault')} not listed.")
    if not report.checked:
        report.remarks.append("The file uses no bound property, so nothing was checked.")
    return report


def _look_alikes(used: set[str], bound: set[str]) -> list[str]:
    """A slip in a prefix would otherwise pass as a file without faults."""
    by_name = {split_iri(uri)[1].lower(): uri for uri in sorted(bound)}
    return [
        f"<{uri}> is not bound, so it was not checked. <{by_name[name]}> is."
        for uri in sorted(used)
        if (name := split_iri(uri)[1].lower()) in by_name
    ][:20]
