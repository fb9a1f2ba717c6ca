"""An editor's daily work in a made-up scheme of 100,000 concepts, against one of 1,000.

Each step makes the requests that the browser makes for it, one after the other.
"""

import json
import random
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import count
from pathlib import Path
from urllib.parse import urlencode

from bs4 import BeautifulSoup, Tag

from tests.servers import serving

from .generating import NAMESPACE, generate
from .http_client import Client, Step, within_twice
from .process_costs import Row
from .publish_time import SLUG, import_and_publish

_SIZES = (100_000, 1000)
_SAMPLE = 200
_EDITOR, _SCHEME = f"/admin/scheme/{SLUG}/", "/admin/concepts/scheme/1/"
_NUMBERS = count()

Work = Callable[[], object]


def editing_a_large_scheme(file: Path, folder: Path, rounds: int) -> Iterator[Row]:
    """100,000 concepts / 1,000"""
    for size in _SIZES:
        import_and_publish(generate(size, folder / f"{size}.ttl"), folder / str(size))
    with ExitStack() as stack:
        clients = [Client(stack.enter_context(serving(folder / str(x), "--empty"))) for x in _SIZES]
        for client in clients:
            client.sign_in()
        yield from within_twice(clients, list(map(_steps, _SIZES)), 20 * rounds)


def _steps(size: int) -> dict[str, list[Step]]:
    """The steps of each kind, spread over a seeded sample of the concepts and of the pages."""
    numbers = random.Random(1).sample(range(size), _SAMPLE)
    uris = [f"{NAMESPACE}c{number}" for number in numbers]
    return {
        "opening a concept: its panel": [partial(_opening_a_panel, uri) for uri in uris],
        "opening a concept: the whole workspace": [partial(_opening_all, uri) for uri in uris],
        "saving: the panel's form": [partial(_saving_a_label, uri) for uri in uris],
        "saving: a new row in the outline": [partial(_adding_a_row, uri) for uri in uris],
        "the table: its first page": [f"{_EDITOR}table/"],
        "the table: any page": [f"{_EDITOR}table/?start={number}" for number in numbers],
    }


def _opening_a_panel(uri: str, client: Client) -> Work:
    return partial(_fetch_panel, client, uri)


def _opening_all(uri: str, client: Client) -> Work:
    def work() -> None:
        _fetch_panel(client, uri, alone=False)
        path = json.loads(client.ask(f"{_SCHEME}path/?{urlencode({'uri': uri})}"))["path"]
        for parent, child in zip(["", *path], path, strict=False):
            client.ask(f"{_SCHEME}branch/?{urlencode({'parent': parent, 'show': child})}")

    return work


def _saving_a_label(uri: str, client: Client) -> Work:
    address = f"{_EDITOR}?{urlencode({'concept': uri})}"
    form = _form_in(client.ask(address, by_script=True))
    form["labels-0-text"] = [f"Saved {next(_NUMBERS)}"]

    def work() -> None:
        _write(client, address, form)
        _fetch_panel(client, uri)

    return work


def _adding_a_row(parent: str, client: Client) -> Work:
    row = {"label": [f"Added {next(_NUMBERS)}"], "parent": [parent]}
    return partial(_write, client, f"{_EDITOR}outline/add/", row)


def _fetch_panel(client: Client, uri: str, alone: bool = True) -> None:
    query = urlencode({"concept": uri})
    client.ask(f"{_EDITOR}?{query}", by_script=alone)
    client.ask(f"{_EDITOR}beside/?{query}", by_script=True)


def _write(client: Client, address: str, form: dict[str, list[str]]) -> None:
    """Send a change, and fetch the bar that counts it."""
    answer = client.ask(address, form, by_script=True)
    if not answer.startswith(b"{") or not json.loads(answer)["undo"]:
        sys.exit(f"{address} saved nothing.")
    client.ask(f"{_SCHEME}status/")


def _form_in(panel: bytes) -> dict[str, list[str]]:
    """What a browser would send of the panel's form."""
    values: dict[str, list[str]] = {}
    for field in BeautifulSoup(panel, "html.parser").select("#editor [name]:not(template *)"):
        if field.get("type") in ("checkbox", "radio") and not field.has_attr("checked"):
            continue
        values.setdefault(str(field["name"]), []).append(_value_of(field))
    return values


def _value_of(field: Tag) -> str:
    if field.name == "textarea":
        return field.get_text().strip()
    chosen = field.select_one("option[selected]") or field.select_one("option") or field
    return str(chosen.get("value", "on" if field.has_attr("checked") else ""))
