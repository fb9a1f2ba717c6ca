"""The uses of bound properties in a file, counted on disk so that memory stays flat."""

import sqlite3
from collections.abc import Collection, Iterator, Mapping
from itertools import islice
from typing import NamedTuple

from pyoxigraph import NamedNode

from ..formats.rdf.stream import RdfFile
from ..skos import namespaces as ns
from ..skos.terms import is_literal, text_of

_SUBCLASS = ns.RDFS + "subClassOf"
_LABELS = (ns.RDFS + "label", ns.PREF_LABEL)
_MAX_PREDICATES = 10_000

_USES = """
    CREATE TABLE use AS
    WITH RECURSIVE kind(class, bound) AS (
        SELECT DISTINCT class, class FROM strict
        UNION SELECT s, bound FROM fact JOIN kind ON p = :subclass AND o = class
    )
    SELECT position, s, p, CASE WHEN substr(o, 1, 1) = '_' THEN '_:' ELSE o END AS o, coalesce((
        SELECT group_concat(bound, ' ') FROM fact typed CROSS JOIN kind ON typed.o = kind.class
        WHERE typed.s = fact.s AND typed.p = :type
            AND bound IN (SELECT class FROM strict WHERE property = fact.p)
    ), '') AS classes
    FROM fact WHERE is_bound
"""


class Use(NamedTuple):
    """All statements with one property and one value, on subjects of the same `classes`."""

    property: str
    value: str
    classes: str
    times: int
    subject: str


class Tally:
    def __init__(self, source: RdfFile, bound: Mapping[str, Collection[str]]) -> None:
        """Read a file. `bound` has each bound property, with the classes that matter for it."""
        self.statements = 0
        self.predicates: set[str] = set()
        self._db = db = sqlite3.connect("")
        db.executescript("""
            CREATE TABLE fact (position INTEGER PRIMARY KEY, s, p, o, is_bound);
            CREATE TABLE strict (property, class);
            CREATE TABLE fix (p, o, classes, new, PRIMARY KEY (p, o, classes));
        """)
        db.executemany(
            "INSERT INTO strict VALUES (?, ?)", [(p, c) for p in bound for c in bound[p]]
        )
        db.executemany("INSERT INTO fact VALUES (?, ?, ?, ?, ?)", self._facts(source, bound))
        db.execute("CREATE INDEX fact_subject ON fact (s)")
        db.execute(_USES, {"subclass": _SUBCLASS, "type": ns.TYPE})

    def _facts(
        self, source: RdfFile, bound: Mapping[str, Collection[str]]
    ) -> Iterator[tuple[int, str, str, str, bool]]:
        hierarchy = (ns.TYPE, _SUBCLASS) if any(bound.values()) else ()
        wanted = {NamedNode(each) for each in (*bound, *_LABELS, *hierarchy)}
        for self.statements, quad in enumerate(source.quads(), 1):
            predicate = quad.predicate
            if predicate in wanted:
                subject, value = source.term(quad.subject), source.term(quad.object)
                yield self.statements, subject, predicate.value, value, predicate.value in bound
            elif len(self.predicates) < _MAX_PREDICATES:
                self.predicates.add(predicate.value)

    def close(self) -> None:
        self._db.close()

    def uses(self) -> Iterator[Use]:
        """The uses of bound properties, the most frequent first."""
        query = """
            SELECT p, o, classes, count(DISTINCT s) AS times, min(s) FROM use
            GROUP BY p, o, classes ORDER BY times DESC, min(position)
        """
        return map(Use._make, self._db.execute(query))

    def labels(self, uri: str) -> list[str]:
        """What the file itself calls a resource."""
        rows = self._db.execute("SELECT o FROM fact WHERE s = ? AND p IN (?, ?)", (uri, *_LABELS))
        return [text_of(term) for (term,) in islice(rows, 20) if is_literal(term)]

    def note_replacement(self, use: Use, uri: str) -> None:
        self._db.execute("INSERT INTO fix VALUES (?, ?, ?, ?)", (*use[:3], uri))

    def replacements(self) -> Iterator[tuple[int, str]]:
        """Each statement that gets a new value, by its position in the file, counted from 1."""
        return self._db.execute(
            "SELECT position, new FROM use JOIN fix USING (p, o, classes) ORDER BY position"
        )
