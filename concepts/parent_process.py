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
    """End this process, which `multiprocessing` started, when its parent ends."""
    if parent := multiprocessing.parent_process():
        _end_after(parent.join)


def end_with_standard_input(on_line: Callable[[bytes], None] = lambda line: None) -> None:
    """End this process when the parent's pipe to it closes. `on_line` gets each line until then."""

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

    threading.Thread(target=watch, name="parent-watch", daemon=True).start()
