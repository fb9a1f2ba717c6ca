"""The queue of requests that write, which keeps threads free for readers and limits waiting.

A waiting request holds one of the server's threads, and its client may give up on it.
"""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, HttpResponseBase

from ...models.lock_timeouts import waiting_at_most
from ...models.schema_version import NewerDatabaseError, refuse_a_newer_database
from ..failures import OUTDATED, database_failure
from ..responses import refusal
from . import Respond

PATIENCE = 4.0
"""The seconds for which a write waits for another."""
_THREADS_FOR_READERS = 2
_STUCK_SECONDS = 0.5
"""The seconds without a finished write after which the queue is taken to be stuck."""


class Places:
    """A semaphore of places in the queue, which stops its callers' wait if the queue is stuck."""

    def __init__(self, count: int) -> None:
        self._count, self._taken = count, 0
        self._stuck_at = 0.0
        self._changed = threading.Condition()

    @contextmanager
    def one(self) -> Iterator[bool]:
        """Hold a place, and yield whether one was free. It is waited for while the queue moves."""
        if not self._take():
            yield False
            return
        try:
            yield True
        finally:
            with self._changed:
                self._taken -= 1
                self._changed.notify()

    def note_a_finished_write(self, seconds: float) -> None:
        """Put off calling the queue stuck, by longer after a slow write, as on a busy machine."""
        self._stuck_at = time.monotonic() + max(_STUCK_SECONDS, seconds)

    def _take(self) -> bool:
        deadline = time.monotonic() + PATIENCE
        with self._changed:
            if not self._taken:
                self._stuck_at = time.monotonic() + _STUCK_SECONDS
            while self._taken >= self._count:
                left = min(deadline, self._stuck_at) - time.monotonic()
                if left <= 0:
                    return False
                self._changed.wait(left)
            self._taken += 1
            return True


class TakeTurns:
    """Middleware that limits how many writes wait for the database, and for how long.

    A write that gets no place to wait in is tried once, and is answered with 503 if it is held up.
    """

    def __init__(self, respond: Respond) -> None:
        self._respond, self._places = respond, Places(settings.WEB_THREADS - _THREADS_FOR_READERS)

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        path, is_read = request.path_info, request.method in ("GET", "HEAD", "OPTIONS")
        is_admin = path.startswith("/admin/")
        has_token = path.startswith("/api/") and "HTTP_AUTHORIZATION" in request.META
        try:
            if is_read and is_admin:
                # Such a page can store findings, or start a job.
                with waiting_at_most(_STUCK_SECONDS):
                    return self._respond(request)
            if not is_read and (is_admin or has_token):
                return self._write(request)
        except NewerDatabaseError as error:
            logging.getLogger(__name__).error("%s", error)
            return refusal(request, 503, "database", OUTDATED)
        except Error as error:
            return database_failure(request, error)
        return self._respond(request)

    def _write(self, request: HttpRequest) -> HttpResponseBase:
        refuse_a_newer_database()
        with self._places.one() as has_place, waiting_at_most(PATIENCE if has_place else 0):
            start, response = time.monotonic(), self._respond(request)
            if has_place and response.status_code != HTTPStatus.SERVICE_UNAVAILABLE:
                self._places.note_a_finished_write(time.monotonic() - start)
            return response
