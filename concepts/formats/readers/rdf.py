"""Importing RDF in any of its four syntaxes, with the repair of Turtle and of namespaces."""

from typing import TYPE_CHECKING

from pyoxigraph import RdfFormat

from ...skos import namespaces as ns
from ...skos.errors import ReadError, at_place
from ...skos.messages import Message, joined, message, plural
from ...skos.wrong_namespaces import with_right_namespaces, wrong_namespaces
from ..archives import RDF_SUFFIXES
from ..decode import text_of_bytes
from ..rdf.read import read_rdf
from ..rdf.stream import RdfSyntaxError
from ..rdf.xml_input import with_right_rdf_namespace, wrong_rdf_namespace
from . import Contents, Destination, Reader, ReadOptions

if TYPE_CHECKING:
    from ..turtle_repair import Slip

_MAX_BYTES_TO_MEND = 50 * 1024 * 1024


class SlipsError(ReadError):
    """A file has slips that were not mended. The message lists them, one a line."""

    def __init__(self, file: str, slips: list["Slip"]) -> None:
        super().__init__(file, slips[0].cause, slips[0].line)
        self.slips = slips
        lines = [at_place(file, slip.cause, slip.line) for slip in slips]
        if mendable := sum(1 for slip in slips if slip.remedy):
            lines.append(self._advice(mendable))
        self.args = (joined(lines, "\n"),)

    @property
    def is_mendable(self) -> bool:
        return all(slip.remedy for slip in self.slips)

    def _advice(self, mendable: int) -> Message:
        if self.is_mendable:
            return plural(
                "repair_mends_all",
                "Import with --repair to mend this.",
                "Import with --repair to mend these.",
                mendable,
            )
        by_hand = dict.fromkeys(str(slip.line) for slip in self.slips if not slip.remedy)
        return message(
            "repair_mends_some",
            "--repair mends %(mendable)s of these, once you have mended %(lines)s.",
            mendable=mendable,
            lines=joined(message("line_number", "line %(line)s", line=line) for line in by_hand),
        )


def _read(data: bytes, file: str, options: ReadOptions, destination: Destination) -> Contents:
    if options.columns:
        cause = message(
            "columns_for_rdf", "columns were named, but this is RDF and not a spreadsheet."
        )
        raise ReadError(file, cause)
    written = wrong_rdf_namespace(data)
    parsable = with_right_rdf_namespace(data, written) if written else data
    contents = _parsed(parsable, file, options, destination.base)
    wrong = wrong_namespaces(contents.graph) | ({written: ns.RDF} if written else {})
    if not wrong and (options.repair or not contents.slips):
        return contents
    # Imported here for the same reason as `turtle_repair`, whose `Slip` it needs.
    from ..rdf import namespace_slips

    text = contents.mended or text_of_bytes(data, file, options.encoding)[0]
    right = with_right_namespaces(contents.graph, wrong)
    slips = sorted([*contents.slips, *namespace_slips.slips_of(wrong, text)], key=lambda x: x.line)
    if options.repair:
        mended = namespace_slips.mended_turtle(text, file, destination.base, wrong, right)
        return Contents(right, contents.remarks, slips=slips, mended=mended)
    if written or contents.slips or namespace_slips.hides_concepts(contents.graph, right):
        raise SlipsError(file, slips)
    contents.remarks += map(namespace_slips.warning_of, slips)
    return contents


def _parsed(data: bytes, file: str, options: ReadOptions, base: str) -> Contents:
    """What the file states once the slips that keep it from being parsed are mended."""
    try:
        document = read_rdf(data, file, base, options.encoding)
    except RdfSyntaxError as error:
        if error.syntax != RdfFormat.TURTLE or len(data) > _MAX_BYTES_TO_MEND:
            raise
        return _read_faulty_turtle(data, file, options, base)
    return Contents(document.graph, document.remarks)


def _read_faulty_turtle(data: bytes, file: str, options: ReadOptions, base: str) -> Contents:
    # Imported here, since most files need none of it and it is slow to load.
    from ..turtle_repair import mend_turtle

    text, remarks = text_of_bytes(data, file, options.encoding)
    mending = mend_turtle(text, base)
    if not all(slip.remedy for slip in mending.slips):
        raise SlipsError(file, mending.slips)
    try:
        document = read_rdf(mending.text.encode(), file, base)
    except ReadError:
        if mending.slips and not options.repair:
            raise SlipsError(file, mending.slips) from None
        raise
    return Contents(document.graph, remarks, slips=mending.slips, mended=mending.text)


READER = Reader(
    suffixes=RDF_SUFFIXES,
    # Hand-typed Turtle can begin with anything.
    recognises=lambda data, file: True,
    read=_read,
)
