"""Django's `makemessages`, with this project's folders and keywords. `make messages` runs it."""

import re
from contextlib import chdir
from pathlib import Path
from typing import Any

from django.core.management.commands import makemessages


class Command(makemessages.Command):
    help = "Bring the translations in concepts/locale up to date. Run it at the top of a clone."

    # The functions of skos/messages.py. They always apply `%`, so every template is a format.
    xgettext_options = [
        *makemessages.Command.xgettext_options,
        *("--keyword=message:2", "--flag=message:2:python-format"),
        *("--keyword=plural:2,3", "--flag=plural:2:python-format", "--flag=plural:3:python-format"),
        "--keyword=ngettext_noop:1,2",
    ]
    msgmerge_options = [*makemessages.Command.msgmerge_options, "--no-fuzzy-matching"]
    msgattrib_options = [*makemessages.Command.msgattrib_options, "--sort-output"]

    def handle(self, *args: Any, **options: Any) -> None:
        # A catalogue then changes only when a message does, and not when code moves.
        options.update(no_location=True, no_obsolete=True, no_wrap=True)
        with chdir("concepts"):
            super().handle(*args, **options)

    def find_files(self, root: str) -> list[makemessages.TranslatableFile]:
        templates = Path.cwd().parent / "templates"
        return super().find_files(root) + super().find_files(str(templates))

    def write_po_file(self, potfile: str, locale: str) -> None:
        undated = re.sub(rb'"POT-Creation-Date: .*\n', b"", Path(potfile).read_bytes(), count=1)
        Path(potfile).write_bytes(undated)
        super().write_po_file(potfile, locale)
