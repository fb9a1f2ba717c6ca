"""Reading a vocabulary file in any format of the registry, packed or not, into a graph."""

from collections.abc import Callable
from typing import IO

from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.messages import Message, message, plural
from .archives import unpacked
from .default_language import tagged
from .limits import check_levels
from .naming import Naming
from .readers import Contents, Destination, ReadOptions, sheet
from .readers.rdf import SlipsError
from .registry import READERS

__all__ = ["Contents", "ReadOptions", "SlipsError", "VocabularyFile"]

_MAX_WARNINGS = 10


class VocabularyFile:
    """An unpacked file with the reader of its format. It can be read more than once."""

    def __init__(self, stream: IO[bytes], name: str, options: ReadOptions) -> None:
        suffixes = [suffix for reader in READERS for suffix in reader.suffixes]
        copy, self.name = unpacked(stream, name, suffixes)
        with copy:
            self.data, self.options = copy.read(), options
        inner_name = self.name.removesuffix(".gz")
        self._reader = next(each for each in READERS if each.recognises(self.data, inner_name))
        self.is_sheet = self._reader is sheet.READER

    @property
    def depends_on_scheme(self) -> bool:
        """Whether `read` gives other statements for another `namespace` or `existing`."""
        return self._reader.depends_on_scheme

    def read(
        self,
        base: str,
        namespace: str,
        existing: Graph,
        naming: Naming | None = None,
        find_scheme: Callable[[str], Graph | None] | None = None,
    ) -> Contents:
        """Read the file for the scheme that these arguments describe, as in `Destination`."""
        destination = Destination(base, namespace, existing, naming or Naming(), find_scheme)
        contents = self._reader.read(self.data, self.name, self.options, destination)
        check_levels(contents.graph, self.name)
        contents.remarks += _labels_run_together(contents.graph)
        contents.remarks += _concepts_run_together(contents.graph)
        if self.options.language:
            _tag_texts(contents, self.options.language)
        return contents


def _tag_texts(contents: Contents, language: str) -> None:
    """Give this language to the labels and notes that have none."""
    if tagging := tagged(contents.graph, language):
        # Blank nodes keep their labels, and so are those of an earlier, untagged import.
        contents.graph = Graph(tagging.applied_to(contents.graph.statements))
        contents.superseded |= tagging.removed
        remark = plural(
            "texts_tagged",
            "Tagged %(count)s text with a language.",
            "Tagged %(count)s texts with a language.",
            len(tagging.removed),
        )
        contents.remarks.append(remark)


def _labels_run_together(graph: Graph) -> list[Message]:
    """Warnings of two labels read as one: a curly closing quote can leave valid Turtle."""
    suspects = [o for _, _, o in graph.having(*ns.LABELS) if "”@" in o or "“@" in o]
    return [
        message(
            "labels_run_together",
            "Warning: %(label)s is read as one label. Check its quotation marks.",
            label=label,
        )
        for label in suspects[:_MAX_WARNINGS]
    ]


def _concepts_run_together(graph: Graph) -> list[Message]:
    """Warnings of concepts read as properties, for having ";" before them and no "a" after."""
    suspects = sorted(
        (p, s)
        for s, p, o in graph.statements
        if o == ns.CONCEPT and ns.prefixed(p) == p and (s in graph.concepts or s in graph.schemes)
    )
    return [
        message(
            "concepts_run_together",
            "Warning: <%(concept)s> is read as a property of <%(subject)s>. If it is a concept,"
            ' put "." before it and "a" after it.',
            concept=concept,
            subject=subject,
        )
        for concept, subject in suspects[:_MAX_WARNINGS]
    ]
