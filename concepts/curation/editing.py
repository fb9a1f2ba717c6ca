"""An editor's actions on concepts and collections. None of them adds an error."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from ..models import (
    Change,
    Concept,
    Installation,
    Resource,
    Scheme,
    WithdrawnUri,
)
from ..models.scheme import address_of
from ..skos import edits
from ..skos import namespaces as ns
from ..skos.checks import ERRORS, BlockedError, Finding, check
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.graph import Graph
from ..skos.labels import restate, text_in, texts, xl_labels
from ..skos.languages import conventional_case, language_name
from ..skos.terms import literal, text_of
from ..skos.text import counted, is_blank_text, name_from_label
from ..skos.wording import property_name
from . import working_copy
from .changes import apply
from .published_uris import note_deliberate_deprecations, published_rows


class OverwrittenError(VocabError):
    """Somebody else changed a text while the editor was typing over it."""

    def __init__(self, change: Change, term: str) -> None:
        now = f'made this "{text_of(term)}"' if term else "removed this"
        super().__init__(f"Not saved: {change.author} has {now}. Press Enter to put yours there.")
        self.term = term


@transaction.atomic
def edit(
    scheme: Scheme,
    difference: Difference,
    author: str,
    summary: str,
    settings: Mapping[str, Any] | None = None,
) -> Change | None:
    """Apply a difference, unless it breaks an integrity condition or closes a cycle.

    Errors that were there before do not stand in the way, unless it adds a statement to them.
    """
    scheme.lock()
    difference, errors = new_errors(scheme, difference)
    if errors:
        raise BlockedError(" ".join(error.message for error in errors), errors)
    note_deliberate_deprecations(scheme, difference)
    return apply(scheme, difference, author, summary, settings)


def new_errors(scheme: Scheme, difference: Difference) -> tuple[Difference, list[Finding]]:
    """The difference with what follows from it, and the errors that it would add."""
    before = working_copy.for_checking(scheme, difference.statements)
    difference = edits.leaving_the_top(before.graph, difference, scheme.uri)
    after = before.after(difference)
    new = after.graph.statements.union(xl_labels(after.graph))
    new -= before.graph.statements.union(xl_labels(before.graph))
    new -= {(x, ns.TYPE, kind) for x in before.graph.collections for kind in ns.COLLECTION_TYPES}
    return difference, [error for error in check(after, ERRORS) if error.statements & new]


def successor_fault(
    scheme: Scheme | None, graph: Graph, uri: str, successors: Iterable[str], deprecated: bool
) -> tuple[str, str] | None:
    """Whether `successors` or `deprecated` is at fault, and why. `graph` is from before."""
    wanted = set(successors)
    added = wanted.difference(graph.objects(uri, ns.REPLACED_BY))
    if uri in added:
        return "successors", _("Nothing can be replaced by itself.")
    if retired := Concept.objects.filter(scheme=scheme, uri__in=added, deprecated=True).first():
        text = _('"%(label)s" is deprecated too. Choose a concept that is in use.')
        return "successors", text % {"label": retired}
    if wanted and not deprecated and (added or graph.is_deprecated(uri)):
        return "deprecated", _(
            "Only what is deprecated is replaced. Deprecate it, or remove the successor."
        )
    return None


def mint(scheme: Scheme, label: str) -> str:
    """A URI for something new, made from its label, that nothing in the scheme has or names."""
    if not scheme.namespace:
        Installation.settle_base(Installation.base())
    stem = scheme.minting_namespace() + (name_from_label(label) or "concept")
    statements = working_copy.stored(scheme)
    # A concept with a foreign URI has its page under our address too.
    pages = published_rows(scheme)
    address = address_of(scheme.slug) + "/"
    candidates = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
    return next(
        uri
        for uri in candidates
        if not statements.filter(subject=uri).exists()
        and not statements.links().filter(object=uri).exists()
        and not pages.filter(name=uri.removeprefix(address)).exists()
        and not WithdrawnUri.objects.filter(uri=uri).exists()
    )


@transaction.atomic
def delete(scheme: Scheme, resources: Sequence[Resource], author: str) -> Change | None:
    """Delete concepts or collections that were never published, and the links to them."""
    scheme.lock()
    uris = {resource.uri for resource in resources}
    difference = edits.deletion(working_copy.around(scheme, uris), uris)
    return apply(scheme, difference, author, f"Deleted {_named(resources)}")


@transaction.atomic
def deprecate(scheme: Scheme, resources: Sequence[Resource], author: str) -> Change | None:
    scheme.lock()
    uris = {resource.uri for resource in resources}
    graph = working_copy.around(scheme, uris)
    difference = Difference.together(edits.deprecation(graph, uri, True) for uri in uris)
    return edit(scheme, difference, author, f"Deprecated {_named(resources)}")


@transaction.atomic
def move(scheme: Scheme, concept: str, old: str, new: str, author: str) -> Change | None:
    """From under `old` to under `new`. Either can be empty."""
    scheme.lock()
    moved = _concept(scheme, concept)
    if old and not working_copy.stored(scheme).filter(
        subject=concept, predicate=ns.BROADER, object=old
    ):
        raise VocabError(f'"{moved}" has been moved in the meantime. Reload the page.')
    where = f'under "{_concept(scheme, new)}"' if new else "out of its branch"
    difference = edits.linking(concept, ns.BROADER, filter(None, [old]), filter(None, [new]))
    return edit(scheme, difference, author, f'{"Moved" if old else "Put"} "{moved}" {where}')


@transaction.atomic
def translate(
    scheme: Scheme, uri: str, predicate: str, language: str, original: str, text: str, author: str
) -> str:
    """Put a text in the place of the literal `original`, or of none. Returns the new literal."""
    scheme.lock()
    concept, graph = _concept(scheme, uri), working_copy.around(scheme, [uri])
    language = conventional_case(language)
    new = "" if is_blank_text(text) else literal(text, language)
    now = text_in(graph, uri, predicate, language)
    if original in texts(graph, uri, predicate):
        now = original
    if now not in (original, new):
        raise OverwrittenError(scheme.changes.filter(touches__uri=uri)[0], now)
    if not new and predicate == ns.PREF_LABEL and texts(graph, uri, predicate) == [now]:
        raise VocabError("This is its only preferred label, and it needs one.")
    difference = restate(graph, uri, *((predicate, x) if x else None for x in (now, new)))
    summary = f'Edited the {language_name(language)} {property_name(predicate)} of "{concept}"'
    languages = list(dict.fromkeys([*scheme.languages, *([language] if new else [])]))
    edit(scheme, difference, author, summary, {"languages": languages})
    return new


def _concept(scheme: Scheme, uri: str) -> Concept:
    if concept := scheme.concept_set.filter(uri=uri).first():
        return concept
    raise VocabError(f"{uri} is not a concept of this scheme. It may have been deleted.")


def _named(resources: Sequence[Resource]) -> str:
    if len(resources) == 1:
        return f'"{resources[0].label}"'
    return counted(len(resources), str(resources[0]._meta.verbose_name))
