"""A made-up scheme of 100,000 concepts, against one of 10,000."""

import re
import time
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import quote

from tests.servers import serving

from .generating import NAMESPACE, generate
from .http_client import Client, within_twice
from .process_costs import Row, typical
from .publish_time import SLUG, edit_one_concept, import_and_publish

_SIZES = (100_000, 10_000)
_SCHEME = "/admin/concepts/scheme/1"


def ten_times_the_concepts(file: Path, folder: Path, rounds: int) -> Iterator[Row]:
    """100,000 concepts / 10,000"""
    files = [generate(size, folder / f"{size}.ttl") for size in _SIZES]
    costs = [
        [import_and_publish(x, folder / f"{x.stem}-{n}") for x in files] for n in range(rounds)
    ]
    large, small = map(typical, zip(*costs, strict=True))
    yield Row("import, check and publish", large.wall, small.wall, "s", 12)
    yield Row("peak memory, against the limit", max(x.megabytes for x, _ in costs), 2000, "MB", 1)
    with ExitStack() as stack:
        homes = [folder / f"{size}-0" for size in _SIZES]
        for home in homes:
            edit_one_concept(home)
        clients = [Client(stack.enter_context(serving(home, "--empty"))) for home in homes]
        public = [client.public_paths() for client in clients]
        yield from within_twice(clients, public, 300 * rounds)
        admin = [_admin_paths(client, paths) for client, paths in zip(clients, public, strict=True)]
        yield from within_twice(clients, admin, 20 * rounds)


def _admin_paths(client: Client, public: dict[str, list[str]]) -> dict[str, list[str]]:
    client.connection.close()
    client.sign_in()
    client.ask(f"{_SCHEME}/quality/", {"_check": "1"})
    while not re.search(rb'id="verdict"', client.ask(f"{_SCHEME}/quality/")):
        time.sleep(1)
    typed = [path.partition("=")[2] for path in public["a search (page)"]]
    table, numbers = f"/admin/scheme/{SLUG}/table/", range(100, 1000, 7)
    return {
        "admin: start page": ["/admin/"],
        "admin: the table": [table],
        "admin: search in the table": [f"{table}?q={each}" for each in typed],
        "admin: the table, what is missing": [f"{table}?missing=prefLabel@es"],
        "admin: suggestions in a form": [
            f"/admin/concepts/scheme/suggest/?scheme={SLUG}&term={each}" for each in typed
        ],
        "admin: a concept beside the outline": [
            f"/admin/scheme/{SLUG}/?concept={quote(NAMESPACE)}c{n}" for n in numbers
        ],
        "admin: a branch of the outline": [
            f"{_SCHEME}/branch/?parent={quote(NAMESPACE)}c{n}" for n in numbers
        ],
        "admin: Quality": [f"{_SCHEME}/quality/"],
        "admin: History": [f"/admin/concepts/change/?scheme={SLUG}"],
        "admin: Publish, after one edit": [f"{_SCHEME}/publish/"],
    }
