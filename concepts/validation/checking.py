"""Checking a data set against the bindings. It is read as a stream, so memory stays flat."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import IO

from pyoxigraph import NamedNode, Quad, RdfFormat

from ..catalogue.bindings import bound_properties
from ..formats.rdf.namespace_slips import remarks_on_data
from ..formats.rdf.stream import RdfFile
from ..skos.errors import ReadError, VocabError
from ..skos.messages import Message, message, plural
from ..skos.terms import split_iri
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
        wrong = plural("values_wrong", "%(count)s wrong", "%(count)s wrong", self.faulty)
        return message(
            "validation_summary",
            "%(file)s: %(statements)s, %(values)s, %(verdict)s.",
            file=self.file,
            statements=plural(
                "statements", "%(count)s statement", "%(count)s statements", self.statements
            ),
            values=plural(
                "bound_values",
                "%(count)s value of bound properties",
                "%(count)s values of bound properties",
                self.checked,
            ),
            verdict=wrong if self.faulty else message("no_value_wrong", "none wrong"),
        )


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
        next_position, uri = next(replacements, (0, ""))
        for position, quad in enumerate(self.source.quads(), 1):
            if position == next_position:
                quad = Quad(quad.subject, quad.predicate, NamedNode(uri), quad.graph_name)
                next_position, uri = next(replacements, (0, ""))
            yield quad


@contextmanager
def checking(stream: IO[bytes], file: str, base: str = "file:///") -> Iterator[CheckedData]:
    properties = bound_properties()
    if not properties:
        raise VocabError(
            message(
                "nothing_bound",
                "No property is bound to a published scheme, so there is nothing to check against. "
                "Add bindings with import_ontology, or in the admin.",
            )
        )
    with RdfFile(stream, file, base) as source:
        tally = Tally(source, {uri: each.stricter_classes for uri, each in properties.items()})
        try:
            if not tally.statements:
                raise ReadError(file, message("no_statements", "it has no statements."))
            report = _judge(Report(file, tally.statements), tally, Judge(properties, tally.labels))
            report.remarks += [*source.remarks, *_look_alikes(tally.predicates, set(properties))]
            report.remarks += remarks_on_data(tally.predicates)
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
        report.remarks.append(
            plural(
                "faults_not_listed",
                "%(count)s rarer fault not listed.",
                "%(count)s rarer faults not listed.",
                unlisted,
            )
        )
    if not report.checked:
        report.remarks.append(
            message("nothing_checked", "The file uses no bound property, so nothing was checked.")
        )
    return report


def _look_alikes(used: set[str], bound: set[str]) -> list[Message]:
    """Remarks on properties named like bound ones, or a slip in a prefix would pass as valid."""
    by_name = {split_iri(uri)[1].lower(): uri for uri in sorted(bound)}
    return [
        message(
            "unbound_look_alike",
            "<%(used)s> is not bound, so it was not checked. <%(bound)s> is.",
            used=uri,
            bound=by_name[name],
        )
        for uri in sorted(used)
        if (name := split_iri(uri)[1].lower()) in by_name
    ][:20]
