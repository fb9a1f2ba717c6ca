"""A concept's latest changes, each in a few words."""

from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from ...curation.comparing import story_of
from ...models import Change, Scheme, Touch
from ...skos import namespaces as ns
from ...skos.messages import listed, named_language
from ...skos.narrate import DEPRECATED, NEW, Line, Passage
from ...skos.wording import property_name
from ..notices import undo_url

_SHOWN = 5
_MAX_NAMED = 3
_MAX_READ = 500
"""The size of the largest change whose statements are read for its words."""
_OF_ONE_CONCEPT = ("added", "edited", "translated", "deprecated", "moved", "put_under")
"""The codes of changes whose summary would only repeat the concept's name, or say too little."""
_IMPORTS = ("imported", "replaced")
_UNTOLD = [property_name(each) for each in (ns.MODIFIED, *ns.TRANSITIVE, ns.TOP_CONCEPT_OF)]


@dataclass(frozen=True)
class Entry:
    change: Change
    words: str
    """What its author did to the concept, if that is all that Undo would take back.

    If this is empty, the change's summary is shown.
    """
    release: int | None
    """The number of the release that made it public."""
    is_undone: bool
    undo: str
    """The address of its Undo button. Other changes are undone from their own page."""


def latest_changes(scheme: Scheme, uri: str) -> list[Entry]:
    touching = scheme.changes.filter(touches__uri=uri).defer("removed", "added")
    changes = list(touching[:_SHOWN])
    told = [x for x in changes if x.code in _OF_ONE_CONCEPT and x.size <= _MAX_READ]
    elsewhere = Touch.objects.filter(change__in=told).exclude(uri__in=[uri, scheme.uri])
    wider = set(elsewhere.values_list("change", flat=True))
    words = {
        change: _in_short(passage)
        for change, passage in story_of(scheme, uri, told)
        if change.pk not in wider or _is_subject(change, passage)
    }
    undone = set(Change.objects.filter(undoes__in=changes).values_list("undoes", flat=True))

    def entry(change: Change) -> Entry:
        is_recent = change.can_be_undone and (change.is_unpublished or change == changes[0])
        # Undo beside one concept is not expected to take a whole file out.
        may_undo = is_recent and change.pk not in undone and change.code not in _IMPORTS
        release = _release_of(scheme, change)
        undo = undo_url(change) if may_undo else ""
        return Entry(change, words.get(change, ""), release, change.pk in undone, undo)

    return list(map(entry, changes))


def _is_subject(change: Change, passage: Passage) -> bool:
    """Whether this is the concept that was added or moved, and not a neighbour that made room."""
    if change.code in ("moved", "put_under"):
        return any(line.name == property_name(ns.BROADER) for line in passage.lines)
    return change.code == "added" and passage.status == NEW


def _release_of(scheme: Scheme, change: Change) -> int | None:
    if change.is_unpublished or change.is_confirmation:
        return None
    later = scheme.releases.public().filter(made__gte=change.made).order_by("number")
    return later.values_list("number", flat=True).first()


def _in_short(passage: Passage) -> str:
    """What happened to a concept, as words that follow the author's name."""
    if passage.status == NEW:
        return _("added it")
    if passage.status == DEPRECATED:
        return _("deprecated it")
    lines = [line for line in passage.lines if line.name not in _UNTOLD]
    parents = [x.value.text for x in lines if x.added and x.name == property_name(ns.BROADER)]
    if parents and all(line.name == property_name(ns.BROADER) for line in lines):
        return _("put it under %(parents)s") % {"parents": listed(parents)}
    sides = defaultdict(set)
    for line in lines:
        sides[_name(line)].add(line.added)
    names = list(sides)
    if len(names) > _MAX_NAMED:
        names[_MAX_NAMED - 1 :] = [_("%(count)s more") % {"count": len(names) - _MAX_NAMED + 1}]
    ways = {added for own in sides.values() for added in own}
    if ways == {True}:
        return _("added %(values)s") % {"values": listed(names)}
    if ways == {False}:
        return _("removed %(values)s") % {"values": listed(names)}
    return _("changed %(values)s") % {"values": listed(names)} if names else ""


def _name(line: Line) -> str:
    """A line's property, with the language if its value is a text: `definition (English)`."""
    name = line.label or _(line.name)
    is_link = line.name in map(property_name, (ns.BROADER, ns.RELATED, *ns.MAPPINGS, ns.MEMBER))
    language = "" if is_link else line.value.language
    return f"{name} ({named_language(language)})" if language else name
