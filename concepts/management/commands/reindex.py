from argparse import ArgumentParser
from typing import Any

from ...publication.reindexing import reindex
from ...skos.text import counted
from ..base import VocabCommand
from ..progress_bar import progress_bar


class Command(VocabCommand):
    help = "Make all derived rows and caches again. The server can keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slugs", nargs="*", metavar="SLUG", help="default: every scheme")

    def handle(self, *args: Any, **options: Any) -> None:
        with progress_bar():
            schemes = reindex(options["slugs"])
        self.stdout.write(f"Reindexed {counted(len(schemes), 'scheme')}.")
