"""Every address in these queries is that of a listener which the test starts on loopback."""

import platform
import subprocess
import sys
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, TCPServer
from types import SimpleNamespace

import pytest
from pyoxigraph import Store

from concepts.sparql.service_guard import refuse_service
from tests.servers import ROOT

CALLS = [
    "SELECT * { SERVICE <URL> { ?s ?p ?o } }",
    "select*{sErViCe<URL>{?s ?p ?o}}",
    "ASK { SERVICESILENT<URL>{} }",
    "ASK { SERVICE # <urn:a>\r<URL> # }\n {} }",
    "PREFIX : <URL> ASK { SERVICE:x {} }",
    "PREFIX : <URL> PREFIX service: <urn:> ASK { service:x {} }",
    "PREFIX e: <URL> ASK { SERVICEe:x {} }",
    "ASK { BIND(1 AS ?x).SERVICE <URL> {} }",
    "ASK { OPTIONAL { ?s ?p 1SERVICE<URL>{} } }",
    "ASK { {} UNION { ?s ?p trueSERVICE<URL>{} } SERVICE <URL> {} }",
    "ASK { FILTER(1<2)SERVICE#>\n<URL>{} }",
    "ASK { FILTER(0<1||'>'='')SERVICE <URL> {} FILTER(''='') }",
    "PREFIX p: <urn:> ASK { BIND(p:a\\# AS ?x) SERVICE <URL> {} }",
    'ASK { BIND("""a"\n#""" AS ?x) SERVICE <URL> {} }',
    "ASK { FILTER EXISTS { SERVICE <URL> {} } }",
    "SELECT * { VALUES ?u { <URL> } LATERAL { SERVICE ?u {} } }",
]
ESCAPED = [r"ASK { \u0053ERVICE <URL> {} }", r"ASK { SER\U00000056IC\u0045 <URL> {} }"]
INNOCENT = [
    'ASK { FILTER("SERVICE <URL> {}" != "") }',
    "ASK { FILTER('''\nSERVICE <URL> {}''' != '') }",
    "ASK { # SERVICE <URL> {}\n }",
    "ASK { BIND(<URLservice> AS ?service) BIND(1 AS $SERVICE) }",
    "PREFIX service: <URL> ASK { OPTIONAL { service:a service:service _:service } }",
    "PREFIX service: <URL> ASK { OPTIONAL { GRAPH service:a { ?s ?p 'a'@service } } }",
    r'ASK { FILTER("\u0073ervice" = "service" && STRLEN("\\u0073ervice") = 12) }',
]


@pytest.fixture
def listener():
    calls = []

    class Handler(BaseRequestHandler):
        def handle(self):
            calls.append(self.request.recv(1000))

    with TCPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield SimpleNamespace(url=f"http://127.0.0.1:{server.server_address[1]}/", calls=calls)
        server.shutdown()


@pytest.mark.slow
def test_service_is_refused_however_it_is_spelt(forms, ask, listener):
    for query in CALLS + ESCAPED:
        assert ask(query.replace("URL", listener.url)).status_code == 400, query
    for query in CALLS[:7] + ESCAPED:
        assert "SERVICE is refused" in ask(query.replace("URL", listener.url)).text, query
    assert listener.calls == []


@pytest.mark.parametrize("query", CALLS)
def test_guard_alone_refuses_what_the_engine_would_accept(query, listener):
    text = query.replace("URL", listener.url)
    with pytest.raises(SyntaxError):
        refuse_service(text)
    assert listener.calls == []
    with suppress(OSError, RuntimeError):
        Store().query(text)


def test_word_is_allowed_wherever_it_is_no_keyword(forms, ask, listener):
    for query in INNOCENT:
        response = ask(query.replace("URL", listener.url))
        assert response.status_code == 200, (query, response.text)
        assert response.json()["boolean"] is True, query
    assert listener.calls == []


def test_graph_names_are_never_fetched(forms, rows, listener, tmp_path):
    file = tmp_path / "private.nt"
    file.write_text("<urn:a> <urn:b> <urn:c> .\n")
    for name in (listener.url, file.as_uri()):
        assert rows(f"SELECT * FROM <{name}> {{ ?s ?p ?o }}") == []
        assert rows("SELECT * { ?s ?p ?o }", **{"default-graph-uri": name}) == []
    assert listener.calls == []


@pytest.mark.skipif(
    sys.platform != "linux" or platform.machine() not in ("x86_64", "aarch64"), reason="seccomp"
)
def test_confined_engine_cannot_connect_even_without_the_guard(listener):
    def run(first):
        query = f"ASK {{ SERVICE SILENT <{listener.url}> {{}} }}"
        code = (
            "import pyoxigraph; from concepts.sparql.confinement import forbid_sockets; "
            f"{first}; pyoxigraph.Store().query({query!r})"
        )
        subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)

    run("forbid_sockets()")
    assert listener.calls == []
    run("pass")
    assert len(listener.calls) == 1
