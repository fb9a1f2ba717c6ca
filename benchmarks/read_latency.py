"""The latency of public requests, against that of the server's cheapest answer."""

from collections.abc import Iterator
from pathlib import Path

from tests.servers import serving

from .http_client import Client, latencies, under_load
from .process_costs import Row
from .publish_time import import_and_publish

_MOST_TIMES_THE_MEDIAN = 25
_TARGETS = {
    "a concept's Turtle": 2.5,
    "a concept's page": 10,
    "a search (REST)": 6,
    "a search (page)": 6,
}


def against_healthz(file: Path, folder: Path, rounds: int) -> Iterator[Row]:
    """median latency / that of /healthz; then, under load, percentiles / the median"""
    import_and_publish(file, folder / "home")
    with serving(folder / "home", "--empty") as server:
        for name, paths in Client(server).public_paths().items():
            client = Client(server)
            ours, healthz = latencies([(client, paths), (client, ["/healthz"])], 300 * rounds)
            yield Row(name, ours, healthz, "ms", _TARGETS.get(name))
            loaded = under_load(server, paths, 4000 * rounds)
            yield Row("  99th percentile", loaded.percentile_99, loaded.median, "ms")
            yield Row(
                "  99.9th percentile",
                loaded.percentile_99_9,
                loaded.median,
                "ms",
                _MOST_TIMES_THE_MEDIAN,
            )
            # A worker that freezes holds up only a few clients, which a percentile can miss.
            yield Row("  the slowest", loaded.slowest, loaded.median, "ms")
