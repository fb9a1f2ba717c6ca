"""The data folder, the secret key in it, and the settings that operators give."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

import dj_database_url
import platformdirs
from django.core.exceptions import ImproperlyConfigured

from concepts.skos.uris import is_base

_SQLITE_FILE = "vocabserver.sqlite3"


def data_folder() -> Path:
    """The data folder, made on first use and private to its owner."""
    given = os.environ.get("VOCABSERVER_HOME")
    folder = Path(given or platformdirs.user_data_dir("vocabserver", appauthor=False))
    folder = folder.expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        _make_secret_key(folder / "secret-key")
        _keep_private(folder / "secret-key", *folder.glob(f"{_SQLITE_FILE}*"))
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot keep data in {folder}: {error.strerror}. "
            "Set VOCABSERVER_HOME to a folder that you can write to."
        ) from None
    return folder


def _make_secret_key(path: Path) -> None:
    if path.exists():
        return
    # Linked into place whole, so that two first starts at once agree on one key.
    with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as draft:
        draft.write(secrets.token_urlsafe(50))
    try:
        with suppress(FileExistsError):
            os.link(draft.name, path)
    except OSError:
        Path(draft.name).replace(path)
    finally:
        Path(draft.name).unlink(missing_ok=True)


def _keep_private(*files: Path) -> None:
    """Make files readable by their owner alone, as a copied file may have lost its mode."""
    for file in files:
        # A journal can go at any moment, and a mounted key can be somebody else's.
        with suppress(OSError):
            if (mode := file.stat().st_mode) & 0o077:
                file.chmod(mode & 0o700)


def web_address(variable: str, default: str = "") -> str:
    """An http(s) address from the environment, without its last slash."""
    address = os.environ.get(variable, default).strip().rstrip("/")
    if address and not is_base(address):
        raise ImproperlyConfigured(
            f"{variable} is {address!r}. It should be an address like https://vocab.example.org."
        )
    return address


def whole_number(variable: str, default: int) -> int:
    given = os.environ.get(variable, "").strip() or str(default)
    if not (given.isascii() and given.isdecimal()):
        raise ImproperlyConfigured(f"{variable} is {given!r}. It should be a whole number.")
    return int(given)


def database(home: Path) -> dict[str, Any]:
    """The PostgreSQL database that DATABASE_URL names, or else the SQLite file."""
    if not (url := os.environ.get("DATABASE_URL", "").strip()):
        path = home / _SQLITE_FILE
        # SQLite gives its journals the permissions of this file.
        with suppress(OSError):
            os.close(os.open(path, os.O_CREAT | os.O_EXCL, 0o600))
        # Writers queue for the lock up front, and readers never wait for them.
        options = {
            "transaction_mode": "IMMEDIATE",
            "timeout": 600,
            "init_command": "PRAGMA page_size=16384; PRAGMA journal_mode=WAL; "
            "PRAGMA cache_size=-32000; PRAGMA journal_size_limit=64000000",
        }
        engine = "django.db.backends.sqlite3"
        return {"ENGINE": engine, "NAME": path, "CONN_MAX_AGE": None, "OPTIONS": options}
    try:
        config = dict(dj_database_url.parse(url, conn_max_age=None, conn_health_checks=True))
    except ValueError:
        config = {}
    if config.get("ENGINE") != "django.db.backends.postgresql":
        raise ImproperlyConfigured(
            "DATABASE_URL should be like postgresql://user:password@host/database, with any "
            "special character in the password percent-encoded. Leave it unset for SQLite."
        )
    given = cast(dict[str, Any], config.get("OPTIONS", {}))
    return {**config, "OPTIONS": {"connect_timeout": 10, **given}}
