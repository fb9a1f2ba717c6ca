"""Keeping a worker alive for each queue. Each runs one job, so that its memory is given back."""

import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings

import vocabserver

_START = "import sys; sys.path.insert(0, sys.argv.pop(1)); from vocabserver.cli import main; main()"


@contextmanager
def workers() -> Iterator[None]:
    is_over = threading.Event()
    keepers = [threading.Thread(target=_keep, args=[x, is_over]) for x in settings.JOB_QUEUES]
    for keeper in keepers:
        keeper.start()
    try:
        yield
    finally:
        is_over.set()
        for keeper in keepers:
            keeper.join()


def _keep(queue: str, is_over: threading.Event) -> None:
    root = str(Path(vocabserver.__file__).parent.parent)
    line = [sys.executable, "-P", "-c", _START, root, "worker", queue, "--until-input-ends"]
    # The first pause lets the server's own processes start, and the later ones follow a failure.
    pause = 2.0
    while not is_over.wait(pause):
        with subprocess.Popen(line, stdin=subprocess.PIPE) as worker:
            while worker.poll() is None:
                if is_over.wait(0.2):
                    # Its transaction is rolled back, and its job shows as failed.
                    worker.kill()
                    worker.wait()
        pause = 2.0 if worker.returncode else 0
