"""Importing RDF in any of its four syntaxes, with the repair of Turtle that does not parse."""

from typing import TYPE_CHECKING

from pyoxigraph import RdfFormat

from ...skos.errors import ReadError, at_place
from ...skos.messages import Message, joined, message, plural
from ..archives import RDF_SUFFIXES
from ..decode import text_of_bytes
from ..rdf.read import read_rdf
from ..rdf.stream import RdfSyntaxError
from . import Contents, Destination, Reader, ReadOptions

if TYPE_CHECKING:
    from ..turtle_repair import Slip

_MAX_BYTES_TO_MEND = 50 * 1024 * 1024


class SlipsError(ReadError):
    """A Turtle file has slips that were not mended. The message lists them, one a line."""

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
    try:
        document = read_rdf(data, file, destination.base, options.encoding)
    except RdfSyntaxError as error:
        if error.syntax != RdfFormat.TURTLE or len(data) > _MAX_BYTES_TO_MEND:
            raise
        return _read_faulty_turtle(data, file, options, destination.base)
    return Contents(document.graph, document.remarks)


def _read_faulty_turtle(data: bytes, file: str, options: ReadOptions, base: str) -> Contents:
    # Imported here, since most files need none of it and it is slow to load.
    from ..turtle_repair import mend_turtle

    text, remarks = text_of_bytes(data, file, options.encoding)
    mending = mend_turtle(text, base)
    if mending.slips and not (options.repair and all(slip.remedy for slip in mending.slips)):
        raise SlipsError(file, mending.slips)
    document = read_rdf(mending.text.encode(), file, base)
    return Contents(document.graph, remarks, slips=mending.slips, mended=mending.text)


READER = Reader(
    suffixes=RDF_SUFFIXES,
    # Hand-typed Turtle can begin with anything.
    recognises=lambda data, file: True,
    read=_read,
)
