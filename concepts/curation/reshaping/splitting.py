"""Splitting a concept into several, or splitting new ones off from it."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.db import transaction

from ...models import Change, Concept, Scheme
from ...models.summaries import summary_of
from ...skos import namespaces as ns
from ...skos.checks import Finding
from ...skos.difference import Difference
from ...skos.graph import Graph
from ...skos.messages import listed, message
from ...skos.reshaping.belongings import (
    ORIGINAL,
    Belonging,
    NewConcept,
    Shares,
    belongings_of,
    default_shares,
)
from ...skos.reshaping.splitting import splitting
from ...skos.text import is_blank_text
from ...skos.wording import Wording, in_quotes
from .. import editing, working_copy
from ..actions import Author, action, editors
from ..uris.minting import Minter, NotationError, set_fixed
from .plans import (
    ChoiceError,
    arrays_beneath,
    avoiding_errors,
    check_fields,
    concept_in_use,
    refuse_if_changed,
)


@dataclass(frozen=True)
class Split:
    """What a split would do."""

    difference: Difference
    new: dict[str, NewConcept]
    """By the URIs that they would get."""
    dealt: dict[Belonging, list[int]]
    avoided: list[Finding]
    """The errors that would have come of the relations and mappings that are left out."""


@action(editors)
@transaction.atomic
def split(
    scheme: Scheme,
    uri: str,
    new: Sequence[NewConcept],
    author: Author,
    shares: Shares | None = None,
    keeps_original: bool = False,
    seen: int | None = None,
) -> tuple[Change | None, list[str]]:
    """Make new concepts of one, which is deprecated unless it is kept. Returns their URIs too.

    What `shares` does not name is dealt out by `default_shares`. With `seen`, neither the concept
    nor what links to it may have changed since that revision.
    """
    scheme.lock()
    linking = {subject for subject, _, _ in working_copy.pointing_at(scheme, [uri])}
    refuse_if_changed(scheme, {uri, *linking}, seen)
    Minter(scheme).settle_base()
    made = plan(scheme, uri, new, shares or {}, keeps_original)
    for each in made.new:
        set_fixed(scheme, each, True)
    summary = summary_of(
        "split_off" if keeps_original else "split",
        label=editing.concept_with_uri(scheme, uri).label,
        parts=listed(in_quotes(each.name(scheme.languages)) for each in new),
    )
    used = (tag for each in new for tag in each.labels if tag)
    settings = {"languages": list(dict.fromkeys([*scheme.languages, *used]))}
    return editing.edit(scheme, made.difference, author, summary, settings), list(made.new)


def plan(
    scheme: Scheme, uri: str, new: Sequence[NewConcept], shares: Shares, keeps_original: bool
) -> Split:
    """What `split` would do. Raises `ChoiceError`."""
    concept = concept_in_use(scheme, uri, "concept")
    by_uri = with_uris(scheme, new, keeps_original)
    graph, fields = surroundings(concept), scheme.fields
    defaults = default_shares(graph, uri, new, keeps_original, fields)
    dealt = {
        each: sorted({*shares.get(each.key, defaults[each.key])})
        for each in belongings_of(graph, uri, fields)
    }
    for each, takers in dealt.items():
        if not takers or not ORIGINAL <= takers[0] <= takers[-1] <= len(new):
            raise ChoiceError(
                each.key,
                message(
                    "share_without_taker",
                    "Nobody gets %(value)s. Tick at least one concept for it.",
                    value=Wording(graph, scheme.languages).quoted(each.value),
                ),
            )
    sound = avoiding_errors(scheme, splitting(graph, uri, by_uri, dealt, keeps_original))
    naming = {each.value for each in dealt if each.is_incoming and each.predicate != ns.BROADER}
    check_fields(scheme, {uri, *by_uri, *naming}, graph, sound.difference)
    return Split(sound.difference, by_uri, dealt, sound.avoided)


def surroundings(concept: Concept) -> Graph:
    """All that a split of this concept reads, with what is said of the resources that it names."""
    scheme, uris = concept.scheme, [concept.uri]
    near = working_copy.around(scheme, uris).statements | arrays_beneath(scheme, uris)
    return working_copy.with_labels(scheme, near).graph


def with_uris(
    scheme: Scheme, new: Sequence[NewConcept], keeps_original: bool
) -> dict[str, NewConcept]:
    """The new concepts by the URIs that they would get, if their names are in order."""
    if len(new) < (1 if keeps_original else 2):
        raise ChoiceError(
            "new",
            message(
                "too_few_parts",
                "Name at least two new concepts, or one if the original stays in use.",
            ),
        )
    minter, found, names = Minter(scheme), {}, set[tuple[str, str]]()
    for number, each in enumerate(new, 1):
        if not each.labels or any(map(is_blank_text, each.labels.values())):
            raise ChoiceError(f"label-{number}", message("part_unnamed", "Give it a label."))
        own = {(tag, text.casefold()) for tag, text in each.labels.items()}
        if own & names:
            raise ChoiceError(
                f"label-{number}",
                message("parts_alike", "Two of the new concepts have the same label. Change one."),
            )
        names |= own
        try:
            found[minter.uri_for(each.name(scheme.languages), each.notation)] = each
        except NotationError as error:
            raise ChoiceError(f"notation-{number}", error.args[0]) from error
    return found
