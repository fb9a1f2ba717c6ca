"""What the commands share: a ready database, and errors as messages."""

import getpass
import io
import os
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError

from ..formats.archives import MAX_BYTES, check_size
from ..models.database_errors import failure
from ..skos.checks import BlockedError, Finding
from ..skos.errors import ReadError, VocabError
from ..skos.narrate import Passage
from ..skos.text import without_controls
from .database import prepare_database


def prepare_for_djangos_command() -> None:
    try:
        prepare_database()
    except VocabError as error:
        raise CommandError(message_of(error)) from None


class VocabCommand(BaseCommand):
    requires_system_checks = []
    suppressed_base_arguments = {"--settings", "--pythonpath", "--no-color", "--force-color"}

    def run_from_argv(self, argv: list[str]) -> None:
        try:
            super().run_from_argv(argv)
        except SystemExit as stop:
            # Bad arguments are bad input like any other, though argparse gives them status 2.
            sys.exit(1 if stop.code == 2 else stop.code)

    def execute(self, *args: Any, **options: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        try:
            prepare_database()
            return super().execute(*args, **options)
        except VocabError as error:
            raise CommandError(message_of(error)) from None
        except DatabaseError as error:
            raise CommandError(failure(error)) from None
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return None
        except OSError as error:
            raise CommandError(error) from None

    def list_passages(self, passages: Iterable[Passage]) -> None:
        for passage in passages:
            name = "" if passage.label == passage.uri else f'"{passage.label}" '
            self.stdout.write(f"{passage.status}: {name}<{passage.uri}>")
            for line in passage.lines:
                self.stdout.write(f"  {line}")


def author() -> str:
    try:
        return f"{getpass.getuser()} (command line)"
    except (KeyError, OSError):
        return "command line"


def finding_line(finding: Finding) -> str:
    return f"{finding.severity} [{finding.rule}] {finding.message} <{finding.subject}>"


def message_of(error: VocabError) -> str:
    if not isinstance(error, BlockedError):
        return without_controls(str(error))
    lines = [str(error), *map(finding_line, error.findings)]
    if repairable := sum(1 for finding in error.findings if finding.repair):
        lines.append(f"check_vocab with --repair mends {repairable} of these.")
    return "\n".join(lines)


def printable(path: str) -> str:
    """A path as text that can be stored, also where its bytes are not UTF-8."""
    return os.fsencode(path).decode(errors="replace")


def open_file(path: str) -> IO[bytes]:
    try:
        return Path(path).open("rb")
    except OSError as error:
        raise ReadError(printable(path), f"it cannot be read: {error.strerror}.") from None


def read_file(path: str) -> bytes:
    with open_file(path) as stream:
        check_size(os.fstat(stream.fileno()).st_size, printable(path))
        return stream.read(MAX_BYTES + 1)


def write_file(path: str, chunks: Iterable[bytes], private: bool = False) -> None:
    """Write the whole file, or leave what was there."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            with target.open("wb") as device:
                device.writelines(chunks)
            return
        target = target.resolve()
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            draft = Path(folder, target.name)
            draft.touch(0o600 if private else 0o666)
            with draft.open("wb") as stream:
                stream.writelines(chunks)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
    except OSError as error:
        raise VocabError(f"{path} cannot be written: {error.strerror}.") from None
