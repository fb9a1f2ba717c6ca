"""A running job's signs of life. They are in a cache, where its transaction does not hide them."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.core.cache import caches
from django.db import Error, connections

from ..curation.progress import listening

SILENCE = 20
"""The seconds without a sign after which a worker is taken for dead."""
_BEAT = 0.5


class StoppedError(Exception):
    """The owner stopped the job. It is no `VocabError`, or a preview would blame the file."""


def latest(job: str) -> tuple[str, float] | None:
    """The step that a running job is at, and the share that is done."""
    found: tuple[str, float] | None = caches["jobs"].get(f"pulse-{job}")
    return found


def ask_to_stop(job: str) -> None:
    caches["jobs"].set(f"stop-{job}", True, 3600)


@contextmanager
def beating(job: str) -> Iterator[None]:
    """While inside, publish the job's progress, and raise `StoppedError` if it is to stop."""
    state, is_over, is_unwanted = [("", 0.0)], threading.Event(), threading.Event()

    def beat() -> None:
        while True:
            with suppress(Error, OSError):
                caches["jobs"].set(f"pulse-{job}", state[0], SILENCE)
                if caches["jobs"].get(f"stop-{job}"):
                    is_unwanted.set()
            if is_over.wait(_BEAT):
                return connections.close_all()

    def listen(step: str, done: float) -> None:
        state[0] = step, done
        if is_unwanted.is_set():
            raise StoppedError

    thread = threading.Thread(target=beat, daemon=True)
    thread.start()
    try:
        with listening(listen):
            yield
    finally:
        is_over.set()
        thread.join()
