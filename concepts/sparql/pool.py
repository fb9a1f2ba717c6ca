"""A server process's pool of SPARQL workers: how many run at once, and why one has died."""

import json
import logging
import re
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from http import HTTPStatus
from pathlib import Path

from ..skos.messages import from_json, message, plural
from .processes import Child
from .worker_protocol import Answer, Limits, Query, QueryError

# Each waiting query holds one of the server's threads, which other requests need too.
_MAX_WAITING = 4
_OUT_OF_MEMORY = re.compile("memory allocation|MemoryError|bad_alloc|allocate memory")
_WINDOWS_STACK_OVERFLOW = 0xC00000FD

log = logging.getLogger(__name__)


class Pool:
    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self._admitted = threading.Semaphore(limits.at_once + _MAX_WAITING)
        self._running = threading.Semaphore(limits.at_once)
        self._idle: list[_Worker] = []
        self._lock = threading.Lock()

    def run(self, query: Query, store: Callable[[], Path]) -> Answer:
        """Answer a query in a worker. The time that `store` takes to build is not the query's."""
        if not self._admitted.acquire(blocking=False):
            raise _busy()
        try:
            if not self._running.acquire(timeout=self._limits.seconds):
                raise _busy()
            try:
                return self._ask(query, store())
            finally:
                self._running.release()
        finally:
            self._admitted.release()

    def _ask(self, query: Query, folder: Path) -> Answer:
        worker = self._take_idle_worker(folder) or _Worker(folder, self._limits)
        try:
            return worker.ask(query)
        finally:
            if worker.is_alive:
                with self._lock:
                    self._idle.append(worker)

    def _take_idle_worker(self, folder: Path) -> "_Worker | None":
        """An idle worker on this store, if there is one. Those on older stores are stopped."""
        store = _identity(folder)
        with self._lock:
            for stale in [x for x in self._idle if x.store != store or not x.is_alive]:
                self._idle.remove(stale)
                stale.child.stop()
            return self._idle.pop() if self._idle else None


class _Worker:
    def __init__(self, folder: Path, limits: Limits) -> None:
        self.store, self._limits = _identity(folder), limits
        self.child = Child("worker")
        self._timed_out = False
        self._exchange([str(folder), asdict(limits)])

    @property
    def is_alive(self) -> bool:
        return not self._timed_out and self.child.process.poll() is None

    def ask(self, query: Query) -> Answer:
        timer = threading.Timer(self._limits.seconds, self._time_out)
        timer.daemon = True
        timer.start()
        try:
            return self._exchange(asdict(query))
        finally:
            timer.cancel()
            timer.join()

    def _time_out(self) -> None:
        self._timed_out = True
        self.child.process.kill()

    def _exchange(self, request: object) -> Answer:
        """Send a request to the worker and read its reply: a line of JSON, then the content."""
        with suppress(OSError, json.JSONDecodeError):
            self.child.send(request)
            status, media_type, length = json.loads(self.child.output.readline())
            if len(content := self.child.output.read(length)) == length:
                if status != HTTPStatus.OK:
                    raise QueryError(from_json(json.loads(content)), status)
                return Answer(media_type, content)
        raise self._cause_of_death()

    def _cause_of_death(self) -> QueryError:
        stderr = self.child.last_words()
        if self._timed_out:
            reason = plural(
                "sparql_time_limit",
                "The query was stopped: it passed the time limit of %(count)s second. "
                "Narrow it, or download the scheme and query that.",
                "The query was stopped: it passed the time limit of %(count)s seconds. "
                "Narrow it, or download the scheme and query that.",
                self._limits.seconds,
            )
            return QueryError(reason, HTTPStatus.UNPROCESSABLE_ENTITY)
        if _OUT_OF_MEMORY.search(stderr):
            reason = message(
                "sparql_memory_limit",
                "The query was stopped: it passed the memory limit of %(size)s MB. "
                "Narrow it, or download the scheme and query that.",
                size=str(self._limits.memory_mb),
            )
            return QueryError(reason, HTTPStatus.UNPROCESSABLE_ENTITY)
        if self.child.process.returncode in (-signal.SIGSEGV, _WINDOWS_STACK_OVERFLOW):
            return QueryError(
                message(
                    "sparql_too_deep", "The query is nested too deeply. Write it with fewer levels."
                )
            )
        log.error("A SPARQL worker ended with %s: %s", self.child.process.returncode, stderr)
        return QueryError(
            message("sparql_failed", "The query engine failed. The server's log has the cause."),
            HTTPStatus.INTERNAL_SERVER_ERROR,
        )


def _identity(folder: Path) -> tuple[Path, int]:
    """A store's name and time, as one that was deleted and built again has the same name."""
    return folder, folder.stat().st_mtime_ns


def _busy() -> QueryError:
    return QueryError(
        message(
            "sparql_busy",
            "The endpoint is busy with other queries, or is loading a new release. "
            "Try again shortly.",
        ),
        HTTPStatus.SERVICE_UNAVAILABLE,
    )
