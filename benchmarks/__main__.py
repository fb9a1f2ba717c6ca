"""Run the comparisons on a file. The exit status is 1 if a target is missed."""

import os
import platform
import sys
import tempfile
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from functools import partial, update_wrapper
from pathlib import Path

from .editing_latency import editing_a_large_scheme
from .process_costs import Row
from .publish_time import against_a_clone, against_skosify
from .read_latency import against_healthz
from .scaling import ten_times_the_concepts
from .validation_time import validate_a_million

# Each takes the file, an empty folder and the number of rounds. Those that measure a small peak of
# memory come first, while this process is small too.
COMPARISONS: list[Callable[[Path, Path, int], Iterator[Row]]] = [
    against_skosify,
    validate_a_million,
    against_healthz,
    ten_times_the_concepts,
    editing_a_large_scheme,
]


def main() -> int:
    parser = ArgumentParser("make bench", description=__doc__)
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--rounds", type=int, default=3, help="default: 3")
    parser.add_argument("--only", default="", metavar="NAME", help="part of a comparison's name")
    parser.add_argument("--clone", type=Path, metavar="FOLDER", help="another commit, to compare")
    options = parser.parse_args()
    if not options.file.is_file() or options.rounds < 1:
        parser.error("give a SKOS file as FILE=path, and at least one round")
    # Both sides run from compiled bytecode, as installed programs do.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    missed = False
    comparisons = list(COMPARISONS)
    if options.clone:
        with_clone = partial(against_a_clone, options.clone.resolve())
        comparisons.insert(1, update_wrapper(with_clone, against_a_clone))
    for comparison in (each for each in comparisons if options.only in each.__name__):
        print(f"\n{comparison.__name__}: {comparison.__doc__}", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            for row in comparison(options.file.resolve(), Path(folder), options.rounds):
                print(row, flush=True)
                missed |= row.is_missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
