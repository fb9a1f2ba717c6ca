"""The files that are stored with a release."""

import gzip
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from hashlib import sha256
from typing import NamedTuple

from ..formats.registry import DOWNLOADS
from ..models import Release, ReleaseFile
from ..skos.errors import NotExpressibleError
from ..skos.graph import Graph
from ..skos.packing import pack

# The slowest first. The spreadsheets go together because they are made of the same rows.
_SLOWEST = (("csv", "xlsx"), ("rdf",))
_SUFFIXES_BY_TASK = (*_SLOWEST, *((x,) for x in DOWNLOADS if x not in sum(_SLOWEST, ())))
_GZIP_LEVELS = {"ttl": 5, "xlsx": 0}


class File(NamedTuple):
    suffix: str
    content: bytes
    sha256: str = ""
    """The hash of the uncompressed content. Only the Turtle file has one."""


def file_makers(stored: Graph, graph: Graph, scheme: str) -> list[Callable[[], list[File]]]:
    """The tasks that make a release's files. They can run in any order, and in any process."""
    return [
        *(partial(_downloads, suffixes, graph, scheme) for suffixes in _SUFFIXES_BY_TASK),
        lambda: [File(ReleaseFile.WORKING_COPY, pack(stored))],
    ]


def compressed(suffix: str, content: bytes) -> File:
    packed = gzip.compress(content, _GZIP_LEVELS.get(suffix, 2), mtime=0)
    return File(suffix, packed, sha256(content).hexdigest() if suffix == "ttl" else "")


def replace_file(release: Release, suffix: str, content: bytes) -> None:
    """Store a release's news or lexicon anew. A download is never replaced."""
    packed = {"content": compressed(suffix, content).content}
    release.files.update_or_create(suffix=suffix, defaults=packed)


def _downloads(suffixes: tuple[str, ...], graph: Graph, scheme: str) -> list[File]:
    files = []
    for suffix in suffixes:
        with suppress(NotExpressibleError):
            files.append(compressed(suffix, DOWNLOADS[suffix].write(graph, scheme)))
    return files
