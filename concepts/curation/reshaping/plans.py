"""What the actions of this folder share: a plan without errors, and a guard against stale pages."""

from collections.abc import Collection, Sequence, Set
from dataclasses import dataclass

from ...models import Collection as CollectionRow
from ...models import Concept, Resource, Scheme
from ...skos import namespaces as ns
from ...skos.checks import Finding
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.graph import Graph
from ...skos.messages import joined, message, plural
from ...skos.reshaping.children import without_new_shortcuts
from ...skos.terms import Statement
from ...skos.understanding.implications import Implications
from ...skos.wording import Wording, in_quotes
from .. import editing, working_copy
from ..actions import StaleError
from ..fields.field_values import FieldError, check_values
from ..order.stored_arrays import stored_arrays
from ..working_copy import among

_DISPENSABLE = (ns.RELATED, *ns.MAPPINGS)


class ChoiceError(VocabError):
    """One of an editor's choices cannot be. `part` names the argument that is at fault."""

    def __init__(self, part: str, text: str) -> None:
        super().__init__(text)
        self.part = part


@dataclass(frozen=True)
class Plan:
    difference: Difference
    avoided: list[Finding]
    """The errors that would have come of the relations and mappings that are left out."""


def avoiding_errors(scheme: Scheme, difference: Difference) -> Plan:
    """The difference without the relations and mappings that a new hierarchy makes into errors.

    Any other error stays in it, for `editing.edit` to refuse.
    """
    errors = editing.new_errors(scheme, difference)[1]
    unwanted = {x for error in errors for x in error.statements if x[1] in _DISPENSABLE}
    avoided = [error for error in errors if error.statements & unwanted]
    implications = Implications(scheme.fields.meanings)
    unwanted |= {x for x in difference.added if unwanted.intersection(implications.of(x))}
    clashing = {x for x in unwanted - difference.added if x[1] == ns.RELATED}
    return Plan(Difference(difference.removed | clashing, difference.added - unwanted), avoided)


def refuse_if_changed(scheme: Scheme, uris: Collection[str], seen: int | None) -> None:
    """Raise `StaleError` if a change after the revision `seen` concerned one of these."""
    if seen is None:
        return
    if change := scheme.changes.filter(among("touches__uri", uris), pk__gt=seen).first():
        raise StaleError(
            message(
                "stale_plan",
                "Nothing was done, because %(author)s made a change after you opened this: "
                "%(change)s. Check your choices, and try again.",
                author=change.author,
                change=change.message,
            )
        )


def concept_in_use(scheme: Scheme, uri: str, part: str) -> Concept:
    """The concept that an editor has chosen for the argument `part`."""
    try:
        concept = editing.concept_with_uri(scheme, uri)
    except VocabError as error:
        raise ChoiceError(part, error.args[0]) from error
    if concept.deprecated:
        raise ChoiceError(
            part,
            message(
                "survivor_deprecated",
                '"%(label)s" is deprecated. Choose a concept that is in use.',
                label=concept.label,
            ),
        )
    return concept


def rows_of(scheme: Scheme, uris: Set[str]) -> list[Resource]:
    """The concepts, and then the collections, that have these URIs."""
    tables = (x.objects.filter(among("uri", uris), scheme=scheme) for x in (Concept, CollectionRow))
    found = (row for rows in tables for row in rows.defer("search_text", "note_text"))
    return [row for row in found if row.uri in uris]


def hierarchy_around(scheme: Scheme, concepts: Collection[str], whole_branch: bool) -> Graph:
    """What is said of these concepts, of their children or all descendants, and of all above."""
    if whole_branch:
        below = {s for s, _, _ in working_copy.below(scheme, concepts)}
    else:
        below = {s for s, _, _ in working_copy.pointing_at(scheme, concepts, ns.BROADER)}
    return working_copy.above(scheme, below.union(concepts))


def avoiding_shortcuts(scheme: Scheme, difference: Difference) -> Difference:
    """The difference without the broader links that its new ones make redundant.

    Below a branch of thousands it does not look, and leaves any such link for Quality to find.
    """
    links = [each for each in difference.added if each[1] == ns.BROADER]
    if not links:
        return difference
    moved = {child for child, _, _ in links}
    if not is_long(scheme, moved, whole_branch=True):
        moved |= {subject for subject, _, _ in working_copy.below(scheme, moved)}
    hierarchy = working_copy.above(scheme, moved.union(parent for _, _, parent in links))
    return without_new_shortcuts(hierarchy, difference)


def arrays_beneath(scheme: Scheme, parents: Collection[str]) -> set[Statement]:
    """The statements of the orders and guide terms under these concepts."""
    upward = working_copy.pointing_at(scheme, parents, ns.SUPER_ORDINATE)
    links = working_copy.stored(scheme).filter(among("subject", parents))
    downward = links.filter(predicate=ns.SUBORDINATE_ARRAY).as_set()
    holders = {*(o for _, _, o in upward), *(s for s, _, _ in downward)}.intersection(parents)
    return {x for parent in holders for x in stored_arrays(scheme, parent).statements}


def name_or_count(concepts: Sequence[Resource]) -> str:
    """One concept's label in quotation marks, or how many there are, for a line of history."""
    if len(concepts) == 1:
        return in_quotes(concepts[0].label)
    return plural("some_concepts", "%(count)s concept", "%(count)s concepts", len(concepts))


def check_fields(
    scheme: Scheme, uris: Collection[str], before: Graph, difference: Difference
) -> None:
    """Refuse a difference that gives one of these concepts a wrong value, and name the concept.

    Each is checked on its own statements, so that a long branch takes no quadratic time. A field
    may name one of the concepts that the difference adds, which are not stored yet.
    """
    removed, added, fields = Graph(difference.removed), Graph(difference.added), scheme.fields
    if not any(each.required or each.uri in added.predicates for each in fields.extra()):
        return
    for uri in sorted(uris):
        own = Difference.of(removed.about(uri), added.about(uri))
        try:
            check_values(scheme, uri, Graph(before.about(uri)), own, new_concepts=added.concepts)
        except FieldError as error:
            name = Wording(added if uri in added.concepts else before, scheme.languages).quoted(uri)
            raise VocabError(joined([name, error.args[0]], " – ")) from error


def is_long(scheme: Scheme, concepts: Collection[str], whole_branch: bool) -> bool:
    """Whether these concepts with their children, or whole branches, are too many for a request."""
    links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER)
    found, level = set(concepts), set(concepts)
    while scheme.is_large and level and len(found) <= working_copy.MANY:
        below = links.filter(object__in=level).values_list("subject", flat=True)
        level = set(below[: working_copy.MANY]) - found
        found |= level
        if not whole_branch:
            break
    return len(found) > working_copy.MANY
