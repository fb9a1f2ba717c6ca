"""A made-up scheme of 100,000 concepts, against one of 10,000."""

import re
import time
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import quote

from tests.servers import serving

from .generating import NAMESPACE, generate
from .http_client import Client, latencies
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
        yield from _rows(clients, public, 300 * rounds)
        admin = [_admin_paths(client, paths) for client, paths in zip(clients, public, strict=True)]
        yield from _rows(clients, admin, 20 * rounds)


def _rows(clients: list[Client], paths: list[dict[str, list[str]]], times: int) -> Iterator[Row]:
    for client in clients:
        client.connection.close()
    for name in paths[0]:
        large, small = latencies(
            [(x, own[name]) for x, own in zip(clients, paths, strict=True)], times
        )
        yield Row(name, large, small, "ms", 2)


def _admin_paths(client: Client, public: dict[str, list[str]]) -> dict[str, list[str]]:
    client.connection.close()
    client.sign_in()
    client.ask(f"{_SCHEME}/quality/", {"_check": "1"})
    while not re.search(rb'id="verdict"', client.ask(f"{_SCHEME}/quality/")):
        time.sleep(1)
    typed = [path.partition("=")[2] for path in public["a search (page)"]]
    concepts, numbers = f"/admin/concepts/concept/?scheme={SLUG}", range(100, 1000, 7)
    return {
        "admin: start page": ["/admin/"],
        "admin: list of concepts": [concepts],
        "admin: search in the list": [f"{concepts}&q={each}" for each in typed],
        "admin: suggestions in a form": [
            f"/admin/concepts/scheme/suggest/?scheme={SLUG}&term={each}" for each in typed
        ],
        "admin: a concept's form": [f"/admin/concepts/concept/{n}/change/" for n in numbers],
        "admin: a branch of the tree": [
            f"{_SCHEME}/branch/?parent={quote(NAMESPACE)}c{n}" for n in numbers
        ],
        "admin: Translate": [f"{_SCHEME}/translate/"],
        "admin: Translate, what is missing": [f"{_SCHEME}/translate/?missing=es"],
        "admin: Quality": [f"{_SCHEME}/quality/"],
        "admin: History": [f"/admin/concepts/change/?scheme={SLUG}"],
        "admin: Publish, after one edit": [f"{_SCHEME}/publish/"],
    }
