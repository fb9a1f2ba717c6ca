"""The URIs that drafts had before they were renamed, and what those stand for now.

An open page, a program or an exported sheet can still hold one, and so does the history.
"""

from collections.abc import Iterable, Mapping, Sequence

from django.db.models import QuerySet

from ...models import Change, Collection, Concept, Renaming, Scheme
from ...skos import namespaces as ns
from ...skos.derive import relation
from ...skos.difference import Difference
from ...skos.graph import Graph
from ...skos.labels import texts
from ...skos.terms import Statement, text_of
from .. import working_copy
from ..working_copy import among


def renamings_of(scheme: Scheme) -> QuerySet[Renaming]:
    return Renaming.objects.filter(change__scheme=scheme)


def held(scheme: Scheme, uris: set[str]) -> set[str]:
    """Those of these URIs that are concepts or collections of the working copy."""
    rows = (x.objects.filter(among("uri", uris), scheme=scheme) for x in (Concept, Collection))
    return uris & {uri for each in rows for uri in each.order_by().values_list("uri", flat=True)}


def present_uris(scheme: Scheme, uris: set[str] | None = None) -> dict[str, str]:
    """The present URI for each former one, or for those among `uris`.

    A URI that something has again is not a former one, and nor is one of a deleted draft.
    """
    renamings = renamings_of(scheme)
    if uris is not None:
        if not uris or not (first := renamings.filter(among("old", uris)).first()):
            return {}
        renamings = renamings.filter(change__gte=first.change_id)
    present: dict[str, str] = {}
    ends: dict[str, str] = {}
    for old, new in renamings.reverse().values_list("old", "new"):
        ends[old] = ends.get(new, new)
        if uris is None or old in uris:
            present.setdefault(old, ends[old])
    there = held(scheme, {*present, *present.values()})
    return {old: new for old, new in present.items() if old not in there and new in there}


def present_uri(scheme: Scheme, uri: str) -> str:
    """The URI of the draft that had this one, or else this one."""
    return uri if "\0" in uri else present_uris(scheme, {uri}).get(uri, uri)


def present_targets(uris: Iterable[str]) -> dict[str, str]:
    """The present URIs for link targets that followed their labels, in whichever scheme.

    A URI that was corrected is left out, as it can be that of something elsewhere.
    """
    wanted = set(uris)
    followed = Renaming.objects.filter(among("old", wanted), follows_label=True)
    schemes = Scheme.objects.filter(changes__renaming__in=followed).distinct() if wanted else ()
    return {old: new for each in schemes for old, new in present_uris(each, wanted).items()}


def former_uris_in(scheme: Scheme, file: Graph) -> dict[str, str]:
    """The present URIs of the drafts, and of their parts, that a file names by former ones.

    A URI that was corrected can be that of something else, so there a label must agree.
    """
    if not (present := present_uris(scheme)):
        return {}
    named = {term for s, _, o in file.statements for term in (s, o) if term in present}
    now = Graph(working_copy.about(scheme, {present[uri] for uri in named}))
    found: dict[str, str] = {}
    for renaming in renamings_of(scheme).filter(among("old", named)):
        old, new = renaming.old, present.get(renaming.old, "")
        if old not in named or (old in file.by_subject and new in file.by_subject):
            continue
        labels = set(map(text_of, texts(file, old, ns.PREF_LABEL)))
        agrees = not labels.isdisjoint(map(text_of, texts(now, new, ns.PREF_LABEL)))
        is_ours = not labels and old.startswith(scheme.minting_namespace())
        if renaming.follows_label or agrees or is_ours:
            found |= {old + ending: new + ending for ending in ("", *renaming.part_endings)}
    return found


def renamed(statements: Iterable[Statement], uris: Mapping[str, str]) -> set[Statement]:
    """The statements with other URIs in the place of some."""

    def statement(old: Statement) -> Statement:
        new = uris.get(old[0], old[0]), old[1], uris.get(old[2], old[2])
        # Which end states `related` depends on how the two URIs sort.
        return relation(*new) if new != old and old[1] == ns.RELATED else new

    return set(map(statement, statements))


def in_present_uris(scheme: Scheme, changes: Sequence[Change]) -> dict[Change, Difference]:
    """Each change's difference, as if every draft had always had the URI that it has now.

    Of a change that only renames, nothing is left.
    """
    first = min((each.pk for each in changes), default=0)
    renamings = list(renamings_of(scheme).filter(change__gte=first)) if changes else []
    return {
        change: _after_renamings(
            change.difference(), [each for each in renamings if each.change_id >= change.pk]
        )
        for change in changes
    }


def _after_renamings(difference: Difference, renamings: Sequence[Renaming]) -> Difference:
    """A difference with its URIs as these renamings leave them, one after the other."""
    uris: dict[str, str] = {}
    for renaming in reversed(renamings):
        uris |= {old: uris.get(new, new) for old, new in renaming.uris.items()}
    if not uris:
        return difference
    return Difference.of(renamed(difference.removed, uris), renamed(difference.added, uris))
