"""Adding concepts by their labels, as they are typed or pasted into the outline."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from django.db import transaction

from ..formats.pasted.entries import Entry, same_text
from ..models import Change, Scheme
from ..models.summaries import summary_of
from ..skos import namespaces as ns
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.graph import Graph
from ..skos.messages import message
from ..skos.order import arrays
from ..skos.terms import Statement, literal
from ..skos.text import fold
from . import editing
from .actions import Author, action, editors
from .fields.field_values import check_values
from .order import arranging
from .order.arranging import Spot
from .uris.minting import Minter, set_fixed


class IncompleteError(VocabError):
    """A new concept needs more than its entry has, such as a notation or a required field."""


@dataclass(frozen=True)
class Added:
    change: Change | None
    uris: list[str]
    """The concepts of the first level, in the order given."""


@action(editors)
@transaction.atomic
def add_branch(
    scheme: Scheme, entries: Sequence[Entry], to: Spot, languages: Sequence[str], author: Author
) -> Added:
    """Add concepts with all that is beneath them, as one change.

    `languages` are those that the editor sees labels in. A text that names none is in the first.
    An entry that only names a concept of that place, to add children to it, is not added again.
    """
    scheme.lock()
    if to.parent:
        editing.concept_with_uri(scheme, to.parent)
    # A list that is written from nothing keeps its order, where a thesaurus stays alphabetical.
    order = "manual" if scheme.order == "auto" and not scheme.concept_count else scheme.order
    branch = _Branch(scheme, next(iter(languages), ""), order == "manual", Minter(scheme))
    branch.minter.settle_base()
    uris = branch.add(entries, to.parent, is_new=False)
    if not branch.labels:
        raise _here_already(entries[0])
    if new := [uri for uri in uris if uri in branch.labels]:
        branch.steps.append(arranging.placing(scheme, new, to, languages, order))
    count, label = len(branch.labels), next(iter(branch.labels.values()))
    summary = (
        summary_of("added", label=label)
        if count == 1
        else summary_of("added_concepts", count=count)
    )
    used = [*scheme.languages, *filter(None, branch.languages)]
    settings = {"languages": list(dict.fromkeys(used)), "order": order}
    return Added(
        editing.edit(scheme, Difference.together(branch.steps), author, summary, settings), uris
    )


@dataclass
class _Branch:
    """The statements of new concepts, collected for one change."""

    scheme: Scheme
    language: str
    is_by_hand: bool
    minter: Minter
    steps: list[Difference] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    """Those of the new concepts, by URI."""
    languages: list[str] = field(default_factory=list)

    def add(self, entries: Sequence[Entry], parent: str, is_new: bool) -> list[str]:
        uris, siblings = [], {} if is_new else self._children(parent, entries)
        for entry in entries:
            present = siblings.get((entry.language or self.language, same_text(entry.label)), "")
            if present and entry.values:
                raise _here_already(entry)
            uris.append(present or self._create(entry, parent))
            self.add(entry.children, uris[-1], is_new=not present)
        if self.is_by_hand and len(uris) > 1 and is_new:
            self.steps.append(arrays.arranging(Graph(), parent, "", uris))
        return uris

    def _create(self, entry: Entry, parent: str) -> str:
        notation = next((text for kind, _, text in entry.values if kind == ns.NOTATION), "")
        try:
            uri = self.minter.uri_for(entry.label, notation)
            difference = Difference.of(added=self._statements(uri, entry, parent))
            check_values(self.scheme, uri, Graph(), difference)
        except VocabError as error:
            raise IncompleteError(
                message(
                    "entry_refused",
                    '"%(label)s": %(cause)s',
                    label=entry.label,
                    cause=error.message,
                )
            ) from error
        set_fixed(self.scheme, uri, self.scheme.identifiers != "label")
        self.labels[uri] = entry.label
        self.steps.append(difference)
        return uri

    def _statements(self, uri: str, entry: Entry, parent: str) -> Iterator[Statement]:
        yield uri, ns.TYPE, ns.CONCEPT
        if parent:
            yield uri, ns.BROADER, parent
        for predicate, named, text in [(ns.PREF_LABEL, entry.language, entry.label), *entry.values]:
            self.languages.append(self.language if named is None else named)
            yield uri, predicate, literal(text, self.languages[-1])

    def _children(self, parent: str, entries: Sequence[Entry]) -> dict[tuple[str, str], str]:
        """The URIs of a parent's children that the entries may name, by language and label."""
        rows = arranging.children_of(self.scheme, parent).filter(deprecated=False)
        if len(entries) == 1:
            rows = rows.filter(search_text__contains=f"\n{fold(entries[0].label)}\n")
        found = rows.values_list("uri", "names") if entries else ()
        return {(tag, same_text(x)): uri for uri, names in found for tag, x in names.items()}


def _here_already(entry: Entry) -> VocabError:
    return VocabError(
        message(
            "sibling_exists",
            '"%(label)s" stands at this place already. Give another label, or open that concept.',
            label=entry.label,
        )
    )
