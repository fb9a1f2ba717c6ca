"""A database's failure, in words."""

from django.conf import settings
from django.db import Error, connection


def whereabouts() -> str:
    is_file = connection.vendor == "sqlite"
    return f"in {settings.HOME}" if is_file else f'"{connection.settings_dict["NAME"]}"'


def failure(error: Error) -> str:
    """A database's error as a message for the operator, with what to do about it."""
    cause = " ".join(str(error).split()).rstrip(".")
    advice = "What was being written is not stored."
    if "not a database" in cause or "image is malformed" in cause:
        advice = "Move the files vocabserver.sqlite3* aside, and restore a backup."
    return f"The database {whereabouts()} failed: {cause}. {advice}"
