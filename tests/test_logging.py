import subprocess
import sys

from .servers import ROOT

PROGRAM = """
import importlib, logging, os, pkgutil

def root_logger():
    root = logging.getLogger()
    return [*root.handlers], [*root.filters], root.level, logging.root.manager.disable

before = root_logger()
os.environ["DJANGO_SETTINGS_MODULE"] = "vocabserver.settings"
import django, concepts
django.setup()
for module in pkgutil.walk_packages(concepts.__path__, "concepts."):
    if not module.name.endswith(("__main__", "with_icu", "with_pyuca")):
        importlib.import_module(module.name)

from concepts.skos.checks import RULES, SchemeGraph, check
from tests.vocabularies import SCHEME, statements

faulty = statements(
    ':a skos:broader :a . :b skos:broader :c ; skos:related :c ; skos:prefLabel "B", "Bb" .'
    ':c skos:prefLabel "C" ; skos:altLabel "C" .'
)
found = check(SchemeGraph.of(faulty, SCHEME), RULES.values())
print(*(finding.rule for finding in found if finding.severity == "error"))
assert root_logger() == before, root_logger()

import skosify.check
assert skosify.check.logging is logging
"""


def test_importing_and_checking_leave_the_root_logger_alone_and_print_nothing(
    tmp_path, monkeypatch
):
    monkeypatch.setenv("VOCABSERVER_HOME", str(tmp_path))
    run = subprocess.run([sys.executable, "-c", PROGRAM], cwd=ROOT, capture_output=True, text=True)
    assert (run.stderr, run.stdout, run.returncode) == ("", "cycle S27 S14 S13\n", 0)
