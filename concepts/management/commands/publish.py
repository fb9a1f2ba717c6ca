from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.core.management import CommandError

from ...models import Scheme
from ..base import VocabCommand
from ..steps import publish_each


class Command(VocabCommand):
    help = "Check schemes, and release those that have changed and have no errors."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slugs", nargs="*", metavar="SLUG")
        parser.add_argument("--all", action="store_true", help="every scheme")
        parser.add_argument("--note", default="", metavar="TEXT", help="shown with the release")

    def handle(self, *args: Any, **options: Any) -> None:
        if bool(options["slugs"]) == options["all"]:
            raise CommandError("Name the schemes to publish, or give --all, but not both.")
        named = [Scheme.objects.named(slug) for slug in options["slugs"]]
        if failures := publish_each(self, named or self._all(), options["note"]):
            raise CommandError("\n".join(failures))

    def _all(self) -> Iterator[Scheme]:
        """Every scheme but those whose working copy may still hold what was just withdrawn."""
        for scheme in Scheme.objects.all():
            if withdrawal := scheme.last_withdrawal():
                self.stdout.write(
                    f"{scheme.slug}: left out, because release {withdrawal.number} was withdrawn. "
                    "Name it to publish it."
                )
            else:
                yield scheme
