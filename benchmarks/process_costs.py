"""Measuring a process's time and memory, and the rows in which two figures are compared."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

_BYTES_IN_MAXRSS = 1 if sys.platform == "darwin" else 1024


class Cost(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


class Row(NamedTuple):
    """A line of the report: a figure beside another. `most` is the target for their ratio."""

    name: str
    figure: float
    against: float
    unit: str
    most: float | None = None

    @property
    def is_missed(self) -> bool:
        return self.most is not None and self.figure > self.most * self.against

    def __str__(self) -> str:
        figures = f"{self.figure:9.2f} /{self.against:8.2f} {self.unit:2}"
        target = (
            f"{'MISSED' if self.is_missed else 'met'}: at most {self.most}" if self.most else ""
        )
        return f"{self.name:44}{figures} ={self.figure / self.against:6.2f}  {target}".rstrip()


def typical(rounds: Sequence[Cost]) -> Cost:
    """The median of each figure over several rounds."""
    return Cost(*map(median, zip(*rounds, strict=True)))


def measure(
    *command: object, environment: Mapping[str, str] | None = None, status: int = 0
) -> Cost:
    """Run a command to its end. Its peak memory is never read as less than this process's."""
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        start, is_over, samples = time.perf_counter(), threading.Event(), [0]
        process = subprocess.Popen(list(map(str, command)), env=environment, stdout=log, stderr=log)
        threading.Thread(target=_sample_memory, args=[process.pid, is_over, samples]).start()
        _, wait_status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        is_over.set()
        process.returncode = os.waitstatus_to_exitcode(wait_status)
        if process.returncode != status:
            log.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{log.read()[-2000:]}")
    peak = max(usage.ru_maxrss * _BYTES_IN_MAXRSS, *samples)
    return Cost(wall, usage.ru_utime + usage.ru_stime, peak / 1e6)


def _sample_memory(pid: int, is_over: threading.Event, samples: list[int]) -> None:
    """On Linux, sample the memory of a process and its forks, with shared pages counted once."""
    while not is_over.wait(0.5):
        with suppress(OSError, IndexError):
            if forks := Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
                texts = (Path(f"/proc/{x}/smaps_rollup").read_text() for x in (pid, *forks))
                samples.append(sum(1024 * int(x.split("Pss:")[1].split()[0]) for x in texts))
