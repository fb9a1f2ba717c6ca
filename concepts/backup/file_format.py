"""The format of a backup: gzipped lines of JSON, of which the first says what follows."""

import gzip
import json
import zlib
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from typing import IO, Any

from ..skos.errors import ReadError
from .tables import MigrationName

VERSION = 1
NEWER = "it was made by a newer vocabserver. Upgrade this one, and restore it then."
_OPENING = b'{"format":"vocabserver backup",'
_GZIP = b"\x1f\x8b"
_BLOCK = 1 << 20


@dataclass(frozen=True)
class Table:
    name: str
    columns: list[str]
    rows: int


@dataclass(frozen=True)
class Contents:
    """The first line of a backup."""

    made: str
    migrations: list[MigrationName]
    tables: list[Table]
    """The tables, in the order in which their rows follow, one a line."""


def encoded(contents: Contents, rows: Iterable[Sequence[Any]]) -> Iterator[bytes]:
    """The pieces of a backup file with these contents and rows."""
    as_json = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_as_text).encode
    packer = zlib.compressobj(3, wbits=31)
    first = _OPENING.decode() + as_json({"version": VERSION, **asdict(contents)})[1:]
    yield packer.compress(f"{first}\n".encode())
    for row in rows:
        if packed := packer.compress(f"{as_json(row)}\n".encode(errors="backslashreplace")):
            yield packed
    yield packer.flush()


def _as_text(value: object) -> str:
    """A value that JSON has no type for, as the text that its field's `to_python` reads."""
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def decoded(stream: IO[bytes], name: str) -> tuple[Contents, Iterator[list[Any]]]:
    """The contents and the rows of a backup. The whole file is checked first."""
    is_gzip = stream.read(len(_GZIP)) == _GZIP
    stream.seek(0)
    lines = gzip.GzipFile(fileobj=stream)
    with reading(name):
        if not is_gzip or lines.read(len(_OPENING)) != _OPENING:
            raise ReadError(name, "it is not a file that the command `backup` wrote.")
        first = json.loads(_OPENING + lines.readline())
        if first["version"] > VERSION:
            raise ReadError(name, f"its format is version {first['version']}, so {NEWER}")
        tables = [Table(**each) for each in first["tables"]]
        contents = Contents(first["made"], [(a, b) for a, b in first["migrations"]], tables)
        found = sum(block.count(b"\n") for block in iter(lambda: lines.read(_BLOCK), b""))
        if found != sum(table.rows for table in tables):
            raise ValueError("it has other rows than it lists")
    return contents, rows_of(stream)


def rows_of(stream: IO[bytes]) -> Iterator[list[Any]]:
    """All rows of a backup that `decoded` has checked, read again from its start."""
    stream.seek(0)
    lines = gzip.GzipFile(fileobj=stream)
    lines.readline()
    return map(json.loads, lines)


@contextmanager
def reading(name: str) -> Iterator[None]:
    """Turn the errors that a damaged backup causes into a `ReadError` that names the file."""
    try:
        yield
    except EOFError:
        raise ReadError(name, "it is cut short. Copy it again, or use another backup.") from None
    except (gzip.BadGzipFile, zlib.error, ValueError, LookupError, TypeError) as error:
        raise ReadError(name, f"it is damaged ({error}). Use another copy or backup.") from None
