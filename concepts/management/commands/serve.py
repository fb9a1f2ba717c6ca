import errno
import os
import socket
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.db import connections
from granian.constants import Interfaces
from granian.log import LogLevels
from granian.server import Server

from ...models import Installation
from ...skos.errors import VocabError
from ...skos.text import counted
from .. import first_start
from ..base import VocabCommand
from ..database import alone
from ..web_worker import load_application
from ..workers import workers


class Command(VocabCommand):
    help = "Serve the vocabularies and the admin."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="default: this machine only")
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--workers", type=int, default=2, help="processes; default: 2")
        parser.add_argument(
            "--empty", action="store_true", help="start without the shipped vocabularies"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if options["workers"] < 1:
            raise VocabError("--workers must be 1 or more.")
        ip, port = _free_address(options["host"], options["port"])
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(ip, options["host"])
        address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
        with alone():
            self._prepare(address, options["empty"])
        connections.close_all()
        server = Server(
            "vocabserver.wsgi:application",
            address=ip,
            port=port,
            interface=Interfaces.WSGI,
            workers=1 if os.name == "nt" else options["workers"],
            blocking_threads=settings.WEB_THREADS,
            log_level=LogLevels.error,
            respawn_failed_workers=True,
            workers_kill_timeout=5,
        )
        with workers():
            server.serve(target_loader=load_application, wrap_loader=False)

    def _prepare(self, address: str, empty: bool) -> None:
        if loaded := first_start.start(address, with_fixtures=not empty):
            self.stdout.write(f"Loaded and published {counted(len(loaded), 'scheme')}.")
        self.stdout.write(f"Data folder:  {settings.HOME}")
        self.stdout.write(f"Vocabularies: {address}/")
        self.stdout.write(f"Admin:        {address}/admin/")
        if login := first_start.make_first_administrator():
            self.stdout.write(f"Username:     {login[0]}\nPassword:     {login[1]}")
            self.stdout.write("The password is shown only this once.")
        else:
            self.stdout.write("For a lost password, run the command `changepassword admin`.")
        stored, base = Installation.current().base_uri, Installation.base()
        if stored != base:
            self.stdout.write(
                f"Warning: new URIs begin with {base}, but earlier ones with {stored}. "
                f"To move those, run the command `rebase {stored} {base}`."
            )
        elif base != address:
            self.stdout.write(f"Note: URIs begin with {base}, so that address should lead here.")
        self.stdout.flush()


def _free_address(host: str, port: int) -> tuple[str, int]:
    """The IP address and port to listen on, if free. granian would silently share a port."""
    if not 0 <= port <= 65535:
        raise VocabError(f"{port} is not a port. Choose one from 1 to 65535.")
    try:
        family, _, _, _, target = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        with socket.create_server(target[:2], family=family) as probe:
            ip, port = probe.getsockname()[:2]
    except (OSError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise VocabError(
                f"Port {port} is already in use. "
                "Stop what is using it, or choose another with --port."
            ) from None
        raise VocabError(f"Cannot listen on {host}, port {port}: {error}") from None
    return ip, port
