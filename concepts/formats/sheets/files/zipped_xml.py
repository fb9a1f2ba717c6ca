"""Streams the XML parts of a workbook's zip archive, within limits."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from lzma import LZMAError
from xml.parsers import expat

from ....skos.errors import VocabError
from ....skos.messages import message
from ... import decode
from ..report import CellError
from ..table import too_much

_CHUNK_BYTES = 1 << 20
_MAX_TAGS = 20_000_000
_MAX_DEPTH = 100
_MAX_NAMES = 5_000
_DAMAGE_ERRORS = (
    *(zipfile.BadZipFile, zlib.error, LZMAError, EOFError, OSError, RuntimeError),
    *(expat.ExpatError, LookupError, ValueError, OverflowError),
)

Attributes = dict[str, str]


class _RefusedPartError(VocabError):
    """A part is built as no spreadsheet program builds one, and could exhaust the reader."""


class PartReader:
    """Base class for the handlers of a part's XML events. Element names come without a prefix."""

    def start(self, name: str, attributes: Attributes) -> None: ...

    def end(self, name: str) -> None: ...

    def text(self, text: str) -> None: ...


class _LocalNames(dict[str, str]):
    """A cache from prefixed element names to their local part."""

    def __missing__(self, name: str) -> str:
        self[name] = name.rpartition(":")[2]
        return self[name]


def part_names(data: bytes) -> list[str]:
    """The names of the files in a zip archive, or an empty list if the data is not one."""
    try:
        return zipfile.ZipFile(io.BytesIO(data)).namelist()
    except _DAMAGE_ERRORS:
        return []


class Package:
    """A workbook's zip archive. The names of its parts are matched without regard to case."""

    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {x.filename.replace("\\", "/").lower(): x for x in self._archive.infolist()}
        self._tags = self._bytes = 0

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def read(self, part: str, reader: PartReader) -> None:
        """Parses one part into `reader`. Raises `CellError` if it is damaged or too large."""
        try:
            self._check_size(part)
            self._parse(part, reader)
        except _RefusedPartError as error:
            raise _damaged(part, error.message) from None
        except _DAMAGE_ERRORS as error:
            raise _damaged(part, str(error)) from None

    def _chunks(self, part: str) -> Iterator[bytes]:
        entry = self._parts[part.lower()]
        # Python unpacks the other methods without a bound, and no spreadsheet program uses them.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise _RefusedPartError(message("workbook_compression", "unknown compression"))
        with self._archive.open(entry) as stream:
            while chunk := stream.read(_CHUNK_BYTES):
                yield chunk

    def _check_size(self, part: str) -> None:
        """Refuses too many bytes or tags before parsing, which takes far longer than counting."""
        self._bytes += self._parts[part.lower()].file_size
        if self._bytes > decode.MAX_BYTES:
            raise too_much(
                decode.MAX_BYTES >> 20, message("unit_mb_when_unpacked", "MB when unpacked")
            )
        self._tags += sum(chunk.count(b"<") for chunk in self._chunks(part))
        if self._tags > _MAX_TAGS:
            raise too_much(_MAX_TAGS, message("unit_xml_tags", "XML tags"))

    def _parse(self, part: str, reader: PartReader) -> None:
        names, depth, bytes_parsed = _LocalNames(), 0, 0
        interned: dict[str, str] = {}

        def start(name: str, attributes: Attributes) -> None:
            nonlocal depth
            if (depth := depth + 1) > _MAX_DEPTH:
                raise _RefusedPartError(
                    message("workbook_nesting", "elements are nested too deeply")
                )
            reader.start(names[name], attributes)

        def end(name: str) -> None:
            nonlocal depth
            depth -= 1
            reader.end(names[name])

        def doctype(*_: object) -> None:
            raise _RefusedPartError(
                message("workbook_dtd", "it declares XML entities or a DTD, which are never read")
            )

        parser = expat.ParserCreate(intern=interned)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = reader.text, doctype
        for chunk in self._chunks(part):
            parser.Parse(chunk, False)
            bytes_parsed += len(chunk)
            if (
                bytes_parsed - parser.CurrentByteIndex > 8 * _CHUNK_BYTES
                or len(interned) > _MAX_NAMES
            ):
                raise _RefusedPartError(message("workbook_endless_markup", "its markup has no end"))
        parser.Parse(b"", True)


def _damaged(part: str, reason: str) -> CellError:
    return CellError(
        message(
            "workbook_part_damaged",
            "the workbook is damaged (%(part)s: %(reason)s). Save it again.",
            part=part,
            reason=reason,
        )
    )


def attribute(attributes: Attributes, name: str, default: str = "") -> str:
    """The value of a prefixed attribute, whatever the prefix."""
    return next((v for k, v in attributes.items() if k.endswith(":" + name)), default)
