"""SIGKILL in the middle of an import or a publication."""

import json
import os
import sys

from ..servers import ROOT, database_of, run
from ..vocabularies import FORMS, turtle

KILLER = (sys.executable, "-m", "tests.faults.killer")


def histories(home, stride, commands):
    environment = {"PYTHONPATH": str(ROOT), "DJANGO_SETTINGS_MODULE": "vocabserver.settings"}
    done = run(home, stride, *commands, command=KILLER, **environment)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def deaths_that_leave_no_mix(folder, stride, *commands):
    """Each command's last state is that of an installation where nothing was killed."""
    killed, spared = histories(folder / "a", stride, commands), histories(folder / "b", 0, commands)
    for one, other in zip(killed, spared, strict=True):
        old, new = other["states"]
        assert old != new
        assert one["states"] == [old] * len(one["deaths"]) + [new]
    return [each["deaths"] for each in killed]


def test_a_kill_at_any_statement_leaves_the_old_state_or_the_new(tmp_path):
    (tmp_path / "one.ttl").write_bytes(turtle(FORMS))
    (tmp_path / "two.ttl").write_bytes(turtle(FORMS.replace("sonnet", "ode").replace("Son", "Ton")))
    deaths = deaths_that_leave_no_mix(
        tmp_path,
        1,
        *("import_vocab one.ttl --scheme forms", "publish forms"),
        *("import_vocab two.ttl --scheme forms --replace", "publish forms"),
    )
    for each in deaths:
        assert len(each) > 15
        assert all(each), "The last kill comes after the commit."
    assert "Tonnet" in run(tmp_path / "a", "export_vocab", "forms").stdout


def test_a_kill_beside_a_fork_leaves_the_old_state_and_no_process(tmp_path, large_file):
    commands = (f"import_vocab {large_file}", "publish large")
    # PostgreSQL takes many rows in one statement.
    stride = 5 if database_of(tmp_path / "a") else 24
    importing, publishing = deaths_that_leave_no_mix(tmp_path, stride, *commands)
    assert len(importing) > 2
    assert "forked" in publishing or len(os.sched_getaffinity(0)) == 1
