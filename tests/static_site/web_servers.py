"""A real nginx on loopback, serving one folder."""

import os
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

import httpx
import pytest

_NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {{}}
http {{
    access_log off;
    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .;
    uwsgi_temp_path .; scgi_temp_path .;
    server {{ listen 127.0.0.1:{port}; root {root}; include {site}/nginx.conf; }}
}}
"""


@contextmanager
def nginx(prefix, root, site):
    """A client of a server whose root is `root`, with the rules of the export in `site`."""
    if not (program := shutil.which("nginx", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin")):
        pytest.skip("Install nginx.")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    prefix.mkdir()
    (prefix / "nginx.conf").write_text(_NGINX.format(port=port, root=root, site=site))
    process = subprocess.Popen([program, "-p", prefix, "-c", "nginx.conf", "-e", "stderr"])
    try:
        with httpx.Client(base_url=f"http://127.0.0.1:{port}", trust_env=False) as client:
            while not _answers(client):
                assert process.poll() is None
                time.sleep(0.05)
            yield client
    finally:
        process.terminate()
        process.wait(30)


def _answers(client):
    try:
        return bool(client.get("/"))
    except httpx.TransportError:
        return False
