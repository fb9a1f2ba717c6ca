"""The version of derived rows: all that decides which search and sort keys a text gets.

Each scheme stores the version that made its rows. Rows of another version are made again.
"""

import unicodedata

from ..skos import collation

KEYS_DIGEST = "12fa226d34a8"
"""A hash of what our own code makes of many sample texts.

tests/publication/test_rows_version.py fails, and gives the new value, when that code changes.
"""

_COLUMNS = 2
"""Raise it when derived rows get a new column, so that the next start fills that in."""

SEARCH_KEYS_VERSION = (
    f"keys {KEYS_DIGEST}, columns {_COLUMNS}, Unicode {unicodedata.unidata_version}"
)
"""The part of the version that the working copy's rows depend on. They use no collator."""

ROWS_VERSION = f"{SEARCH_KEYS_VERSION}, {collation.COLLATOR}"
