"""RDF/XML, read by Expat and written again plainly for pyoxigraph.

pyoxigraph accepts a file that is cut short, keeps Windows line ends, reports no line for bad XML,
expands entities without bound, and cannot read a text that a comment or CDATA cuts into pieces.
"""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from ...skos.errors import ReadError
from ..limits import MAX_NESTING, MAX_TEXT, nested_too_deeply, text_too_long

_MAX_ENTITY_LENGTH = 100_000
_MAX_GROWTH = 20_000_000
"""The characters that entities may add to one piece of the file."""
_DECLARATION = re.compile(r"\A(\s*)<\?xml\s.*?\?>", re.DOTALL)
_ENTITY = re.compile(r"&([\w.:-]+);")


def plain_xml(pieces: Iterable[str], file: str) -> Iterator[str]:
    """Without declaration, entities, comments or CDATA, and with each tag on its old line."""
    rewriter = _Rewriter(file)
    for number, piece in enumerate(pieces):
        if number == 0:
            piece = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), piece, count=1)
        yield rewriter.feed(piece, is_last=False)
    yield rewriter.feed("", is_last=True)


class _Rewriter:
    def __init__(self, file: str) -> None:
        self.file = file
        self.written: list[str] = []
        self.room, self.line, self.depth, self.since_a_tag = 0, 1, 0, 0
        self.entity_lengths = dict.fromkeys(("amp", "lt", "gt", "quot", "apos"), 1)
        self.outer_dtd = ""
        parser = self.parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = lambda text: self._write(escape(text, {"\r": "&#13;"}))
        parser.EntityDeclHandler = self._entity
        parser.StartDoctypeDeclHandler = self._doctype

    def feed(self, piece: str, is_last: bool) -> str:
        self.written, self.room = [], 6 * len(piece) + _MAX_GROWTH
        if self.since_a_tag > MAX_TEXT:
            raise text_too_long(self.file, self.parser.CurrentLineNumber)
        self.since_a_tag += len(piece)
        try:
            self.parser.Parse(piece, is_last)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            if cause == expat.errors.XML_ERROR_NO_ELEMENTS:
                cause = "the file ends before its last closing tag"
            elif cause == expat.errors.XML_ERROR_UNDEFINED_ENTITY:
                names = [x for x in _ENTITY.findall(piece) if x not in self.entity_lengths]
                cause = f"&{next(iter(names), '…')}; is not defined. Type the character itself"
            elif cause == expat.errors.XML_ERROR_INVALID_TOKEN:
                cause = "a character is out of place. In a text, write & as &amp; and < as &lt;"
            raise ReadError(
                self.file, f"this is not well-formed XML: {cause}.", error.lineno
            ) from None
        # Expat drops an unknown entity in silence if another file might declare it.
        if self.outer_dtd and (unknown := set(_ENTITY.findall(piece)) - self.entity_lengths.keys()):
            raise self._error(f"&{min(unknown)}; may be in {self.outer_dtd}, which is never read.")
        return "".join(self.written)

    def _write(self, text: str) -> None:
        self.written.append(text)
        self.line += text.count("\n")
        self.room -= len(text)
        if self.room < 0:
            raise self._error("its entities expand to far more than the file itself.")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.depth, self.since_a_tag = self.depth + 1, 0
        if self.depth > MAX_NESTING:
            raise nested_too_deeply(self.file, self.parser.CurrentLineNumber)
        breaks = "\n" * (self.parser.CurrentLineNumber - self.line)
        given = "".join([f" {key}={quoteattr(value)}" for key, value in attributes.items()])
        self._write(f"<{name}{breaks}{given}>")

    def _end(self, name: str) -> None:
        self.depth -= 1
        self._write(f"</{name}>")

    def _doctype(self, _name: str, system_id: str | None, *_: object) -> None:
        self.outer_dtd = system_id or ""

    def _entity(self, name: str, _is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            raise self._error(f"the entity &{name}; stands for another file, which is never read.")
        lengths = self.entity_lengths
        lengths[name] = len(value) + sum(lengths.get(x, 0) for x in _ENTITY.findall(value))
        if lengths[name] > _MAX_ENTITY_LENGTH:
            raise self._error(f"&{name}; expands to more than {_MAX_ENTITY_LENGTH:,} characters.")

    def _error(self, cause: str) -> ReadError:
        return ReadError(self.file, cause, self.parser.CurrentLineNumber)
