"""A stand-in for Wikidata and for a Skosmos, on loopback. Its ids are made up."""

import json
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from concepts.models import Service

ITEM = "http://www.wikidata.org/entity/Q99999999990"
TERMS = "http://terms.example.org/"
ENTITY = {
    "labels": {tag: {"value": text} for tag, text in [("en", "sonnet"), ("es", "soneto")]},
    "aliases": {"es": [{"value": "soneto clásico"}]},
}
ITEMS = [
    {"id": "Q99999999990", "concepturi": ITEM, "label": "sonnet", "description": "<b>14</b> lines"},
    {"id": "Q99999999991", "concepturi": "http://www.wikidata.org/entity/Q99999999991"},
    {"id": "Q99999999992", "concepturi": "javascript:alert(1)", "label": "sonnet"},
]
CONCEPTS = [
    {
        "uri": TERMS + "c1",
        "type": ["skos:Concept"],
        "prefLabel": "Sonnet",
        "lang": "en",
        "prefLabels": {"en": "Sonnet", "es": "Soneto", "it": "Sonetto"},
        "skos:definition": [{"uri": TERMS + "note"}],
        "skos:scopeNote": ["Fourteen lines."],
    },
    {"uri": TERMS + "g1", "type": ["skos:Collection"], "prefLabel": "Sonnets", "lang": "en"},
]


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.query = dict(parse_qsl(urlsplit(self.path).query))
        self.server.asked.append(self)
        with suppress(ConnectionError):
            self.server.behave(self)

    def send(self, body=b"", status=200, **headers):
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()
        self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

    def answer(self):
        if self.query.get("action") == "wbgetentities":
            self.send({"entities": {"Q99999999990": ENTITY, "Q99999999991": {"labels": []}}})
        elif self.query.get("continue") == "0":
            self.send({"search": ITEMS, "search-continue": 10})
        else:
            self.send({"search": []} if "action" in self.query else {"results": CONCEPTS})

    def drip(self):
        """Never silent for long, and never done."""
        self.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
        while not self.server.closing.wait(0.05):
            self.wfile.write(b"z")

    def log_message(self, *arguments):
        pass


@contextmanager
def standing_in():
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.behave, server.closing = [], Handler.answer, threading.Event()
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()


def wikidata_at(server):
    address = f"{server.url}/w/api.php"
    return Service.objects.create(name="Items", kind="wikidata", address=address, contact="a@b.org")


def skosmos_at(server):
    address = f"{server.url}/rest/v1"
    return Service.objects.create(
        name="Terms", address=address, vocabulary="verse", namespace=TERMS
    )
