"""A stand-in for the rdflib graph that skosify's checks work on.

skosify reports a fault only by logging it or by mending it. So it is asked to mend this
throw-away graph, which records what was removed. That keeps one thread's findings from
another's, and costs a fraction of building a real rdflib graph.
"""

import logging
import sys
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable
from importlib.util import find_spec, module_from_spec
from types import ModuleType

from ..graph import reachable
from ..terms import Statement, is_literal, language_of


class _RecursionLimit:
    """Python's limit, which is raised for a deep hierarchy until no check is running.

    All threads share it, and Python aborts if it is lowered under one that is far beyond it.
    """

    def __init__(self) -> None:
        self._lock, self._running, self._usual = threading.Lock(), 0, 0

    def __enter__(self) -> None:
        with self._lock:
            self._running += 1

    def deepen(self, frames: int) -> None:
        with self._lock:
            self._usual = self._usual or sys.getrecursionlimit()
            sys.setrecursionlimit(max(sys.getrecursionlimit(), self._usual + frames))

    def __exit__(self, *_error: object) -> None:
        with self._lock:
            self._running -= 1
            if self._usual and not self._running:
                sys.setrecursionlimit(self._usual)
                self._usual = 0


_recursion = _RecursionLimit()


def _silent_checks() -> ModuleType:
    """A private copy of the module `skosify.check`, which logs nothing.

    skosify calls `logging.warning`, which gives the root logger a handler and prints. Silencing a
    copy leaves both logging and skosify as they are for the rest of the process.
    """
    spec = find_spec("skosify.check")
    assert spec
    assert spec.loader
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    vars(module)["logging"] = logging.Logger("skosify", logging.CRITICAL + 1)
    return module


skosify_checks = _silent_checks()


class _Label(str):
    """A literal term with the `language` that skosify expects of an `rdflib.Literal`."""

    @property
    def language(self) -> str:
        return language_of(self)


class SkosifyGraph:
    """The methods of `rdflib.Graph` that `skosify.check` calls."""

    def __init__(self, statements: Iterable[Statement]) -> None:
        self._objects: dict[str, dict[str, list[str]]] = defaultdict(dict)
        self._subjects: dict[str, dict[str, list[str]]] = defaultdict(dict)
        self.removed: list[Statement] = []
        for statement in statements:
            self.add(statement)

    def run(self, check: Callable[..., object], option: bool | str) -> list[Statement]:
        """The statements that one of skosify's checks removes."""
        with _recursion:
            try:
                check(self, option)
            except RecursionError:
                # skosify walks down the hierarchy by recursion, in pure Python, one frame a level.
                _recursion.deepen(sum(map(len, self._objects.values())))
                check(self, option)
        return self.removed

    def __contains__(self, statement: Statement) -> bool:
        return statement[2] in self.objects(statement[0], statement[1])

    def objects(self, subject: str, predicate: str) -> list[str]:
        return self._objects[str(predicate)].get(subject, [])

    def subjects(self, predicate: str, value: str) -> list[str]:
        return self._subjects[str(predicate)].get(str(value), [])

    def subject_objects(self, predicate: str) -> list[tuple[str, str]]:
        return [(s, o) for s, values in self._objects[str(predicate)].items() for o in values]

    def transitive_objects(self, subject: str, predicate: str) -> Iterable[str]:
        above = self._objects[str(predicate)]
        return reachable([subject], lambda node: above.get(node, ()))

    def add(self, statement: Statement) -> None:
        subject, predicate, value = statement
        if is_literal(value):
            value = _Label(value)
        else:
            self._subjects[str(predicate)].setdefault(value, []).append(subject)
        self._objects[str(predicate)].setdefault(subject, []).append(value)

    def remove(self, statement: Statement) -> None:
        if statement in self:
            subject, predicate, value = statement
            self.objects(subject, predicate).remove(value)
            if not is_literal(value):
                self.subjects(predicate, value).remove(subject)
            self.removed.append((subject, str(predicate), str(value)))
