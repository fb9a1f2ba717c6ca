"""An editor's actions on concepts and collections. None of them adds an error."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from ..models import Change, Concept, Renaming, Scheme
from ..models.summaries import summary_of
from ..skos import edits
from ..skos import namespaces as ns
from ..skos.checks import ERRORS, BlockedError, Finding, check
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.graph import Graph
from ..skos.labels import restate, text_in, texts, xl_labels
from ..skos.languages import conventional_case
from ..skos.markup import MARKUP_TYPES
from ..skos.messages import joined, message, named_language
from ..skos.terms import literal, parse_literal, text_of
from ..skos.text import is_blank_text
from ..skos.wording import Wording, named_property
from . import working_copy
from .actions import Author, action, editors
from .changes import apply
from .consequences import with_links, with_new_dates
from .fields.field_values import check_values
from .published_uris import note_deliberate_deprecations
from .uris.former_uris import present_uri
from .uris.minting import set_fixed
from .uris.renaming import apply_renaming, correction, following


class OverwrittenError(VocabError):
    """Somebody else changed a text while the editor was typing over it."""

    def __init__(self, change: Change, term: str) -> None:
        removed = message(
            "overwritten_by_removal",
            "Not saved: %(author)s has removed this. Press Enter to put yours there.",
            author=change.author,
        )
        changed = message(
            "overwritten",
            'Not saved: %(author)s has made this "%(text)s". Press Enter to put yours there.',
            author=change.author,
            text=text_of(term) if term else "",
        )
        super().__init__(changed if term else removed)
        self.term = term


@action(editors)
@transaction.atomic
def edit(
    scheme: Scheme,
    difference: Difference,
    author: Author,
    summary: str,
    settings: Mapping[str, Any] | None = None,
    following_uri: str = "",
) -> Change | None:
    """Apply a difference, unless it breaks an integrity condition or closes a cycle.

    Errors that were there before do not stand in the way, unless it adds a statement to them.
    `following_uri` is that of a resource whose URI is to follow its label, where it can.
    """
    renaming = None
    if following_uri:
        scheme.lock()
        renaming = following(scheme, following_uri, difference, author)
    return _edit(scheme, difference, author, summary, settings, renaming)


def _edit(
    scheme: Scheme,
    difference: Difference,
    author: Author,
    summary: str,
    settings: Mapping[str, Any] | None,
    renaming: Renaming | None = None,
) -> Change | None:
    scheme.lock()
    made, errors = new_errors(scheme, difference)
    if errors:
        raise BlockedError(joined((error.message for error in errors), " "), errors)
    difference = with_new_dates(scheme, difference, made)
    note_deliberate_deprecations(scheme, difference)
    if renaming is None:
        return apply(scheme, difference, author, summary, settings)
    set_fixed(scheme, renaming.new, not renaming.follows_label)
    return apply_renaming(scheme, difference, renaming, author, summary, settings)


@action(editors)
@transaction.atomic
def save_resource(
    scheme: Scheme,
    uri: str,
    difference: Difference,
    author: Author,
    settings: Mapping[str, Any] | None = None,
    corrected_uri: str = "",
    follow_label: bool = False,
) -> Change | None:
    """Add or edit one concept, collection or scheme, as a form or a REST request describes it.

    What was never published can get a `corrected_uri`, or with `follow_label` one that follows its
    label. `former_uris.present_uri` then gives the new one.
    """
    scheme.lock()
    before = working_copy.about(scheme, [uri])
    check_values(scheme, uri, Graph(before), difference)
    code = "deprecated" if (uri, ns.DEPRECATED, ns.TRUE) in difference.added else "edited"
    if not any(each[:2] == (uri, ns.TYPE) for each in before):
        code = "added"
    renaming = None
    if corrected_uri not in ("", uri):
        renaming = correction(scheme, uri, corrected_uri, author)
        code = code if difference else "corrected_uri"
    elif follow_label:
        renaming = following(scheme, uri, difference, author)
    label = Wording(Graph(difference.applied_to(before)), scheme.languages).value(uri).text
    return _edit(scheme, difference, author, summary_of(code, label=label), settings, renaming)


def new_errors(scheme: Scheme, difference: Difference) -> tuple[Difference, list[Finding]]:
    """The difference with what follows from it, and the errors that it would add."""
    difference, before = with_links(scheme, difference)
    difference = edits.leaving_the_top(before.graph, difference, scheme.uri)
    after = before.after(difference)
    new = after.graph.statements.union(xl_labels(after.graph))
    new -= before.graph.statements.union(xl_labels(before.graph))
    new -= {(x, ns.TYPE, kind) for x in before.graph.collections for kind in ns.COLLECTION_TYPES}
    return difference, [error for error in check(after, ERRORS) if error.statements & new]


def successor_fault(
    scheme: Scheme | None, graph: Graph, uri: str, successors: Iterable[str], deprecated: bool
) -> tuple[str, str] | None:
    """What is wrong with these successors, as a field's name and a message, if anything is.

    `graph` is the working copy before the edit.
    """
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


@action(editors)
@transaction.atomic
def translate(
    scheme: Scheme,
    uri: str,
    predicate: str,
    language: str,
    original: str,
    text: str,
    author: Author,
    follow_label: bool = False,
) -> str:
    """Put a text in the place of the literal `original`, or of none. Returns the new literal.

    `follow_label` is as for `save_resource`.
    """
    scheme.lock()
    uri = present_uri(scheme, uri)
    concept, graph = concept_with_uri(scheme, uri), working_copy.around(scheme, [uri])
    language = conventional_case(language)
    new = "" if is_blank_text(text) else literal(text, language)
    now = text_in(graph, uri, predicate, language)
    if original in texts(graph, uri, predicate):
        now = original
        if new and (datatype := parse_literal(original).datatype) in MARKUP_TYPES:
            new = literal(text, datatype=datatype)
    if now not in (original, new):
        raise OverwrittenError(
            scheme.changes.without_confirmations().filter(touches__uri=uri)[0], now
        )
    if not new and predicate == ns.PREF_LABEL and texts(graph, uri, predicate) == [now]:
        raise VocabError(
            message("only_label", "This is its only preferred label, and it needs one.")
        )
    difference = restate(graph, uri, *((predicate, x) if x else None for x in (now, new)))
    summary = summary_of(
        "translated",
        language=named_language(language),
        property=named_property(predicate),
        label=concept.label,
    )
    languages = list(dict.fromkeys([*scheme.languages, *([language] if new and language else [])]))
    renaming = following(scheme, uri, difference, author) if follow_label else None
    _edit(scheme, difference, author, summary, {"languages": languages}, renaming)
    return new


def concept_with_uri(scheme: Scheme, uri: str) -> Concept:
    if concept := scheme.concept_set.filter(uri=uri).first():
        return concept
    raise VocabError(
        message(
            "not_a_concept",
            "%(uri)s is not a concept of this scheme. It may have been deleted.",
            uri=uri,
        )
    )
