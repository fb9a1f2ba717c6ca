"""A file's contents, out of gzip or zip, in a temporary file of bounded size."""

import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO

from ..skos.errors import ReadError

MAX_BYTES = 500 * 1024 * 1024
ZIP = b"PK\x03\x04"

_PIECE = 1 << 20
_OTHER_ARCHIVES = {
    "bzip2": rb"BZh[1-9]1AY&SY",
    "xz": rb"\xfd7zXZ\0",
    "7-Zip": rb"7z\xbc\xaf",
    "RAR": rb"Rar!\x1a",
    "tar": rb".{257}ustar(\x0000|  \0)",
}
_DAMAGED = (gzip.BadGzipFile, zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError)


def check_size(size: int, file: str) -> None:
    if size > MAX_BYTES:
        raise ReadError(file, f"it holds more than {MAX_BYTES >> 20} MB. Split it into parts.")


def spooled(pieces: Iterable[bytes], file: str) -> IO[bytes]:
    """A temporary file of these bytes, which is in memory while it is small."""
    spool = SpooledTemporaryFile(16 * _PIECE)  # noqa: SIM115
    try:
        for piece in pieces:
            spool.write(piece)
            check_size(spool.tell(), file)
    except BaseException:
        spool.close()
        raise
    spool.seek(0)
    return spool


def pieces_of(stream: IO[bytes] | gzip.GzipFile) -> Iterator[bytes]:
    """Pieces that end with a line, unless the line is very long."""
    while piece := stream.read(_PIECE):
        yield piece + stream.readline(_PIECE)


def head_of(stream: IO[bytes]) -> bytes:
    stream.seek(0)
    head = stream.read(4096)
    stream.seek(0)
    return head


def unpacked(stream: IO[bytes], file: str) -> tuple[IO[bytes], str]:
    """A temporary copy of the contents, and what to call them. A workbook stays as it is."""
    copy = spooled(pieces_of(stream), file)
    for _ in range(3):
        try:
            inner = _opened(copy, file)
        except _DAMAGED as error:
            kind = "zip" if head_of(copy).startswith(ZIP) else "gzip"
            raise ReadError(file, f"the {kind} archive is damaged ({error}).") from None
        copy.seek(0)
        if inner is None:
            return copy, file
        copy.close()
        copy, file = inner
    raise ReadError(file, "it is an archive inside other archives. Unpack it first.")


def _opened(stream: IO[bytes], file: str) -> tuple[IO[bytes], str] | None:
    head = head_of(stream)
    if head.startswith(b"\x1f\x8b"):
        return spooled(pieces_of(gzip.GzipFile(fileobj=stream, mode="rb")), file), file
    for kind, signature in _OTHER_ARCHIVES.items():
        if re.match(signature, head, re.DOTALL):
            raise ReadError(file, f"it is a {kind} archive. Unpack it, or use zip or gzip.")
    if not head.startswith(ZIP):
        return None
    with zipfile.ZipFile(stream) as archive:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            return None
        member = _vocabulary_member(archive, file)
        check_size(member.file_size, file)
        # The other methods can unpack gigabytes in one step.
        if member.flag_bits & 1 or member.compress_type not in (0, zipfile.ZIP_DEFLATED):
            raise ReadError(file, "it has a password or an unusual compression. Unpack it first.")
        with archive.open(member) as inner:
            return spooled(pieces_of(inner), file), f"{file}/{member.filename}"


def _vocabulary_member(archive: zipfile.ZipFile, file: str) -> zipfile.ZipInfo:
    """The one member with a suffix that is read, or else the only one that is not hidden."""
    # Imported here, since the readers import this module.
    from .registry import READERS

    suffixes = {".gz", ".zip"}.union(*(reader.suffixes for reader in READERS))
    paths = {each: PurePosixPath(each.filename) for each in archive.infolist() if not each.is_dir()}
    visible = [
        member
        for member, path in paths.items()
        if not any(part.startswith((".", "__MACOSX")) for part in path.parts)
    ]
    members = [each for each in visible if paths[each].suffix.lower() in suffixes] or visible
    if len(members) != 1:
        names = ", ".join(each.filename for each in members[:10]) or "nothing"
        raise ReadError(file, f"the archive must hold one vocabulary, and it holds: {names}.")
    return members[0]
