from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from ...curation.comparing import change_in_words
from ...curation.importing import ImportOptions, ImportReport, import_file
from ...models import Scheme
from ...skos.errors import ReadError, VocabError
from ...skos.languages import tag_for
from ..base import VocabCommand, author, message_of, printable, read_file, write_file
from ..progress_bar import progress_bar
from ..steps import publish_each


class Command(VocabCommand):
    help = "Import RDF or a spreadsheet, gzipped, zipped or not, into the working copy."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("files", nargs="+", metavar="FILE")
        add("--scheme", metavar="SLUG", help="put everything into this scheme")
        add("--language", metavar="TAG", default="", help="for labels and notes that have none")
        add("--encoding", metavar="NAME", default="", help="if it is not UTF-8, as windows-1250")
        add(
            "--column",
            metavar="TITLE=MEANING",
            action="append",
            default=[],
            help="say what a sheet's column means; can be given again",
        )
        add(
            "--repair",
            action="store_true",
            help="mend slips in Turtle and in namespaces; apply skosify's repairs",
        )
        add("--mended", metavar="FILE", help="with --repair, save the mended Turtle here")
        add("--replace", action="store_true", help="also remove what the file does not have")
        add("--dry-run", action="store_true", help="show the difference, and store nothing")
        add("--publish", action="store_true", help="check and publish afterwards")

    def handle(self, *args: Any, **options: Any) -> None:
        chosen = _checked(options)
        schemes: dict[str, Scheme] = {}
        failures = []
        for path in options["files"]:
            try:
                schemes |= self._import(path, options, chosen)
            except ReadError as error:
                failures.append(f"{message_of(error)}\nNothing of {printable(path)} was stored.")
        if chosen.dry_run:
            self.stdout.write("This was a dry run. Nothing was stored.")
        elif options["publish"] and failures and schemes:
            failures.append("Nothing was published, because a file could not be read.")
        elif options["publish"]:
            failures += publish_each(self, schemes.values(), "")
        if failures:
            raise CommandError("\n".join(failures))

    def _import(
        self, path: str, options: dict[str, Any], chosen: ImportOptions
    ) -> dict[str, Scheme]:
        with progress_bar():
            data, file = read_file(path), printable(path)
            report = import_file(data, file, author(), options["scheme"], chosen)
        self._tell(report, chosen)
        if options["mended"] and report.contents.mended is not None:
            write_file(options["mended"], [report.contents.mended.encode()])
        return {each.scheme.slug: each.scheme for each in report.schemes}

    def _tell(self, report: ImportReport, chosen: ImportOptions) -> None:
        contents = report.contents
        self.stdout.write(f"{'Would import' if chosen.dry_run else 'Imported'} {report.file}")
        mends = [f"Mended line {slip.line}: {slip.cause} {slip.remedy}" for slip in contents.slips]
        columns = [f'Column {x.letter}, "{x.title}": {x.meaning}' for x in contents.columns]
        for line in (
            *mends,
            *(columns if chosen.dry_run else ()),
            *report.remarks,
            *report.schemes,
        ):
            self.stdout.write(f"  {line}")
        for each in report.schemes:
            if each.preview:
                self.list_passages(each.preview.passages())
            elif each.repair:
                self.stdout.write(
                    f"{each.scheme.slug}: {each.repair.summary.lower()} in one change:"
                )
                self.list_passages(change_in_words(each.repair).passages())


def _checked(options: dict[str, Any]) -> ImportOptions:
    language = tag_for(options["language"]) if options["language"] else ""
    several = len(options["files"]) > 1
    if language is None:
        raise VocabError(f'"{options["language"]}" is not a language tag such as en or pt-BR.')
    if several and options["replace"] and options["scheme"]:
        raise VocabError("--replace takes one file for a scheme, or each would replace the last.")
    if options["mended"] and (several or not options["repair"]):
        raise VocabError("--mended goes with --repair and one file.")
    columns = {}
    for given in options["column"]:
        title, equals, meaning = given.rpartition("=")
        if not equals:
            raise VocabError(
                f"--column takes TITLE=MEANING, as in 'Synonyme=skos:altLabel@fr', not {given}"
            )
        columns[title] = meaning
    flags = (options[name] for name in ("repair", "replace", "dry_run"))
    return ImportOptions(language, options["encoding"], columns, *flags)
