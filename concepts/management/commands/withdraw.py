from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from ...models import Scheme
from ...publication.withdrawing import numbered, withdraw
from ..base import VocabCommand, author
from ..progress_bar import progress_bar


class Command(VocabCommand):
    help = "Take releases, or a whole scheme, out of public view."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", metavar="SLUG")
        parser.add_argument("numbers", nargs="*", type=int, metavar="NUMBER")
        parser.add_argument("--all", action="store_true", help="every release of the scheme")
        parser.add_argument(
            "--reason", required=True, metavar="TEXT", help="shown to readers instead"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        if bool(options["numbers"]) == options["all"]:
            raise CommandError("Give the numbers of the releases, or --all, but not both.")
        scheme = Scheme.objects.named(options["slug"])
        with progress_bar():
            releases = withdraw(scheme, options["numbers"] or None, options["reason"], author())
        latest = scheme.latest_release
        public = f"Release {latest.number} is public." if latest else "Nothing of it is public."
        numbers = [each.number for each in releases]
        self.stdout.write(f"{scheme.slug}: withdrew {numbered(numbers)}. {public}")
        if scheme.last_withdrawal():
            self.stdout.write("The working copy is as it was. Correct it before you publish again.")
