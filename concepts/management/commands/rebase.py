from argparse import ArgumentParser
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings

from ...publication.rebasing import rebase
from ..base import VocabCommand, author
from ..progress_bar import progress_bar


class Command(VocabCommand):
    help = "Move the URIs minted here to a new base. The old ones still resolve."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("old", metavar="OLD", help="like http://127.0.0.1:8000")
        parser.add_argument("new", metavar="NEW", help="like https://vocab.example.org")

    def handle(self, *args: Any, **options: Any) -> None:
        old, new = (options[name].strip().rstrip("/") for name in ("old", "new"))
        with progress_bar():
            moved = rebase(old, new, author())
        for scheme, release in moved:
            published = f", and published as release {release.number}" if release else ""
            drafts = " Its drafts are still drafts." if scheme.has_unpublished_changes else ""
            self.stdout.write(f"{scheme.slug}: moved{published}.{drafts}")
        self.stdout.write(f"URIs now begin with {new}. Those under {old} still resolve.")
        if new != settings.BASE_URI and (settings.BASE_URI or urlsplit(new).path):
            self.stdout.write(f"Now set VOCABSERVER_BASE_URI to {new}, and restart the server.")
