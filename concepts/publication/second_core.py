"""Sharing pure computation with a second core."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from typing import TypeVar

from ..parent_process import end_with_parent

T = TypeVar("T")


@contextmanager
def shared(tasks: Sequence[Callable[[], T]], is_worth_it: bool) -> Iterator[Callable[[], list[T]]]:
    """Start on the tasks in a forked process, while the caller does other work.

    The function that is yielded runs the tasks that are left, and returns all results in order.
    Only a command or a job's worker forks, since another thread may hold a lock that a task needs.
    """
    is_safe = sys.platform == "linux" and threading.current_thread() is threading.main_thread()
    if not (is_worth_it and is_safe and len(os.sched_getaffinity(0)) > 1):
        yield lambda: [task() for task in tasks]
        return
    # Each byte in this pipe is the number of a task that nobody has taken.
    queue, queue_input = os.pipe()
    os.write(queue_input, bytes(range(len(tasks))))
    os.close(queue_input)
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def run_queued() -> dict[int, T]:
        return {n[0]: tasks[n[0]]() for n in iter(lambda: os.read(queue, 1), b"")}

    def results() -> list[T]:
        done = run_queued()
        # What a fork that failed had taken is done here, where a failure is reported.
        with suppress(EOFError, OSError):
            done |= receiver.recv()
        return [done[n] if n in done else task() for n, task in enumerate(tasks)]

    context = multiprocessing.get_context("fork")
    fork = context.Process(target=_run_in_fork, args=(run_queued, sender, receiver))
    fork.start()
    sender.close()
    try:
        yield results
    finally:
        fork.kill()
        fork.join()
        receiver.close()
        os.close(queue)


def _run_in_fork(work: Callable[[], object], sender: Connection, receiver: Connection) -> None:
    receiver.close()
    end_with_parent()
    with suppress(BaseException):
        sender.send(work())
    os._exit(0)
