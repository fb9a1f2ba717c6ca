"""Child processes that end with the server, however it ends, because its pipe to them closes."""

import json
import os
import subprocess
import sys
from pathlib import Path
from queue import SimpleQueue
from typing import IO, Any, cast

from ..parent_process import end_with_standard_input

_ROOT = Path(__file__).resolve().parents[2]


class Child:
    """A module of this package, run as a program."""

    def __init__(self, module: str) -> None:
        self.process = subprocess.Popen(
            [sys.executable, "-m", f"{__package__}.{module}"],
            cwd=_ROOT,
            # Each further arena of glibc would reserve address space that a limit then misses.
            env={**os.environ, "MALLOC_ARENA_MAX": "1", "RUST_BACKTRACE": "0"},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        self.output = cast(IO[bytes], self.process.stdout)

    def send(self, order: object) -> None:
        """Write a value to the child's standard input, as a line of JSON."""
        pipe = cast(IO[bytes], self.process.stdin)
        pipe.write(json.dumps(order).encode() + b"\n")
        pipe.flush()

    def last_words(self) -> str:
        """Wait for the child to end, and return what it wrote to standard error."""
        stderr = cast(IO[bytes], self.process.stderr).read()
        self.process.communicate()
        return stderr.decode(errors="replace").strip()

    def stop(self) -> None:
        self.process.kill()
        self.process.communicate()


def orders() -> SimpleQueue[Any]:
    """In the child, a queue of the values that the server sends."""
    received: SimpleQueue[Any] = SimpleQueue()
    end_with_standard_input(lambda line: received.put(json.loads(line)))
    return received
