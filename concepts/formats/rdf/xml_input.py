"""RDF/XML, read by Expat and written again plainly for pyoxigraph.

pyoxigraph accepts a file that is cut short, keeps Windows line ends, reports no line for bad XML,
expands entities without bound, and cannot read a text that a comment or CDATA cuts into pieces.
It gets an XML literal as a text with a datatype, since it would add namespaces to the elements.
"""

import re
from collections.abc import Iterable, Iterator
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from ...skos import namespaces as ns
from ...skos.errors import ReadError
from ...skos.messages import Message, message
from ...skos.wrong_namespaces import meant_term
from ..limits import MAX_NESTING, MAX_TEXT, nested_too_deeply, text_too_long
from .xml_literals import Namespaces, XmlLiteral, declared_by

_MAX_ENTITY_LENGTH = 100_000
_MAX_GROWTH = 20_000_000
"""The characters that entities may add to one piece of the file."""
_DECLARATION = re.compile(r"\A(\s*)<\?xml\s.*?\?>", re.DOTALL)
_ENTITY = re.compile(r"&([\w.:-]+);")
_RDF_DECLARED = re.compile(
    rb"""(?:xmlns(?::[\w.-]+)?\s*=|<!ENTITY\s+\w+)\s*["']([!#-&(-~]*22-rdf-syntax-ns[/#]*)["']"""
)
_HEAD = 1 << 16


def wrong_rdf_namespace(data: bytes) -> str:
    """RDF's own namespace as an RDF/XML file miswrites it, without which that cannot be parsed."""
    found = _RDF_DECLARED.search(data, 0, _HEAD) if b"<" in data[:_HEAD].lstrip()[:4] else None
    written = found[1].decode() if found else ""
    return written if written != ns.RDF and meant_term(written + "type") == ns.TYPE else ""


def with_right_rdf_namespace(data: bytes, written: str) -> bytes:
    wrong, right = written.encode(), ns.RDF.encode()
    return _RDF_DECLARED.sub(lambda x: x[0].replace(wrong, right) if x[1] == wrong else x[0], data)


def plain_xml(pieces: Iterable[str], file: str) -> Iterator[str]:
    """The XML without declaration, entities, comments or CDATA. Each tag stays on its line."""
    rewriter = _Rewriter(file)
    for number, piece in enumerate(pieces):
        if number == 0:
            piece = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), piece, count=1)
        yield rewriter.feed(piece, is_last=False)
    yield rewriter.feed("", is_last=True)


class _Rewriter:
    """Writes out again what Expat reads, and counts it against the limits."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.written: list[str] = []
        self.line = 1
        self.scopes: list[Namespaces] = [{}]
        """The namespaces outside the document, and in each open element."""
        self.literal: XmlLiteral | None = None
        self.characters_left = self.read_since_tag = 0
        self.entity_lengths = dict.fromkeys(("amp", "lt", "gt", "quot", "apos"), 1)
        self.external_dtd = ""
        parser = self.parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.CommentHandler = lambda text: self._markup(f"<!--{text}-->")
        parser.ProcessingInstructionHandler = self._instruction
        parser.EntityDeclHandler = self._entity
        parser.StartDoctypeDeclHandler = self._doctype

    def feed(self, piece: str, is_last: bool) -> str:
        self.written, self.characters_left = [], 6 * len(piece) + _MAX_GROWTH
        if self.read_since_tag > MAX_TEXT:
            raise text_too_long(self.file, self.parser.CurrentLineNumber)
        self.read_since_tag += len(piece)
        try:
            self.parser.Parse(piece, is_last)
        except expat.ExpatError as error:
            cause = message(
                "xml_not_well_formed",
                "this is not well-formed XML: %(reason)s.",
                reason=self._reason(error, piece),
            )
            raise ReadError(self.file, cause, error.lineno) from None
        # Expat drops an unknown entity in silence if another file might declare it.
        if self.external_dtd and (
            unknown := set(_ENTITY.findall(piece)) - self.entity_lengths.keys()
        ):
            cause = message(
                "xml_entity_in_dtd",
                "&%(entity)s; may be in %(dtd)s, which is never read.",
                entity=min(unknown),
                dtd=self.external_dtd,
            )
            raise self._error(cause)
        return "".join(self.written)

    def _reason(self, error: expat.ExpatError, piece: str) -> str:
        """Why Expat refuses the piece: in our words for the common faults, and else in its own."""
        match reason := expat.ErrorString(error.code):
            case expat.errors.XML_ERROR_NO_ELEMENTS:
                return message("xml_cut_short", "the file ends before its last closing tag")
            case expat.errors.XML_ERROR_TAG_MISMATCH:
                return message("xml_tag_mismatch", "mismatched tag")
            case expat.errors.XML_ERROR_UNCLOSED_TOKEN:
                return message("xml_token_unclosed", "unclosed token")
            case expat.errors.XML_ERROR_UNDEFINED_ENTITY:
                names = (x for x in _ENTITY.findall(piece) if x not in self.entity_lengths)
                return message(
                    "xml_entity_undefined",
                    "&%(entity)s; is not defined. Type the character itself",
                    entity=next(names, "…"),
                )
            case expat.errors.XML_ERROR_INVALID_TOKEN:
                return message(
                    "xml_stray_character",
                    "a character is out of place. In a text, write & as &amp; and < as &lt;",
                )
        return reason

    def _write(self, text: str) -> None:
        self.written.append(text)
        self.line += text.count("\n")
        self.characters_left -= len(text)
        if self.characters_left < 0:
            cause = message(
                "xml_entities_too_large", "its entities expand to far more than the file itself."
            )
            raise self._error(cause)

    def _text(self, text: str) -> None:
        if self.literal:
            self._markup(self.literal.text(text))
        else:
            self._write(escape(text, {"\r": "&#13;"}))

    def _markup(self, markup: str) -> None:
        """Write a piece of an XML literal. Outside one, it is left out."""
        if self.literal:
            self._write(escape(markup))

    def _instruction(self, target: str, data: str) -> None:
        self._markup(f"<?{target} {data}?>" if data else f"<?{target}?>")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self.scopes) > MAX_NESTING:
            raise nested_too_deeply(self.file, self.parser.CurrentLineNumber)
        keys, scope = "".join(attributes), self.scopes[-1]
        self.scopes.append({**scope, **declared_by(attributes)} if "xmlns" in keys else scope)
        if self.literal:
            self._markup(self.literal.start(name, attributes, self.scopes[-1]))
            return
        self.read_since_tag = 0
        if "parseType" in keys:
            self._begin_literal(attributes)
        breaks = "\n" * (self.parser.CurrentLineNumber - self.line)
        given = "".join([f" {key}={quoteattr(value)}" for key, value in attributes.items()])
        self._write(f"<{name}{breaks}{given}>")

    def _begin_literal(self, attributes: dict[str, str]) -> None:
        """If these attributes say that an XML literal follows, make them name its datatype."""
        for key, value in list(attributes.items()):
            prefix, _, local = key.rpartition(":")
            is_parse_type = local == "parseType" and self.scopes[-1].get(prefix) == ns.RDF
            if prefix and is_parse_type and value == "Literal":
                del attributes[key]
                attributes[f"{prefix}:datatype"] = ns.RDF + "XMLLiteral"
                self.literal = XmlLiteral()

    def _end(self, name: str) -> None:
        self.scopes.pop()
        if self.literal and self.literal.has_open_element:
            self._markup(self.literal.end(name))
        else:
            self.literal = None
            self._write(f"</{name}>")

    def _doctype(self, _name: str, system_id: str | None, *_: object) -> None:
        self.external_dtd = system_id or ""

    def _entity(self, name: str, _is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            cause = message(
                "xml_entity_external",
                "the entity &%(entity)s; stands for another file, which is never read.",
                entity=name,
            )
            raise self._error(cause)
        lengths = self.entity_lengths
        lengths[name] = len(value) + sum(lengths.get(x, 0) for x in _ENTITY.findall(value))
        if lengths[name] > _MAX_ENTITY_LENGTH:
            cause = message(
                "xml_entity_too_long",
                "&%(entity)s; expands to more than %(most)s characters.",
                entity=name,
                most=_MAX_ENTITY_LENGTH,
            )
            raise self._error(cause)

    def _error(self, cause: Message) -> ReadError:
        return ReadError(self.file, cause, self.parser.CurrentLineNumber)
