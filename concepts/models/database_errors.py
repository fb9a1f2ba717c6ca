"""A database's failure, in words."""

from django.conf import settings
from django.db import Error, connection
from django.utils.translation import gettext_noop

NOTHING_CHANGED = gettext_noop(
    "The database failed, so nothing was changed. "
    "Try again, and if it fails again, tell an administrator."
)
"""What a user is told of a failure, on a page or by a job."""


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
