"""Importing, checking and publishing a file, against the `skosify` command alone."""

import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from concepts.skos import namespaces as ns
from tests.servers import MANAGE, environment_for, run

from .process_costs import Cost, Row, measure, typical

SLUG = "thesaurus"


def import_and_publish(file: Path, home: Path, manage: Sequence[object] = MANAGE) -> Cost:
    """The cost of importing and publishing a file, without that of making the tables."""
    environment = environment_for(home, {})
    measure(*manage, "publish", "--all", environment=environment)
    arguments = ("import_vocab", file, "--scheme", SLUG, "--publish")
    return measure(*manage, *arguments, environment=environment)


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


def against_a_clone(clone: Path, file: Path, folder: Path, rounds: int) -> Iterator[Row]:
    """this vocabserver / that of another commit"""
    commands = (MANAGE, (sys.executable, clone / "manage.py"))
    costs: tuple[list[Cost], list[Cost]] = [], []
    for number in range(rounds):
        for side in (0, 1) if number % 2 else (1, 0):
            home = folder / f"home{number}-{side}"
            costs[side].append(import_and_publish(file, home, commands[side]))
    ours, theirs = map(typical, costs)
    yield Row("import, check and publish", ours.wall, theirs.wall, "s", 1.1)
    yield Row("  CPU time", ours.cpu, theirs.cpu, "s")
    yield Row("peak memory", ours.megabytes, theirs.megabytes, "MB")
