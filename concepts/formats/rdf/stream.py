"""An RDF file as a stream, in little memory. Nothing here touches the network."""

import io
import re
import secrets
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import IO, Self

import pyoxigraph
from pyoxigraph import Quad, RdfFormat

from ...skos.errors import ReadError
from ...skos.languages import conventional_case, is_well_formed
from ...skos.messages import message
from ...skos.terms import MAX_URI_BYTES, iri_fault, literal
from .. import limits, parser_errors
from ..archives import pieces_of, spooled, unpacked
from ..decode import choose_encoding, text_pieces
from .xml_input import plain_xml

_HTML = re.compile(r"\s*<(!doctype\s+html|html[\s>])", re.IGNORECASE)
_XML = re.compile(r"\s*<([?!]|rdf:RDF|[\w.-]+(:[\w.-]+)?\s)")
_JSON = re.compile(r"\s*(\{|\[\s*(\{|\]\s*$))")
_REMOTE_CONTEXT = re.compile(r'"@(?:context|import)"\s*:\s*\[?\s*"([^"]+)"')
_XSD = "XMLSchema#"
_PREPARERS = {
    RdfFormat.RDF_XML: plain_xml,
    RdfFormat.JSON_LD: limits.bounded_json,
    RdfFormat.TURTLE: limits.bounded_turtle,
}


class RdfSyntaxError(ReadError):
    """The parser of `syntax` refuses the file."""

    def __init__(self, file: str, cause: str, line: int | None, syntax: RdfFormat) -> None:
        super().__init__(file, cause, line)
        self.syntax = syntax


def detect_syntax(text: str, file: str) -> RdfFormat:
    """The syntax that the first characters show, whatever the file's name. N-Triples is Turtle."""
    if _HTML.match(text):
        cause = message(
            "web_page_not_rdf", "this is a web page, not RDF. Download the RDF file itself."
        )
        raise ReadError(file, cause)
    if _XML.match(text):
        return RdfFormat.RDF_XML
    return RdfFormat.JSON_LD if _JSON.match(text) else RdfFormat.TURTLE


class RdfFile:
    """An RDF file, unpacked and decoded into a temporary file, that can be parsed many times.

    Only Turtle is parsed strictly: strict RDF/XML refuses the legal `xml:lang=""`, and strict
    JSON-LD drops a statement with a bad IRI in silence. `term` checks IRIs and tags instead.
    """

    def __init__(self, stream: IO[bytes], name: str, base: str, encoding: str = "") -> None:
        """Relative IRIs are taken to be under `base`."""
        self.base = base
        self.prefixes: dict[str, str] = {}
        # pyoxigraph reads "a"^^xsd:string as "a", and many tools tell the two apart. It is shown
        # XML Schema's namespace under another name, which is taken back out of every term.
        self._mask = f"XMLSchema-{secrets.token_hex(4)}#"
        raw, self.name = unpacked(stream, name)
        with raw:
            encoding, self.remarks = choose_encoding(raw, self.name, encoding)
            pieces = text_pieces(raw, self.name, encoding)
            first = next(pieces, "")
            self.syntax = detect_syntax(first, self.name)
            pieces = _PREPARERS[self.syntax](chain([first], pieces), self.name)
            self._text = spooled((x.replace(_XSD, self._mask).encode() for x in pieces), self.name)
        self.size = self._text.seek(0, io.SEEK_END)
        if self.syntax == RdfFormat.JSON_LD and self.size > limits.MAX_JSON_BYTES:
            cause = message(
                "json_too_large",
                "JSON-LD is read up to %(megabytes)s MB. Convert it to Turtle.",
                megabytes=limits.MAX_JSON_BYTES >> 20,
            )
            raise ReadError(self.name, cause)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._text.close()

    def quads(self) -> Iterator[Quad]:
        """Parse the file. Each call gives the same order, but other names for blank nodes."""
        self._text.seek(0)
        parser = self._parser(self._text)
        try:
            yield from parser
        except SyntaxError as error:
            raise self._read_error(error) from None
        except MemoryError:
            raise limits.text_too_long(self.name) from None
        self.prefixes = parser.prefixes

    def term(self, node: object) -> str:
        """A node of one of the quads, as a term in the form that `skos.terms` describes."""
        if isinstance(node, pyoxigraph.NamedNode):
            return self._iri(node.value)
        if isinstance(node, pyoxigraph.BlankNode):
            return f"_:{node.value}"
        if not isinstance(node, pyoxigraph.Literal) or node.direction:
            cause = message(
                "rdf_1_2_term",
                "%(term)s is RDF 1.2, which most readers of SKOS refuse.",
                term=str(node).replace(self._mask, _XSD),
            )
            raise ReadError(self.name, cause)
        text = node.value.replace(self._mask, _XSD)
        if tag := node.language:
            if not is_well_formed(tag):
                cause = message(
                    "rdf_language_tag_invalid",
                    '"%(tag)s" is not a language tag such as en or en-GB.',
                    tag=tag,
                )
                raise self._error_at(cause, f'{tag}"')
            return literal(text, conventional_case(tag))
        datatype = node.datatype.value
        if tag is not None or datatype.endswith(_XSD + "string"):
            return literal(text)
        return literal(text, datatype=self._iri(datatype))

    def plain_term(self, written: str) -> str:
        """A faster `term` for a strictly parsed file, from the node as N-Triples writes it.

        Raises `KeyError` for a node that needs `term` itself.
        """
        if "\\" not in written and self._mask not in written:
            if written[0] == "<" and written[1] != "<" and 4 * len(written) < MAX_URI_BYTES:
                return written[1:-1]
            if written[0] == '"' and (written[-1] == '"' or written[-4:-2] == '"@'):
                return written
        raise KeyError(written)

    def written(self, quads: Iterable[Quad], syntax: RdfFormat) -> Iterator[bytes]:
        """Write these quads as a new file, with the prefixes of this one."""
        with spooled([], self.name) as draft:
            try:
                pyoxigraph.serialize(quads, draft, syntax, prefixes=self.prefixes)
            except (ValueError, OSError) as error:
                cause = message(
                    "rdf_not_writable",
                    "it cannot be written as %(syntax)s: %(reason)s",
                    syntax=syntax.name,
                    reason=str(error),
                )
                raise ReadError(self.name, cause) from None
            draft.seek(0)
            for piece in pieces_of(draft):
                # An XML reader takes a bare carriage return for a line feed.
                yield piece.replace(self._mask.encode(), _XSD.encode()).replace(b"\r", b"&#13;")

    def _parser(self, source: IO[bytes] | io.RawIOBase) -> pyoxigraph.QuadParser:
        lenient = self.syntax != RdfFormat.TURTLE
        return pyoxigraph.parse(source, self.syntax, base_iri=self.base, lenient=lenient)  # type: ignore[arg-type]

    def _iri(self, value: str) -> str:
        iri = value.replace(self._mask, _XSD)
        if len(iri.encode()) > MAX_URI_BYTES:
            cause = message(
                "rdf_uri_too_long",
                "<%(start)s…> is longer than %(most)s bytes.",
                start=iri[:60],
                most=MAX_URI_BYTES,
            )
            raise self._error_at(cause, iri[:60])
        if self.syntax != RdfFormat.TURTLE and (fault := iri_fault(iri)):
            cause = message(
                "rdf_uri_invalid",
                "<%(uri)s> is not a valid URI: %(reason)s.",
                uri=iri,
                reason=fault,
            )
            raise self._error_at(cause, iri, iri.rpartition("/")[2])
        return iri

    def _error_at(self, cause: str, *spellings: str) -> ReadError:
        """An error on the first line that has one of these spellings."""
        for spelling in spellings:
            if found := self._search(re.compile(re.escape(spelling), re.IGNORECASE).search):
                return ReadError(self.name, cause, found[1])
        return ReadError(self.name, cause)

    def _search(
        self, search: Callable[[str], re.Match[str] | None]
    ) -> tuple[re.Match[str], int] | None:
        """The first match in the file, with its line."""
        self._text.seek(0)
        line = 1
        for piece in pieces_of(self._text):
            text = piece.decode(errors="replace")
            if found := search(text):
                return found, line + text.count("\n", 0, found.start())
            line += text.count("\n")
        return None

    def _read_error(self, error: SyntaxError) -> ReadError:
        reason = parser_errors.reason_of(error).replace(self._mask, _XSD)
        if parser_errors.is_about_remote_context(reason):
            found = self._search(_REMOTE_CONTEXT.search)
            address = found[0][1] if found else message("another_address", "another address")
            cause = message(
                "remote_context",
                "its @context is at %(address)s, which is not fetched. Paste it into the file.",
                address=address,
            )
            return self._error_at(cause, found[0][1] if found else "@context")
        line = error.lineno or self._failing_line()
        return RdfSyntaxError(self.name, parser_errors.syntax_cause(reason), line, self.syntax)

    def _failing_line(self) -> int | None:
        self._text.seek(0)
        source = _LineCounter(self._text)
        try:
            for _ in self._parser(source):
                pass
        except SyntaxError:
            return source.line
        return None


class _LineCounter(io.RawIOBase):
    """Hands the parser one line at a time, which shows where an error without a position is."""

    def __init__(self, stream: IO[bytes]) -> None:
        self.stream, self.line, self._ended = stream, 0, True

    def read(self, size: int = -1) -> bytes:
        piece = self.stream.readline(size)
        self.line += self._ended and bool(piece)
        self._ended = piece.endswith(b"\n")
        return piece
