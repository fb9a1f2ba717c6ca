"""A real PgBouncer between the server and PostgreSQL."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

import pytest

from ..faults.sessions import administrator, api_of, client, send_file, until
from ..servers import database_of, run, serving

PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
pytestmark = [pytest.mark.postgres, pytest.mark.skipif(not PGBOUNCER, reason="needs PgBouncer")]
SETTINGS = """
[databases]
* = host={database.hostname} port={database.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = trust
auth_file = {folder}/users.txt
pool_mode = {mode}
"""
SHOW_JIT = "from django.db import connection as c; print(c.cursor().execute('SHOW jit').fetchone())"


@contextmanager
def pooled(url, mode):
    database = urlsplit(url)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]

    def is_listening():
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return True
        return False

    # It refuses to run as root, and pytest's folders are closed to others.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        Path(folder, "users.txt").write_text(f'"{database.username}" ""\n')
        settings = Path(folder, "pgbouncer.ini")
        settings.write_text(SETTINGS.format(database=database, port=port, folder=folder, mode=mode))
        user = ["--user", "nobody"] if os.geteuid() == 0 else []
        with subprocess.Popen([PGBOUNCER, "--quiet", *user, settings]) as process:
            try:
                until(is_listening)
                yield database._replace(netloc=f"{database.username}@127.0.0.1:{port}").geturl()
            finally:
                process.kill()


@pytest.mark.parametrize("mode", ["session", "transaction"])
def test_it_serves_publishes_backs_up_and_restores(tmp_path, mode):
    home = tmp_path / "home"
    with (
        pooled(database_of(home), mode) as url,
        serving(home, "--empty", DATABASE_URL=url) as server,
    ):
        send_file(api_of(server.url, administrator(server).new_token())).raise_for_status()
        for line in ("backup b", "restore b --overwrite"):
            done = run(home, *line.split(), DATABASE_URL=url)
            assert done.returncode == 0, done.stderr
        assert "Lullaby" in client(server.url).get("/scheme/forms.ttl").text


def test_queries_are_still_not_compiled(tmp_path):
    assert run(tmp_path / "home", "shell", "--no-imports", "-c", SHOW_JIT).stdout == "('off',)\n"
