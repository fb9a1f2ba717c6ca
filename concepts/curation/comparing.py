"""The difference between two states of a scheme."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext

from ..models import Change, Release, Renaming, Scheme
from ..models.history import LARGE_CHANGE
from ..skos import namespaces as ns
from ..skos.checks import SchemeGraph
from ..skos.derive import comparable
from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.graph import Graph
from ..skos.languages import with_first
from ..skos.messages import gettext_noop, message
from ..skos.narrate import CHANGED, Line, Passage, by_resource, passage, status_of
from ..skos.terms import Literal, Statement
from ..skos.wording import Wording
from . import working_copy
from .uris.former_uris import in_present_uris, present_uri

_PART_TEXTS = (ns.VALUE, ns.LITERAL_FORM, ns.MEMBER_LIST, ns.FIRST, ns.REST)
_PLAIN_LABELS = {link: plain for plain, link in ns.XL_LINKS.items()}
_SETTING_NAMES = {
    "slug": gettext_noop("slug"),
    "uri": gettext_noop("uri"),
    "namespace": gettext_noop("namespace"),
    "languages": gettext_noop("languages"),
    "bindings": gettext_noop("bindings"),
    "warnings_off": gettext_noop("warnings off"),
    "stamps_releases": gettext_noop("stamps releases"),
    "order": gettext_noop("order"),
    "identifiers": gettext_noop("identifiers"),
}


@dataclass(frozen=True)
class Comparison:
    """A difference, with the labels that are needed to show it."""

    difference: Difference
    wording: Wording

    def for_reader_of(self, language: str) -> "Comparison":
        """The same, with labels in this language before those in the scheme's."""
        languages = with_first(language, self.wording.languages)
        return replace(self, wording=replace(self.wording, languages=languages))

    def resources(self) -> list[tuple[str, list[Statement]]]:
        scheme = self.wording.uri if isinstance(self.wording, SchemeGraph) else ""
        return list(by_resource(self.difference, self.wording.graph, scheme).items())

    def passage(self, resource: tuple[str, list[Statement]]) -> Passage:
        return passage(*resource, self.difference, self.wording)

    def statuses(self) -> Counter[str]:
        """How many resources are new, changed, deprecated and deleted. A new date is no change."""
        return Counter(
            status_of(uri, statements, self.difference)
            for uri, statements in self.resources()
            if any(predicate != ns.MODIFIED for _, predicate, _ in statements)
        )

    def passages(self) -> list[Passage]:
        return list(map(self.passage, self.resources()))


def release_numbered(scheme: Scheme, number: int) -> Release:
    """The release with this number, also if it is withdrawn."""
    if release := scheme.releases.filter(number=number).first():
        return release
    if newest := scheme.releases.first():
        hint = message("latest_release_is", "Its latest is %(number)s.", number=str(newest.number))
    else:
        hint = message("never_published", "It has not been published.")
    raise VocabError(
        message(
            "no_such_release",
            '"%(slug)s" has no release %(number)s. %(hint)s',
            slug=scheme.slug,
            number=str(number),
            hint=hint,
        )
    )


def compare(scheme: Scheme, old: Release | None, new: Release | Graph) -> Comparison:
    """The comparison of a release, or of nothing, with another release or a working copy."""
    before = comparable(old.working_copy() if old else Graph(), scheme.uri)
    after = comparable(new if isinstance(new, Graph) else new.working_copy(), scheme.uri)
    difference = Difference.of(before, after)
    gone = {subject for subject, _, _ in difference.removed} - {subject for subject, _, _ in after}
    known = after.union(each for each in difference.removed if each[0] in gone)
    return Comparison(difference, working_copy.as_scheme_graph(scheme, known))


def difference_in_words(scheme: Scheme | None, difference: Difference) -> Comparison:
    """A difference with labels from the working copy, or without a scheme from itself."""
    if scheme is None:
        return Comparison(difference, Wording(Graph(difference.statements)))
    return Comparison(difference, working_copy.with_labels(scheme, difference.statements))


def change_in_words(change: Change) -> Comparison:
    """What a change did. `settings_in_words` tells of a new URI, so it is no deletion here."""
    scheme = change.scheme
    difference = in_present_uris(scheme, [change])[change] if scheme else change.difference()
    return difference_in_words(scheme, difference)


def story_of(scheme: Scheme, uri: str, changes: Sequence[Change]) -> list[tuple[Change, Passage]]:
    """What each change did to one resource and its parts. A large change has no lines."""
    present = working_copy.about(scheme, [uri])
    own = {uri, *(subject for subject, _, _ in present)}
    properties = {o: _PLAIN_LABELS.get(p, p) for s, p, o in present if s == uri and o in own}

    def share(statements: frozenset[Statement]) -> list[Statement]:
        graph = Graph(x for x in statements if x[0] in own or x[2] == uri or x[1] in _PART_TEXTS)
        mine = [x for x in graph if x[0] in own or x[1:] == (ns.RELATED, uri)]
        return graph.with_parts(mine)

    small = Change.objects.filter(size__lte=LARGE_CHANGE).in_bulk([each.pk for each in changes])
    made = in_present_uris(scheme, list(small.values()))
    differences = (made.get(change, Difference()) for change in changes)
    shares = [Difference.of(share(x.removed), share(x.added)) for x in differences]
    shares = [_with_plain_texts(uri, each, properties) for each in shares]
    to_name = {(uri, ns.TYPE, uri), *(x for each in shares for x in each.statements)}
    wording = replace(working_copy.with_labels(scheme, to_name), languages=scheme.reader_languages)
    passages = [passage(uri, _without_whole_parts(uri, x), x, wording) for x in shares]
    lines = {change.pk: each.lines for change, each in zip(changes, passages, strict=True)}
    for renaming in Renaming.objects.filter(change__in=changes):
        if present_uri(scheme, renaming.new) == uri:
            lines[renaming.change_id] += _uri_lines(renaming)
    return list(zip(changes, passages, strict=True))


def _with_plain_texts(uri: str, share: Difference, properties: Mapping[str, str]) -> Difference:
    """A share in which a reworded part is told as the label or note that it is.

    `properties` has the property under which editors know each of the resource's parts.
    """
    kept = properties.keys() - {value for _, _, value in share.statements}

    def plain(statement: Statement) -> Statement:
        part, predicate, text = statement
        is_text = part in kept and predicate in (ns.VALUE, ns.LITERAL_FORM)
        return (uri, properties[part], text) if is_text else statement

    return Difference.of(map(plain, share.removed), map(plain, share.added))


def _uri_lines(renaming: Renaming) -> list[Line]:
    return [Line(False, "URI", Literal(renaming.old)), Line(True, "URI", Literal(renaming.new))]


def _without_whole_parts(uri: str, share: Difference) -> list[Statement]:
    """A resource's changed statements, except those inside parts that came or went whole."""
    whole = {value for _, _, value in share.statements} - {uri}
    return [x for x in share.statements if x[0] not in whole or x[1] == ns.RELATED]


def settings_in_words(change: Change) -> Passage:
    """What a change did to its scheme's settings, and to the URI of a draft."""
    lines = [
        Line(added, _SETTING_NAMES.get(name, name), Literal(text))
        for name, (old, new) in change.settings.items()
        for added, value, other in ((False, old, new), (True, new, old))
        for text in _setting_texts(name, value, other)
    ]
    renamings = Renaming.objects.filter(change=change) if change.pk else ()
    lines += [line for each in renamings for line in _uri_lines(each)]
    return Passage("", "", CHANGED, lines)


def _setting_texts(name: str, value: Any, other: Any) -> list[str]:
    """A setting's value as lines of text. Of bindings, only those that `other` lacks."""
    if name == "bindings":
        return [_binding_text(*each) for each in value or () if each not in (other or ())]
    if isinstance(value, bool):
        return [gettext("yes") if value else gettext("no")]
    return [", ".join(value) if isinstance(value, list) else value] if value else []


def _binding_text(predicate: str, on_class: str = "") -> str:
    if not on_class:
        return predicate
    return message("binding", "%(property)s on %(type)s", property=predicate, type=on_class)
