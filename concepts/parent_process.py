"""Ending a child process with its parent, however the parent ends.

Each way waits on something that the system closes when a process dies. Watching the parent's
process id would not do: on Windows that stays the same.
"""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable


def end_with_parent() -> None:
    """For a process that `multiprocessing` started."""
    if parent := multiprocessing.parent_process():
        _end_after(parent.join)


def end_with_standard_input(on_line: Callable[[bytes], None] = lambda line: None) -> None:
    """For a program whose parent holds the other end of a pipe to its standard input."""

    def read_to_the_end() -> None:
        # Not `sys.stdin`, whose lock a daemon thread must not hold when Python ends.
        with os.fdopen(sys.stdin.fileno(), "rb", closefd=False) as pipe:
            for line in pipe:
                on_line(line)

    _end_after(read_to_the_end)


def _end_after(wait: Callable[[], None]) -> None:
    def watch() -> None:
        try:
            wait()
        finally:
            os._exit(1)

    threading.Thread(target=watch, name="lifeline", daemon=True).start()
