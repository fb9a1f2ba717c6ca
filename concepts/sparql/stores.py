"""A folder of stores, one for each set of releases. It is a cache, and can be deleted at any time.

A store never changes once it has its name, so workers read it without locks. The next one begins
as a copy of it, which shares its large files.
"""

import json
import logging
import os
import shutil
import tempfile
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from hashlib import sha256
from http import HTTPStatus
from pathlib import Path
from typing import NamedTuple

import pyoxigraph
from django.core.files import locks

from ..skos.messages import message
from .processes import Child
from .worker_protocol import QueryError

_PREFIX = f"oxigraph-{pyoxigraph.__version__}-"
_CONTENTS = "contents.json"
_LOGS = shutil.ignore_patterns("LOG", "LOG.old.*")
_SPARE_SECONDS = 60

log = logging.getLogger(__name__)


class Source(NamedTuple):
    """What a named graph should hold."""

    digest: str
    gzipped_ntriples: Callable[[], bytes]


def store_of(cache: Path, graphs: Mapping[str, Source], query_seconds: int) -> Path:
    """The folder of the store with just these graphs, which is built if there is none."""
    contents = {name: source.digest for name, source in sorted(graphs.items())}
    folder = cache / (_PREFIX + sha256(json.dumps(contents).encode()).hexdigest()[:32])
    try:
        if not folder.is_dir():
            cache.mkdir(exist_ok=True)
            with (cache / "lock").open("wb") as lock:
                locks.lock(lock, locks.LOCK_EX)
                if not folder.is_dir():
                    _build(folder, graphs)
                    _remove_unused(folder, query_seconds + _SPARE_SECONDS)
        os.utime(folder)
    except OSError as error:
        log.error("Cannot build the SPARQL store in %s: %s", cache, error)
        raise QueryError(
            message(
                "sparql_not_loaded",
                "The releases could not be loaded for querying. The server's log has the cause.",
            ),
            HTTPStatus.SERVICE_UNAVAILABLE,
        ) from None
    return folder / "store"


def _build(folder: Path, graphs: Mapping[str, Source]) -> None:
    """Build a store, from a copy of the last one used if that can be done."""
    stores = folder.parent.glob(f"{_PREFIX}*")
    if last := max(stores, key=lambda each: each.stat().st_mtime, default=None):
        # A damaged store must not stand in the way of all later ones.
        with suppress(OSError, ValueError):
            last_digests = json.loads((last / _CONTENTS).read_text())
            # Removing a whole graph, as after a change of base, is slower than starting anew.
            if last_digests.keys() <= graphs.keys():
                return _build_on(last, last_digests, folder, graphs)
    return _build_on(None, {}, folder, graphs)


def _build_on(
    last: Path | None, last_digests: Mapping[str, str], folder: Path, graphs: Mapping[str, Source]
) -> None:
    """Build a store in a temporary folder, from `last` and the digests of its graphs."""
    with tempfile.TemporaryDirectory(prefix="draft-", dir=folder.parent) as temporary:
        draft = Path(temporary, "next")
        draft.mkdir()
        if last:
            shutil.copytree(
                last / "store", draft / "store", ignore=_LOGS, copy_function=_link_or_copy
            )
        changes = []
        for name, source in graphs.items():
            new = draft / _file_name(source.digest)
            old = last / _file_name(last_digests[name]) if last and name in last_digests else None
            if old and old.name == new.name:
                _link_or_copy(str(old), str(new))
            else:
                if not new.exists():
                    new.write_bytes(source.gzipped_ntriples())
                changes.append((name, old and str(old), str(new)))
        (draft / _CONTENTS).write_text(json.dumps({x: graphs[x].digest for x in graphs}))
        loader = Child("loader")
        loader.send([str(draft / "store"), changes])
        stderr = loader.last_words()
        if loader.process.returncode:
            raise OSError(stderr or f"the loader ended with {loader.process.returncode}")
        draft.rename(folder)


def _file_name(digest: str) -> str:
    return f"{digest}.nt.gz"


def _link_or_copy(source: str, target: str) -> None:
    """Copy a file, or hard-link it if it is never written again and the file system can."""
    if source.endswith((".sst", ".gz")):
        with suppress(OSError):
            os.link(source, target)
    if not Path(target).exists():
        shutil.copyfile(source, target)


def _remove_unused(newest: Path, seconds: int) -> None:
    """Remove the stores that no query can be reading any more, and what a killed loader left."""
    for each in newest.parent.iterdir():
        if each.is_dir() and each != newest and each.stat().st_mtime < time.time() - seconds:
            # Renamed first, so that a half-removed store is never taken for a whole one.
            with suppress(OSError):
                shutil.rmtree(each.rename(each.with_name(f"old-{time.time_ns()}")))
