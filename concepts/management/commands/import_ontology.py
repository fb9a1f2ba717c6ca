from argparse import ArgumentParser
from typing import Any

from ...curation.bindings import Outcome, import_ontology
from ...models import Scheme
from ...skos.terms import split_iri
from ...skos.text import counted
from ..base import VocabCommand, author, printable, read_file


class Command(VocabCommand):
    help = "Bind the properties of an OWL ontology to the schemes that their ranges name."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        file = printable(options["file"])
        report = import_ontology(read_file(options["file"]), file, author(), Scheme.objects.all())
        total = len({each.declaration for each in report.outcomes})
        self.stdout.write(
            f"{file}: {counted(total, 'binding')}, {total - len(report.not_found)} found, "
            f"{len(report.not_found)} not found."
        )
        for outcome in (*report.bound, *report.not_found):
            self.stdout.write(f"  {_line(outcome)}")
        if not total:
            self.stdout.write("No range in it is restricted by owl:hasValue on skos:inScheme.")
        if report.not_found:
            self.stdout.write(
                "To have one found, give its scheme a 'version of' link to that URI in the admin."
            )


def _line(outcome: Outcome) -> str:
    declared, scheme = outcome.declaration, outcome.scheme
    classes = ", ".join(split_iri(each)[1] for each in declared.classes) or "any class"
    use = f"{split_iri(declared.property)[1]} on {classes}"
    if scheme and outcome.is_bound:
        waiting = "" if scheme.latest_release_id else ", once that is published"
        return f"{'bound' if outcome.is_new else 'already bound'}: {use} → {scheme.slug}{waiting}"
    nearest = f"; the nearest is {scheme.slug}" if scheme else ""
    return f"not found: {use} → <{declared.scheme}>{nearest}"
