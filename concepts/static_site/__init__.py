"""What is published, as files that any web server can serve at the same paths."""

from itertools import chain
from pathlib import Path

from ..backup.snapshot import snapshot
from .crawling import documents
from .folder import fill_folder
from .layout import Layout
from .server_rules import rule_files


def export_site(folder: Path) -> int:
    """Write the static site into a folder. Returns the number of files."""
    with snapshot():
        layout = Layout.of_what_is_published()
        return fill_folder(folder, chain(documents(layout), rule_files(layout)))
