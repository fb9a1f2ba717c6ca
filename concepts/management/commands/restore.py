from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import User

from ...backup.restoring import restore
from ...models import Installation, Release, Scheme, Withdrawal
from ...skos.text import counted
from ..base import VocabCommand, open_file, printable
from ..database import alone, tell_operator
from ..progress_bar import progress_bar


class Command(VocabCommand):
    help = "Bring back all that a backup holds, on SQLite or PostgreSQL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")
        parser.add_argument("--overwrite", action="store_true", help="replace all that is here")

    def handle(self, *args: Any, **options: Any) -> None:
        with open_file(options["file"]) as stream, alone(), progress_bar():
            name = printable(options["file"])
            contents = restore(stream, name, options["overwrite"], self.stdout.write, tell_operator)
        self.stdout.write(
            f"Restored the backup of {contents.made}: {counted(Scheme.objects.count(), 'scheme')}, "
            f"{counted(Release.objects.count(), 'release')}, "
            f"{counted(User.objects.count(), 'account')}."
        )
        if Withdrawal.objects.filter(is_lost=True).exists():
            self.stdout.write("A lost release answers 410, and its number is never used again.")
        if base := Installation.current().base_uri:
            self.stdout.write(f"Its URIs begin with {base}. The command `rebase` moves them.")
