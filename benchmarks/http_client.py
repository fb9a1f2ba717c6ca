"""A client that measures latency over real HTTP on loopback."""

import json
import random
import re
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPConnection
from itertools import cycle, islice
from statistics import median, quantiles
from typing import Any, NamedTuple
from urllib.parse import quote, urlencode, urlsplit

from tests.servers import Server

from .process_costs import Row
from .publish_time import SLUG

_TURNS = 10
"""The measured turns of each series. One more before them warms up."""
_SAMPLE = 1000
CLIENTS = 4


class Spread(NamedTuple):
    """The distribution of latencies, in milliseconds."""

    median: float
    percentile_99: float
    percentile_99_9: float
    slowest: float


Step = str | Callable[["Client"], Callable[[], object]]
"""A path to GET, or a function that prepares some work and returns the part that is timed."""


class Client:
    def __init__(self, server: Server) -> None:
        self.server, self.cookies = server, dict[str, str]()
        self.connection = HTTPConnection(urlsplit(server.url).netloc)

    def ask(
        self, path: str, form: Mapping[str, object] | None = None, by_script: bool = False
    ) -> bytes:
        """GET a path, or POST a form to it, and return the body. An error ends the benchmark.

        A script of the admin asks as htmx does, and is answered without a redirect.
        """
        headers = {"Cookie": "; ".join(f"{k}={v}" for k, v in self.cookies.items())}
        headers |= {"HX-Request": "true"} if by_script else {}
        if form is None:
            self.connection.request("GET", path, headers=headers)
        else:
            headers["Content-Type"] = "application/x-www-form-urlencoded"
            sent = urlencode({**form, "csrfmiddlewaretoken": self.cookies["csrftoken"]}, doseq=True)
            self.connection.request("POST", path, sent, headers)
        response = self.connection.getresponse()
        body = response.read()
        if (
            response.status != (200 if form is None or by_script else 302)
            and response.status != 303
        ):
            sys.exit(f"{path} answered {response.status}.")
        for cookie in response.headers.get_all("Set-Cookie", ()):
            name, _, value = cookie.partition(";")[0].partition("=")
            self.cookies[name] = value
        return body

    def timed(self, step: Step) -> float:
        """The milliseconds that a step takes."""
        work = partial(self.ask, step) if isinstance(step, str) else step(self)
        start = time.perf_counter()
        work()
        return 1000 * (time.perf_counter() - start)

    def sign_in(self) -> None:
        login = {x.lower(): self.server.printed(x) or "" for x in ("Username", "Password")}
        self.ask("/admin/login/")
        self.ask("/admin/login/", login)

    def public_paths(self) -> dict[str, list[str]]:
        """The paths of each kind of public request, for a seeded random sample of the concepts."""
        document = json.loads(self.ask(f"/scheme/{SLUG}.jsonld"))
        concepts = [x for x in document["@graph"] if "skos:Concept" in _as_list(x.get("@type"))]
        rng = random.Random(1)
        sample = rng.sample(concepts, min(_SAMPLE, len(concepts)))
        uris = [each["@id"] for each in sample]
        names = [f"/scheme/{SLUG}/{quote(re.split('[/#]', uri)[-1])}" for uri in uris]
        labels = [rng.choice(_as_list(each["skos:prefLabel"]))["@value"] for each in sample]
        queries = [x if n % 2 else x[:5] for n, x in enumerate(labels)]
        misspelt = [f"{x[: len(x) // 2]}q{x[len(x) // 2 + 1 :]}" for x in labels]
        return {
            "a concept's Turtle": [f"{name}.ttl" for name in names],
            "a concept's page": [f"{name}.html" for name in names],
            "look-up by URI": [f"/resolve?{urlencode({'uri': uri})}" for uri in uris],
            "a search (REST)": [f"/api/v1/search/?{urlencode({'q': x})}" for x in queries],
            "a search (page)": [f"/search?{urlencode({'q': x})}" for x in queries],
            "a search with a slip (REST)": [
                f"/api/v1/search/?{urlencode({'q': x})}" for x in misspelt
            ],
        }


def _as_list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [value]


def latencies(series: Sequence[tuple[Client, Sequence[Step]]], times: int) -> list[float]:
    """The median of each series in milliseconds, one request at a time.

    They take turns, so that all meet the same load, and in runs, since a cheap request is slower
    straight after a costly one.
    """
    waiting = [(client, cycle(paths), list[float]()) for client, paths in series]
    run = times // _TURNS
    for _ in range(_TURNS + 1):
        for client, paths, timings in waiting:
            timings += map(client.timed, islice(paths, run))
    return [median(timings[run:]) for _, _, timings in waiting]


def within_twice(
    clients: Sequence[Client], steps: Sequence[Mapping[str, Sequence[Step]]], times: int
) -> Iterator[Row]:
    """A row for each kind of step: on the large scheme, against the same on the small one."""
    for client in clients:
        client.connection.close()
    for name in steps[0]:
        large, small = latencies(
            [(x, own[name]) for x, own in zip(clients, steps, strict=True)], times
        )
        yield Row(name, large, small, "ms", 2)


def under_load(server: Server, paths: Sequence[str], times: int) -> Spread:
    """The latencies while several clients ask at once, each without a pause."""

    def keep_asking(first: int) -> list[float]:
        client = Client(server)
        return [client.timed(x) for x in islice(cycle(paths), first, times, CLIENTS)]

    with ThreadPoolExecutor(CLIENTS) as pool:
        timings = [each for series in pool.map(keep_asking, range(CLIENTS)) for each in series]
    thousandths = quantiles(timings, n=1000)
    return Spread(median(timings), thousandths[989], thousandths[998], max(timings))
