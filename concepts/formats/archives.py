"""Unpacking gzip and zip into a temporary file of bounded size."""

import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Collection, Iterable, Iterator
from pathlib import PurePosixPath
from tempfile import SpooledTemporaryFile
from typing import IO

from ..skos.errors import ReadError
from ..skos.messages import message

MAX_BYTES = 500 * 1024 * 1024
ZIP = b"PK\x03\x04"
RDF_SUFFIXES = (".ttl", ".rdf", ".owl", ".xml", ".nt", ".n3", ".jsonld", ".json", ".skos")
SHEET_SUFFIXES = (".csv", ".tsv", ".xlsx", ".ods")

_PIECE_BYTES = 1 << 20
_OTHER_ARCHIVES = {
    "bzip2": rb"BZh[1-9]1AY&SY",
    "xz": rb"\xfd7zXZ\0",
    "7-Zip": rb"7z\xbc\xaf",
    "RAR": rb"Rar!\x1a",
    "tar": rb".{257}ustar(\x0000|  \0)",
}
_DAMAGED = (gzip.BadGzipFile, zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError)


def check_size(size: int, file: str) -> None:
    """Refuse a file of more than `MAX_BYTES`."""
    if size > MAX_BYTES:
        cause = message(
            "file_too_large",
            "it holds more than %(megabytes)s MB. Split it into parts.",
            megabytes=MAX_BYTES >> 20,
        )
        raise ReadError(file, cause)


def spooled(pieces: Iterable[bytes], file: str) -> IO[bytes]:
    """A temporary file of these bytes, which is in memory while it is small."""
    spool = SpooledTemporaryFile(16 * _PIECE_BYTES)  # noqa: SIM115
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
    """The stream in pieces that end at a line break, unless a line is very long."""
    while piece := stream.read(_PIECE_BYTES):
        yield piece + stream.readline(_PIECE_BYTES)


def head_of(stream: IO[bytes]) -> bytes:
    """The first bytes of the stream, which is left at its start."""
    stream.seek(0)
    head = stream.read(4096)
    stream.seek(0)
    return head


def unpacked(
    stream: IO[bytes], file: str, suffixes: Collection[str] = RDF_SUFFIXES + SHEET_SUFFIXES
) -> tuple[IO[bytes], str]:
    """A temporary, unpacked copy of the file, and its name. A workbook stays zipped.

    Out of a zip archive with several files, it takes the one with one of these suffixes.
    """
    copy = spooled(pieces_of(stream), file)
    for _ in range(3):
        try:
            inner = _unpacked_once(copy, file, {".gz", ".zip", *suffixes})
        except _DAMAGED as error:
            kind = "zip" if head_of(copy).startswith(ZIP) else "gzip"
            cause = message(
                "archive_damaged",
                "the %(kind)s archive is damaged (%(reason)s).",
                kind=kind,
                reason=str(error),
            )
            raise ReadError(file, cause) from None
        copy.seek(0)
        if inner is None:
            return copy, file
        copy.close()
        copy, file = inner
    cause = message("archive_nested", "it is an archive inside other archives. Unpack it first.")
    raise ReadError(file, cause)


def _unpacked_once(
    stream: IO[bytes], file: str, suffixes: set[str]
) -> tuple[IO[bytes], str] | None:
    """What the archive holds, with its name. `None` if the file is no archive, or a workbook."""
    head = head_of(stream)
    if head.startswith(b"\x1f\x8b"):
        return spooled(pieces_of(gzip.GzipFile(fileobj=stream, mode="rb")), file), file
    for kind, signature in _OTHER_ARCHIVES.items():
        if re.match(signature, head, re.DOTALL):
            cause = message(
                "archive_unsupported",
                "it is a %(kind)s archive. Unpack it, or use zip or gzip.",
                kind=kind,
            )
            raise ReadError(file, cause)
    if not head.startswith(ZIP):
        return None
    with zipfile.ZipFile(stream) as archive:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            return None
        member = _vocabulary_member(archive, file, suffixes)
        check_size(member.file_size, file)
        # The other methods can unpack gigabytes in one step.
        if member.flag_bits & 1 or member.compress_type not in (0, zipfile.ZIP_DEFLATED):
            cause = message(
                "archive_locked", "it has a password or an unusual compression. Unpack it first."
            )
            raise ReadError(file, cause)
        with archive.open(member) as inner:
            return spooled(pieces_of(inner), file), f"{file}/{member.filename}"


def _vocabulary_member(archive: zipfile.ZipFile, file: str, suffixes: set[str]) -> zipfile.ZipInfo:
    """The one member with a suffix that is read, or else the only one that is not hidden."""
    paths = {each: PurePosixPath(each.filename) for each in archive.infolist() if not each.is_dir()}
    visible = [
        member
        for member, path in paths.items()
        if not any(part.startswith((".", "__MACOSX")) for part in path.parts)
    ]
    members = [each for each in visible if paths[each].suffix.lower() in suffixes] or visible
    if not members:
        cause = message(
            "archive_empty", "the archive must hold one vocabulary, and it holds: nothing."
        )
        raise ReadError(file, cause)
    if len(members) > 1:
        cause = message(
            "archive_ambiguous",
            "the archive must hold one vocabulary, and it holds: %(names)s.",
            names=", ".join(each.filename for each in members[:10]),
        )
        raise ReadError(file, cause)
    return members[0]
