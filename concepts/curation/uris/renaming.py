"""Giving a concept or collection another URI, which is possible until its first release."""

import re
from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet

from ...models import (
    Candidate,
    Change,
    Collection,
    Concept,
    Installation,
    Rejection,
    Renaming,
    Resource,
    Scheme,
    StoredStatement,
    Touch,
    WithdrawnUri,
)
from ...models.bulk import update_rows
from ...models.scheme import address_of
from ...models.summaries import summary_of
from ...skos import namespaces as ns
from ...skos.difference import Difference
from ...skos.errors import VocabError
from ...skos.graph import Graph
from ...skos.labels import in_best_language, texts
from ...skos.messages import message
from ...skos.terms import Statement, is_iri, text_of
from .. import working_copy
from ..actions import Author
from ..changes import apply
from ..published_uris import schemes_publishing
from .former_uris import held, present_uri, renamed
from .minting import is_free, uris_for_label

# The server reads anything else as a query, a fragment or another path.
_OWN_NAME = re.compile(r"(?!\.+(/|$))[^/?#]+(/(?!\.+(/|$))[^/?#]+)*")


class RenamingError(VocabError):
    """A URI cannot be changed, or not to this one."""


def was_published(scheme: Scheme, uri: str) -> bool:
    """Whether a release has had a URI, be that release withdrawn or not.

    Another scheme's release counts if the concept has moved here, and not if it is borrowed.
    """
    publishers = {
        *schemes_publishing(uri),
        *WithdrawnUri.objects.filter(uri=uri).values_list("slug", flat=True),
    }
    return scheme.slug in publishers or (bool(publishers) and not _is_held_elsewhere(scheme, uri))


def correction(scheme: Scheme, uri: str, wanted: str, author: Author) -> Renaming:
    """The renaming that an editor asks for. It raises `RenamingError` if that cannot be."""
    renaming, address = Renaming(old=uri, new=wanted), address_of(scheme.slug) + "/"
    _check(scheme, renaming, author)
    is_served = wanted.startswith(address) and _OWN_NAME.fullmatch(wanted.removeprefix(address))
    is_usual = bool(scheme.namespace) and wanted.startswith(scheme.namespace)
    if f"{wanted}/".startswith(f"{Installation.base()}/") and not is_served and not is_usual:
        raise RenamingError(
            message(
                "uri_not_served",
                "On this server, a URI of this scheme is %(address)s and then a name, "
                "without ? or #.",
                address=address,
            )
        )
    if is_served:
        Installation.settle_base(Installation.base())
    return renaming


def following(scheme: Scheme, uri: str, difference: Difference, author: Author) -> Renaming | None:
    """The renaming by which a URI follows the label that it was made from, if an edit changes that.

    Where the URI cannot change it stays, and the edit is made all the same.
    """
    if not any(p in (ns.PREF_LABEL, ns.LITERAL_FORM) for _, p, _ in difference.removed):
        return None
    before = Graph(working_copy.about(scheme, [uri]))
    labels = texts(Graph(difference.applied_to(before.statements)), uri, ns.PREF_LABEL)
    for namespace in (scheme.minting_namespace(), address_of(scheme.slug) + "/"):
        sources = [x for x in texts(before, uri, ns.PREF_LABEL) if _gives(namespace, x, uri)]
        if source := in_best_language(sources, scheme.languages):
            break
    else:
        return None
    label = in_best_language(labels, [source.language, *scheme.languages])
    if not label or _stem(namespace, label.text) == _stem(namespace, source.text):
        return None
    new = next(
        each
        for each in uris_for_label(namespace, label.text)
        if each == uri or (is_free(scheme, each) and present_uri(scheme, each) in (each, uri))
    )
    if new == uri or not _was_minted_from_label(scheme, uri):
        return None
    return _if_possible(scheme, Renaming(old=uri, new=new, follows_label=True), author)


def reversal(change: Change, author: Author, is_all: bool) -> Renaming | None:
    """The renaming that takes back that of a change, if it had one.

    Where the URI cannot go back it stays, and the rest is undone. With `is_all` there is no rest,
    and it raises `RenamingError`.
    """
    scheme = change.scheme
    if not scheme or not (made := Renaming.objects.filter(change=change).first()):
        return None
    back = Renaming(old=made.new, new=made.old, follows_label=made.follows_label)
    if not is_all:
        return _if_possible(scheme, back, author)
    _check(scheme, back, author)
    return back


def apply_renaming(
    scheme: Scheme,
    difference: Difference,
    renaming: Renaming,
    author: Author,
    summary: str,
    settings: Mapping[str, Any] | None = None,
) -> Change | None:
    """Make a difference that is in terms of the old URI, and then the renaming, as one change.

    The caller holds the scheme's lock. Other schemes that link to it each get a change too.
    """
    own = working_copy.about(scheme, [renaming.old])
    renaming.part_endings = _part_endings(scheme, renaming, own)
    uris = renaming.uris
    before = {x for x in own if x[0] in uris} | working_copy.pointing_at(scheme, uris)
    before |= difference.removed
    whole = Difference.of(before, renamed(difference.applied_to(before), uris))
    linking = _linking_schemes(scheme, renaming.old)
    _move_rows(scheme, renaming, is_only_holder=not _is_held_elsewhere(scheme, renaming.old))
    bystanders = _bystanders(scheme, renaming, whole, difference)
    change = apply(scheme, whole, author, summary, settings, {renaming.new: renaming.old})
    assert change is not None
    for model, versions in bystanders.items():
        update_rows(model, ["revision"], versions)
    # So the history goes on showing that the old URI was used, which a counter relies on.
    change.touches.get_or_create(uri=renaming.old)
    renaming.change = change
    renaming.save()
    for other in linking:
        other.lock()
        links = working_copy.pointing_at(other, [renaming.old])
        followed = summary_of("followed_uri", old=renaming.old, new=renaming.new)
        apply(other, Difference.of(links, renamed(links, uris)), author, followed)
    return change


def _stem(namespace: str, label: str) -> str:
    return next(uris_for_label(namespace, label))


def _gives(namespace: str, label: str, uri: str) -> bool:
    """Whether minting could have made this URI from this label."""
    return bool(re.fullmatch(re.escape(_stem(namespace, text_of(label))) + r"(-[0-9]+)?", uri))


def _was_minted_from_label(scheme: Scheme, uri: str) -> bool:
    """Whether an editor added it without a URI, and no file has named it since."""
    origins = scheme.changes.filter(touches__uri=uri, code__in=["added", "imported", "replaced"])
    is_added = origins.values_list("code", flat=True).first() == "added"
    return is_added and not scheme.fixed_uris.filter(uri=uri).exists()


def _if_possible(scheme: Scheme, renaming: Renaming, author: Author) -> Renaming | None:
    try:
        _check(scheme, renaming, author)
    except RenamingError:
        return None
    return renaming


def _check(scheme: Scheme, renaming: Renaming, author: Author) -> None:
    old, new = renaming.old, renaming.new
    if not held(scheme, {old}):
        raise RenamingError(
            message("uri_gone", "Nothing in this scheme has the URI %(uri)s any more.", uri=old)
        )
    if was_published(scheme, old):
        raise RenamingError(
            message("uri_published", "%(uri)s has been published, so it never changes.", uri=old)
        )
    if not is_free(scheme, new) or was_published(scheme, new):
        raise RenamingError(
            message(
                "uri_not_free",
                "%(uri)s is taken: something in this scheme has it, links to it or was published "
                "with it.",
                uri=new,
            )
        )
    if isinstance(author, str):
        return
    mine = Scheme.objects.editable_by(author).values("pk")
    if any(not mine.filter(pk=each.pk).exists() for each in _linking_schemes(scheme, old)):
        raise RenamingError(
            message(
                "uri_linked_elsewhere",
                "A scheme in which you have no role links to %(uri)s. Ask an administrator to "
                "change the URI, so that the link changes with it.",
                uri=old,
            )
        )


def _others(scheme: Scheme) -> QuerySet[Scheme]:
    return Scheme.objects.exclude(pk=scheme.pk).order_by("pk")


def _is_held_elsewhere(scheme: Scheme, uri: str) -> bool:
    others = _others(scheme).values("pk")
    return any(x.objects.filter(scheme__in=others, uri=uri).exists() for x in (Concept, Collection))


def _linking_schemes(scheme: Scheme, uri: str) -> list[Scheme]:
    """The other schemes whose links would lead nowhere if this scheme gave up a URI."""
    if _is_held_elsewhere(scheme, uri):
        return []
    links = StoredStatement.objects.links().filter(object=uri)
    linking = links.filter(scheme__in=_others(scheme).values("pk"))
    return list(_others(scheme).filter(pk__in=linking.values("scheme")))


def _part_endings(scheme: Scheme, renaming: Renaming, own: set[Statement]) -> list[str]:
    """How the URIs of its parts go on from its own, as `_en` does in `song_en`."""
    parts = {s for s, _, _ in own if is_iri(s) and s.startswith(renaming.old)}
    parts -= held(scheme, parts)
    endings = sorted(part.removeprefix(renaming.old) for part in parts)
    return [
        ending
        for ending in endings
        if not ending[:1].isalnum()
        and not was_published(scheme, renaming.old + ending)
        and is_free(scheme, renaming.new + ending)
    ]


def _bystanders(
    scheme: Scheme, renaming: Renaming, whole: Difference, asked: Difference
) -> dict[type[Resource], list[tuple[int, int]]]:
    """The revision and id of each draft in which only the URI of a link changes.

    They keep their revisions, so that the `ETag` that a program holds for one stays good.
    """
    uris = {term for s, _, o in whole.added for term in (s, o) if is_iri(term)}
    uris -= {renaming.new, *(term for s, _, o in asked.statements for term in (s, o))}
    found: dict[type[Resource], list[tuple[int, int]]] = {}
    for model in (Concept, Collection):
        rows = model.objects.filter(working_copy.among("uri", uris), scheme=scheme).unpublished()
        versions = rows.values_list("uri", "revision", "pk")
        found[model] = [(revision, pk) for uri, revision, pk in versions if uri in uris]
    return found


def _move_rows(scheme: Scheme, renaming: Renaming, is_only_holder: bool) -> None:
    """Move what is kept by URI. Its row in the index keeps its id, and so its form's address."""
    old, new = renaming.old, renaming.new
    for model in (Concept, Collection):
        model.objects.filter(scheme=scheme, uri=old).update(uri=new)
    scheme.outdated_translations.filter(uri=old).update(uri=new)
    touches = Touch.objects.filter(change__scheme=scheme)
    # An earlier renaming between the same two URIs touches both already.
    touches.filter(uri=old).exclude(change__touches__uri=new).update(uri=new)
    Candidate.objects.filter(queue__scheme=scheme, concept=new).delete()
    Candidate.objects.filter(queue__scheme=scheme, concept=old).update(concept=new)
    scheme.rejections.filter(concept=new).delete()
    scheme.rejections.filter(concept=old).update(concept=new)
    if is_only_holder:
        Candidate.objects.filter(target=old).update(target=new)
        for each in Rejection.objects.filter(target=old):
            twins = Rejection.objects.filter(scheme=each.scheme_id, concept=each.concept)
            twins.filter(target=new).delete()
            twins.filter(target=old).update(target=new)
