"""Importing, checking and publishing a file, against the `skosify` command alone."""

import sys
from collections.abc import Iterator
from pathlib import Path

from concepts.skos import namespaces as ns
from tests.servers import MANAGE, environment_for, run

from .process_costs import Cost, Row, measure, typical

SLUG = "thesaurus"


def import_and_publish(file: Path, home: Path) -> Cost:
    """The cost of importing and publishing a file, without that of making the tables."""
    run(home, "publish", "--all").check_returncode()
    arguments = ("import_vocab", file, "--scheme", SLUG, "--publish")
    return measure(*MANAGE, *arguments, environment=environment_for(home, {}))


def edit_one_concept(home: Path) -> None:
    lines = run(home, "export_vocab", SLUG, "--format", "nt").stdout.splitlines()
    typed = next(line for line in lines if line.endswith(f"<{ns.TYPE}> <{ns.CONCEPT}> ."))
    edit = home.with_suffix(".nt")
    edit.write_text(f'{typed}\n{typed.split()[0]} <{ns.PREF_LABEL}> "Another label"@en .\n')
    run(home, "import_vocab", edit, "--scheme", SLUG).check_returncode()


def against_skosify(file: Path, folder: Path, rounds: int) -> Iterator[Row]:
    """vocabserver / skosify"""
    skosify = Path(sys.executable).with_name("skosify")
    first, again, theirs = [], [], []
    for number in range(rounds):
        home = folder / f"home{number}"
        first.append(import_and_publish(file, home))
        theirs.append(measure(skosify, file, "-o", folder / "skosified.ttl"))
        edit_one_concept(home)
        again.append(measure(*MANAGE, "publish", SLUG, environment=environment_for(home, {})))
        if "Another label" not in run(home, "diff_vocab", SLUG, 1, 2).stdout:
            sys.exit("The second release lacks the edit.")
    other = typical(theirs)
    for name, ours, most in (
        ("import, check and publish", typical(first), 0.6),
        ("publish after one edit", typical(again), 0.35),
    ):
        yield Row(name, ours.wall, other.wall, "s", most)
        yield Row("  CPU time", ours.cpu, other.cpu, "s")
    yield Row("peak memory, against the limit", max(x.megabytes for x in first), 500, "MB", 1)
