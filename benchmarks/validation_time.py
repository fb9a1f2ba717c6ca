"""A million triples through `validate_data`, against parsing them alone."""

import sys
from collections.abc import Iterator
from pathlib import Path

from tests.servers import MANAGE, environment_for, serving

from .process_costs import Row, measure, typical

_CORE = "http://postdata.linhd.uned.es/ontology/postdata-core#"
_PARSE = "import sys, pyoxigraph; sum(1 for _ in pyoxigraph.parse(path=sys.argv[1]))"


def validate_a_million(file: Path, folder: Path, rounds: int) -> Iterator[Row]:
    """validate_data --fix / parsing alone"""
    # Every triple has a bound property, and half have a wrong value that no other has.
    home, data = folder / "home", folder / "data.nt"
    with serving(home) as server, data.open("w") as out:
        for number in range(500_000):
            work = f"<http://example.org/work/{number}>"
            out.write(f"{work} <{_CORE}genre> <{server.url}/scheme/genre/sonnet> .\n")
            out.write(f"{work} <{_CORE}poeticType> <http://example.org/type/{number}> .\n")
    command = (*MANAGE, "validate_data", data, "--fix", "-o", folder / "fixed.nt")
    ours = [
        measure(*command, environment=environment_for(home, {}), status=1) for _ in range(rounds)
    ]
    with (folder / "fixed.nt").open() as copy:
        if sum(1 for _ in copy) != 1_000_000:
            sys.exit("The fixed copy lacks triples.")
    yield Row("time", typical(ours).wall, measure(sys.executable, "-c", _PARSE, data).wall, "s")
    yield Row("peak memory, against the limit", max(x.megabytes for x in ours), 300, "MB", 1)
