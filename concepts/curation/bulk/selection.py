"""Actions on a selection of concepts. Each is one change, made for all of them or for none.

`seen` is the revision at which the editor was shown the concepts.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from enum import StrEnum

from django.db import transaction

from ...models import Change, Scheme
from ...models.summaries import summary_of
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.checks import BlockedError
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.fields.values import as_typed
from ...skos.graph import Graph
from ...skos.messages import joined, message, named_language, plural
from ...skos.order import arrays
from ...skos.terms import Statement, literal
from ...skos.wording import Wording
from .. import cells, editing, working_copy
from ..actions import Author, StaleError, action, editors
from ..fields.field_values import check_values
from ..order.arranging import Spot, guide_fault
from ..order.moving import Moved, move_concepts
from ..uris.minting import new_uri

_ERRORS_NAMED = 2


class Way(StrEnum):
    """What is done to a field. Each is also the beginning of a code in the history."""

    SET = "set"
    ADD = "add"
    REMOVE = "remove"
    CLEAR = "clear"

    def values(self, present: Sequence[str], given: Sequence[str]) -> list[str]:
        if self == Way.REMOVE:
            return [each for each in present if each not in given]
        kept = present if self == Way.ADD else ()
        return [] if self == Way.CLEAR else list(dict.fromkeys([*kept, *given]))


@action(editors)
@transaction.atomic
def change_field(
    scheme: Scheme,
    uris: Sequence[str],
    column_key: str,
    way: str,
    values: Sequence[str],
    seen: int,
    author: Author,
) -> Change | None:
    """Change one column of these concepts. `values` are as `cells.row_difference` takes them."""
    scheme.lock()
    if not (column := cells.column_for(scheme.fields, column_key)):
        raise VocabError(message("field_gone", "This field has been removed in the meantime."))
    _refuse_the_deleted(scheme, uris)
    graph = cells.graph_for(scheme, uris, [column])
    differences = []
    for uri in uris:
        wanted = Way(way).values(list(map(as_typed, column.terms(graph, uri))), values)
        try:
            differences.append(cells.row_difference(scheme, graph, uri, {column: wanted}))
        except cells.CellError as error:
            raise VocabError(
                message(
                    "selection_refused",
                    "Nothing was changed, because of %(concept)s: %(cause)s",
                    concept=Wording(graph, scheme.languages).quoted(uri),
                    cause=error.message,
                )
            ) from None
    if not (made := list(filter(None, differences))):
        return None
    difference = Difference.together(made)
    _refuse_to_overwrite(scheme, difference.removed, seen, author)
    summary = summary_of(f"{way}_field_values", field=_name_of(column, scheme), count=len(made))
    with _naming_a_few_errors():
        return editing.edit(scheme, difference, author, summary)


@action(editors)
@transaction.atomic
def move_selection(
    scheme: Scheme, uris: Sequence[str], parent: str, seen: int, author: Author
) -> Change | None:
    """Move concepts from all their parents to under this one or, without one, to the top."""
    scheme.lock()
    links = working_copy.stored(scheme).filter(working_copy.among("subject", uris))
    selected = set(uris)
    left = {x for x in links.filter(predicate=ns.BROADER).as_set() if x[0] in selected}
    _refuse_to_overwrite(scheme, {x for x in left if x[2] != parent}, seen, author)
    with _naming_a_few_errors():
        return move_concepts(scheme, [Moved(uri) for uri in uris], Spot(parent), author)


@action(editors)
@transaction.atomic
def add_to_collection(
    scheme: Scheme, uris: Sequence[str], collection: str, author: Author
) -> Change | None:
    """Make concepts members of a collection. In an ordered one they come last."""
    scheme.lock()
    if not (row := scheme.collection_set.filter(uri=collection).first()):
        raise VocabError(
            message("collection_gone", "This collection has been deleted in the meantime.")
        )
    _refuse_the_deleted(scheme, uris)
    graph = working_copy.around(scheme, [collection])
    members = dict.fromkeys(graph.members(collection))
    if not (new := [uri for uri in uris if uri not in members]):
        return None
    if fault := guide_fault(scheme, arrays.parents_of(graph, collection), new):
        raise VocabError(fault)
    is_ordered = edits.is_ordered(graph, collection)
    difference = edits.membership(graph, collection, [*members, *new], is_ordered)
    summary = summary_of("collected", collection=row.label, count=len(new))
    return editing.edit(scheme, difference, author, summary)


@action(editors)
@transaction.atomic
def add_to_new_collection(
    scheme: Scheme,
    uris: Sequence[str],
    label: str,
    language: str,
    author: Author,
    notation: str = "",
) -> Change | None:
    """Make a collection of these concepts."""
    scheme.lock()
    _refuse_the_deleted(scheme, uris)
    uri = new_uri(scheme, label, notation=notation)
    named = [(uri, ns.PREF_LABEL, literal(label, language))]
    named += [(uri, ns.NOTATION, literal(notation))] if notation else []
    members = edits.membership(Graph(), uri, uris, ordered=False)
    difference = Difference.of(added=[*members.added, *named])
    check_values(scheme, uri, Graph(), difference)
    summary = summary_of("collected_anew", collection=label, count=len(set(uris)))
    return editing.edit(scheme, difference, author, summary)


@contextmanager
def _naming_a_few_errors() -> Iterator[None]:
    """Shortens a refusal, which could otherwise have a sentence for each of a thousand concepts."""
    try:
        yield
    except BlockedError as error:
        text = plural(
            "selection_blocked",
            "Nothing was changed, because it would make %(count)s error: %(errors)s",
            "Nothing was changed, because it would make %(count)s errors, such as: %(errors)s",
            len(error.findings),
            errors=joined((each.message for each in error.findings[:_ERRORS_NAMED]), " "),
        )
        raise BlockedError(text, error.findings) from None


def _refuse_the_deleted(scheme: Scheme, uris: Sequence[str]) -> None:
    rows = scheme.concept_set.filter(working_copy.among("uri", uris)).order_by()
    for uri in sorted(set(uris).difference(rows.values_list("uri", flat=True))):
        editing.concept_with_uri(scheme, uri)


def _refuse_to_overwrite(
    scheme: Scheme, removed: Collection[Statement], seen: int, author: Author
) -> None:
    """Raise `StaleError` if somebody else has added any of these statements since `seen`."""
    for change in scheme.changes.filter(pk__gt=seen).exclude(author=str(author)):
        if theirs := change.difference().added.intersection(removed):
            graph = working_copy.with_labels(scheme, theirs)
            subject, _, value = min(theirs)
            raise StaleError(
                message(
                    "selection_overtaken",
                    "Nothing was changed, because %(author)s has given %(concept)s the value "
                    "%(value)s since the table was shown. Reload it, and try again.",
                    author=change.author,
                    concept=graph.quoted(graph.owner(subject)),
                    value=graph.quoted(value),
                )
            )


def _name_of(column: cells.Column, scheme: Scheme) -> str:
    name = column.field.label(scheme.languages).text
    if not column.language:
        return name
    return message(
        "property_in_language",
        "%(property)s in %(language)s",
        property=name,
        language=named_language(column.language),
    )
