"""What is published, as files that any web server can serve at the same paths."""

from collections.abc import Iterator
from pathlib import Path

from ..backup.snapshot import snapshot
from ..web.rendering import image_sources
from .crawling import documents
from .folder import fill_folder
from .layout import Layout
from .server_rules import rule_files


def export_site(folder: Path) -> int:
    """Write the static site into a folder. Returns the number of files."""
    with snapshot():
        layout = Layout.of_what_is_published()
        return fill_folder(folder, _files(layout))


def _files(layout: Layout) -> Iterator[tuple[str, bytes]]:
    images: set[str] = set()
    for path, content in documents(layout):
        if path.endswith(".html"):
            images |= image_sources(content)
        yield path, content
    yield from rule_files(layout, images)
