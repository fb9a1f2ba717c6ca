from argparse import ArgumentParser
from contextlib import closing
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User

from ...backup.backing_up import backup
from ...models import Change, Scheme
from ...models.database_errors import whereabouts
from ...skos.errors import VocabError
from ...skos.text import counted
from ..base import VocabCommand, printable, write_file
from ..progress_bar import progress_bar


class Command(VocabCommand):
    help = "Write all that is stored to one file. The server can keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        name, target = printable(options["file"]), Path(options["file"]).resolve()
        is_at_home = target.parent == settings.HOME.resolve()
        if is_at_home and target.name.startswith(("vocabserver.sqlite3", "secret-key")):
            raise VocabError(f"{name} is one of the server's own files. Choose another name.")
        schemes, accounts = Scheme.objects.count(), User.objects.count()
        if not (schemes or accounts or Change.objects.exists()):
            raise VocabError(
                f"Nothing was written: the database {whereabouts()} is empty. "
                "Check VOCABSERVER_HOME and DATABASE_URL."
            )
        with progress_bar(), closing(backup()) as pieces:
            write_file(options["file"], pieces, private=True)
        held = f"{counted(schemes, 'scheme')} and {counted(accounts, 'account')}"
        self.stdout.write(f"Wrote {name}: {held}, from the database {whereabouts()}.")
        self.stdout.write("It holds drafts and password hashes, so keep it private.")
