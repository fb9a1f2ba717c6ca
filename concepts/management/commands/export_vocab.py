import gzip
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from ...curation import working_copy
from ...formats.registry import DOWNLOADS
from ...models import Scheme
from ...skos.derive import complete
from ...skos.errors import VocabError
from ..base import VocabCommand, write_file


class Command(VocabCommand):
    help = "Write a scheme's latest release, or its working copy."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", metavar="SLUG")
        parser.add_argument("--format", choices=DOWNLOADS, help="default: FILE's suffix, else ttl")
        parser.add_argument(
            "--working-copy",
            action="store_true",
            help="write the working copy, not the latest release",
        )
        parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")

    def handle(self, *args: Any, **options: Any) -> None:
        scheme = Scheme.objects.named(options["slug"])
        named = Path(options["output"] or "").suffix[1:].lower()
        suffix = options["format"] or (named if named in DOWNLOADS else "ttl")
        content = _content(scheme, suffix, options["working_copy"])
        if options["output"]:
            write_file(options["output"], [content])
        elif "stdout" in options:
            self.stdout.write(content.decode(), ending="")
        else:
            # As bytes, so that neither the terminal's encoding nor its line ends change them.
            sys.stdout.buffer.write(content)
            sys.stdout.buffer.flush()


def _content(scheme: Scheme, suffix: str, of_working_copy: bool) -> bytes:
    release = scheme.latest_release
    if of_working_copy:
        graph = working_copy.whole(scheme).graph
    elif release is None:
        raise VocabError(f'"{scheme.slug}" is not published. Publish it, or use --working-copy.')
    elif suffix in release.suffixes:
        return gzip.decompress(release.file(suffix))
    else:
        graph = release.working_copy()
    return DOWNLOADS[suffix].write(complete(graph, scheme.uri), scheme.uri)
