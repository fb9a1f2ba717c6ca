from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from ...models import Installation
from ...skos.text import counted
from ...static_site import export_site
from ..base import VocabCommand, printable
from ..progress_bar import progress_bar


class Command(VocabCommand):
    help = "Write what is published as a static site, with rules for Apache and nginx."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", metavar="DIR", help="new, empty, or an earlier export")

    def handle(self, *args: Any, **options: Any) -> None:
        with progress_bar():
            count = export_site(Path(options["folder"]))
        self.stdout.write(
            f"Wrote {counted(count, 'file')} to {printable(options['folder'])}, to be served at "
            f"{Installation.base()}/. The rules are in .htaccess and nginx.conf."
        )
