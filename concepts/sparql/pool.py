"""A server process's workers: how many run at once, and what it means when one dies."""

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

# Each of them holds one of the server's threads, which other requests need too.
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
        """`store` may take its time. The query's own begins after it."""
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
        worker = self._idle_on(folder) or _Worker(folder, self._limits)
        try:
            return worker.ask(query)
        finally:
            if worker.is_alive:
                with self._lock:
                    self._idle.append(worker)

    def _idle_on(self, folder: Path) -> "_Worker | None":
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
        self._is_late = False
        self._exchange([str(folder), asdict(limits)])

    @property
    def is_alive(self) -> bool:
        return not self._is_late and self.child.process.poll() is None

    def ask(self, query: Query) -> Answer:
        timer = threading.Timer(self._limits.seconds, self._give_up)
        timer.daemon = True
        timer.start()
        try:
            return self._exchange(asdict(query))
        finally:
            timer.cancel()
            timer.join()

    def _give_up(self) -> None:
        self._is_late = True
        self.child.process.kill()

    def _exchange(self, order: object) -> Answer:
        with suppress(OSError, json.JSONDecodeError):
            self.child.send(order)
            status, media_type, length = json.loads(self.child.output.readline())
            if len(content := self.child.output.read(length)) == length:
                if status != HTTPStatus.OK:
                    raise QueryError(from_json(json.loads(content)), status)
                return Answer(media_type, content)
        raise self._cause_of_death()

    def _cause_of_death(self) -> QueryError:
        stderr = self.child.last_words()
        if self._is_late:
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
    """A store that was deleted and built again has the same name, but other files."""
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
