"""Any vocabulary file, as people really make them, into a graph."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import IO, TYPE_CHECKING

from pyoxigraph import RdfFormat

from ..skos import namespaces as ns
from ..skos.combine import tagged
from ..skos.errors import ReadError
from ..skos.graph import Graph
from ..skos.terms import Statement
from ..skos.text import counted
from . import sheets
from .archives import unpacked
from .decode import text_of_bytes
from .limits import check_levels
from .rdf.read import read_rdf
from .rdf.stream import RdfSyntaxError

if TYPE_CHECKING:
    from .turtle_repair import Slip

_MAX_BYTES_TO_MEND = 50 * 1024 * 1024


@dataclass(frozen=True)
class ReadOptions:
    language: str = ""
    """For the labels and notes that have none."""
    encoding: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    repair: bool = False


@dataclass
class Contents:
    graph: Graph
    remarks: list[str]
    superseded: frozenset[Statement] = frozenset()
    """Statements of the working copy whose places the file takes."""
    columns: list[sheets.Column] = field(default_factory=list)
    slips: list["Slip"] = field(default_factory=list)
    mended: str | None = None


class SlipsError(ReadError):
    """Turtle has slips of the hand."""

    def __init__(self, file: str, slips: list["Slip"]) -> None:
        super().__init__(file, slips[0].cause, slips[0].line)
        self.slips = slips

    @property
    def is_mendable(self) -> bool:
        return all(slip.remedy for slip in self.slips)

    def __str__(self) -> str:
        lines = [f"{self.file}, line {slip.line}: {slip.cause}" for slip in self.slips]
        mendable = sum(1 for slip in self.slips if slip.remedy)
        if self.is_mendable:
            lines.append(f"Import with --repair to mend {'these' if mendable > 1 else 'this'}.")
        elif mendable:
            by_hand = ", ".join(dict.fromkeys(f"line {x.line}" for x in self.slips if not x.remedy))
            lines.append(f"--repair mends {mendable:,} of these, once you have mended {by_hand}.")
        return "\n".join(lines)


class VocabularyFile:
    def __init__(self, stream: IO[bytes], name: str, options: ReadOptions) -> None:
        copy, self.name = unpacked(stream, name)
        with copy:
            self.data, self.options = copy.read(), options
        self.is_sheet = sheets.is_sheet(self.data, self.name.removesuffix(".gz"))

    def read(self, base: str, namespace: str, existing: Graph) -> Contents:
        """Relative IRIs are under `base`. A sheet's rows are matched with `existing`, or minted."""
        contents = self._sheet(namespace, existing) if self.is_sheet else self._rdf(base)
        check_levels(contents.graph, self.name)
        contents.remarks += _labels_run_together(contents.graph)
        contents.remarks += _concepts_run_together(contents.graph)
        if self.options.language and (tags := tagged(contents.graph, self.options.language)):
            # Blank nodes keep their labels, and so are those of an earlier, untagged import.
            contents.graph = Graph(tags.applied_to(contents.graph.statements))
            contents.superseded |= tags.removed
            contents.remarks.append(f"Tagged {counted(len(tags.removed), 'text')} with a language.")
        return contents

    def _sheet(self, namespace: str, existing: Graph) -> Contents:
        given = self.options
        options = sheets.SheetOptions(
            namespace, given.language, given.columns, given.encoding, existing
        )
        sheet = sheets.read_sheet(self.data, self.name, options)
        return Contents(sheet.graph, sheet.remarks, sheet.superseded, sheet.columns)

    def _rdf(self, base: str) -> Contents:
        if self.options.columns:
            raise ReadError(self.name, "columns were named, but this is RDF and not a spreadsheet.")
        try:
            document = read_rdf(self.data, self.name, base, self.options.encoding)
        except RdfSyntaxError as error:
            if error.syntax != RdfFormat.TURTLE or len(self.data) > _MAX_BYTES_TO_MEND:
                raise
            return self._mended(base)
        return Contents(document.graph, document.remarks)

    def _mended(self, base: str) -> Contents:
        # Here, since most files need none of it and it is slow to load.
        from .turtle_repair import mend_turtle

        text, remarks = text_of_bytes(self.data, self.name, self.options.encoding)
        mending = mend_turtle(text, base)
        if mending.slips and not (self.options.repair and all(x.remedy for x in mending.slips)):
            raise SlipsError(self.name, mending.slips)
        document = read_rdf(mending.text.encode(), self.name, base)
        return Contents(document.graph, remarks, slips=mending.slips, mended=mending.text)


def _labels_run_together(graph: Graph) -> list[str]:
    """A curly quote in the place of a closing one can leave valid Turtle."""
    suspects = [o for _, _, o in graph.having(*ns.LABELS) if "”@" in o or "“@" in o]
    return [f"Warning: {x} is read as one label. Check its quotation marks." for x in suspects[:10]]


def _concepts_run_together(graph: Graph) -> list[str]:
    """With ";" for "." before it and no "a" after it, a concept's URI is read as a property."""
    suspects = sorted(
        (p, s)
        for s, p, o in graph.statements
        if o == ns.CONCEPT and ns.prefixed(p) == p and (s in graph.concepts or s in graph.schemes)
    )
    return [
        f'Warning: <{concept}> is read as a property of <{before}>. If it is a concept, put "."'
        ' before it and "a" after it.'
        for concept, before in suspects[:10]
    ]
